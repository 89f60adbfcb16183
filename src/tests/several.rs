//! Polynomials in several variables, against naive products, planted factors and a search of all divisors.

use super::{field, for_every_field, sample_every_field, Case};
use crate::factor::search::default_modulus;
use crate::strategy::tuning::Settings;
use crate::univariate::ExtensionRing;
use crate::{Context, Element, Field, MultivariatePoly};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

type Term = (Vec<u32>, Element);
type Factors = Vec<(MultivariatePoly, usize)>;

fn with_terms(field: &Field, arity: usize, terms: Vec<Term>) -> MultivariatePoly {
    MultivariatePoly::new(field, (0..arity).map(|i| format!("x{i}")), terms).unwrap()
}

fn naive_mul(a: &MultivariatePoly, b: &MultivariatePoly) -> MultivariatePoly {
    let mut sums = BTreeMap::<Vec<u32>, Element>::new();
    for ((e, c), (f, d)) in a.terms().flat_map(|a| b.terms().map(move |b| (a.clone(), b))) {
        let sum =
            sums.entry(e.iter().zip(f).map(|(e, f)| e + f).collect()).or_insert(a.field().zero());
        *sum = (&*sum + c * d).unwrap();
    }
    with_terms(a.field(), a.variables().len(), sums.into_iter().rev().collect())
}

fn monic(f: &MultivariatePoly) -> MultivariatePoly {
    let lead = f.terms().next().unwrap().1;
    let terms = f.terms().map(|(e, c)| (e.to_vec(), (c / &lead).unwrap()));
    with_terms(f.field(), f.variables().len(), terms.collect())
}

fn expanded(factors: &Factors) -> MultivariatePoly {
    let each = factors.iter().flat_map(|(g, times)| std::iter::repeat_n(g.clone(), *times));
    each.reduce(|a, b| naive_mul(&a, &b)).unwrap()
}

impl Case {
    fn unit(&mut self) -> Element {
        std::iter::repeat_with(|| self.element()).find(|c| !c.is_zero()).unwrap()
    }

    fn sparse(&mut self, arity: usize, degree: usize, count: usize) -> Vec<Term> {
        let mut term =
            || ((0..arity).map(|_| self.below(degree + 1) as u32).collect(), self.unit());
        (0..count).map(|_| term()).collect()
    }

    /// Irreducible by Eisenstein's test at the last variable, in the one before. The leading coefficient has a
    /// constant term and the lowest one is linear, so there is no content either.
    fn irreducible(&mut self, arity: usize, degree: usize, count: usize) -> MultivariatePoly {
        let (top, main, prime) = (1 + self.below(degree) as u32, arity - 2, arity - 1);
        let mut terms = self.sparse(arity, degree, count);
        for (exponents, _) in &mut terms {
            exponents[main] = 1 + exponents[main] % top;
            exponents[prime] = exponents[prime].max(1);
        }
        for (variable, exponent) in [(main, top), (prime, 1)] {
            let exponents = (0..arity).map(|i| if i == variable { exponent } else { 0 });
            terms.push((exponents.collect(), self.unit()));
        }
        let turn = self.below(arity);
        terms.iter_mut().for_each(|term| term.0.rotate_left(turn));
        monic(&with_terms(&self.field, arity, terms))
    }
}

/// The `planted` factors are monic and irreducible, and may repeat.
fn assert_found(planted: Factors, context: &Context) {
    let (f, mut merged) = (expanded(&planted), HashMap::new());
    planted.into_iter().for_each(|(g, times)| *merged.entry(g).or_default() += times);
    let found = f.factor_with(context).unwrap().into_factors();
    assert_eq!(HashMap::from_iter(found.iter().cloned()), merged, "{f:?}");
    let parts = f.squarefree_with(context).unwrap().into_factors();
    for (part, times) in &parts {
        let own = found.iter().filter(|g| g.1 == *times).map(|g| (g.0.clone(), 1));
        assert_eq!(*part, expanded(&own.collect()), "{f:?}");
    }
    assert_eq!(expanded(&parts), f);
}

/// In every field but the tests' own GF(2) of whole words, on which no extension is built.
fn with_extensions(scale: usize, test: impl Fn(&mut Case)) {
    sample_every_field(2, scale, |case| {
        if *case.field.order() != 2.into() || case.field.ring.packs_bits() {
            test(case)
        }
    });
}

#[test]
fn products_powers_and_quotients_agree_with_naive_ones() {
    for_every_field(1, 40, |case| {
        // Dense, sparse, and with keys of two words and of more.
        for (arity, degree, count) in
            [(2, 5, 30), (3, 2, 9), (6, 9, 7), (5, 1 << 20, 5), (40, 90, 4)]
        {
            let (a, b) = (case.sparse(arity, degree, count), case.sparse(arity, degree, count));
            let [a, b] = [a, b].map(|terms| with_terms(&case.field, arity, terms));
            let product = naive_mul(&a, &b);
            assert_eq!((&a * &b).unwrap(), product);
            let x = with_terms(a.field(), arity, case.sparse(arity, 1, 1));
            if b.terms().len() > 1 {
                assert_eq!(product.div_exact(&b).unwrap(), Some(a.clone()));
                assert_eq!((product + x).unwrap().div_exact(&b).unwrap(), None);
            }
            let (short, exponent) = (case.sparse(arity, degree, 3), 3 + case.below(4));
            let short = with_terms(&case.field, arity, short);
            assert_eq!(short.pow(exponent).unwrap(), expanded(&vec![(short, exponent)]));
        }
    });
}

#[test]
fn planted_factors_are_found_in_two_variables() {
    with_extensions(60, |case| {
        let degree = (case.longest / 3).clamp(3, 14);
        let planted = (0..2 + case.below(3)).map(|_| {
            let count = case.below(3 * degree);
            (case.irreducible(2, degree, count), case.below(6).saturating_sub(2).max(1))
        });
        assert_found(planted.collect(), &Context::new());
    });
}

#[test]
fn planted_factors_are_found_in_more() {
    with_extensions(61, |case| {
        let arity = 3 + case.below(4);
        let planted = (0..2 + case.below(2)).map(|_| {
            let count = [1, 3, 4, 12][case.below(4)];
            (case.irreducible(arity, 3, count), if count < 4 { 1 + case.below(3) } else { 1 })
        });
        assert_found(planted.collect(), &Context::new());
    });
}

#[test]
fn planted_gcds_are_found() {
    with_extensions(62, |case| {
        let arity = 2 + case.below(4);
        let [common, a, b] = [9, 4, 4].map(|count| case.irreducible(arity, 4, count));
        let (times, own) = (1 + case.below(2), (a != b && b != common).then_some(b));
        let left = expanded(&vec![(common.clone(), times + case.below(2)), (a, 1)]);
        let right =
            expanded(&[(common.clone(), times)].into_iter().chain(own.map(|b| (b, 1))).collect());
        assert_eq!(left.gcd(&right).unwrap(), expanded(&vec![(common, times)]));
    });
}

/// Every polynomial over GF(p) on these `monomials`, but zero.
fn all_on(field: &Field, monomials: &[Vec<u32>]) -> Vec<MultivariatePoly> {
    let p = field.order().to_u64().unwrap();
    let poly = |index: u64| {
        let digit = |(place, e): (u32, &Vec<u32>)| {
            (e.clone(), field.element(index / p.pow(place) % p).unwrap())
        };
        with_terms(field, monomials[0].len(), (0..).zip(monomials).map(digit).collect())
    };
    (1..p.pow(monomials.len() as u32)).map(poly).collect()
}

fn monomials_up_to(degrees: &[u32]) -> Vec<Vec<u32>> {
    degrees.iter().fold(vec![vec![]], |all, &degree| {
        all.iter()
            .flat_map(|start| (0..=degree).map(move |e| [&start[..], &[e]].concat()))
            .collect()
    })
}

#[test]
fn every_tiny_polynomial_in_several_variables_factors_as_a_sieve_says() {
    for (p, degrees) in [("2", &[3, 2][..]), ("2", &[2, 1, 1]), ("3", &[2, 2])] {
        let field = field(p, "", Settings::detect().unwrap());
        let mut all = all_on(&field, &monomials_up_to(degrees));
        all.retain(|f| f.total_degree() > Some(0) && *f == monic(f));
        let mut by_degrees = BTreeMap::<Vec<u32>, Vec<&MultivariatePoly>>::new();
        all.iter().for_each(|f| by_degrees.entry(f.degrees()).or_default().push(f));
        let mut reducible = std::collections::HashSet::new();
        for ((d, left), (e, right)) in
            by_degrees.iter().flat_map(|a| by_degrees.iter().map(move |b| (a, b)))
        {
            if d.iter().zip(e).zip(degrees).all(|((d, e), most)| d + e <= *most) {
                reducible.extend(left.iter().flat_map(|a| right.iter().map(|b| naive_mul(a, b))));
            }
        }
        for f in super::thinned(&all) {
            let factors = f.factor().unwrap().into_factors();
            assert!(
                expanded(&factors) == *f && factors.iter().all(|g| !reducible.contains(&g.0)),
                "{f}"
            );
        }
    }
}

#[test]
fn the_known_traps() {
    let settings = Settings::detect().unwrap();
    for (p, modulus, factors) in [
        // Separable in no variable, and with a coefficient that has a p-th root.
        ("3", "", &[("x^3 - y", 1), ("x - y^3", 1)][..]),
        ("2", "a^2 + a + 1", &[("x + a*y + 1", 4), ("x^2 + a*y", 6)]),
        // Conjugate factors over the working field.
        (
            "2",
            "",
            &[("(x + t^5)^2 + (x + t^5)*(y*z + 1) + (y*z + 1)^2", 1), ("x^2 + x*y*z + y^2*z^2", 1)],
        ),
        ("3", "", &[("(x + y*z)^2 + (t^9 + y + 1)^2", 1), ("x*t + z^7 + y", 1)]),
        (
            "2",
            "a^3 + a + 1",
            &[("(x + z^9)^2 + (x + z^9)*(y*t + a) + (y*t + a)^2", 1), ("x*y + a*t^5 + z", 1)],
        ),
        // Half of all points split it along one axis.
        ("1000003", "", &[("x^2 - (y + t + 1)^2*(z + t)", 1), ("x^2*y + z^3*t + 1", 1)]),
        // Leading coefficients that share factors, and a content.
        (
            "65537",
            "",
            &[("(y + z)^2*x^2 + t", 1), ("(y + z)*(t + 1)*x^2 + x + y", 1), ("y^2 + t + z", 1)],
        ),
        // Dense, over a field that needs an extension.
        ("3", "", &[("(x + y + z + 1)^5 + x", 1), ("(x - y + z + 1)^4 + z", 1)]),
        // Every fibre splits finely.
        (
            "1000003",
            "",
            &[
                ("(x^2 - 2*y - 3)^2 - 4*(y + 1)*(y + 2)", 1),
                ("(x^2 - 2*y - 9)^2 - 4*(y + 4)*(y + 5)", 1),
            ],
        ),
        // A thin polytope, and a long shift.
        ("101", "", &[("x^9000*y^9001 + x^4500*y^4501 + 1", 1), ("x^4500*y^4500 + y + 1", 1)]),
        ("53", "", &[("x^2*y^70 + x*y + 1", 1), ("x^3*y + y^60 + x + 2", 1)]),
        // No family of native elements has this field.
        ("2", "a^2281 + a^715 + 1", &[("x*y + a*z + 1", 1), ("x^2*z + y^2 + a", 1)]),
    ] {
        let mut reader = crate::text::Reader::new()
            .field(&field(p, modulus, settings))
            .variables(["x", "y", "z", "t"]);
        let mut read = |text| {
            let f = reader.multivariate_poly(text).unwrap();
            monic(&with_terms(f.field(), 4, f.terms().map(|(e, c)| (e.to_vec(), c)).collect()))
        };
        let planted: Factors = factors.iter().map(|&(text, times)| (read(text), times)).collect();
        for seed in super::thinned(0..if modulus.len() > 12 { 1 } else { 6 }) {
            assert_found(planted.clone(), &Context::new().seed(seed));
        }
    }
}

#[test]
fn long_factors_take_several_blocks_of_images_on_any_threads() {
    let mut case = Case::new(Field::new(2_147_483_647).unwrap(), 5, 0);
    let planted: Factors = [170, 120].map(|count| (case.irreducible(9, 2, count), 1)).into();
    assert_found(planted, &Context::new().threads(2).unwrap());
    // Whichever variable is the main one, some 460 terms lack it.
    let read =
        |c| MultivariatePoly::parse(&case.field, &format!("(u + v + w + x + y + z + 1)^6 + {c} u"));
    let [a, b] = [2, 3].map(|c| read(c).unwrap());
    assert_eq!((&a * &b).unwrap().factor().unwrap().factors(), [(a, 1), (b, 1)]);
}

#[test]
fn a_field_with_long_tables_computes_as_one_without() {
    for settings in super::all_settings() {
        for (p, k) in super::thinned([(3u64, 7), (5, 5), (23, 3)]) {
            let prime = Field::with_settings(p.into(), settings).unwrap().ring;
            let modulus = default_modulus(&prime, k, &Context::new()).unwrap();
            let ring = || ExtensionRing::new(prime.clone(), modulus.clone(), false);
            let [plain, tabled] =
                [ring(), ring().with_long_tables()].map(|ring| Field { ring: Arc::new(ring) });
            let mut case = Case::new(plain, p, 30);
            for _ in 0..8 {
                let (a, b) = (case.any_poly(), case.monic(6));
                let [own_a, own_b] = [&a, &b].map(|f| tabled.wrap(f.terms.clone()));
                assert_eq!((&own_a * &own_b).unwrap(), (&a * &b).unwrap());
                assert_eq!(own_a.xgcd(&own_b), a.xgcd(&b));
                assert_eq!(own_a.factor(), a.factor());
            }
        }
    }
}
