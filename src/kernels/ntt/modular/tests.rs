//! Each arithmetic on each back end, whether or not a planner would choose it, against the
//! schoolbook method.

use super::{large, narrow};
use crate::kernels::ntt::{Engine, Usage, PANEL_ROWS};
use crate::kernels::residue::large::Goldilocks;
use crate::kernels::residue::{Codecs, MultiCodec, WordCodec};
use crate::numbers::WordPrime;
use crate::runtime::{Natural, Random};
use crate::simd::Backend;
use crate::strategy::Shape;
use std::sync::Arc;

const LONGEST: usize = 1 << 14;

/// The primes with enough roots of unity that lie next to each boundary between arithmetics.
fn boundary_primes() -> Vec<u64> {
    let is_prime = |&n: &u64| WordPrime::checked(n).is_some();
    let mut primes = vec![2013265921, 2130706433, Goldilocks::PRIME];
    for bits in [30, 31, 32, 50, 62, 63, 64] {
        let (edge, step) = ((1u128 << bits) + 1, LONGEST as u128);
        primes.extend((1..).map(|k| (edge - k * step) as u64).find(is_prime));
        primes.extend((0..).map_while(|k| u64::try_from(edge + k * step).ok()).find(is_prime));
    }
    primes
}

/// A word prime whose results are multiplied by `scale`, and one engine for it.
struct Case {
    p: u64,
    scale: u64,
    engine: Arc<dyn Engine>,
    random: Random,
    name: String,
}

fn for_every_engine(test: impl Fn(&mut Case)) {
    for backend in Backend::tested_with_ifma() {
        for p in boundary_primes() {
            let (scale, random) = (p - 3, Random::new(p));
            let codec = WordCodec { backend, modulus: p, is_prime: true, scale };
            let engine = match codec.narrow_prime() {
                Some(_) => narrow::over(Some(p), backend, Arc::new(codec), LONGEST),
                None => large::direct(backend, &codec, LONGEST).unwrap().0,
            };
            test(&mut Case {
                p,
                scale,
                engine,
                random,
                name: format!("{p} on {}", backend.name()),
            });
        }
    }
}

impl Case {
    /// Random, or drawn from the values at which halves of words carry.
    fn poly(&mut self, len: usize) -> Vec<u64> {
        let (p, kind) = (self.p, self.random.word() % 4);
        let edges = [0, 1, p - 1, p - 2, p / 2, u32::MAX.into(), 1 << 32, p >> 32 << 32];
        let value = |word: u64| match kind {
            0 => p - 1,
            1 => edges[word as usize % edges.len()] % p,
            _ => word % p,
        };
        (0..len).map(|_| value(self.random.word())).collect()
    }

    /// The scaled sum of products modulo x^cycle - 1.
    fn naive(&self, pairs: &[[&[u64]; 2]], cycle: usize) -> Vec<u64> {
        let (p, mut sums) = (u128::from(self.p), vec![0; cycle]);
        for [a, b] in pairs {
            for (i, &a) in a.iter().enumerate() {
                for (j, &b) in b.iter().enumerate().filter(|term| *term.1 != 0) {
                    let sum = &mut sums[(i + j) % cycle];
                    *sum = (*sum + u128::from(a) * u128::from(b)) % p;
                }
            }
        }
        sums.iter().map(|sum| (sum * u128::from(self.scale) % p) as u64).collect()
    }

    fn evaluate(&self, a: &[u64]) -> u128 {
        a.iter().rev().fold(0, |sum, &c| (sum * 1234567 + u128::from(c)) % u128::from(self.p))
    }
}

#[test]
fn products_of_every_truncated_length() {
    for_every_engine(|case| {
        let lengths = (9..=16).flat_map(|sixteenths| [4, 32, 1024].map(|unit| sixteenths * unit));
        for len in lengths.chain([1, 2, 32, 33, 96]) {
            for (usage, short) in [(Usage::Any, len / 2 + 1), (Usage::OneWordProduct, len / 5 + 1)]
            {
                let (a, b) = (case.poly(len + 1 - short), case.poly(short));
                let plan = case.engine.clone().plan(Shape::full(len, short), usage).unwrap();
                let (product, p) = (plan.multiply(&a, &b, len), u128::from(case.p));
                if len <= 320 {
                    assert_eq!(product, case.naive(&[[&a, &b]], len), "{} {len}", case.name);
                }
                let value = case.evaluate(&a) * case.evaluate(&b) % p * u128::from(case.scale) % p;
                assert_eq!(case.evaluate(&product), value, "{} {len}", case.name);
                assert!(product.len() == len && product.iter().all(|&c| c < case.p));
            }
        }
    });
}

#[test]
fn sums_windows_and_wrapping() {
    for_every_engine(|case| {
        for count in 1..=9 {
            // The values of a constant are all that constant, which makes the largest sums.
            let mut polys: Vec<_> = (0..2 * count).map(|_| case.poly(47)).collect();
            if count % 4 == 0 {
                polys.fill(vec![case.p - 1]);
            }
            let plain: Vec<_> = polys.chunks(2).map(|pair| [&pair[0][..], &pair[1]]).collect();
            let plan = case.engine.clone().plan(Shape::full(93, 1024), Usage::Any).unwrap();
            let spectra: Vec<_> = polys.iter().map(|poly| plan.forward(poly)).collect();
            let pairs: Vec<_> = spectra.chunks(2).map(|pair| [&pair[0], &pair[1]]).collect();
            let expected = case.naive(&plain, 93);
            assert_eq!(plan.sum(&pairs, count - 1..93), expected[count - 1..], "{}", case.name);

            let mut open = plan.open_sum(&pairs[..1]);
            pairs[1..].chunks(3).for_each(|part| plan.merge_sums(&mut open, &plan.open_sum(part)));
            let cyclic = plan.shorten(Shape { cycle: 64, ..Shape::full(93, 1024) });
            let long = case.poly(150);
            let extra = [&cyclic.forward(&long), &spectra[0]];
            let wrapped = case.naive(&[&plain[..], &[[&long, &polys[0]]]].concat(), 64);
            assert_eq!(cyclic.close_sum(cyclic.copy_sum(&open), &[extra], 0..64), wrapped);
            assert_eq!(plan.close_sum(open, &[], 0..93), expected, "{}", case.name);

            let square = plan.product(plan.forward(&polys[0]), None, 0..93);
            assert_eq!(square, case.naive(&[[&polys[0], &polys[0]]], 93), "{}", case.name);
        }
    });
}

#[test]
fn a_direct_engine_declines_lengths_that_its_prime_has_no_roots_for() {
    for_every_engine(|case| {
        let roots = 1 << (case.p - 1).trailing_zeros().min(LONGEST.ilog2());
        let serves = |len| case.engine.load(Shape::full(len, 1)).is_some();
        assert!(serves(roots) && !serves(roots + 1));
    });
}

/// Moduli at both ends of each count of digits and of words.
#[test]
fn residues_of_50_bits_recover_extreme_and_random_sums() {
    let backends = Backend::tested().into_iter().filter(|backend| backend.has_ifma());
    backends.chain([Backend::PORTABLE_IFMA]).for_each(check_residues_of_50_bits);
}

fn check_residues_of_50_bits(backend: Backend) {
    let (mut random, one) = (Random::new(50), Natural::from(1u64));
    let sizes = [15, 21, 42, 46, 51, 52, 64, 65, 104, 128, 129, 192, 254, 256, 384, 521, 832, 8192];
    let ends = |bits: usize| [one.shl(bits).sub(&one), one.shl(bits - 1).add(&one)];
    let mut served = 0;
    for p in sizes.into_iter().flat_map(ends) {
        let (limbs, largest, scale) = (p.bits().div_ceil(64), p.sub(&one), p.sub(&2u64.into()));
        let codecs: Arc<dyn Codecs> = match p.to_u64() {
            Some(modulus) => {
                Arc::new(WordCodec { backend, modulus, is_prime: false, scale: modulus - 2 })
            }
            None => Arc::new(MultiCodec::new(backend, p.clone(), scale.clone())),
        };
        let engine = large::over_ifma_primes(backend, codecs, LONGEST);
        let words = |poly: &[Natural]| -> Vec<u64> {
            let padded =
                |c: &Natural| c.to_words().into_iter().chain(std::iter::repeat(0)).take(limbs);
            poly.iter().flat_map(padded).collect()
        };
        for (len, repeats) in [(19, 1), (16, 15), (21, 3000)] {
            let shape = Shape::full(2 * len - 1, len * repeats);
            let Some(plan) = engine.clone().plan(shape, Usage::Any) else { continue };
            let mut coefficient = || {
                let words: Vec<u64> = (0..=limbs).map(|_| random.word()).collect();
                Natural::from_words(&words).rem(&p)
            };
            let dense = [0; 2].map(|_| (0..len).map(|_| coefficient()).collect::<Vec<_>>());
            for [a, b] in [dense, [0; 2].map(|_| vec![largest.clone(); len])] {
                let mut product = vec![Natural::default(); 2 * len - 1];
                for (i, a) in a.iter().enumerate() {
                    product[i..].iter_mut().zip(&b).for_each(|(sum, b)| *sum = sum.add(&a.mul(b)));
                }
                let times = |count: usize| {
                    let factor = scale.mul(&(count as u64).into());
                    words(&product.iter().map(|c| c.mul(&factor).rem(&p)).collect::<Vec<_>>())
                };
                let (a, b) = (words(&a), words(&b));
                let sum = plan
                    .sum(&vec![[&plan.forward(&a), &plan.forward(&b)]; repeats], 3..2 * len - 1);
                assert!(sum == times(repeats)[3 * limbs..], "{} bits, {repeats}", p.bits());
                if limbs == 1 {
                    let once = engine.clone().plan(shape, Usage::OneWordProduct).unwrap();
                    assert_eq!(once.multiply(&a, &b, 2 * len - 1), times(1), "{p}");
                }
                served += 1;
            }
        }
    }
    assert!(served > 150, "{served}");
}

#[test]
fn inner_products_of_panels_at_the_ends_of_runs_and_passes() {
    for_every_engine(|case| {
        for (depth, heights) in [(1, [1, 4]), (9, [3, 2]), (32, [2, 1]), (33, [5, 3]), (70, [3, 5])]
        {
            let plan = case.engine.clone().plan(Shape::full(64, 32), Usage::Any).unwrap();
            let kernel = plan.panels().unwrap();
            let [left, right] = heights.map(|height| {
                Vec::from_iter(
                    (0..height).map(|_| Vec::from_iter((0..depth).map(|_| case.poly(3)))),
                )
            });
            let pack = |rows: &[Vec<Vec<u64>>]| {
                kernel.pack(rows.len(), depth, &|row, column| plan.forward(&rows[row][column]))
            };
            let [a, b] =
                [&left, &right].map(|rows| Vec::from_iter(rows.chunks(PANEL_ROWS).map(pack)));
            let expected =
                left.iter().flat_map(|a| right.iter().map(move |b| (a, b))).map(|(a, b)| {
                    case.naive(&Vec::from_iter(a.iter().zip(b).map(|(a, b)| [&a[..], &b[..]])), 8)
                });
            let found = kernel.inner_products(&a, &b, 0..8);
            assert_eq!(found, Vec::from_iter(expected), "{} {depth}", case.name);
        }
    });
}
