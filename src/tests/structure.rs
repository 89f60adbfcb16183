//! The shortcuts for structure against the general path, which takes none, and on near misses.

use super::{all_settings, field, sample_every_field, thinned, Case};
use crate::numbers::gcd;
use crate::ring::Operations;
use crate::strategy::tuning::{Settings, LOWERED};
use crate::{
    Algorithm, Context, Element, Embedding, Error, Factoring, Factorization, Field,
    IrreducibleSearch, Natural, Poly, SparsePoly,
};

/// Of each kind modulo 4, with many roots of unity and with few, and extensions of each kind.
const FIELDS: [(&str, &str); 11] = [
    ("2", ""),
    ("3", ""),
    ("5", ""),
    ("7", ""),
    ("257", ""),
    ("10^9 + 7", ""),
    ("2^64 - 2^32 + 1", ""),
    ("2^127 - 1", ""),
    ("2", "a^2 + a + 1"),
    ("2", "a^6 + a + 1"),
    ("3", "a^2 + 1"),
];

fn lowered_fields() -> impl Iterator<Item = Field> {
    let settings = Settings { crossovers: &LOWERED, ..Settings::detect().unwrap() };
    FIELDS.into_iter().map(move |(p, modulus)| field(p, modulus, settings))
}

fn by_general_path(f: &Poly) -> Factorization {
    let mut job = Factoring::new(f).unwrap().algorithm(Algorithm::KaltofenShoup);
    job.run(&Context::new()).unwrap().into_found()
}

/// Each goal of the seam.
fn assert_agrees(f: &Poly) {
    let (expected, field) = (by_general_path(f), f.field());
    let (factors, degree) = (expected.factors(), |g: &Poly| g.degree().unwrap());
    assert_eq!(f.factor().as_ref(), Ok(&expected), "{f} over {field}");
    let degrees: Vec<_> = factors.iter().map(|(g, times)| (degree(g), *times)).collect();
    assert_eq!(f.factor_degrees().as_ref(), Ok(&degrees), "{f} over {field}");
    assert_eq!(f.is_irreducible(), Ok(matches!(factors, [(_, 1)])), "{f} over {field}");

    let linear = factors.iter().filter(|(g, _)| degree(g) == 1);
    let mut roots: Vec<_> = linear.map(|(g, times)| (-g.coefficient(0), *times)).collect();
    roots.sort_by_key(|(root, _)| root.to_natural());
    assert_eq!(f.roots(), Ok(roots), "{f} over {field}");

    let same = factors.chunk_by(|a, b| degree(&a.0) == degree(&b.0));
    let parts =
        same.map(|run| (field.product(run.iter().map(|g| &g.0)).unwrap(), degree(&run[0].0)));
    let is_square_free = factors.iter().all(|factor| factor.1 == 1);
    assert_eq!(
        f.distinct_degree().ok(),
        is_square_free.then(|| parts.collect()),
        "{f} over {field}"
    );
}

fn sum_of(field: &Field, terms: impl IntoIterator<Item = (usize, Element)>) -> Poly {
    SparsePoly::new(field, terms.into_iter().map(|(e, c)| (e as u64, c)))
        .unwrap()
        .to_poly()
        .unwrap()
}

fn inflated(g: &Poly, k: usize) -> Poly {
    sum_of(g.field(), g.coefficients().enumerate().map(|(i, c)| (i * k, c)))
}

fn binomial(m: usize, c: Element) -> Poly {
    (c.field().x().pow(m) - Poly::from(c.clone())).unwrap()
}

/// With one coefficient below the leading one changed.
fn near_miss(case: &mut Case, f: &Poly) -> Poly {
    (f + case.field.x().pow(case.below(f.degree().unwrap()))).unwrap()
}

#[test]
fn binomials_agree_with_the_general_path() {
    for field in lowered_fields() {
        let (mut case, one) = (Case::new(field.clone(), 1, 0), field.element(1).unwrap());
        for m in thinned((3..34).chain([36, 45, 48, 63, 64])) {
            let power = case.element().pow(gcd(m, 12) as u64);
            let c = [one.clone(), -one.clone(), case.element(), power];
            c.into_iter().for_each(|c| assert_agrees(&binomial(m, c)));
        }
    }
}

/// By the definition: x^n - 1 is the product of those whose index divides n.
#[test]
fn cyclotomic_polynomials_multiply_to_binomials() {
    for field in lowered_fields() {
        for n in (1..70).chain([105, 385, 1155]) {
            let all: Vec<Poly> =
                (1..=n).filter(|d| n % d == 0).map(|d| field.cyclotomic(d).unwrap()).collect();
            assert_eq!(field.product(&all), Ok(binomial(n, field.element(1).unwrap())), "{n}");
        }
    }
}

#[test]
fn cyclotomic_polynomials_and_their_near_misses_agree_with_the_general_path() {
    for field in lowered_fields() {
        let mut case = Case::new(field.clone(), 2, 0);
        for n in thinned((5..66).step_by(2).chain([12, 20, 24, 28, 40, 60, 72, 84, 90, 105])) {
            let phi = field.cyclotomic(n).unwrap();
            let middle = field.x().pow(phi.degree().unwrap() / 2);
            assert_agrees(&phi);
            assert_agrees(&if n % 3 == 0 {
                (phi + middle).unwrap()
            } else {
                near_miss(&mut case, &phi)
            });
        }
    }
}

/// Long factors, short ones, and periods that coincide in a small field. Too long for the general path
/// in a quick test, so the factors are counted, multiplied and tested.
#[test]
fn long_cyclic_polynomials_have_a_factor_for_each_coset() {
    let sizes = [
        ("2", 4095),
        ("2", 3937),
        ("2", 1057),
        ("3", 1093),
        ("3", 2080),
        ("257", 1635),
        ("4513", 1001),
    ];
    for (p, n) in thinned(sizes) {
        let field = field(p, "", Settings::detect().unwrap());
        let f = binomial(n, field.element(1).unwrap());
        let mut lengths: Vec<_> =
            field.cyclotomic_cosets(n).unwrap().iter().map(Vec::len).collect();
        lengths.sort_unstable();
        let found = f.factor().unwrap();
        found.verify(&f).unwrap();
        assert!(found.factors().iter().map(|g| g.0.degree().unwrap()).eq(lengths), "{p} {n}");
    }
}

#[test]
fn quotients_of_binomials_agree_with_the_general_path() {
    for field in lowered_fields() {
        let mut case = Case::new(field.clone(), 3, 0);
        for m in thinned([44, 51, 55]) {
            let whole = binomial(
                m,
                Some(case.element())
                    .filter(|s| !s.is_zero())
                    .unwrap_or(field.element(1).unwrap())
                    .pow(m as u64),
            );
            let factors = by_general_path(&whole).into_factors().into_iter().map(|factor| factor.0);
            let short = factors.take(3).rfind(|factor| factor.degree() < Some(13)).unwrap();
            let quotient = (whole / short).unwrap();
            assert_agrees(&quotient);
            assert_agrees(&near_miss(&mut case, &quotient));
        }
    }
}

#[test]
fn inflated_polynomials_agree_with_the_general_path() {
    for field in lowered_fields() {
        let mut case = Case::new(field.clone(), 4, 0);
        for k in thinned([2, 3, 4, 5, 6, 7, 8, 9, 12, 15]) {
            let search = IrreducibleSearch::new(&field, 2 + case.below(3));
            let irreducible = search.run(&Context::new().seed(k as u64)).unwrap();
            let repeated = (case.monic(1).pow(2) * case.monic(2)).unwrap();
            for g in [irreducible, repeated, case.monic(4)] {
                assert_agrees(&inflated(&g, k));
            }
            let f = (inflated(&case.monic(3), k) * field.x().pow(1 + case.below(k))).unwrap();
            assert_agrees(&f);
            assert_agrees(&near_miss(&mut case, &f));
        }
    }
}

#[test]
fn affine_polynomials_agree_with_the_general_path() {
    for field in lowered_fields().filter(|field| *field.characteristic() < 300.into()) {
        let (p, mut case) =
            (field.characteristic().to_usize().unwrap(), Case::new(field.clone(), 5, 0));
        let exponents = std::iter::successors(Some(1), |e| Some(e * p));
        for n in exponents.clone().skip(1).take_while(|&n| n <= p.max(90)) {
            for round in thinned(0..6) {
                let lower =
                    exponents.clone().take_while(|&e| e < n).chain((round > 1).then_some(0));
                let f = (field.x().pow(n) + sum_of(&field, lower.map(|e| (e, case.element()))))
                    .unwrap();
                assert_agrees(&f);
            }
            assert_agrees(&field.parse(&format!("x^{n} - x - 1")).unwrap());
            assert_agrees(&field.parse(&format!("x^{n} - x^{} - x - 1", n - 1)).unwrap());
        }
    }
}

#[test]
fn coefficients_in_each_subfield_agree_with_the_general_path() {
    let settings = Settings { crossovers: &LOWERED, ..Settings::detect().unwrap() };
    for (p, modulus) in [("2", "a^12 + a^3 + 1"), ("3", "a^6 + a + 2"), ("1009", "a^4 - 11")] {
        let mut case = Case::new(field(p, modulus, settings), 9, 0);
        let (field, k) = (case.field.clone(), case.field.degree());
        let units = |degree: usize| field.characteristic().pow(degree).sub(&1.into());
        for (degree, len) in
            thinned((2..k).filter(|d| k % d == 0).flat_map(|d| [(d, 5), (d, 6), (d, 19)]))
        {
            let norms: Vec<_> =
                (0..len).map(|_| case.element().pow(units(k).div(&units(degree)))).collect();
            let f = (field.poly(norms).unwrap() + field.x().pow(len)).unwrap();
            assert_agrees(&f);
            assert_agrees(&(f.pow(2).unwrap() * (f.truncated(3) + field.x().pow(3))).unwrap());
            assert_agrees(&(&f + field.parse("a x^3").unwrap()).unwrap());
        }
    }
}

#[test]
fn structure_agrees_in_every_field_and_setting() {
    sample_every_field(1, 24, |case| {
        let (k, degree) = (2 + case.below(5), 1 + case.below(case.longest / 6));
        assert_agrees(&inflated(&case.monic(degree), k));
        let index = 5 + case.below(8);
        assert_agrees(&case.field.cyclotomic(index).unwrap());
    });
}

#[test]
fn locators_split_in_binary_fields_of_each_size() {
    let moduli = [
        "a^8 + a^4 + a^3 + a + 1",
        "a^17 + a^3 + 1",
        "a^64 + a^4 + a^3 + a + 1",
        "a^65 + a^18 + 1",
    ];
    for (settings, modulus) in all_settings().into_iter().zip(moduli.into_iter().cycle()) {
        let mut case = Case::new(field("2", modulus, settings), 6, 0);
        let mut roots: Vec<Element> =
            (0..settings.crossovers.shared_traces * 4 + 20).map(|_| case.element()).collect();
        roots.sort_by_key(Element::to_natural);
        roots.dedup();
        let linear: Vec<Poly> = roots.iter().map(|root| binomial(1, root.clone())).collect();
        let f = case.field.product(&linear).unwrap();
        assert_eq!(f.roots(), Ok(roots.into_iter().map(|root| (root, 1)).collect()));
    }
}

/// Products of powers of binomials have roots of many multiplicities, and few terms.
#[test]
fn sparse_roots_and_remainders_agree_with_the_expansion() {
    for field in lowered_fields().filter(|field| *field.order() < 300.into()) {
        let (q, mut case) = (field.order().to_usize().unwrap(), Case::new(field.clone(), 7, 0));
        for _ in thinned(0..24) {
            let mut part = || {
                let m = [1 + case.below(q), q - 1, q, 30 + case.below(60)][case.below(4)];
                binomial(m, case.element()).pow(1 + case.below(3)).unwrap()
            };
            let f = (part() * part()).unwrap();
            let (sparse, mut job) = (
                SparsePoly::from(&f),
                Factoring::new(&f).unwrap().algorithm(Algorithm::KaltofenShoup).degrees(..=1),
            );
            let linear = job.run(&Context::new()).unwrap().into_found().into_factors();
            let mut roots: Vec<_> =
                linear.into_iter().map(|(g, times)| (-g.coefficient(0), times)).collect();
            roots.sort_by_key(|(root, _)| root.to_natural());
            assert_eq!(f.roots().as_ref(), Ok(&roots), "{f} over {field}");
            let wide = roots.into_iter().map(|(root, times)| (root, Natural::from(times as u64)));
            assert_eq!(sparse.roots(), Ok(wide.collect()), "{f} over {field}");

            let len = 1 + case.below(7);
            let g = case.poly(len);
            assert_eq!((sparse.remainder(&g), sparse.gcd(&g)), (&f % &g, f.gcd(&g)));
            assert_eq!((sparse.to_string(), sparse.to_poly()), (f.to_string(), Ok(f)));
        }
    }
}

#[test]
fn a_structured_job_survives_every_stop_and_any_budget() {
    for field in thinned(lowered_fields()) {
        let g = Case::new(field.clone(), 8, 0).monic(14);
        let shifted = (inflated(&g, 5) * field.x()).unwrap();
        for f in [inflated(&g, 6), shifted, field.cyclotomic(91).unwrap()] {
            let (expected, mut saved) =
                (by_general_path(&f), Factoring::new(&f).unwrap().checkpoint());
            let found = loop {
                let mut job = Factoring::resume(&f, &saved).unwrap();
                match job.run_saving(&Context::new(), |_| false).unwrap() {
                    outcome if outcome.was_cancelled() => saved = job.checkpoint(),
                    outcome => break outcome.into_found(),
                }
            };
            assert_eq!(found, expected);
            let Err(Error::Memory { needed, .. }) = f.factor_with(&Context::new().memory(1)) else {
                panic!("one byte sufficed")
            };
            for times in [1, 2, 3, 5, 9] {
                assert_eq!(
                    f.factor_with(&Context::new().memory(times * needed)).as_ref(),
                    Ok(&expected)
                );
            }
        }
    }
}

/// In the smallest field, many guesses fail.
#[test]
fn embeddings_by_normal_bases_find_the_least_root() {
    for (p, d, times) in thinned([(29, 7, 2), (23, 5, 1), (1009, 6, 3), ((1u64 << 61) - 1, 8, 2)]) {
        let base = Field::new(p).unwrap();
        let [source, target] = [(d, 1), (d * times, 2)].map(|(degree, seed)| {
            let modulus = IrreducibleSearch::new(&base, degree).run(&Context::new().seed(seed));
            Field::extension(&modulus.unwrap()).unwrap()
        });
        let modulus = target.poly(source.modulus().unwrap().to_u64s().unwrap()).unwrap();
        let roots =
            by_general_path(&modulus).into_factors().into_iter().map(|g| -g.0.coefficient(0));
        let least = roots.min_by_key(Element::to_natural).unwrap();
        let a = source.generator().unwrap();
        assert_eq!(Embedding::new(&source, &target).unwrap().apply(&a), Ok(least));
    }
}

#[test]
fn exponents_are_those_of_the_terms() {
    super::for_every_field(2, 200, |case| {
        let f = case.any_poly();
        let present = f.coefficients().enumerate().rev().filter(|(_, c)| !c.is_zero());
        assert!(case.field.ring.exponents(&f.terms).eq(present.map(|(exponent, _)| exponent)));
    });
}
