//! Sizes at which the oracle is too slow. Products are checked through sums that have a closed
//! form, and by evaluation.

use super::{field, WORD_PRIMES};
use crate::ring::{Operations, Polynomial, Terms};
use crate::simd::Backend;
use crate::strategy::tuning::{Settings, MEASURED};

fn measured() -> impl Iterator<Item = Settings> {
    Backend::tested().into_iter().map(|backend| Settings { backend, crossovers: &MEASURED })
}

/// The largest possible sums, at every length where the number of primes might change.
#[test]
fn products_of_maximal_coefficients() {
    for settings in measured() {
        for p in WORD_PRIMES.iter().chain(&[
            "4093",
            "2^22 - 3",
            "2^38 - 45",
            "2^54 - 33",
            "2^31 - 2^27 + 1",
            "2^31 - 1",
            "3221225473",
            "1125899437080577",
            "4611686018326724609",
            "2^255 - 19",
            "2^128 - 159",
            "2^4096 - 2549",
        ]) {
            let field = field(p, "", settings);
            let (ring, largest) = (&*field.ring, field.order().sub(&1.into()).to_words());
            let square = ring.mul(Terms::new(&largest), Terms::new(&largest));
            for len in std::iter::successors(Some(20), |len| Some(len * 5 / 4))
                .take_while(|len| len * largest.len() < 20_000)
            {
                let a = Polynomial::from_words(largest.repeat(len));
                let counts = ring
                    .collect(&mut (1..2 * len).map(|i| ring.integer(i.min(2 * len - i) as u64)));
                assert!(ring.mul(&a, &a.clone()) == ring.mul(&counts, &square), "{p} {len}");
            }
        }
    }
}

#[test]
fn every_truncated_length() {
    for settings in measured() {
        let field = field("998244353", "", settings);
        for len in (1..=32).flat_map(|sixteenths| [32, 256, 2048].map(|unit| sixteenths * unit)) {
            for short in [len / 2, len / 5] {
                let (a, b) = (
                    field.random_poly(len - short - 1, 1).unwrap(),
                    field.random_poly(short, 2).unwrap(),
                );
                assert_eq!(
                    (&a * &b).unwrap().evaluate(12345),
                    a.evaluate(12345).unwrap() * b.evaluate(12345),
                    "{len} {short}"
                );
            }
        }
    }
}

#[test]
fn long_binary_products_agree_with_transforms() {
    for settings in measured() {
        let (packed, unpacked) = (field("2", "", settings), super::unpacked_binary(settings));
        for (left, right) in [(3071, 3072), (20_000, 9_999), (40_000, 39_000), (50_000, 3_100)] {
            let [a, b] =
                [left, right].map(|degree| packed.random_poly(degree, degree as u64).unwrap());
            let [x, y] = [&a, &b].map(|poly| unpacked.poly(poly.to_u64s().unwrap()).unwrap());
            assert!((&a * &b).unwrap().to_u64s() == (&x * &y).unwrap().to_u64s(), "{left} {right}");
        }
    }
}

#[test]
fn the_largest_characteristic() {
    for settings in measured() {
        let prime: crate::Natural = "2^8192 - 2439".parse().unwrap();
        let ring =
            crate::ring::Dense::new(crate::ring::MultiCoefficients::new(prime, settings), settings);
        let field = crate::Field { ring: std::sync::Arc::new(ring) };
        let [f, g, h] =
            [20, 19, 18].map(|degree| field.random_poly(degree, degree as u64).unwrap());
        let composed = crate::PreparedModulus::new(&f)
            .unwrap()
            .composition(&h, 50)
            .unwrap()
            .apply(&g)
            .unwrap();
        let horner = g.coefficients().rev().fold(field.parse("0").unwrap(), |sum, c| {
            ((sum * &h + crate::Poly::from(c)) % &f).unwrap()
        });
        assert!(
            composed == horner
                && (&g * &h).unwrap().evaluate(3) == g.evaluate(3).unwrap() * h.evaluate(3)
        );
    }
}

/// Its transform has more points than those of the fixed primes.
#[test]
#[cfg(target_pointer_width = "64")]
fn a_long_product_over_goldilocks_is_one_transform() {
    let field = crate::Field::new(0xffff_ffff_0000_0001u64).unwrap();
    let (ring, len) = (&*field.ring, (1 << 22) + 1);
    let plan = ring.plan(len, crate::strategy::Shape::full(2 * len - 1, len)).unwrap();
    assert_eq!(plan.lanes(), 2);
    let mut random = crate::runtime::Random::new(1);
    let [a, b] = [0; 2].map(|_| (0..len).map(|_| random.word() >> 1).collect::<Vec<_>>());
    let product = plan.multiply(&a, &b, 2 * len - 1);
    let [a, b, product] = [a, b, product].map(|words| field.wrap(ring.finish(words)));
    assert_eq!(product.evaluate(12345), a.evaluate(12345).unwrap() * b.evaluate(12345));
}
