//! The native arithmetic of each family, and the short path over it.

use super::{field, Oracle};
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::tuning::{Crossovers, Settings, ShortCrossovers, LOWERED, MEASURED};
use crate::{
    Algorithm, CancelToken, Context, Element, Error, Factoring, Factorization, Field,
    IrreducibleSearch, Natural, Poly,
};

/// At each boundary between families, and between lengths within one. An empty modulus is a
/// prime field, and a number is the degree of a dense one.
const FIELDS: [(&str, &str); 50] = [
    ("3", ""),
    ("251", ""),
    ("2^15 - 19", ""),
    ("2^15 + 3", ""),
    ("2^30 - 35", ""),
    ("2^30 + 3", ""),
    ("2^31 - 1", ""),
    ("2^31 + 11", ""),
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
    ("2", "8"),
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
    ("3", "5"),
    ("3", "6"),
    ("5", "4"),
    ("7", "3"),
    ("31", "2"),
    ("37", "2"),
    ("2^32 - 5", "2"),
    ("2^64 - 59", "2"),
    ("2^128 - 159", "2"),
    ("3", "16"),
    ("3", "17"),
    ("3", "a^97 + a^12 + 2"),
    ("73", "3"),
    ("79", "3"),
    ("101", "8"),
    ("101", "9"),
    ("2^32 - 5", "5"),
    ("2^64 - 59", "3"),
    ("2^127 - 1", "3"),
    ("2^192 - 237", "12"),
];

/// Native kernels for every short length.
static NATIVE: Crossovers = Crossovers { unrolled: 0, short: ShortCrossovers::all(99), ..MEASURED };
/// No native kernel in factoring, so that the two share only the arithmetic of elements.
static GENERAL: Crossovers = Crossovers {
    unrolled: 0,
    evaluation: 0,
    parity_bits: usize::MAX,
    short: ShortCrossovers::all(0),
    ..LOWERED
};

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
        let backends = if modulus.is_empty() { Backend::tested_with_ifma } else { Backend::tested };
        for backend in backends() {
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

/// For each count of twos around a whole digit, and each shape of the tower of subfields.
#[test]
fn exactly_the_squares_have_roots_in_every_subfield() {
    let primes = [
        "193",
        "641",
        "257",
        "7681",
        "12289",
        "65537",
        "998244353",
        "2^64 - 2^32 + 1",
        "2^127 - 1",
        "2^224 - 2^96 + 1",
        "21 * 2^128 + 1",
        "21 * 2^209 + 1",
    ];
    let extensions = [
        "3^4",
        "7^3",
        "3^32",
        "3^42",
        "5^28",
        "65537^2",
        "65537^4",
        "1000003^3",
        "1000003^8",
        "1000003^12",
        "(2^127 - 1)^2",
        "(2^64 + 13)^6",
        "(3 * 2^189 + 1)^2",
    ];
    for order in primes.into_iter().chain(extensions) {
        let field = Field::with_order(order.parse::<Natural>().unwrap()).unwrap();
        let (units, k) = (field.order().sub(&1.into()), field.degree());
        for m in (1..=k).filter(|m| k % m == 0) {
            let into_subfield = units.div(&field.characteristic().pow(m).sub(&1.into()));
            for a in
                field.random_poly(if k == 1 { 40 } else { 7 }, m as u64).unwrap().coefficients()
            {
                let a = a.pow(&into_subfield);
                let is_square = a.is_zero() || a.pow(units.shr(1)) == field.element(1).unwrap();
                assert_eq!(
                    a.sqrt().map(|root| root.pow(2)),
                    is_square.then(|| a.clone()),
                    "{order}"
                );
                let binomial = (field.x().pow(2) - Poly::from(a.clone())).unwrap();
                assert_eq!((a.is_square(), binomial.is_irreducible()), (is_square, Ok(!is_square)));
            }
        }
    }
}

/// Folding keeps only the multiplicities below a power of p, and counting stops at 32.
#[test]
fn evaluation_finds_each_multiplicity() {
    for (p, modulus) in [
        ("3", ""),
        ("5", ""),
        ("7", ""),
        ("37", ""),
        ("251", ""),
        ("2", "a^2 + a + 1"),
        ("3", "a^2 + 1"),
    ] {
        for backend in Backend::tested() {
            let field = field(p, modulus, Settings { backend, crossovers: &MEASURED });
            let q = field.order().to_u64().unwrap();
            for times in [0, 1, 2, 3, 6, 7, 8, 9, 31, 32, 37] {
                let powers = field.parse(&format!("(x + 1)^{times} x^{}", times % 4)).unwrap();
                let other =
                    field.random_poly([20, 90, 480, 1400, 41][times % 5], times as u64).unwrap();
                let f = (powers * other).unwrap();
                let divisions = |a: &Element| {
                    let linear = (field.x() - Poly::from(a.clone())).unwrap();
                    let exact = |g: &Poly| {
                        Some(g.div_rem(&linear).unwrap()).filter(|pair| pair.1.is_zero())
                    };
                    std::iter::successors(exact(&f), |pair| exact(&pair.0)).count()
                };
                let all =
                    (0..q).map(|i| field.element(i).unwrap()).map(|a| (a.clone(), divisions(&a)));
                assert_eq!(
                    f.roots(),
                    Ok(all.filter(|root| root.1 > 0).collect()),
                    "{field:?} {times}"
                );
            }
        }
    }
}

#[test]
fn a_brief_call_still_obeys_its_context() {
    let (f, token) = (Field::new(7).unwrap().parse("x^3 + 2").unwrap(), CancelToken::new());
    token.cancel();
    for context in [Context::new().cancel_token(token), Context::new().memory(1)] {
        let calls = [
            f.gcd_with(&f, &context).map(drop),
            f.roots_with(&context).map(drop),
            f.factor_with(&context).map(drop),
        ];
        assert!(calls
            .iter()
            .all(|call| matches!(call, Err(Error::Cancelled | Error::Memory { .. }))));
    }
}

fn roots_of(found: &Factorization) -> Vec<(Element, usize)> {
    let linear = found.factors().iter().filter(|factor| factor.0.len() == 2);
    let mut roots: Vec<_> = linear.map(|(f, times)| (-f.coefficient(0), *times)).collect();
    roots.sort_by_key(|root| root.0.to_natural());
    roots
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
                assert_eq!(f.roots(), Ok(roots_of(&expected)), "{f:?}");
                for (factor, _) in expected.factors() {
                    assert_eq!(
                        field.wrap(factor.terms.clone()).is_irreducible(),
                        Ok(true),
                        "{f:?}"
                    );
                }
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
        assert_eq!(f.roots(), Ok(roots_of(&expected)), "{order}");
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
