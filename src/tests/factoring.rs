//! Factoring, its stages, roots and irreducibility.

use super::{
    all_settings, as_multi_word, field, sample_every_field, thinned, unpacked_binary, Case,
};
use crate::ring::{Operations, Polynomial};
use crate::simd::Backend;
use crate::strategy::tuning::{Settings, MEASURED};
use crate::{Algorithm, Context, Error, Factoring, Factorization, Field, IrreducibleSearch, Poly};

/// The definition: no gcd with x^(q^d) - x up to half the degree. It uses neither composition nor
/// Rabin's test.
fn has_no_small_factor(f: &Poly) -> bool {
    let (x, mut power) = (f.field().x(), f.field().x());
    (0..f.degree().unwrap() / 2).all(|_| {
        power = power.pow_mod(f.field().order(), f).unwrap();
        f.gcd(&(&power - &x).unwrap()).unwrap().len() == 1
    })
}

/// Repeated factors, multiplicities that p divides, and several factors of one degree.
fn awkward(case: &mut Case) -> Poly {
    let p = case.field.characteristic().to_usize().filter(|&p| p < 8).unwrap_or(2);
    let mut f = Poly::from(case.field.element(-1).unwrap());
    let shared = case.below(4) + 1;
    while f.len() < case.longest {
        let degree = [1, shared, shared, case.below(case.longest) + 1][case.below(4)];
        let times = if degree > 4 { 1 } else { [1, 1, 1, 1, 2, p, p + 1, p * p][case.below(8)] };
        f = (f * case.monic(degree).pow(times)).unwrap();
    }
    f
}

fn check(found: &Factorization, f: &Poly) {
    assert_eq!(&found.expand(), f);
    assert!(found
        .factors()
        .windows(2)
        .all(|pair| f.ring().compare(&pair[0].0.terms, &pair[1].0.terms).is_lt()));
    assert!(found
        .factors()
        .iter()
        .all(|(factor, _)| *factor == factor.monic() && has_no_small_factor(factor)));
}

#[test]
fn factors_are_irreducible_distinct_and_multiply_back() {
    sample_every_field(2, 40, |case| {
        let f = awkward(case);
        let found = f.factor().unwrap();
        check(&found, &f);
        found.verify(&f).unwrap();
        let degrees = found.factors().iter().map(|(factor, times)| (factor.len() - 1, *times));
        assert_eq!(f.factor_degrees(), Ok(degrees.collect()));
        let linear = found.factors().iter().filter(|(factor, _)| factor.len() == 2);
        let mut roots: Vec<_> =
            linear.map(|(factor, times)| (-factor.coefficient(0), *times)).collect();
        roots.sort_by_key(|(root, _)| root.to_natural());
        assert_eq!(f.roots().unwrap(), roots);
    });
}

#[test]
fn any_root_is_one_of_the_roots() {
    sample_every_field(2, 60, |case| {
        let linear: Vec<Poly> = (0..case.length()).map(|_| case.monic(1)).collect();
        let split = case.field.product(&linear).unwrap();
        let degree = case.length();
        for f in [awkward(case), case.monic(degree), split] {
            let context = Context::new().seed(case.random.word());
            let roots = f.roots().unwrap();
            match f.any_root_with(&context).unwrap() {
                Some(found) => assert!(roots.iter().any(|(root, _)| *root == found)),
                None => assert_eq!(roots, []),
            }
        }
        assert_eq!(case.poly(0).any_root(), Err(Error::ZeroPolynomial));
    });
}

#[test]
fn all_algorithms_agree() {
    sample_every_field(1, 18, |case| {
        let (f, seed) = (awkward(case), case.random.word());
        let expected = f.factor().unwrap();
        assert_eq!(f.factor_count(), Ok(expected.factors().len()));
        // Kedlaya-Umans takes too long for every field and setting, and has tests of its own.
        for &algorithm in Algorithm::ALL.iter().filter(|&&a| a != Algorithm::KedlayaUmans) {
            let outcome =
                Factoring::new(&f).unwrap().algorithm(algorithm).run(&Context::new().seed(seed));
            match outcome {
                Ok(outcome) => assert_eq!(outcome.found(), &expected, "{algorithm}"),
                Err(error) => assert!(
                    case.field.characteristic().bits() > 16
                        && error.to_string().starts_with("berlekamp-deterministic")
                ),
            }
        }
    });
}

#[test]
fn stages_compose_to_the_factorization() {
    sample_every_field(1, 41, |case| {
        let (f, mut factors) = (awkward(case), Vec::new());
        for (part, times) in f.squarefree().unwrap().factors() {
            for (product, degree) in part.distinct_degree().unwrap() {
                assert!(product.equal_degree(degree + 1).is_err());
                assert_eq!(product.is_irreducible(), Ok(product.degree() == Some(degree)));
                factors.extend(
                    product
                        .equal_degree(degree)
                        .unwrap()
                        .into_iter()
                        .map(|factor| (factor.terms, *times)),
                );
            }
        }
        assert_eq!(Factorization::new(f.leading_coefficient(), factors), f.factor().unwrap());
    });
}

#[test]
fn a_range_of_degrees_and_then_the_rest() {
    sample_every_field(1, 42, |case| {
        let (f, low, width) = (awkward(case), case.below(4), case.below(12));
        let (all, range) = (f.factor().unwrap(), low..=low + width);
        let algorithm = [
            Algorithm::Auto,
            Algorithm::CantorZassenhaus,
            Algorithm::GathenShoup,
            Algorithm::Berlekamp,
        ][case.below(4)];
        let mut job = Factoring::new(&f).unwrap().algorithm(algorithm).degrees(range.clone());
        let outcome = job.run(&Context::new()).unwrap();
        let wanted =
            all.factors().iter().filter(|(factor, _)| range.contains(&factor.degree().unwrap()));
        assert!(outcome.found().factors().iter().eq(wanted));
        assert_eq!(outcome.found().expand() * outcome.cofactor(), Ok(f.clone()));
        assert_eq!(
            Factoring::resume(&f, &job.checkpoint())
                .unwrap()
                .run(&Context::new())
                .unwrap()
                .into_found(),
            all
        );
    });
}

#[test]
fn a_job_stopped_after_every_step_still_finishes() {
    for settings in all_settings() {
        let f = field("1000003", "", settings).random_poly(400, 5).unwrap().pow(2).unwrap();
        let (mut saved, mut stops) = (Factoring::new(&f).unwrap().checkpoint(), 0);
        let found = loop {
            let mut job = Factoring::resume(&f, &saved).unwrap();
            let outcome = job.run_saving(&Context::new(), |_| false).unwrap();
            assert_eq!(outcome.found().expand() * outcome.cofactor(), Ok(f.clone()));
            if !outcome.was_cancelled() {
                break outcome.into_found();
            }
            (saved, stops) = (job.checkpoint(), stops + 1);
        };
        assert!(stops > 3);
        assert_eq!(found, f.factor().unwrap());
    }
}

/// Cofactors whose factors' degrees all divide the total are the ones that could pass as irreducible.
#[test]
fn large_factors_of_related_degrees_are_separated() {
    // A search for irreducibles is far slower modulo the large prime.
    for (p, shrink) in [(2, 1), (3, 1), (1000003, 2)] {
        let field = Field::new(p).unwrap();
        for degrees in
            thinned([&[330, 330, 330][..], &[500, 500], &[200, 400, 600], &[7, 801], &[399, 400]])
        {
            let find = |(i, &degree): (usize, &usize)| {
                let search = IrreducibleSearch::new(&field, degree / shrink);
                search.run(&Context::new().seed(i as u64)).unwrap()
            };
            let factors: Vec<Poly> = degrees.iter().enumerate().map(find).collect();
            let f = field.product(&factors).unwrap();
            assert_eq!(f.is_irreducible(), Ok(false));
            let found = f.factor().unwrap();
            assert!(
                found.factors().len() == factors.len()
                    && found.factors().iter().all(|(factor, _)| factors.contains(factor))
            );
        }
    }
}

#[test]
fn irreducibility_agrees_with_the_count_of_irreducibles() {
    for settings in all_settings() {
        for (p, modulus, degree) in
            [("2", "", 12), ("3", "", 6), ("2", "a^2 + a + 1", 4), ("5", "", 4)]
        {
            let field = field(p, modulus, settings);
            let q = field.order().to_u64().unwrap();
            let monic = |index: u64| {
                field.poly((0..degree).map(|i| index / q.pow(i) % q).chain([1])).unwrap()
            };
            let count =
                (0..q.pow(degree)).filter(|&index| monic(index).is_irreducible().unwrap()).count();
            assert_eq!(field.count_irreducible(degree as usize).unwrap().to_usize(), Some(count));
        }
    }
}

#[test]
fn every_representation_of_a_field_gives_the_same_factors() {
    for settings in all_settings() {
        let pairs = [
            (field("2", "", settings), unpacked_binary(settings)),
            (field("65537", "", settings), as_multi_word(65537, settings)),
        ];
        for (usual, other) in pairs {
            let text = format!("({}) (x^12 - 1)^2", usual.random_poly(300, 1).unwrap());
            let factors = |field: &Field| field.parse(&text).unwrap().factor().unwrap().to_string();
            assert_eq!(factors(&usual), factors(&other));
        }
    }
}

#[test]
fn many_roots_by_every_route() {
    for settings in all_settings() {
        for p in ["998244353", "7681", "1009", "641", "2^64 - 2^32 + 1", "2^60 - 93", "2^61 - 1"] {
            let field = field(p, "", settings);
            let points = field
                .random_poly(700, 3)
                .unwrap()
                .coefficients()
                .chain([field.element(0).unwrap()])
                .collect::<Vec<_>>();
            let linear: Vec<Poly> = points
                .iter()
                .map(|point| (field.x() - Poly::from(point.clone())).unwrap())
                .collect();
            let rootless = IrreducibleSearch::new(&field, 2).run(&Context::new()).unwrap();
            let f = (field.product(&linear) * rootless * &linear[0]).unwrap();
            let mut expected = std::collections::BTreeMap::new();
            points
                .iter()
                .chain(&points[..1])
                .for_each(|point| *expected.entry(point.to_natural()).or_insert(0) += 1);
            assert!(
                f.roots()
                    .unwrap()
                    .into_iter()
                    .map(|(root, times)| (root.to_natural(), times))
                    .eq(expected),
                "{p}"
            );
        }
    }
}

#[test]
fn the_result_does_not_depend_on_seed_threads_or_memory() {
    let f = Field::new(1_000_000_007).unwrap().random_poly(1200, 9).unwrap();
    let expected = f.factor().unwrap();
    expected.verify(&f).unwrap();
    let Err(Error::Memory { needed, .. }) = f.factor_with(&Context::new().memory(1000)) else {
        panic!("1000 bytes sufficed")
    };
    for (threads, memory) in [(1, needed), (2, 2 * needed), (5, 1 << 30)] {
        assert_eq!(
            f.factor_with(&Context::new().seed(memory).memory(memory).threads(threads).unwrap()),
            Ok(expected.clone())
        );
    }
}

/// With lowered crossovers, more threads make more chains of steps.
#[test]
fn chains_of_steps_find_the_same_factors() {
    for (p, seed) in [("3", 1), ("1000003", 2), ("2^64 - 59", 3)] {
        let input = |settings| field(p, "", settings).random_poly(300, seed).unwrap();
        let f = input(Settings::detect().unwrap());
        let expected = f.factor().unwrap();
        check(&expected, &f);
        for f in all_settings().into_iter().map(input) {
            for (threads, memory) in
                thinned([(2, 1 << 30), (1, 1 << 30), (3, 2 << 20), (7, 1 << 30)])
            {
                let context = Context::new().memory(memory).threads(threads).unwrap();
                let found = f.factor_with(&context).unwrap();
                assert_eq!(found.to_string(), expected.to_string(), "{p} {threads}");
            }
        }
    }
}

#[test]
fn many_factors_of_one_degree() {
    sample_every_field(1, 70, |case| {
        let degree = case.below(3) + 2;
        let count = (case.longest / degree).max(3);
        let mut factors: Vec<Poly> = Vec::new();
        for _ in 0..count * 4 {
            let candidate = case.field.random_poly(degree, case.random.word()).unwrap();
            if has_no_small_factor(&candidate) && !factors.contains(&candidate) {
                factors.push(candidate);
            }
        }
        let f = case.field.product(&factors).unwrap();
        let factors = factors.into_iter().map(|factor| (factor.terms, 1)).collect();
        assert_eq!(f.factor(), Ok(Factorization::new(f.leading_coefficient(), factors)));
    });
}

/// The field on each back end, with the crossovers that reach the code for tiny polynomials.
fn measured_fields(p: u64) -> Vec<Field> {
    let on = |backend| Field::with_settings(p.into(), Settings { backend, crossovers: &MEASURED });
    Backend::tested().into_iter().map(|backend| on(backend).unwrap()).collect()
}

/// Around the limits of the code on the stack: of its sums, its sizes and its trial division.
#[test]
fn tiny_polynomials_agree_with_the_general_pipeline() {
    let mut random = crate::runtime::Random::new(1);
    for p in
        [3, 5, 7, 13, 17, 23, 29, 61, 67, 998244353, (1 << 30) - 35, (1 << 30) + 3, u64::MAX - 58]
    {
        let fields = measured_fields(p);
        for round in 0..300 {
            let field = &fields[round / 16 % fields.len()];
            let (degree, each) = (round % 16 + 1, [16, 1, 2, 3, 4, 7][round % 7 % 6]);
            let mut f = field.poly([1]).unwrap();
            while f.len() <= degree {
                let mut factor = field.random_poly(each.min(degree + 1 - f.len()), random.word());
                if round % 11 == 0 {
                    factor = factor.map(|factor| {
                        field.wrap(Polynomial::from_words(vec![p - 1; factor.len()]))
                    });
                }
                f = (f * factor).unwrap();
            }
            let mut general = Factoring::new(&f).unwrap().algorithm(Algorithm::CantorZassenhaus);
            assert_eq!(f.factor(), Ok(general.run(&Context::new()).unwrap().into_found()), "{f:?}");
        }
    }
}

#[test]
fn every_short_polynomial_modulo_a_tiny_prime() {
    for (p, degree) in [(3, 8), (5, 6), (7, 5), (19, 3), (61, 2)] {
        let (fields, mut irreducibles) = (measured_fields(p), 0);
        for index in 0..p.pow(degree) {
            let digits = || (0..degree).map(|i| index / p.pow(i)).chain([1]);
            let f = fields[0].poly(digits()).unwrap();
            let found = f.factor().unwrap();
            check(&found, &f);
            irreducibles += u64::from(found.factors()[0].0 == f);
            for field in &fields[1..] {
                assert_eq!(field.poly(digits()).unwrap().factor().as_ref(), Ok(&found));
            }
        }
        assert_eq!(fields[0].count_irreducible(degree as usize), Ok(irreducibles.into()));
    }
}

#[test]
fn verification_finds_each_kind_of_fault() {
    let field = Field::new(7).unwrap();
    let f = field.parse("(x + 1)^2 (x^2 + 1)").unwrap();
    let faults: [(&[(&str, usize)], &str); 4] = [
        (&[("x + 1", 1), ("x^2 + 1", 1)], "product"),
        (&[("x + 1", 1), ("x + 1", 1), ("x^2 + 1", 1)], "twice"),
        (&[("x^2 + 2x + 1", 1), ("x^2 + 1", 1)], "reducible"),
        (&[("-x - 1", 2), ("x^2 + 1", 1)], "monic"),
    ];
    for (factors, word) in faults {
        let factors = factors
            .iter()
            .map(|(text, times)| (field.parse(text).unwrap().terms, *times))
            .collect();
        let error = Factorization::new(field.element(1).unwrap(), factors).verify(&f).unwrap_err();
        assert!(error.to_string().contains(word), "{error}");
    }
}
