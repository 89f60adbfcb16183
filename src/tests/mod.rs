//! One suite for every field family. Each test runs on every back end that the CPU has, with the
//! measured crossovers and with lowered ones, and compares with the naive code in `oracle`.
//! The kernels for IFMA also run in a portable form, so no machine skips them.

mod arithmetic;
mod batch;
mod binary;
mod composition;
mod crossovers;
mod everyday;
mod factoring;
mod large;
mod native;
mod oracle;
mod pattern;
mod rationals;
mod residues;
mod rings;
mod several;
mod stacks;
mod stopping;
mod structure;
mod threads;
mod toolkit;

use crate::numbers::WordPrime;
use crate::ring::{Dense, MultiCoefficients, Operations, Polynomial, WordCoefficients};
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::tuning::{Settings, LOWERED, MEASURED};
use crate::{Field, Natural, Poly};
use oracle::Oracle;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::sync::Arc;

/// At each boundary between kernels, with and without roots of unity.
const WORD_PRIMES: [&str; 16] = [
    "3",
    "127",
    "131",
    "641",
    "65537",
    "998244353",
    "2^30 - 35",
    "2^30 + 3",
    "2^32 - 5",
    "2^32 + 15",
    "2^50 - 27",
    "2^51 - 129",
    "2^51 + 21",
    "2^63 + 29",
    "2^64 - 2^32 + 1",
    "2^64 - 59",
];
const OTHER_FIELDS: [(&str, &str); 14] = [
    ("2", ""),
    ("2^64 + 13", ""),
    ("2^128 - 159", ""),
    ("2^255 - 19", ""),
    ("2^521 - 1", ""),
    ("2", "a^2 + a + 1"),
    ("2", "a^8 + a^4 + a^3 + a + 1"),
    ("2", "a^33 + a^10 + 1"),
    ("2", "a^65 + a^18 + 1"),
    ("7", "a + 3"),
    ("3", "a^5 + 2a^4 + 1"),
    ("10^9 + 7", "a^2 + 1"),
    ("2^64 - 59", "a^2 + a + 1"),
    ("2^127 - 1", "a^2 + 1"),
];

fn all_settings() -> Vec<Settings> {
    let both = |backend| [&MEASURED, &LOWERED].map(|crossovers| Settings { backend, crossovers });
    let portable = Settings { backend: Backend::PORTABLE_IFMA, crossovers: &LOWERED };
    let is_forced = std::env::var_os("SPLITFIELD_BACKEND").is_some();
    Backend::tested().into_iter().flat_map(both).chain((!is_forced).then_some(portable)).collect()
}

fn field(p: &str, modulus: &str, settings: Settings) -> Field {
    let base = Field::with_settings(p.parse().unwrap(), settings).unwrap();
    if modulus.is_empty() {
        return base;
    }
    Field::extension(&base.parse(modulus).unwrap()).unwrap()
}

/// GF(2) with one coefficient in each word.
fn unpacked_binary(settings: Settings) -> Field {
    Field {
        ring: Arc::new(Dense::new(WordCoefficients::new(WordPrime::new(2), settings), settings)),
    }
}

/// A small prime in the code for large ones.
fn as_multi_word(p: u64, settings: Settings) -> Field {
    Field { ring: Arc::new(Dense::new(MultiCoefficients::new(p.into(), settings), settings)) }
}

/// One field, and a source of awkward polynomials over it.
struct Case {
    field: Field,
    oracle: Oracle,
    random: Random,
    /// A length that the oracle handles quickly in this field.
    longest: usize,
}

impl Case {
    fn new(field: Field, seed: u64, longest: usize) -> Case {
        Case { oracle: Oracle::new(&field), field, random: Random::new(seed), longest }
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.random.word() % bound.max(1) as u64) as usize
    }

    /// Often short, and often next to a power of two.
    fn length(&mut self) -> usize {
        let len = self.below(self.longest) + 1;
        match self.below(4) {
            0 => self.below(6),
            1 => (1 << len.ilog2()) + self.below(3) - 1,
            _ => len,
        }
    }

    /// Dense, sparse, or with every coefficient as large as it can be.
    fn poly(&mut self, len: usize) -> Poly {
        let (ring, seed) = (self.field.ring.clone(), self.random.word());
        let dense = self.field.wrap(ring.random(len, &mut Random::new(seed)));
        match (self.below(5), ring.word_prime()) {
            (0, Some(prime)) => self.field.wrap(Polynomial::from_words(vec![prime.p - 1; len])),
            (0 | 1, _) => self.field.poly(vec![self.field.order().sub(&1.into()); len]).unwrap(),
            (2, _) => {
                let kept = [0, self.below(len), self.below(len), len.saturating_sub(1)];
                let zero = self.field.element(0).unwrap();
                self.field
                    .poly((0..len).map(|i| {
                        if kept.contains(&i) {
                            dense.coefficient(i)
                        } else {
                            zero.clone()
                        }
                    }))
                    .unwrap()
            }
            _ => dense,
        }
    }

    fn any_poly(&mut self) -> Poly {
        let len = self.length();
        self.poly(len)
    }

    fn monic(&mut self, degree: usize) -> Poly {
        (self.poly(degree) + self.field.x().pow(degree)).unwrap()
    }

    fn element(&mut self) -> crate::Element {
        self.field.wrap_elem(self.field.ring.random_elem(&mut self.random))
    }

    fn natural(&mut self, bits: usize) -> Natural {
        Natural::from_words(&[self.random.word(), self.random.word()]).shr(128 - bits)
    }
}

/// Runs `test` this many times in each field and setting. `scale` is about the longest length
/// for one-word coefficients.
fn for_every_field(cases: u32, scale: usize, test: impl Fn(&mut Case)) {
    run_cases(&|_, _| cases, scale, &test);
}

/// The same for long work, far above the kernels. The slow settings take turns, so that each field
/// gets one case from them all.
fn sample_every_field(cases: u32, scale: usize, test: impl Fn(&mut Case)) {
    let slow: Vec<bool> = all_settings().into_iter().map(is_slow).collect();
    let turns: Vec<usize> = (0..slow.len()).filter(|&setting| slow[setting]).collect();
    let count = |setting: usize, field: usize| match slow[setting] {
        true => u32::from(turns[(field + scale) % turns.len()] == setting),
        false => cases,
    };
    run_cases(&count, scale, &test);
}

/// Scalar code and an emulator each take about ten times as long as the CPU's own vectors.
fn is_slow(settings: Settings) -> bool {
    matches!(settings.backend, Backend::Scalar(_)) || IS_EMULATED
}

const IS_EMULATED: bool = option_env!("SPLITFIELD_EMULATED").is_some();

/// All of these long `cases`, or under an emulator every fourth.
fn thinned<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    cases.into_iter().step_by(if IS_EMULATED { 4 } else { 1 })
}

/// `count` gives the number of cases from the places of a setting and a field.
fn run_cases(count: &dyn Fn(usize, usize) -> u32, scale: usize, test: &dyn Fn(&mut Case)) {
    let mut seeds = Random::new(scale as u64);
    for (setting, settings) in all_settings().into_iter().enumerate() {
        let named = WORD_PRIMES
            .iter()
            .map(|&p| (p, ""))
            .chain(OTHER_FIELDS)
            .map(|(p, modulus)| field(p, modulus, settings));
        let unusual = [
            unpacked_binary(settings),
            as_multi_word(5, settings),
            as_multi_word(u64::MAX - 58, settings),
        ];
        for (place, field) in named.chain(unusual).enumerate() {
            let weight = field.degree() * field.characteristic().bits().div_ceil(64);
            let longest = if field.ring.bytes(8) < 8.0 {
                3 * scale
            } else {
                (scale / weight).max(scale / 16).max(4)
            };
            let seed: [u8; 32] = std::array::from_fn(|_| seeds.word() as u8);
            let config = Config {
                cases: count(setting, place),
                failure_persistence: None,
                max_shrink_iters: 0,
                ..Config::default()
            };
            let outcome =
                TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &seed))
                    .run(&any::<u64>(), |seed| {
                        test(&mut Case::new(field.clone(), seed, longest));
                        Ok(())
                    });
            if let Err(failure) = outcome {
                panic!(
                    "{field:?} on {} with newton = {}: {failure}",
                    settings.backend.name(),
                    settings.crossovers.newton
                );
            }
        }
    }
}

/// With up to three short runs cut out, or replaced by a letter of the `alphabet`.
pub fn damaged(text: &str, alphabet: &[u8], random: &mut Random) -> String {
    let mut below = |bound: usize| (random.word() % bound as u64) as usize;
    let mut text = text.as_bytes().to_vec();
    for _ in 0..below(4) {
        let place = below(text.len() + 1);
        let end = text.len().min(place + below(3));
        text.splice(place..end, (below(3) > 0).then(|| alphabet[below(alphabet.len())]));
    }
    String::from_utf8(text).unwrap()
}
