// FLINT's n_is_prime and n_sqrtmod, on the same queries as src/main.rs.
#include <flint/ulong_extras.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { QUERIES = 100000, RUNS = 9 };

static int ascending(const void *a, const void *b) { return *(const long *)a > *(const long *)b ? 1 : -1; }

int main(void) {
  static ulong primes[QUERIES];
  for (ulong n = 999999999, i = 0; i < QUERIES; n--)
    if (n_is_prime(n)) primes[i++] = n;
  long times[RUNS];
  ulong sum;
  for (int run = 0; run < RUNS; run++) {
    times[run] = -clock();
    sum = 0;
    for (int i = 0; i < QUERIES; i++) {
      ulong p = primes[i], root = n_is_prime(p) ? n_sqrtmod(p / 3 + 12345, p) : 0;
      sum += root < p - root ? root : p - root;
    }
    times[run] += clock();
  }
  qsort(times, RUNS, sizeof *times, ascending);
  printf("square roots: FLINT %.0f ns a query, sum of roots %lu\n", 1e9 * times[RUNS / 2] / CLOCKS_PER_SEC / QUERIES, sum);
}
