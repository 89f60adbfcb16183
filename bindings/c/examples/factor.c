// cc factor.c $(pkg-config --cflags --libs splitfield)
#include <inttypes.h>
#include <splitfield.h>
#include <stdio.h>

int main(void) {
  const uint64_t f[] = {0, 3, 6, 6, 6, 3};
  splitfield_field *field;
  splitfield_factors found;
  if (splitfield_field_new(7, &field) || splitfield_factorize(field, NULL, f, 6, &found)) {
    fprintf(stderr, "%s\n", splitfield_last_error());
    splitfield_field_free(field);
    return 1;
  }
  printf("%" PRIu64, found.unit.coeffs[0]);
  for (size_t i = 0; i < found.count; i++) {
    const splitfield_poly *factor = &found.factors[i].poly;
    for (size_t j = 0; j < factor->len; j++) printf("%s%" PRIu64, j ? " " : " [", factor->coeffs[j]);
    printf("]^%zu", found.factors[i].multiplicity);
  }
  printf("\n");
  splitfield_factors_free(&found);
  splitfield_field_free(field);
  return 0;
}
