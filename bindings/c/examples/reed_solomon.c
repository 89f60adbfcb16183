// A Reed-Solomon code RS(255, 223) over GF(256), which corrects 16 wrong bytes.
// cc reed_solomon.c $(pkg-config --cflags --libs splitfield)
#include <splitfield.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LENGTH = 255, CHECKS = 32, GENERATOR = 2 };

#define TRY(call) ((call) ? (fprintf(stderr, "%s\n", splitfield_last_error()), exit(1)) : (void)0)

static splitfield_field *field;
// 1, a, a^2, ...: a word of the code is a polynomial with these roots.
static uint64_t zeros[CHECKS];

// Fills the low CHECKS places of a word whose other places hold the message.
static void encode(uint64_t word[LENGTH]) {
  splitfield_poly divisor, quotient, remainder;
  memset(word, 0, CHECKS * sizeof *word);
  TRY(splitfield_from_roots(field, NULL, zeros, CHECKS, &divisor));
  TRY(splitfield_divrem(field, NULL, word, LENGTH, divisor.coeffs, divisor.len, &quotient, &remainder));
  for (size_t i = 0; i < remainder.len; i++) word[i] = remainder.coeffs[i];
  splitfield_poly_free(&divisor), splitfield_poly_free(&quotient), splitfield_poly_free(&remainder);
}

// With errors e_j at the powers X_j of a, the syndromes are the sums of the e_j X_j^i. Their
// shortest recurrence has the roots X_j, and their series in 1/x has the residues e_j there.
static void correct(uint64_t word[LENGTH], const uint64_t syndromes[CHECKS], splitfield_poly locator, splitfield_roots roots) {
  const uint64_t a = GENERATOR;
  uint64_t reversed[CHECKS];
  splitfield_poly product, slope;
  for (size_t i = 0; i < CHECKS; i++) reversed[i] = syndromes[CHECKS - 1 - i];
  TRY(splitfield_mul(field, NULL, reversed, CHECKS, locator.coeffs, locator.len, &product));
  TRY(splitfield_derivative(field, NULL, locator.coeffs, locator.len, &slope));
  for (size_t j = 0; j < roots.count; j++) {
    uint64_t place, top, bottom, error;
    TRY(splitfield_element_log(field, NULL, &roots.values[j], &a, &place));
    TRY(splitfield_evaluate(field, NULL, product.coeffs + CHECKS, product.len - CHECKS, &roots.values[j], 1, &top));
    TRY(splitfield_evaluate(field, NULL, slope.coeffs, slope.len, &roots.values[j], 1, &bottom));
    TRY(splitfield_element_div(field, &top, &bottom, &error));
    TRY(splitfield_element_sub(field, &word[place], &error, &word[place]));
  }
  splitfield_poly_free(&product), splitfield_poly_free(&slope);
}

// Returns the number of errors that it corrected, or -1 if there are too many.
static int decode(uint64_t word[LENGTH]) {
  uint64_t syndromes[CHECKS];
  splitfield_poly locator;
  splitfield_roots roots;
  TRY(splitfield_evaluate(field, NULL, word, LENGTH, zeros, CHECKS, syndromes));
  TRY(splitfield_berlekamp_massey(field, NULL, syndromes, CHECKS, &locator));
  TRY(splitfield_find_roots(field, NULL, locator.coeffs, locator.len, &roots));
  bool splits = roots.count == locator.len - 1 && locator.coeffs[0] != 0;
  int count = splits && 2 * roots.count <= CHECKS ? (int)roots.count : -1;
  if (count > 0) correct(word, syndromes, locator, roots);
  splitfield_poly_free(&locator), splitfield_roots_free(&roots);
  return count;
}

int main(void) {
  const uint64_t a = GENERATOR, counts[] = {0, 1, 16, 17};
  uint64_t sent[LENGTH], received[LENGTH];
  TRY(splitfield_field_with_order("2^8", &field));
  for (uint64_t i = 0; i < CHECKS; i++) TRY(splitfield_element_pow(field, NULL, &a, &i, 1, &zeros[i]));
  for (size_t i = CHECKS; i < LENGTH; i++) sent[i] = i * i % 256;
  encode(sent);
  for (size_t trial = 0; trial < sizeof counts / sizeof *counts; trial++) {
    memcpy(received, sent, sizeof sent);
    for (size_t j = 0; j < counts[trial]; j++) received[j * 101 % LENGTH] ^= 1 + 13 * j;
    int corrected = decode(received);
    printf("%d %s\n", corrected, memcmp(received, sent, sizeof sent) ? "lost" : "restored");
  }
  splitfield_field_free(field);
  return 0;
}
