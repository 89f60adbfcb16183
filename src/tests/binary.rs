//! GF(2) on words, against arithmetic that goes one bit at a time, and at lengths that the suite
//! for every field does not reach.

use super::{all_settings, field, thinned};
use crate::ring::{Operations, Polynomial, RingRef};
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::tuning::{Crossovers, Settings, MEASURED};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};
use crate::{Context, Field, Poly};

fn bit(a: &[u64], i: usize) -> bool {
    a.get(i / 64).is_some_and(|word| word >> (i % 64) & 1 == 1)
}

fn len(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

fn add_shifted(sum: &mut Vec<u64>, a: &[u64], shift: usize) {
    sum.resize(sum.len().max(a.len() + shift / 64 + 1), 0);
    for (i, &word) in a.iter().enumerate() {
        let moved = u128::from(word) << (shift % 64);
        sum[i + shift / 64] ^= moved as u64;
        sum[i + shift / 64 + 1] ^= (moved >> 64) as u64;
    }
    while sum.last() == Some(&0) {
        sum.pop();
    }
}

fn product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut sum = Vec::new();
    (0..len(a)).filter(|&i| bit(a, i)).for_each(|i| add_shifted(&mut sum, b, i));
    sum
}

/// The quotient and the remainder.
fn divide(a: &[u64], b: &[u64]) -> [Vec<u64>; 2] {
    let (mut quotient, mut rest) = (Vec::new(), a.to_vec());
    while let Some(shift) = len(&rest).checked_sub(len(b)) {
        add_shifted(&mut rest, b, shift);
        add_shifted(&mut quotient, &[1], shift);
    }
    [quotient, rest]
}

/// Makes polynomials of exact lengths: dense, all ones, or with few terms.
struct Source {
    ring: RingRef,
    random: Random,
}

impl Source {
    fn below(&mut self, bound: usize) -> usize {
        (self.random.word() % bound as u64) as usize
    }

    fn poly(&mut self, len: usize) -> Polynomial {
        let mut words = match self.below(6) {
            0 => vec![u64::MAX; len / 64],
            1 => vec![self.random.word() & 0x8000_0001_0000_0003],
            _ => (0..=len / 64).map(|_| self.random.word()).collect(),
        };
        words.resize(len / 64 + 1, 0);
        words[len / 64] &= (1 << (len % 64)) - 1;
        if len > 0 {
            words[(len - 1) / 64] |= 1 << ((len - 1) % 64);
        }
        add_shifted(&mut words, &[], 0);
        Polynomial::from_words(words)
    }
}

fn for_all_settings(test: impl Fn(&mut Source)) {
    for (seed, settings) in all_settings().into_iter().enumerate() {
        test(&mut Source { ring: field("2", "", settings).ring, random: Random::new(seed as u64) });
    }
}

#[test]
fn windows_of_products_are_right() {
    for_all_settings(|source| {
        let fixed =
            [(2048, 2049), (4096, 4096), (12_000, 13_000), (300, 90_000), (20_000, 150_000)];
        let lengths: Vec<_> =
            (0..150).map(|i| [0; 2].map(|_| source.below(4 << (i % 13)))).collect();
        for (m, n) in lengths.into_iter().map(|[m, n]| (m, n)).chain(fixed) {
            let (a, b, ring) = (source.poly(m), source.poly(n), source.ring.clone());
            for b in [&b, &a] {
                let whole = product(a.words(), b.words());
                assert_eq!(ring.mul(&a, b).words(), whole, "{m} {n}");
                let start = source.below(m + n + 2);
                let end = start + source.below(m + n + 2);
                let mut expected = Vec::new();
                let terms = (start..end).rev().filter(|&i| bit(&whole, i));
                terms.for_each(|i| add_shifted(&mut expected, &[1], i - start));
                assert_eq!(ring.mul_window(&a, b, start..end).words(), expected, "{m} {n}");
            }
        }
    });
}

#[test]
fn division_and_each_stop_of_euclid_are_right() {
    for_all_settings(|source| {
        for round in 0..120 {
            let (ring, context) = (source.ring.clone(), Context::new());
            let lengths = [0; 3].map(|_| 1 + source.below(4 << (round % 11)));
            let [a, b, common] = lengths.map(|len| source.poly(len));
            let [quotient, rest] = divide(a.words(), b.words());
            let mut remainder = a.clone();
            assert_eq!(ring.divide(&mut remainder, &b).words(), quotient);
            assert_eq!(remainder.words(), rest);

            let (a, b) = (ring.mul(&a, &common), ring.mul(&b, &common));
            let mut rows =
                [[a.words(), &[1], &[]], [b.words(), &[], &[1]]].map(|r| r.map(Vec::from));
            let stop = if round % 2 == 0 { 0 } else { source.below(ring.len(&b)) };
            let mut fast = rows.clone().map(|row| row.map(Polynomial::from_words));
            while len(&rows[1][0]) > stop {
                let [quotient, _] = divide(&rows[0][0], &rows[1][0]);
                let [upper, lower] = &mut rows;
                for (a, b) in upper.iter_mut().zip(lower) {
                    add_shifted(a, &product(&quotient, b), 0);
                }
                rows.swap(0, 1);
            }
            let rows = rows.map(|row| row.map(Polynomial::from_words));
            if stop == 0 {
                assert_eq!(ring.extended_gcd(&a, &b, &context).unwrap(), rows[0]);
            }
            assert!(ring.scaled_euclid(&mut fast, stop));
            assert_eq!(fast, rows);
        }
    });
}

/// Around the degrees where the short transform wraps, and where the long one is truncated.
#[test]
fn products_modulo_f_are_right() {
    for_all_settings(|source| {
        for n in [130, 2049, 4095, 4096, 4097, 6200, 8192, 11_000, 16_384, 29_000] {
            let ring = source.ring.clone();
            let [f, a, b, long] = [n + 1, n, n, 3 * n + 5].map(|len| source.poly(len));
            let reduced = |a: &[u64]| Polynomial::from_words(divide(a, f.words())[1].clone());
            let (modulus, expected) =
                (Modulus::new(&ring, f.clone()), reduced(&product(a.words(), b.words())));
            assert_eq!(modulus.mul(&a, &b), expected, "{n}");
            assert_eq!(modulus.mul_by(&a, &modulus.multiplier(&b)), expected, "{n}");
            let operands: Vec<_> = (0..7).map(|_| modulus.operand(&b)).collect();
            assert_eq!(modulus.dot(&vec![a.clone(); 7], &operands), expected, "{n}");
            assert_eq!(modulus.reduce(long.clone()), reduced(long.words()), "{n}");
        }
    });
}

#[test]
fn combinations_of_rows_are_right() {
    for_all_settings(|source| {
        for (heights, columns, runs) in [
            (&[1][..], 1, 1),
            (&[8], 512, 8),
            (&[7, 9, 3], 513, 9),
            (&[70, 61], 1700, 21),
            (&[5], 40_000, 3),
            (&[4], 100, 0),
        ] {
            let (ring, height) = (source.ring.clone(), heights.iter().sum());
            let rows: Vec<_> = (0..height).map(|i| source.poly(columns >> (i % 3))).collect();
            let mut unused = rows.iter();
            let slab = |&count: &usize| {
                let mut slab = ring.slab(count, height, columns);
                unused.by_ref().take(count).for_each(|row| ring.push_row(&mut slab, row));
                slab
            };
            let (slabs, weights): (Vec<_>, _) =
                (heights.iter().map(slab).collect(), source.poly(runs * height));
            let sums = ring.combine(&slabs, height, &weights, &Context::new()).unwrap();
            assert_eq!(sums.len(), runs);
            for (run, sum) in sums.iter().enumerate() {
                let mut expected = Vec::new();
                let chosen = (0..height).filter(|i| bit(weights.words(), run * height + i));
                chosen.for_each(|i| add_shifted(&mut expected, rows[i].words(), 0));
                assert_eq!(sum.words(), expected);
            }
        }
    });
}

fn factors(f: &Poly) -> Vec<(Vec<u64>, usize)> {
    let words = |(factor, times): &(Poly, usize)| (factor.terms.words().to_vec(), *times);
    let mut factors: Vec<_> = f.factor().unwrap().factors().iter().map(words).collect();
    factors.sort();
    factors
}

/// GF(2) with the short path at every length, and with it at none.
fn short_and_general() -> impl Iterator<Item = [Field; 2]> {
    static SHORT: Crossovers = Crossovers { binary_factoring: usize::MAX, ..MEASURED };
    static GENERAL: Crossovers = Crossovers { binary_factoring: 0, ..MEASURED };
    let both = |backend| [&SHORT, &GENERAL].map(|crossovers| Settings { backend, crossovers });
    Backend::tested().into_iter().map(both).map(|both| both.map(|each| field("2", "", each)))
}

#[test]
fn every_tiny_polynomial_factors_as_by_trial_division() {
    let field = Field::new(2).unwrap();
    for word in 2..1u64 << 15 {
        let (mut rest, mut expected) = (vec![word], Vec::new());
        for divisor in (2..1 << 8).map(|divisor| vec![divisor]) {
            let mut times = 0;
            while divide(&rest, &divisor)[1].is_empty() {
                (rest, times) = (divide(&rest, &divisor)[0].clone(), times + 1);
            }
            expected.extend((times > 0).then_some((divisor, times)));
        }
        expected.extend((rest != [1]).then_some((rest, 1)));
        let f = field.wrap(Polynomial::from_words(vec![word]));
        assert_eq!(f.is_irreducible().unwrap(), expected == [(vec![word], 1)], "{word}");
        assert_eq!(factors(&f), expected, "{word}");
    }
}

#[test]
fn the_short_path_agrees_with_the_general_one() {
    for [short, general] in short_and_general() {
        let mut source = Source { ring: short.ring.clone(), random: Random::new(1) };
        let ring = short.ring.clone();
        let mut inputs: Vec<_> = (2..140).chain(510..516).chain([1025, 1500]).collect();
        inputs.extend([63, 64, 65, 66, 128, 129].repeat(8));
        let mut inputs: Vec<_> = inputs.into_iter().map(|len| source.poly(len)).collect();
        // Repeated factors, and many of one degree.
        for i in 0..40 {
            let [a, b] = [2 + i % 9, 2 + 3 * i].map(|len| source.poly(len));
            let power = (0..i % 13).fold(ring.mul(&b, &b), |f, _| ring.mul(&f, &a));
            inputs.push(
                ring.shift(&ring.mul(&power, if i % 2 == 0 { &a } else { &b }), 5 * (i % 15)),
            );
        }
        for n in [63, 64, 73, 127, 255, 256, 257, 511, 601, 641, 1023] {
            inputs.push(ring.add(&ring.monomial(n), ring.one()));
        }
        // Their factors divide a product that is meant for lower degrees.
        for (k, low) in [(7, 0x16), (8, 0x16), (8, 0x106), (8, 0x112), (8, 0x114)] {
            let f = ring.add(&ring.monomial(1 << k), &Polynomial::from_words(vec![low]));
            inputs.extend([ring.mul(&f, &source.poly(300)), f]);
        }
        for f in inputs {
            let (fast, slow) = (short.wrap(f.clone()), general.wrap(f));
            let expected = factors(&slow);
            assert_eq!(factors(&fast), expected, "{fast}");
            assert_eq!(fast.is_irreducible().unwrap(), slow.is_irreducible().unwrap(), "{fast}");
            let (last, _) = &expected[expected.len() - 1];
            assert!(short.wrap(Polynomial::from_words(last.clone())).is_irreducible().unwrap());
        }
    }
}

#[test]
fn the_general_path_with_transforms_agrees_with_the_short_one() {
    let fields = short_and_general().last().unwrap();
    for (degree, seed) in thinned([(5000, 1), (8192, 2), (12_345, 3)]) {
        let [fast, slow] = [0, 1].map(|i| factors(&fields[i].random_poly(degree, seed).unwrap()));
        assert_eq!(fast, slow);
    }
}
