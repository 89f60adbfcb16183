// Hands a FLINT nmod_poly_t over as it is, and checks the answer against FLINT's own.
// cc flint.c $(pkg-config --cflags --libs splitfield) -lflint -lgmp
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <splitfield.h>
#include <stdio.h>
#include <string.h>

static bool is_among(const splitfield_factor *ours, const nmod_poly_factor_t theirs) {
  for (slong i = 0; i < theirs->num; i++) {
    const nmod_poly_struct *factor = theirs->p + i;
    if ((size_t)factor->length == ours->poly.len && (size_t)theirs->exp[i] == ours->multiplicity &&
        memcmp(factor->coeffs, ours->poly.coeffs, ours->poly.len * sizeof(uint64_t)) == 0)
      return true;
  }
  return false;
}

int main(void) {
  nmod_poly_t f;
  nmod_poly_init(f, 1000000007);
  for (ulong i = 0; i <= 300; i++) nmod_poly_set_coeff_ui(f, i, i * i * i + 2);
  nmod_poly_mul(f, f, f);

  splitfield_field *field;
  splitfield_factors ours;
  if (splitfield_field_new(f->mod.n, &field) ||
      splitfield_factorize(field, NULL, (const uint64_t *)f->coeffs, f->length, &ours)) {
    fprintf(stderr, "%s\n", splitfield_last_error());
    return 1;
  }

  nmod_poly_factor_t theirs;
  nmod_poly_factor_init(theirs);
  bool same = nmod_poly_factor(theirs, f) == ours.unit.coeffs[0] && (size_t)theirs->num == ours.count;
  for (size_t i = 0; i < ours.count; i++) same = same && is_among(&ours.factors[i], theirs);
  printf("%zu factors; FLINT %s\n", ours.count, same ? "agrees" : "disagrees");

  nmod_poly_factor_clear(theirs);
  nmod_poly_clear(f);
  splitfield_factors_free(&ours);
  splitfield_field_free(field);
  return !same;
}
