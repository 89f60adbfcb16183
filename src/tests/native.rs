//! The native arithmetic of each family, and the short path over it.

use super::{field, Oracle};
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::tuning::{Crossovers, Settings, ShortCrossovers, LOWERED, MEASURED};
use crate::{Algorithm, Context, Factoring, Field, IrreducibleSearch, Natural, Poly};

/// At each boundary between families, and between lengths within one. An empty modulus is a
/// prime field, and a number is the degree of a dense one.
const FIELDS: [(&str, &str); 35] = [
    ("3", ""),
    ("2^30 - 35", ""),
    ("2^30 + 3", ""),
    ("2^32 - 5", ""),
    ("2^32 + 15", ""),
    ("2^64 - 2^32 + 1", ""),
    ("2^64 - 59", ""),
    ("2^128 - 159", ""),
    ("2^192 - 237", ""),
    ("3 * 2^189 + 1", ""),
    ("2^576 - 789", ""),
    ("2^607 - 1", ""),
    ("2^624 - 117", ""),
    ("2", "2"),
    ("2", "10"),
    ("2", "11"),
    ("2", "63"),
    ("2", "64"),
    ("2", "65"),
    ("2", "127"),
    ("2", "128"),
    ("2", "129"),
    ("2", "192"),
    ("2", "a^233 + a^74 + 1"),
    ("3", "6"),
    ("31", "2"),
    ("37", "2"),
    ("2^32 - 5", "2"),
    ("2^64 - 59", "2"),
    ("2^128 - 159", "2"),
    ("3", "8"),
    ("3", "9"),
    ("2^32 - 5", "5"),
    ("2^64 - 59", "3"),
    ("2^127 - 1", "3"),
];

/// Native kernels for every short length.
static NATIVE: Crossovers = Crossovers { unrolled: 0, short: ShortCrossovers::all(99), ..MEASURED };
/// No native kernel in factoring, so that the two share only the arithmetic of elements.
static GENERAL: Crossovers = Crossovers { unrolled: 0, short: ShortCrossovers::all(0), ..LOWERED };

fn for_every_family(test: impl Fn(&Field, &Field)) {
    for (p, modulus) in FIELDS {
        let dense = |degree| {
            let search =
                IrreducibleSearch::new(&Field::new(p.parse::<Natural>().unwrap()).unwrap(), degree);
            search.run(&Context::new()).unwrap().to_string()
        };
        let modulus = modulus.parse().map_or(modulus.to_string(), dense);
        let best = *Backend::tested().last().unwrap();
        let general = field(p, &modulus, Settings { backend: best, crossovers: &GENERAL });
        let portable = modulus.is_empty().then_some(Backend::PORTABLE_IFMA);
        for backend in Backend::tested().into_iter().chain(portable) {
            test(&field(p, &modulus, Settings { backend, crossovers: &NATIVE }), &general);
        }
    }
}

#[test]
fn elements_agree_with_the_oracle() {
    for_every_family(|field, _| {
        let (oracle, exponent) = (Oracle::new(field), Natural::from(0x1_2345_6789));
        let largest = field.element(field.order().sub(&1.into())).unwrap();
        let elements: Vec<_> =
            field.random_poly(2, 1).unwrap().coefficients().chain([largest]).collect();
        for (a, b) in elements.iter().zip(elements.iter().rev()).filter(|(a, _)| !a.is_zero()) {
            let [x, y] = [a, b].map(|element| oracle.scalar(element));
            assert_eq!(oracle.scalar(&(a * b).unwrap()), oracle.times(&x, &y), "{field:?}");
            assert_eq!(oracle.times(&oracle.scalar(&a.inverse().unwrap()), &x), oracle.integer(1));
            assert_eq!(oracle.scalar(&a.pow(&exponent)), oracle.power(&x, &exponent), "{field:?}");
            let root = a.pow(2).sqrt().unwrap();
            assert!(root == *a || root == -a, "{field:?}");
            assert_eq!(a.sqrt().is_some(), a.legendre() == 1, "{field:?}");
        }
    });
}

/// Factors of a few small degrees, some of them repeated, up to about this degree.
fn planted(field: &Field, degree: usize, random: &mut Random) -> Poly {
    let (mut f, each) = (field.poly([1]).unwrap(), [1, 2, 3, degree][random.word() as usize % 4]);
    while f.len() <= degree {
        let factor = field.random_poly(each.min(degree + 1 - f.len()), random.word()).unwrap();
        let times = [1, 1, 1, 2, 3][random.word() as usize % 5]
            .min((degree + 1 - f.len()) / (factor.len() - 1));
        f = (f * factor.pow(times)).unwrap();
    }
    f
}

#[test]
fn short_polynomials_agree_with_the_classical_algorithm() {
    for_every_family(|field, general| {
        let (mut random, bits) = (Random::new(1), field.order().bits());
        let degrees = [1, 2, 2, 2, 2, 3, 4, 6, 7, 8, 9, 15, 16, 17, 33];
        for degree in degrees.into_iter().filter(|degree| degree * bits < 1200) {
            let largest = (0..=degree).map(|_| field.order().sub(&1.into()));
            for f in [planted(field, degree, &mut random), field.poly(largest).unwrap()] {
                let job = Factoring::new(&general.wrap(f.terms.clone())).unwrap();
                let expected = job
                    .algorithm(Algorithm::CantorZassenhaus)
                    .run(&Context::new())
                    .unwrap()
                    .into_found();
                assert_eq!(f.factor().as_ref(), Ok(&expected), "{f:?}");
                assert_eq!(f.is_irreducible(), Ok(expected.factors() == [(f.monic(), 1)]), "{f:?}");
                let linear = expected.factors().iter().filter(|factor| factor.0.len() == 2);
                let mut roots: Vec<_> =
                    linear.map(|(f, times)| (-f.coefficient(0), *times)).collect();
                roots.sort_by_key(|root| root.0.to_natural());
                assert_eq!(f.roots(), Ok(roots), "{f:?}");
            }
        }
    });
}

/// Every digit at its largest, in the longest sums that tables of logarithms take.
#[test]
fn spread_digits_do_not_overflow() {
    static LONGEST: Crossovers = Crossovers { short: ShortCrossovers::all(250), ..MEASURED };
    let field =
        field("3", "a^6 + a + 2", Settings { backend: Backend::tested()[0], crossovers: &LONGEST });
    let f = field.poly(vec![728; 249]).unwrap();
    let mut general = Factoring::new(&f).unwrap().algorithm(Algorithm::KaltofenShoup);
    assert_eq!(f.factor(), Ok(general.run(&Context::new()).unwrap().into_found()));
}

#[test]
fn polynomials_over_the_prime_field_agree_with_the_general_pipeline() {
    for order in ["2^6", "2^12", "2^130", "3^4", "3^12", "(2^61 - 1)^6", "(2^127 - 1)^2"] {
        let field = Field::with_order(order.parse::<Natural>().unwrap()).unwrap();
        let (base, mut f) = (field.prime_field(), field.prime_field().poly([0, 1]).unwrap());
        for (degree, times) in [(1, 2), (2, 1), (3, 1), (4, 2), (6, 1), (10, 1), (12, 1)] {
            f = (f * IrreducibleSearch::new(&base, degree)
                .run(&Context::new())
                .unwrap()
                .pow(times))
            .unwrap();
        }
        let f = field.poly(f.coefficients().map(|c| c.to_natural())).unwrap();
        let mut general = Factoring::new(&f).unwrap().algorithm(Algorithm::KaltofenShoup);
        let expected = general.run(&Context::new()).unwrap().into_found();
        assert_eq!(f.factor().as_ref(), Ok(&expected), "{order}");
        let linear = expected.factors().iter().filter(|factor| factor.0.len() == 2);
        let mut roots: Vec<_> = linear.map(|(f, times)| (-f.coefficient(0), *times)).collect();
        roots.sort_by_key(|root| root.0.to_natural());
        assert_eq!(f.roots(), Ok(roots), "{order}");
    }
}

#[test]
fn the_frobenius_image_by_doubling_is_the_power() {
    for order in ["(2^61 - 1)^7", "1000003^12", "(2^255 - 19)^2"] {
        let field = Field::with_order(order.parse::<Natural>().unwrap()).unwrap();
        let f = field.random_poly(12, 1).unwrap();
        let (costs, k) = (
            crate::univariate::quotient::Modulus::new(&field.ring, f.terms.clone()).costs,
            field.degree(),
        );
        assert!(crate::strategy::composition::image_doubles(
            &costs,
            field.characteristic(),
            k,
            1e9
        ));
        let prepared = crate::PreparedModulus::new(&f).unwrap();
        assert_eq!(prepared.frobenius(1), prepared.pow(&field.x(), field.order()), "{order}");
    }
}
