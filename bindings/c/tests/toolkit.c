// The calls around factoring. Polynomials are given and compared as text.
#include <splitfield.h>
#include <string.h>

#include "check.h"

static splitfield_field *seven;
static splitfield_poly a, b, c;

// Whether a result over `field` has this text. It frees the result.
static bool reads(const splitfield_field *field, splitfield_poly *poly, const char *expected) {
  char *text;
  CHECK(!splitfield_to_text(field, NULL, poly->coeffs, poly->len, NULL, &text));
  bool is_equal = !strcmp(text, expected);
  if (!is_equal) fprintf(stderr, "found %s\n", text);
  splitfield_text_free(text), splitfield_poly_free(poly);
  return is_equal;
}

#define LIST(...) (const uint64_t[]){__VA_ARGS__}
#define POLY(...) LIST(__VA_ARGS__), sizeof(LIST(__VA_ARGS__)) / sizeof(uint64_t)
#define GIVES(call, expected) CHECK(!(call) && reads(seven, &a, expected))

static void polynomials(void) {
  const uint64_t *factors[] = {LIST(1, 1), LIST(2, 1), LIST(4, 1)};
  const size_t lens[] = {2, 2, 2};
  bool is_primitive;
  GIVES(splitfield_add(seven, NULL, POLY(1, 6), POLY(2, 1), &a), "3");
  GIVES(splitfield_sub(seven, NULL, POLY(1), POLY(2, 1), &a), "6*x + 6");
  GIVES(splitfield_derivative(seven, NULL, POLY(1, 1, 1), &a), "2*x + 1");
  GIVES(splitfield_monic(seven, NULL, POLY(1, 2), &a), "x + 4");
  GIVES(splitfield_pow(seven, NULL, POLY(1, 1), 7, &a), "x^7 + 1");
  GIVES(splitfield_product(seven, NULL, factors, lens, 3, &a), "x^3 + 1");
  GIVES(splitfield_product(seven, NULL, NULL, NULL, 0, &a), "1");
  GIVES(splitfield_compose(seven, NULL, POLY(1, 0, 1), POLY(0, 1, 1), &a), "x^4 + 2*x^3 + x^2 + 1");
  GIVES(splitfield_taylor_shift(seven, NULL, POLY(0, 0, 1), LIST(3), &a), "x^2 + 6*x + 2");
  GIVES(splitfield_discriminant(seven, NULL, POLY(1, 0, 1), &a), "3");
  GIVES(splitfield_from_roots(seven, NULL, POLY(1, 0, 0), &a), "x^3 + 6*x^2");
  GIVES(splitfield_cyclotomic(seven, NULL, 6, &a), "x^2 + 6*x + 1");
  GIVES(splitfield_construct_irreducible(seven, NULL, 7, &a), "x^7 + 6*x + 6");
  GIVES(splitfield_xgcd_below(seven, NULL, POLY(0, 0, 0, 1), POLY(1, 0, 1), 2, &a, &b, &c), "x");
  CHECK(reads(seven, &b, "6") && reads(seven, &c, "x"));
  CHECK(!splitfield_is_primitive(seven, NULL, POLY(3, 1, 1), &is_primitive) && is_primitive);
  CHECK(!splitfield_order(seven, NULL, POLY(3, 1, 1), &a) && a.len == 1 && a.coeffs[0] == 48);
  splitfield_poly_free(&a);
}

static void points_and_series(void) {
  uint64_t values[3] = {3, 0, 0};
  CHECK(!splitfield_evaluate(seven, NULL, POLY(1, 0, 1), values, 3, values) && !memcmp(values, LIST(3, 1, 1), sizeof values));
  CHECK(!splitfield_evaluate(seven, NULL, POLY(1), NULL, 0, NULL));
  CHECK(splitfield_evaluate(seven, NULL, POLY(1), values, 1, NULL) == SPLITFIELD_NULL_POINTER);
  GIVES(splitfield_interpolate(seven, NULL, LIST(1, 2, 0), LIST(1, 4, 0), 3, &a), "x^2");
  CHECK(splitfield_interpolate(seven, NULL, LIST(0, 0), LIST(1, 2), 2, &a) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(!splitfield_shift_samples(seven, NULL, POLY(4, 1, 0), LIST(3), 3, values) && !memcmp(values, LIST(1, 4, 2), sizeof values));
  GIVES(splitfield_berlekamp_massey(seven, NULL, POLY(1, 0, 0, 0), &a), "x");
  CHECK(!splitfield_recurrence_term(seven, NULL, POLY(6, 6, 1), POLY(1, 0), POLY(11), values) && *values == 55 % 7);
  GIVES(splitfield_series_inverse(seven, NULL, POLY(1, 6), 3, &a), "x^2 + x + 1");
  GIVES(splitfield_series_log(seven, NULL, POLY(1, 1), 3, &a), "3*x^2 + x");
  GIVES(splitfield_series_exp(seven, NULL, POLY(0, 1), 3, &a), "4*x^2 + x + 1");
  GIVES(splitfield_series_sqrt(seven, NULL, POLY(1, 2, 1), 5, &a), "x + 1");
  CHECK(splitfield_series_sqrt(seven, NULL, POLY(0, 1), 5, &a) == SPLITFIELD_NO_SOLUTION && !a.coeffs);
  GIVES(splitfield_series_pow(seven, NULL, POLY(1, 1), POLY(0, 1), 2, &a), "2*x + 1");
  GIVES(splitfield_series_compose(seven, NULL, POLY(1, 0, 1), POLY(0, 1, 1), 4, &a), "2*x^3 + x^2 + 1");
  GIVES(splitfield_series_reversion(seven, NULL, POLY(0, 1, 6), 5, &a), "5*x^4 + 2*x^3 + x^2 + x");
  GIVES(splitfield_pade(seven, NULL, POLY(0, 1, 1, 2), 1, 2, &a, &b), "x");
  CHECK(reads(seven, &b, "6*x^2 + 6*x + 1"));
  CHECK(splitfield_pade(seven, NULL, POLY(0, 1), 0, 1, &a, &b) == SPLITFIELD_NO_SOLUTION);
}

static void elements(void) {
  splitfield_field *wide;
  uint64_t e, pair[2];
  CHECK(!splitfield_element_add(seven, LIST(5), LIST(4), &e) && e == 2);
  CHECK(!splitfield_element_sub(seven, &e, LIST(4), &e) && e == 5);
  CHECK(!splitfield_element_mul(seven, &e, &e, &e) && e == 4);
  CHECK(splitfield_element_div(seven, &e, LIST(0), &e) == SPLITFIELD_DIVISION_BY_ZERO && e == 4);
  CHECK(!splitfield_element_div(seven, LIST(3), &e, &e) && e == 6);
  CHECK(!splitfield_element_inverse(seven, LIST(3), &e) && e == 5);
  CHECK(!splitfield_element_nth_root(seven, NULL, LIST(2), 5, &e) && e == 4);
  CHECK(splitfield_element_nth_root(seven, NULL, LIST(2), 3, &e) == SPLITFIELD_NO_SOLUTION);
  CHECK(!splitfield_primitive_root(seven, NULL, &e) && e == 3);
  CHECK(splitfield_element_log(seven, NULL, LIST(3), LIST(2), &e) == SPLITFIELD_NO_SOLUTION);
  CHECK(!strcmp(splitfield_status_message(SPLITFIELD_NO_SOLUTION), "there is no solution"));

  CHECK(!splitfield_field_with_order("2^72", &wide));
  CHECK(!splitfield_element_frobenius(wide, NULL, LIST(2, 0), 6, pair) && pair[0] == 0 && pair[1] == 1);
  CHECK(!splitfield_element_log(wide, NULL, pair, LIST(2, 0), pair) && pair[0] == 64 && pair[1] == 0);
  CHECK(!splitfield_primitive_root(wide, NULL, pair) && !splitfield_element_order(wide, NULL, pair, pair));
  CHECK(pair[0] == ~0ull && pair[1] == 255);
  CHECK(!splitfield_element_pow(wide, NULL, LIST(7, 7), pair, 2, pair) && pair[0] == 1 && pair[1] == 0);
  splitfield_field_free(wide);
}

static void a_prepared_modulus_outlives_its_field_and_a_cancellation(void) {
  splitfield_field *own;
  splitfield_context *context;
  splitfield_prepared *f;
  splitfield_composition *table;
  CHECK(!splitfield_field_new(7, &own) && !splitfield_context_new(1, 0, 0, &context));
  CHECK(splitfield_prepared_new(own, context, POLY(3), &f) == SPLITFIELD_INVALID_ARGUMENT && !f);
  CHECK(!splitfield_prepared_new(own, context, POLY(1, 0, 1), &f));
  CHECK(!splitfield_composition_new(f, context, POLY(1, 1), 1, &table) && !splitfield_context_cancel(context));
  CHECK(splitfield_prepared_sqrt(f, context, POLY(6), &a) == SPLITFIELD_CANCELLED);
  splitfield_context_free(context), splitfield_field_free(own);
  GIVES(splitfield_prepared_reduce(f, NULL, POLY(0, 0, 0, 1), &a), "6*x");
  GIVES(splitfield_prepared_mul(f, NULL, POLY(1, 1), POLY(1, 1), &a), "2*x");
  GIVES(splitfield_prepared_pow(f, NULL, POLY(1, 1), POLY(8), &a), "2");
  GIVES(splitfield_prepared_inverse(f, NULL, POLY(0, 1), &a), "6*x");
  GIVES(splitfield_prepared_sqrt(f, NULL, POLY(6), &a), "x");
  CHECK(splitfield_prepared_sqrt(f, NULL, POLY(2, 1), &a) == SPLITFIELD_NO_SOLUTION);
  GIVES(splitfield_prepared_frobenius(f, NULL, 1, &a), "6*x");
  GIVES(splitfield_prepared_minimal_polynomial(f, NULL, POLY(1, 1), &a), "x^2 + 5*x + 2");
  CHECK(splitfield_prepared_reduce(NULL, NULL, POLY(1), &a) == SPLITFIELD_NULL_POINTER);
  splitfield_prepared_free(f), splitfield_prepared_free(NULL);
  GIVES(splitfield_composition_apply(table, NULL, POLY(0, 0, 1), &a), "2*x");
  splitfield_composition_free(table);
}

static void towers_embeddings_and_text(void) {
  splitfield_field *four, *tower;
  splitfield_embedding *map;
  uint64_t e, vector[4];
  char *text;
  CHECK(!splitfield_field_with_order("4", &four));
  CHECK(splitfield_field_extension_named(four, NULL, POLY(2, 1, 1), 'a', &tower) == SPLITFIELD_INVALID_ARGUMENT);
  CHECK(!splitfield_field_extension_named(four, NULL, POLY(2, 1, 1), 'w', &tower));
  CHECK(!splitfield_parse(tower, NULL, "a w x + w^2", NULL, &a) && a.coeffs[0] == 6 && a.coeffs[1] == 8);
  CHECK(reads(tower, &a, "a*w*x + w + a"));
  CHECK(!splitfield_elements_to_vectors(tower, LIST(6), 1, vector) && !memcmp(vector, LIST(0, 1, 1, 0), sizeof vector));
  CHECK(!splitfield_embedding_new(four, tower, NULL, NULL, &map));
  CHECK(!splitfield_embedding_trace(map, NULL, LIST(4), &e) && e == 1);
  CHECK(!splitfield_embedding_norm(map, NULL, LIST(4), &e) && e == 2);
  CHECK(!splitfield_embedding_minimal_polynomial(map, NULL, LIST(4), &a) && reads(four, &a, "x^2 + x + a"));
  CHECK(splitfield_embedding_preimage(map, NULL, LIST(4), &e) == SPLITFIELD_NO_SOLUTION);
  splitfield_embedding_free(map);
  CHECK(splitfield_embedding_new(four, tower, NULL, LIST(4), &map) == SPLITFIELD_INVALID_ARGUMENT && !map);
  CHECK(!splitfield_embedding_new(four, tower, NULL, LIST(3), &map));
  CHECK(!splitfield_embedding_apply(map, NULL, POLY(2, 1), &a) && reads(tower, &a, "x + a + 1"));
  CHECK(!splitfield_embedding_preimage(map, NULL, LIST(2), &e) && e == 3);
  splitfield_embedding_free(map), splitfield_field_free(tower), splitfield_field_free(four);

  GIVES(splitfield_parse(seven, NULL, "3, 0, 1", "descending", &a), "3*x^2 + 1");
  CHECK(!splitfield_to_text(seven, NULL, POLY(1, 0, 3), "ntl", &text) && !strcmp(text, "[1 0 3]"));
  splitfield_text_free(text);
  CHECK(splitfield_to_text(seven, NULL, POLY(1), "klingon", &text) == SPLITFIELD_INVALID_ARGUMENT && !text);
  CHECK(splitfield_parse(seven, NULL, "x +", NULL, &a) && strstr(splitfield_last_error(), "column"));
  CHECK(splitfield_parse(seven, NULL, "x\xff", NULL, &a) && strstr(splitfield_last_error(), "UTF-8"));
  CHECK(splitfield_parse(seven, NULL, NULL, NULL, &a) == SPLITFIELD_NULL_POINTER);
}

#define EXPONENTS(...) (const uint32_t[]){__VA_ARGS__}

static void several_variables(void) {
  // 3x^2 - 3y^2 with a term in two parts, x + y, and x in one variable.
  splitfield_terms f = {EXPONENTS(0, 2, 2, 0, 2, 0), LIST(4, 1, 2), 3, 2, 0};
  splitfield_terms sum = {EXPONENTS(1, 0, 0, 1), LIST(1, 1), 2, 2, 0}, x = {EXPONENTS(1), LIST(1), 1, 1, 0};
  splitfield_terms product, result;
  splitfield_term_factors found;
  bool is_irreducible;
  CHECK(!splitfield_terms_factorize(seven, NULL, &f, &found) && found.count == 2 && found.unit.coeffs[0] == 3);
  const splitfield_terms *second = &found.factors[1].poly;
  CHECK(second->len == 2 && !memcmp(second->exponents, sum.exponents, 16) && second->coeffs[1] == 6);
  CHECK(!splitfield_terms_is_irreducible(seven, NULL, second, &is_irreducible) && is_irreducible);
  splitfield_term_factors_free(&found);
  CHECK(!splitfield_terms_mul(seven, NULL, &f, &sum, &product) && product.len == 4);
  CHECK(!splitfield_terms_squarefree(seven, NULL, &product, &found) && found.factors[0].multiplicity == 2);
  splitfield_term_factors_free(&found);
  CHECK(!splitfield_terms_divide(seven, NULL, &product, &f, &result) && !memcmp(result.coeffs, sum.coeffs, 16));
  splitfield_terms_free(&result);
  CHECK(splitfield_terms_divide(seven, NULL, &product, &x, &result) == SPLITFIELD_NO_SOLUTION && !result.len);
  CHECK(!splitfield_terms_gcd(seven, NULL, &product, &x, &result) && result.len == 1 && result.variables == 2);
  splitfield_terms_free(&result), splitfield_terms_free(&product);
  CHECK(splitfield_terms_factorize(seven, NULL, &product, &found) == SPLITFIELD_ZERO_POLYNOMIAL);
  CHECK(splitfield_terms_gcd(seven, NULL, &f, NULL, &result) == SPLITFIELD_NULL_POINTER);
}

int main(void) {
  CHECK(!splitfield_field_new(7, &seven));
  polynomials();
  points_and_series();
  elements();
  a_prepared_modulus_outlives_its_field_and_a_cancellation();
  towers_embeddings_and_text();
  several_variables();
  splitfield_field_free(seven);
  CHECK(!splitfield_shutdown());
  return 0;
}
