// The functions of the installed header. Valid as C and as C++.
#include <pthread.h>
#include <splitfield.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

#define HOLDS(array, expected) (memcmp(array, expected, sizeof expected) == 0)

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
  failures();
  CHECK(!splitfield_context_cancel(context) && !pthread_join(threads[0], NULL));
  splitfield_context_free(context);
  splitfield_field_free(seven);
  puts("the C interface works");
  return 0;
}
