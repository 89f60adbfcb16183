// Over the rationals, modulo any integer, and modulo many primes.
#include <splitfield.h>
#include <string.h>

#include "check.h"

#define LIST(...) (const uint64_t *)(const int64_t[]){__VA_ARGS__}
#define POLY(...) LIST(__VA_ARGS__), sizeof((const int64_t[]){__VA_ARGS__}) / sizeof(int64_t)

static bool holds(const uint64_t *found, const uint64_t *expected, size_t words) {
  return !memcmp(found, expected, words * sizeof *found);
}

// Whether a result of one limb is this polynomial. It frees the result.
static bool is(splitfield_poly *poly, const uint64_t *expected, size_t len) {
  bool is_equal = poly->len == len && holds(poly->coeffs, expected, len);
  splitfield_poly_free(poly);
  return is_equal;
}

static void rationals(void) {
  splitfield_factors found;
  splitfield_roots roots;
  splitfield_poly gcd;
  size_t limbs;
  bool is_irreducible;
  // -3 (2x - 1) (x + 1)^2
  CHECK(!splitfield_rational_factorize(NULL, 1, POLY(3, 0, -9, -6), &found, &limbs) && limbs == 1);
  CHECK(found.count == 2 && holds(found.unit.coeffs, POLY(-3)) && found.factors[0].multiplicity == 2);
  CHECK(holds(found.factors[0].poly.coeffs, POLY(1, 1)) && holds(found.factors[1].poly.coeffs, POLY(-1, 2)));
  splitfield_factors_free(&found);
  CHECK(!splitfield_rational_squarefree(NULL, 1, POLY(-1, 0, 1), &found, &limbs) && found.count == 1);
  splitfield_factors_free(&found);
  CHECK(!splitfield_rational_roots(NULL, 1, POLY(3, 0, -9, -6), &roots, &limbs) && roots.count == 2);
  CHECK(holds(roots.values, POLY(-1, 1, 1, 2)) && roots.multiplicities[0] == 2);
  splitfield_roots_free(&roots);
  CHECK(!splitfield_rational_is_irreducible(NULL, 1, POLY(2, 0, -20, 0, 2), &is_irreducible) && is_irreducible);
  CHECK(!splitfield_rational_gcd(NULL, 1, POLY(-2, 0, 2), POLY(4, -4), &gcd, &limbs) && is(&gcd, POLY(-1, 1)));

  // x^2 - 2^128 in three limbs has the factors x - 2^64 and x + 2^64 in two.
  CHECK(!splitfield_rational_factorize(NULL, 3, LIST(0, 0, -1, 0, 0, 0, 1, 0, 0), 3, &found, &limbs) && limbs == 2);
  CHECK(found.factors[0].poly.len == 2 && holds(found.factors[0].poly.coeffs, POLY(0, -1, 1, 0)));
  CHECK(holds(found.factors[1].poly.coeffs, POLY(0, 1, 1, 0)));
  splitfield_factors_free(&found);
  // The root 2^63 needs a limb more than its polynomial.
  CHECK(!splitfield_rational_roots(NULL, 1, POLY(INT64_MIN, 1), &roots, &limbs) && limbs == 2);
  CHECK(holds(roots.values, POLY(INT64_MIN, 0, 1, 0)));
  splitfield_roots_free(&roots);

  CHECK(splitfield_rational_factorize(NULL, 1, NULL, 0, &found, &limbs) == SPLITFIELD_ZERO_POLYNOMIAL && !limbs);
  CHECK(splitfield_rational_factorize(NULL, 0, POLY(1, 1), &found, &limbs) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(splitfield_rational_factorize(NULL, 1, POLY(1, 1), &found, NULL) == SPLITFIELD_NULL_POINTER && !found.count);
}

static void residues(void) {
  splitfield_ring *ring;
  splitfield_poly a, b, c;
  uint64_t e = 0;
  CHECK(splitfield_ring_new(LIST(1), 1, &ring) == SPLITFIELD_INVALID_ARGUMENT && !ring);
  CHECK(!splitfield_ring_new(LIST(50), 1, &ring));
  CHECK(!splitfield_ring_mul(ring, NULL, POLY(1, 10), POLY(57, 5), &a) && is(&a, POLY(7, 25)));
  CHECK(!splitfield_ring_divrem(ring, NULL, POLY(3, 0, 1), POLY(1, 1), &a, &b) && is(&a, POLY(49, 1)) && is(&b, POLY(4)));
  CHECK(!splitfield_ring_gcd(ring, NULL, POLY(49, 0, 1), POLY(3, 3), &a) && is(&a, POLY(1, 1)));
  CHECK(!splitfield_ring_xgcd(ring, NULL, POLY(1, 0, 1), POLY(0, 1), &a, &b, &c));
  CHECK(is(&a, POLY(1)) && is(&b, POLY(1)) && is(&c, POLY(0, 49)));
  CHECK(!splitfield_ring_invmod(ring, NULL, POLY(0, 1), POLY(1, 0, 1), &a) && is(&a, POLY(0, 49)));
  CHECK(!splitfield_ring_powmod(ring, NULL, POLY(0, 1), POLY(2, 1), POLY(1, 0, 1), &a) && is(&a, POLY(49)));
  CHECK(!splitfield_ring_inverse(ring, NULL, LIST(3), &e) && e == 17);
  CHECK(!splitfield_ring_pow(ring, NULL, LIST(3), POLY(5), &e) && e == 43);
  CHECK(!splitfield_ring_log(ring, NULL, LIST(43), LIST(3), &e) && e == 5);
  CHECK(!splitfield_ring_order(ring, NULL, LIST(7), &e) && e == 4);
  CHECK(!splitfield_ring_primitive_root(ring, NULL, &e) && e == 3);

  CHECK(splitfield_ring_gcd(ring, NULL, POLY(1, 0, 1), POLY(1, 15), &a) == SPLITFIELD_NOT_INVERTIBLE && !a.len);
  CHECK(!splitfield_ring_last_factor(ring, &e) && e == 5);
  CHECK(splitfield_ring_log(ring, NULL, LIST(2), LIST(3), &e) == SPLITFIELD_NO_SOLUTION);
  CHECK(splitfield_ring_last_factor(ring, &e) == SPLITFIELD_NO_SOLUTION && e == 5);
  CHECK(splitfield_ring_divrem(ring, NULL, POLY(1), POLY(1), &a, &a) == SPLITFIELD_INVALID_ARGUMENT);
  splitfield_ring_free(ring);
}

// Appends to the text at `data`, and stops after the prime 7.
static bool note_values(void *data, uint64_t p, const splitfield_roots *roots) {
  char *end = strchr((char *)data, 0);
  end += sprintf(end, roots ? "%d:" : "%d:zero", (int)p);
  for (size_t i = 0; roots && i < roots->count; i++) end += sprintf(end, " %d", (int)roots->values[i]);
  strcpy(end, ";");
  return p < 7;
}

static bool count_factors(void *data, uint64_t p, const splitfield_factors *factors) {
  CHECK(factors ? factors->unit.coeffs[0] == 3 % p : p == 3);
  *(size_t *)data += factors ? factors->count : 0;
  return true;
}

static void sweeps(void) {
  char roots[99] = "", degrees[99] = "";
  size_t count = 0;
  CHECK(!splitfield_sweep_roots(NULL, 1, POLY(3, 0, 3), 0, UINT64_MAX, note_values, roots));
  CHECK(!strcmp(roots, "2: 1;3:zero;5: 2 3;7:;"));
  CHECK(!splitfield_sweep_degrees(NULL, 1, POLY(3, 0, 3), 4, 100, note_values, degrees));
  CHECK(!strcmp(degrees, "5: 1 1;7: 2;"));
  // Of the odd primes below 100, 11 are 1 modulo 4 and 13 are not.
  CHECK(!splitfield_sweep_factors(NULL, 1, POLY(3, 0, 3), 2, 100, count_factors, &count) && count == 1 + 22 + 12);
  CHECK(splitfield_sweep_roots(NULL, 1, POLY(1, 1), 2, 9, NULL, NULL) == SPLITFIELD_NULL_POINTER);
}

int main(void) {
  rationals();
  residues();
  sweeps();
  CHECK(!splitfield_shutdown());
  return 0;
}
