// The functions of the installed header. Valid as C and as C++.
#include <math.h>
#include <pthread.h>
#include <splitfield.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

#define HOLDS(array, expected) (memcmp(array, expected, sizeof expected) == 0)
#define IS(poly, expected) ((poly).len == sizeof expected / sizeof *expected && HOLDS((poly).coeffs, expected))

static splitfield_field *seven;
static splitfield_context *context;
static const uint64_t f[] = {0, 3, 6, 6, 6, 10}, x_plus_1[] = {1, 1}, x_cubed[] = {0, 0, 0, 1};

static void *factor_often(void *unused) {
  for (int i = 0; i < 20; i++) {
    splitfield_factors found;
    CHECK(!splitfield_factorize(seven, context, f, 6, &found));
    CHECK(found.count == 3 && found.unit.coeffs[0] == 3 && found.factors[1].multiplicity == 2);
    CHECK(found.factors[1].poly.len == 2 && HOLDS(found.factors[1].poly.coeffs, x_plus_1));
    splitfield_factors_free(&found);
    splitfield_factors_free(&found);
  }
  return unused;
}

static void word_field(void) {
  const uint64_t square[] = {1, 2, 1}, quotient[] = {1, 6, 1}, values[] = {0, 6}, two = 2, three = 3;
  splitfield_poly a, b;
  splitfield_roots roots;
  bool irreducible;
  CHECK(!splitfield_mul(seven, NULL, x_plus_1, 2, x_plus_1, 2, &a) && a.len == 3 && HOLDS(a.coeffs, square));
  splitfield_poly_free(&a);
  CHECK(!splitfield_divrem(seven, NULL, x_cubed, 4, x_plus_1, 2, &a, &b) && HOLDS(a.coeffs, quotient) && b.coeffs[0] == 6);
  splitfield_poly_free(&a), splitfield_poly_free(&b);
  CHECK(!splitfield_gcd(seven, NULL, f, 6, square, 3, &a) && a.len == 3 && HOLDS(a.coeffs, square));
  splitfield_poly_free(&a);
  CHECK(!splitfield_resultant(seven, NULL, x_plus_1, 2, x_cubed, 4, &a) && a.len == 1 && a.coeffs[0] == 6);
  splitfield_poly_free(&a);
  CHECK(!splitfield_mul(seven, NULL, NULL, 0, f, 6, &a) && a.len == 0);
  CHECK(!splitfield_is_irreducible(seven, NULL, x_plus_1, 2, &irreducible) && irreducible);
  CHECK(!splitfield_find_roots(seven, NULL, f, 6, &roots) && roots.count == 2 && HOLDS(roots.values, values));
  CHECK(roots.multiplicities[1] == 2);
  splitfield_roots_free(&roots);
  CHECK(!splitfield_sqrt(seven, &two, &roots) && roots.count == 2 && roots.values[0] == 3 && roots.values[1] == 4);
  splitfield_roots_free(&roots);
  CHECK(!splitfield_sqrt(seven, &three, &roots) && roots.count == 0);
}

static void other_fields(void) {
  const uint64_t p[] = {~0ull, ~0ull >> 1}, x_squared_minus_1[] = {~1ull, ~0ull >> 1, 0, 0, 1, 0};
  const uint64_t both[] = {1, 0, ~1ull, ~0ull >> 1}, aes[] = {1, 1, 0, 1, 1, 0, 0, 0, 1}, left = 0x53, right = 0xca;
  splitfield_field *field, *two;
  splitfield_roots roots;
  splitfield_poly a;
  CHECK(!splitfield_field_new_large(p, 2, &field) && splitfield_field_limbs(field) == 2);
  CHECK(!splitfield_find_roots(field, context, x_squared_minus_1, 3, &roots) && roots.count == 2 && HOLDS(roots.values, both));
  splitfield_roots_free(&roots), splitfield_field_free(field);

  CHECK(!splitfield_field_new(2, &two) && !splitfield_field_extension(two, aes, 9, &field));
  splitfield_field_free(two);
  CHECK(!splitfield_mul(field, NULL, &left, 1, &right, 1, &a) && a.len == 1 && a.coeffs[0] == 1);
  splitfield_poly_free(&a);
  CHECK(!splitfield_field_modulus(field, &a) && a.len == 9 && HOLDS(a.coeffs, aes));
  splitfield_poly_free(&a), splitfield_field_free(field);
  CHECK(!splitfield_field_with_order("2^64", &field) && splitfield_field_limbs(field) == 1);
  splitfield_field_free(field);
}

static void stages(void) {
  // f is 3 x (x + 1)^2 (x^2 + 1).
  const uint64_t simple[] = {0, 1, 0, 1}, quadratic[] = {1, 0, 1}, two_roots[] = {0, 2, 2}, rest[] = {0, 1, 2, 1};
  splitfield_factors found;
  splitfield_parts parts;
  splitfield_poly cofactor;
  CHECK(!splitfield_squarefree(seven, NULL, f, 6, &found) && found.count == 2 && found.unit.coeffs[0] == 3);
  CHECK(found.factors[0].multiplicity == 2 && IS(found.factors[0].poly, x_plus_1) && IS(found.factors[1].poly, simple));
  splitfield_factors_free(&found);
  CHECK(!splitfield_distinct_degree(seven, NULL, simple, 4, &parts) && parts.count == 2);
  CHECK(parts.parts[0].degree == 1 && parts.parts[1].degree == 2 && IS(parts.parts[1].poly, quadratic));
  splitfield_parts_free(&parts), splitfield_parts_free(&parts), splitfield_parts_free(NULL);
  CHECK(splitfield_distinct_degree(seven, NULL, f, 6, &parts) == SPLITFIELD_INVALID_ARGUMENT && !parts.parts);
  CHECK(!splitfield_equal_degree(seven, NULL, two_roots, 3, 1, &found) && found.count == 2 && found.unit.coeffs[0] == 2);
  CHECK(IS(found.factors[1].poly, x_plus_1) && found.factors[1].multiplicity == 1);
  splitfield_factors_free(&found);
  CHECK(splitfield_equal_degree(seven, NULL, simple, 4, 1, &found) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(splitfield_equal_degree(seven, NULL, simple, 4, 0, &found) == SPLITFIELD_INVALID_ARGUMENT);

  CHECK(!splitfield_factorize_degrees(seven, NULL, f, 6, 1, 1, &found, &cofactor) && found.count == 2 && IS(cofactor, quadratic));
  splitfield_factors_free(&found), splitfield_poly_free(&cofactor);
  CHECK(!splitfield_factorize_degrees(seven, NULL, f, 6, 2, SIZE_MAX, &found, &cofactor) && found.count == 1 && IS(cofactor, rest));
  splitfield_factors_free(&found), splitfield_poly_free(&cofactor);
  CHECK(!splitfield_factorize_degrees(seven, NULL, f, 6, 3, 9, &found, NULL) && found.count == 0);
  splitfield_factors_free(&found);
  CHECK(splitfield_factorize_degrees(seven, NULL, f, 6, 1, 1, NULL, &cofactor) == SPLITFIELD_NULL_POINTER && !cofactor.coeffs);
}

static void modular_arithmetic(void) {
  // Modulo x^2 + 1, x is a square root of -1.
  const uint64_t modulus[] = {1, 0, 1}, inverse[] = {4, 3}, other[] = {4}, one[] = {1}, cube[] = {5, 2};
  const uint64_t three[] = {3}, long_three[] = {3, 48};
  splitfield_poly g, u, v;
  CHECK(!splitfield_xgcd(seven, NULL, x_plus_1, 2, modulus, 3, &g, &u, &v) && IS(g, one) && IS(u, inverse) && IS(v, other));
  splitfield_poly_free(&g), splitfield_poly_free(&u), splitfield_poly_free(&v);
  CHECK(splitfield_xgcd(seven, NULL, f, 6, f, 6, &g, &u, &g) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(splitfield_xgcd(seven, NULL, f, 6, f, 6, NULL, &u, &v) == SPLITFIELD_NULL_POINTER && !u.coeffs && !v.coeffs);
  CHECK(!splitfield_invmod(seven, NULL, x_plus_1, 2, modulus, 3, &g) && IS(g, inverse));
  splitfield_poly_free(&g);
  CHECK(splitfield_invmod(seven, NULL, x_plus_1, 2, f, 6, &g) == SPLITFIELD_NOT_INVERTIBLE);
  CHECK(!splitfield_powmod(seven, NULL, x_plus_1, 2, three, 1, modulus, 3, &g) && IS(g, cube));
  splitfield_poly_free(&g);
  CHECK(!splitfield_powmod(seven, NULL, x_plus_1, 2, long_three, 2, modulus, 3, &g) && IS(g, cube));
  splitfield_poly_free(&g);
  CHECK(!splitfield_powmod(seven, NULL, x_plus_1, 2, NULL, 0, modulus, 3, &g) && IS(g, one));
  splitfield_poly_free(&g);
  CHECK(!splitfield_compose_mod(seven, NULL, x_cubed, 4, x_plus_1, 2, modulus, 3, &g) && IS(g, cube));
  splitfield_poly_free(&g);
  CHECK(!splitfield_compose_mod(seven, NULL, x_cubed, 4, x_plus_1, 2, three, 1, &g) && g.len == 0);
  CHECK(splitfield_compose_mod(seven, NULL, x_cubed, 4, x_plus_1, 2, NULL, 0, &g) == SPLITFIELD_DIVISION_BY_ZERO);
  CHECK(splitfield_powmod(seven, NULL, x_plus_1, 2, NULL, 1, modulus, 3, &g) == SPLITFIELD_NULL_POINTER);
}

static void searches(void) {
  const uint64_t aes[] = {1, 1, 0, 1, 1, 0, 0, 0, 1}, primitive[] = {1, 0, 1, 1, 1, 0, 0, 0, 1};
  splitfield_field *two;
  splitfield_poly g;
  CHECK(!splitfield_field_new(2, &two));
  CHECK(!splitfield_find_irreducible(two, NULL, 8, SPLITFIELD_SPARSE, &g) && IS(g, aes));
  splitfield_poly_free(&g);
  CHECK(!splitfield_find_irreducible(two, NULL, 8, SPLITFIELD_SPARSE | SPLITFIELD_PRIMITIVE, &g) && IS(g, primitive));
  splitfield_poly_free(&g);
  CHECK(splitfield_find_irreducible(two, NULL, 8, 4, &g) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(splitfield_find_irreducible(two, NULL, 0, 0, &g) == SPLITFIELD_INVALID_ARGUMENT);
  splitfield_field_free(two);
}

static void lifting(void) {
  // 2 x^2 - 4, with a leading coefficient that is not reduced. 108^2 is 2 modulo 7^3.
  const uint64_t g[] = {339, 0, 345}, low[] = {3, 0, 2}, first[] = {108, 1}, second[] = {235, 1};
  splitfield_factors found, lifted;
  CHECK(!splitfield_factorize(seven, NULL, low, 3, &found));
  CHECK(!splitfield_lift_factors(seven, NULL, 3, 1, g, 3, found.factors, found.count, &lifted) && lifted.count == 2);
  CHECK(lifted.unit.coeffs[0] == 2 && IS(lifted.factors[0].poly, first) && IS(lifted.factors[1].poly, second));
  splitfield_factors_free(&lifted);
  CHECK(splitfield_lift_factors(seven, NULL, 3, 1, g, 3, found.factors, 1, &lifted) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(splitfield_lift_factors(seven, NULL, 23, 1, g, 3, found.factors, 2, &lifted) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(strstr(splitfield_last_error(), "needs 2 limbs"));
  CHECK(splitfield_lift_factors(seven, NULL, 3, 1, g, 3, NULL, 2, &lifted) == SPLITFIELD_NULL_POINTER);
  CHECK(splitfield_lift_factors(seven, NULL, 3, 1, NULL, 0, NULL, 0, &lifted) == SPLITFIELD_ZERO_POLYNOMIAL);
  splitfield_factors_free(&found);
}

static void more_roots(void) {
  const uint64_t sixty = 60, one = 1, square[] = {56, 0, 1}, found[] = {2, 8, 22, 28, 32, 38, 52, 58}, rootless[] = {1, 0, 1};
  const uint64_t two_to_64[] = {0, 1}, triple[] = {~0ull, 0, 3, 0}, third[] = {0xaaaaaaaaaaaaaaab, 0};
  splitfield_roots roots;
  CHECK(!splitfield_any_root(seven, NULL, f, 6, &roots) && roots.count == 1 && roots.values[0] % 6 == 0);
  splitfield_roots_free(&roots);
  CHECK(!splitfield_any_root(seven, NULL, rootless, 3, &roots) && roots.count == 0);
  CHECK(!splitfield_roots_modulo(NULL, &sixty, 1, square, 3, &roots) && roots.count == 8 && HOLDS(roots.values, found));
  splitfield_roots_free(&roots);
  CHECK(!splitfield_roots_modulo(NULL, two_to_64, 2, triple, 2, &roots) && roots.count == 1 && HOLDS(roots.values, third));
  splitfield_roots_free(&roots);
  CHECK(splitfield_roots_modulo(NULL, two_to_64, 2, NULL, 0, &roots) == SPLITFIELD_LIMIT);
  CHECK(splitfield_roots_modulo(NULL, &one, 1, square, 3, &roots) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(splitfield_roots_modulo(NULL, NULL, 0, square, 3, &roots) == SPLITFIELD_INVALID_ARGUMENT);
}

static void a_square_root_can_be_cancelled(void) {
  splitfield_field *large;
  splitfield_context *stopped;
  splitfield_roots roots;
  const uint64_t nine[20] = {9};
  CHECK(!splitfield_field_with_order("2^1279 - 1", &large) && !splitfield_context_new(1, 0, 0, &stopped));
  CHECK(!splitfield_sqrt_with(large, stopped, nine, &roots) && roots.count == 2 && roots.values[0] == 3);
  splitfield_roots_free(&roots);
  splitfield_context_cancel(stopped);
  CHECK(splitfield_sqrt_with(large, stopped, nine, &roots) == SPLITFIELD_CANCELLED && !roots.values);
  splitfield_context_free(stopped), splitfield_field_free(large);
}

static void vectors(void) {
  const uint64_t given[] = {2, 1, 0, 0, 0, 0, 5, 3, 1}, reduced[] = {2, 1, 0, 0, 0, 0, 2, 0, 1}, named[] = {5, 0, 11}, outside = 27;
  const uint64_t p[] = {~0ull, ~0ull >> 1}, wide[] = {5, 1, 1, 0}, wide_named[] = {4, (1ull << 63) + 1, 0, 0};
  uint64_t elements[4], back[9];
  splitfield_field *field;
  CHECK(!splitfield_field_with_order("3^3", &field) && splitfield_field_degree(field) == 3);
  CHECK(splitfield_field_prime_limbs(field) == 1 && *splitfield_field_characteristic(field) == 3);
  CHECK(!splitfield_elements_from_vectors(field, given, 3, elements) && HOLDS(elements, named));
  CHECK(!splitfield_elements_to_vectors(field, elements, 3, back) && HOLDS(back, reduced));
  CHECK(splitfield_elements_to_vectors(field, &outside, 1, back) == SPLITFIELD_INVALID_ARGUMENT && HOLDS(back, reduced));
  CHECK(splitfield_elements_to_vectors(field, named, 1, NULL) == SPLITFIELD_NULL_POINTER);
  CHECK(!splitfield_elements_from_vectors(field, NULL, 0, NULL));
  splitfield_field_free(field);

  CHECK(!splitfield_field_with_order("(2^127-1)^2", &field) && splitfield_field_limbs(field) == 4);
  CHECK(splitfield_field_prime_limbs(field) == 2 && HOLDS(splitfield_field_characteristic(field), p));
  CHECK(!splitfield_elements_from_vectors(field, wide, 1, elements) && HOLDS(elements, wide_named));
  CHECK(!splitfield_elements_to_vectors(field, elements, 1, back) && HOLDS(back, wide));
  splitfield_field_free(field);
  CHECK(!splitfield_elements_to_vectors(seven, &outside, 1, back) && back[0] == 6);
  CHECK(!splitfield_field_degree(NULL) && !splitfield_field_prime_limbs(NULL) && !splitfield_field_characteristic(NULL));
}

static bool count_down(void *left) { return --*(int *)left <= 0; }

static splitfield_status factor_in(const splitfield_context *own) {
  splitfield_factors found;
  splitfield_status status = splitfield_factorize(seven, own, f, 6, &found);
  splitfield_factors_free(&found);
  return status;
}

static void stopping(void) {
  splitfield_context *own;
  int left = 1;
  CHECK(!splitfield_context_new(1, 0, 0, &own) && !splitfield_context_reset(own) && !factor_in(own));
  for (int i = 0; i < 2; i++) {
    CHECK(!splitfield_context_cancel(own) && !splitfield_context_cancel(own) && factor_in(own) == SPLITFIELD_CANCELLED);
    CHECK(!splitfield_context_reset(own) && !factor_in(own));
  }
  CHECK(!splitfield_context_set_deadline(own, -1) && factor_in(own) == SPLITFIELD_CANCELLED);
  CHECK(!splitfield_context_set_deadline(own, 1000) && !factor_in(own));
  CHECK(!splitfield_context_set_deadline(own, 0) && !splitfield_context_set_deadline(own, INFINITY) && !factor_in(own));
  CHECK(splitfield_context_set_deadline(own, NAN) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(!splitfield_context_set_poll(own, count_down, &left) && factor_in(own) == SPLITFIELD_CANCELLED && left == 0);
  left = 1000;
  CHECK(!factor_in(own) && left < 1000);
  left = 0;
  CHECK(!splitfield_context_set_poll(own, NULL, NULL) && !factor_in(own));
  CHECK(splitfield_context_reset(NULL) == SPLITFIELD_NULL_POINTER && splitfield_context_set_deadline(NULL, 1) == SPLITFIELD_NULL_POINTER);
  splitfield_context_free(own);
}

static void version(void) {
  char parts[40];
  snprintf(parts, sizeof parts, "%d.%d.%d", SPLITFIELD_VERSION_MAJOR, SPLITFIELD_VERSION_MINOR, SPLITFIELD_VERSION_PATCH);
  CHECK(!strcmp(splitfield_version(), SPLITFIELD_VERSION) && !strcmp(parts, SPLITFIELD_VERSION));
}

static void failures(void) {
  splitfield_field *field;
  splitfield_factors found;
  splitfield_poly a, b;
  CHECK(splitfield_field_new(561, &field) == SPLITFIELD_NOT_A_FIELD && !field && strstr(splitfield_last_error(), "561"));
  CHECK(splitfield_field_with_order(NULL, &field) == SPLITFIELD_NULL_POINTER);
  CHECK(splitfield_field_new(7, NULL) == SPLITFIELD_NULL_POINTER && splitfield_context_cancel(NULL) == SPLITFIELD_NULL_POINTER);
  CHECK(splitfield_factorize(NULL, NULL, f, 6, &found) == SPLITFIELD_NULL_POINTER && found.count == 0);
  CHECK(splitfield_factorize(seven, NULL, NULL, 6, &found) == SPLITFIELD_NULL_POINTER);
  CHECK(splitfield_factorize(seven, NULL, f, 6, NULL) == SPLITFIELD_NULL_POINTER);
  CHECK(splitfield_factorize(seven, NULL, f, 1, &found) == SPLITFIELD_ZERO_POLYNOMIAL);
  CHECK(splitfield_factorize(seven, NULL, f, SIZE_MAX, &found) == SPLITFIELD_LIMIT);
  CHECK(splitfield_divrem(seven, NULL, f, 6, NULL, 0, &a, &b) == SPLITFIELD_DIVISION_BY_ZERO && !a.coeffs && !b.coeffs);
  CHECK(splitfield_divrem(seven, NULL, f, 6, f, 6, &a, NULL) == SPLITFIELD_NULL_POINTER);
  CHECK(splitfield_divrem(seven, NULL, f, 6, f, 6, &a, &a) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(!strcmp(splitfield_status_message(SPLITFIELD_CANCELLED), "cancelled") && *splitfield_status_message(-1));
}

static void *factor_until_cancelled(void *unused) {
  static uint64_t dense[40001];
  splitfield_factors found;
  for (uint64_t i = 0; i <= 40000; i++) dense[i] = i * i * i / 11 % 1009 + 1;
  CHECK(splitfield_factorize(seven, context, dense, 40001, &found) == SPLITFIELD_CANCELLED);
  return unused;
}

int main(void) {
  pthread_t threads[4];
  CHECK(!splitfield_field_new(7, &seven) && !splitfield_context_new(2, 0, 1, &context));
  for (int i = 0; i < 4; i++) CHECK(!pthread_create(&threads[i], NULL, factor_often, NULL));
  for (int i = 0; i < 4; i++) CHECK(!pthread_join(threads[i], NULL));
  CHECK(!pthread_create(&threads[0], NULL, factor_until_cancelled, NULL));
  word_field();
  other_fields();
  stages();
  modular_arithmetic();
  searches();
  lifting();
  more_roots();
  a_square_root_can_be_cancelled();
  vectors();
  stopping();
  version();
  failures();
  CHECK(!splitfield_context_cancel(context) && !pthread_join(threads[0], NULL));
  splitfield_context_free(context);
  splitfield_field_free(seven);
  CHECK(!splitfield_shutdown());
  puts("the C interface works");
  return 0;
}
