// Each function beside the one of FLINT that it replaces, on seeded inputs.
#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <splitfield.h>
#include <string.h>

#include "check.h"

#define ARRAY(f) (const uint64_t *)(f)->coeffs, (size_t)(f)->length

static splitfield_field *field;

static void random_poly(nmod_poly_t f, ulong p, slong degree) {
  static uint64_t state = 1;
  nmod_poly_init(f, p);
  for (slong i = 0; i < degree; i++) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    nmod_poly_set_coeff_ui(f, i, (state ^ state >> 32) % p);
  }
  nmod_poly_set_coeff_ui(f, degree, 1);
}

static bool equals(const splitfield_poly *ours, const nmod_poly_t theirs) {
  return ours->len == (size_t)theirs->length && (!ours->len || !memcmp(ours->coeffs, theirs->coeffs, 8 * ours->len));
}

static void expect(splitfield_poly *ours, const nmod_poly_t theirs) {
  CHECK(equals(ours, theirs));
  splitfield_poly_free(ours);
}

// Ours are exactly those of theirs up to this degree.
static void expect_factors(splitfield_factors *ours, const nmod_poly_factor_t theirs, slong highest) {
  size_t wanted = 0;
  for (slong i = 0; i < theirs->num; i++) {
    if (nmod_poly_degree(theirs->p + i) > highest) continue;
    size_t j = 0;
    while (j < ours->count && !equals(&ours->factors[j].poly, theirs->p + i)) j++;
    CHECK(j < ours->count && ours->factors[j].multiplicity == (size_t)theirs->exp[i]);
    wanted++;
  }
  CHECK(ours->count == wanted);
  splitfield_factors_free(ours);
}

static void arithmetic(ulong p) {
  nmod_poly_t a, b, modulus, g, u, v;
  splitfield_poly ours[3];
  const uint64_t exponent = 0xfedcba9876543210;
  random_poly(a, p, 90), random_poly(b, p, 70), nmod_poly_init(modulus, p);
  nmod_poly_init(g, p), nmod_poly_init(u, p), nmod_poly_init(v, p);
  CHECK(!splitfield_find_irreducible(field, NULL, 100, 0, ours) && ours->len == 101);
  for (slong i = 0; i <= 100; i++) nmod_poly_set_coeff_ui(modulus, i, ours->coeffs[i]);
  CHECK(nmod_poly_is_irreducible(modulus));

  nmod_poly_xgcd(g, u, v, a, b);
  CHECK(!splitfield_xgcd(field, NULL, ARRAY(a), ARRAY(b), ours, ours + 1, ours + 2));
  expect(ours, g), expect(ours + 1, u), expect(ours + 2, v);
  CHECK(nmod_poly_invmod(g, a, modulus) && !splitfield_invmod(field, NULL, ARRAY(a), ARRAY(modulus), ours));
  expect(ours, g);
  nmod_poly_powmod_ui_binexp(g, a, exponent, modulus);
  CHECK(!splitfield_powmod(field, NULL, ARRAY(a), &exponent, 1, ARRAY(modulus), ours));
  expect(ours, g);
  nmod_poly_compose_mod(g, a, b, modulus);
  CHECK(!splitfield_compose_mod(field, NULL, ARRAY(a), ARRAY(b), ARRAY(modulus), ours));
  expect(ours, g);
}

static void later_stages(const splitfield_poly *squarefree, ulong p) {
  splitfield_parts parts;
  splitfield_factors ours;
  size_t degree = 0;
  CHECK(!splitfield_distinct_degree(field, NULL, squarefree->coeffs, squarefree->len, &parts));
  for (const splitfield_part *part = parts.parts; part < parts.parts + parts.count; part++) {
    nmod_poly_t f;
    nmod_poly_factor_t theirs;
    nmod_poly_init(f, p), nmod_poly_factor_init(theirs);
    for (size_t i = 0; i < part->poly.len; i++) nmod_poly_set_coeff_ui(f, i, part->poly.coeffs[i]);
    nmod_poly_factor(theirs, f);
    CHECK(theirs->num * part->degree == part->poly.len - 1);
    CHECK(!splitfield_equal_degree(field, NULL, ARRAY(f), part->degree, &ours));
    expect_factors(&ours, theirs, part->degree);
    degree += part->poly.len - 1;
  }
  CHECK(degree == squarefree->len - 1);
  splitfield_parts_free(&parts);
}

// Modulo p^3, in three words, the lifted factors multiply back to f.
static void lifting(const nmod_poly_t f, ulong p) {
  enum { LIMBS = 3 };
  uint64_t *wide = calloc(LIMBS * f->length, sizeof *wide);
  splitfield_factors found, lifted;
  fmpz_poly_t product, factor;
  fmpz_t modulus, c;
  for (slong i = 0; i < f->length; i++) wide[LIMBS * i] = f->coeffs[i];
  CHECK(!splitfield_factorize(field, NULL, ARRAY(f), &found));
  CHECK(!splitfield_lift_factors(field, NULL, 3, LIMBS, wide, f->length, found.factors, found.count, &lifted));
  CHECK(lifted.count == found.count && lifted.unit.len == 1 && lifted.unit.coeffs[0] == 1);
  fmpz_init(c), fmpz_init_set_ui(modulus, p), fmpz_pow_ui(modulus, modulus, 3);
  fmpz_poly_init(product), fmpz_poly_one(product), fmpz_poly_init(factor);
  for (size_t i = 0; i < lifted.count; i++) {
    const splitfield_poly *part = &lifted.factors[i].poly;
    CHECK(part->len - 1 == (found.factors[i].poly.len - 1) * found.factors[i].multiplicity);
    fmpz_poly_zero(factor);
    for (size_t j = 0; j < part->len; j++) {
      fmpz_set_ui_array(c, (const ulong *)part->coeffs + LIMBS * j, LIMBS);
      fmpz_poly_set_coeff_fmpz(factor, j, c);
    }
    fmpz_poly_mul(product, product, factor);
  }
  fmpz_poly_scalar_mod_fmpz(product, product, modulus);
  fmpz_poly_set_nmod_poly_unsigned(factor, f);
  CHECK(fmpz_poly_equal(product, factor));
  splitfield_factors_free(&found), splitfield_factors_free(&lifted), free(wide);
}

static void factoring(ulong p) {
  nmod_poly_t f, repeated;
  nmod_poly_factor_t whole, parts;
  splitfield_factors ours;
  random_poly(f, p, 120), random_poly(repeated, p, 12);
  nmod_poly_pow(repeated, repeated, 6), nmod_poly_mul(f, f, repeated);
  nmod_poly_factor_init(whole), nmod_poly_factor(whole, f);
  CHECK(!splitfield_factorize_degrees(field, NULL, ARRAY(f), 1, 10, &ours, NULL));
  expect_factors(&ours, whole, 10);

  nmod_poly_factor_init(parts), nmod_poly_factor_squarefree(parts, f);
  CHECK(!splitfield_squarefree(field, NULL, ARRAY(f), &ours));
  for (size_t i = 0; i < ours.count; i++) later_stages(&ours.factors[i].poly, p);
  expect_factors(&ours, parts, f->length);
  lifting(f, p);
}

int main(void) {
  const ulong primes[] = {2, 3, 65537, 1000000007, -59ul};
  for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
    CHECK(!splitfield_field_new(primes[i], &field));
    arithmetic(primes[i]), factoring(primes[i]);
    splitfield_field_free(field);
  }
  puts("FLINT agrees");
  return 0;
}
