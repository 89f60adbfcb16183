// FLINT or NTL on a job over another ring than GF(q)[x]. It times the library calls alone.
//
//     rings rational
//     rings roots|degrees FIRST LAST       (modulo each prime of that range; FLINT only)
//     rings factor|gcd P COUNT             (in the variables x1, x2, ...; FLINT only)
//
// Input: one polynomial a line: its coefficients from the constant term up, or an expression in
// several variables. A gcd takes two lines.
// Output: a line a result, with "degree^multiplicity" for each factor; then "seconds S".
// Exit status 3: the library cannot do this job.
#include <chrono>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Words = std::vector<std::string>;
static double seconds = 0;

template <class F> static void timed(F work) {
  auto start = std::chrono::steady_clock::now();
  work();
  seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

static void show(long degree, long multiplicity) { std::cout << degree << '^' << multiplicity << ' '; }

#ifdef PEER_FLINT
#include <gmp.h>
extern "C" {
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>
}

static void factor_over_rationals(const fmpz_poly_t f) {
  fmpz_poly_factor_t found;
  fmpz_poly_factor_init(found);
  timed([&] { fmpz_poly_factor(found, f); });
  for (slong i = 0; i < found->num; i++) show(fmpz_poly_degree(found->p + i), found->exp[i]);
  std::cout << '\n';
  fmpz_poly_factor_clear(found);
}

// Degrees come from the distinct-degree stage alone, where the image is square-free.
static void solve_modulo(const fmpz_poly_t f, ulong p, bool wants_roots) {
  nmod_poly_t image;
  nmod_poly_factor_t found;
  std::vector<slong> degrees(fmpz_poly_length(f));
  slong *each = degrees.data();
  nmod_poly_init(image, p), nmod_poly_factor_init(found);
  timed([&] {
    fmpz_poly_get_nmod_poly(image, f);
    if (wants_roots) nmod_poly_roots(found, image, 1);
    else if (nmod_poly_is_squarefree(image)) nmod_poly_factor_distinct_deg(found, image, &each);
    else nmod_poly_factor(found, image);
  });
  for (slong i = 0; i < found->num; i++) {
    slong whole = nmod_poly_degree(found->p + i), degree = degrees[i] ? degrees[i] : whole;
    for (slong left = whole; left > 0; left -= degree) show(degree, found->exp[i]);
  }
  std::cout << '\n';
  nmod_poly_factor_clear(found), nmod_poly_clear(image);
}

static void solve_in_several(const Words &job, std::string line) {
  nmod_mpoly_ctx_t ring;
  nmod_mpoly_t f, g;
  nmod_mpoly_factor_t found;
  nmod_mpoly_ctx_init(ring, std::stol(job[2]), ORD_LEX, std::stoull(job[1]));
  nmod_mpoly_init(f, ring), nmod_mpoly_init(g, ring), nmod_mpoly_factor_init(found, ring);
  nmod_mpoly_set_str_pretty(f, line.c_str(), nullptr, ring);
  if (job[0] == "gcd") {
    std::getline(std::cin, line);
    nmod_mpoly_set_str_pretty(g, line.c_str(), nullptr, ring);
    timed([&] { nmod_mpoly_gcd(f, f, g, ring); });
    show(nmod_mpoly_total_degree_si(f, ring), 1);
  } else {
    timed([&] { nmod_mpoly_factor(found, f, ring); });
  }
  for (slong i = 0; i < found->num; i++)
    show(nmod_mpoly_total_degree_si(found->poly + i, ring), fmpz_get_si(found->exp + i));
  std::cout << '\n';
  nmod_mpoly_factor_clear(found, ring), nmod_mpoly_clear(f, ring), nmod_mpoly_clear(g, ring);
}

static bool solve(const Words &job, const std::string &line) {
  if (job[0] == "factor" || job[0] == "gcd") return solve_in_several(job, line), true;
  fmpz_poly_t f;
  fmpz_t c;
  fmpz_poly_init(f), fmpz_init(c);
  std::istringstream in(line);
  slong degree = 0;
  for (std::string word; in >> word;) fmpz_set_str(c, word.c_str(), 10), fmpz_poly_set_coeff_fmpz(f, degree++, c);
  if (job[0] == "rational") {
    factor_over_rationals(f);
  } else {
    for (ulong p = n_nextprime(std::stoull(job[1]) - 1, 1); p <= std::stoull(job[2]); p = n_nextprime(p, 1))
      solve_modulo(f, p, job[0] == "roots");
  }
  fmpz_poly_clear(f), fmpz_clear(c);
  return true;
}
#endif

#ifdef PEER_NTL
#include <NTL/ZZXFactoring.h>

static bool solve(const Words &job, const std::string &line) {
  if (job[0] != "rational") return false;
  NTL::ZZX f;
  NTL::ZZ content;
  NTL::vec_pair_ZZX_long found;
  std::istringstream("[" + line + "]") >> f;
  timed([&] { NTL::factor(content, found, f); });
  for (auto &factor : found) show(deg(factor.a), factor.b);
  std::cout << '\n';
  return true;
}
#endif

int main(int argc, char **argv) {
  if (argc < 2) return std::cerr << "usage: rings JOB [ARGUMENT ...]\n", 2;
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);)
    if (!solve(Words(argv + 1, argv + argc), line)) return 3;
  std::cout << "seconds " << seconds << '\n';
}
