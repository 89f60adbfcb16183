//! Factoring short polynomials over GF(2), on bare words.
//!
//! f = a^2 + x b^2 is g^2 times a square-free polynomial, for g = gcd(a, b). That part is scanned:
//! the factors of degree d divide x^(2^d) + x, and one gcd serves a run of degrees, which is halved
//! until its factors are apart. Those of one degree are split by traces. Whatever fits in one word
//! moves to a register, where a table finds the smallest factors.

mod long;
mod sieve;
mod word;

use super::{Goal, Question, Save};
use crate::factor::{Knowledge, Piece};
use crate::kernels::carryless;
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Random, Result};
use crate::strategy::scan::next_binary_gcd;
use crate::strategy::tuning::{Settings, BINARY_TEST_DIVISOR};
use sieve::SIEVED;
pub use word::may_be_smooth;

const X: u64 = 0b10;

/// A polynomial in one word or in several. A residue modulo f may be any that is congruent.
trait Bits: Clone {
    fn from_word(word: u64) -> Self;
    fn words(&self) -> &[u64];
    /// The a and b of a^2 + x b^2.
    fn halves(&self) -> [Self; 2];
    /// x must not divide `self`.
    fn gcd(&self, other: Self, settings: Settings) -> Self;
    /// Leaves the remainder, and returns the quotient.
    fn divide(&mut self, divisor: &Self, settings: Settings) -> Self;
    /// The product of the factors whose degrees lie above `cleared`, as all do, and up to `end`.
    /// Takes `power` from x^(2^cleared) to x^(2^end).
    fn factors_up_to(
        &self,
        power: &mut Self,
        cleared: usize,
        end: usize,
        settings: Settings,
    ) -> Self;
    /// a + a^2 + a^4 + ... modulo `self`, with this many terms, for a random a.
    fn random_trace(&self, terms: usize, random: &mut Random, settings: Settings) -> Self;

    fn degree(&self) -> usize {
        carryless::len(self.words()).saturating_sub(1)
    }

    fn over(mut self, divisor: &Self, settings: Settings) -> Self {
        self.divide(divisor, settings)
    }
}

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, .. } = question;
    let (longest, settings) = (ring.crossovers().binary_factoring, ring.facts().settings);
    Ok(match goal {
        _ if !ring.packs_bits() => None,
        Goal::Factors | Goal::Degrees if ring.len(f) < longest => {
            Some(factors(f.words(), settings))
        }
        Goal::Irreducibility(_) if ring.len(f) < longest / BINARY_TEST_DIVISOR => {
            Some(question.verdict(is_irreducible(f.words(), settings)))
        }
        _ => None,
    })
}

/// The irreducible factors of `f`, which is not zero.
fn factors(f: &[u64], settings: Settings) -> Vec<Piece> {
    let mut job = Job { settings, multiplicity: 1, pieces: Vec::with_capacity(4 * f.len().min(4)) };
    let zero_words = f.iter().take_while(|&&word| word == 0).count();
    let zeros = 64 * zero_words + f[zero_words].trailing_zeros() as usize;
    if zeros > 0 {
        job.emit(&X, zeros);
    }
    if let [word] = f {
        let rest = job.sieve(word >> zeros);
        job.factor(rest, SIEVED);
    } else {
        let mut rest = f.to_vec();
        carryless::keep(settings.backend, &mut rest, zeros..usize::MAX);
        job.factor(rest, 0);
    }
    job.pieces
}

/// Ben-Or's test: there is no factor up to half the degree. x must not divide `f`.
fn is_irreducible(f: &[u64], settings: Settings) -> bool {
    fn has_no_factor<B: Bits>(f: B, mut cleared: usize, settings: Settings) -> bool {
        let mut power = B::from_word(1 << (1 << cleared));
        while cleared < f.degree() / 2 {
            let end = next_binary_gcd(cleared).min(f.degree() / 2);
            if f.factors_up_to(&mut power, cleared, end, settings).degree() > 0 {
                return false;
            }
            cleared = end;
        }
        true
    }
    match *f {
        [word] => match sieve::small_factors(word).next() {
            Some(factor) => factor == word,
            None => has_no_factor(word, SIEVED, settings),
        },
        _ => has_no_factor(f.to_vec(), 0, settings),
    }
}

struct Job {
    settings: Settings,
    /// Of the polynomial at hand, in the input.
    multiplicity: usize,
    pieces: Vec<Piece>,
}

impl Job {
    /// A factor whose multiplicity has several bits is found once for each.
    fn emit<B: Bits>(&mut self, factor: &B, times: usize) {
        let (words, multiplicity) = (factor.words(), times * self.multiplicity);
        let knowledge = Knowledge::Degree(factor.degree());
        let is_same =
            |piece: &&mut Piece| piece.knowledge == knowledge && piece.poly.words() == words;
        match self.pieces.iter_mut().find(is_same) {
            Some(piece) => piece.multiplicity += multiplicity,
            None => {
                let poly = Polynomial::from_words(words.to_vec());
                self.pieces.push(Piece { poly, multiplicity, knowledge })
            }
        }
    }

    /// Takes out the factors up to degree `SIEVED`, other than x.
    fn sieve(&mut self, mut f: u64) -> u64 {
        for factor in sieve::small_factors(f) {
            let mut times = 0;
            while times == 0 || sieve::divides(factor, f) {
                (f, times) = (f.over(&factor, self.settings), times + 1);
            }
            self.emit(&factor, times);
        }
        f
    }

    /// `f` is prime to x, and has no factor of degree `cleared` or less, which is at most 5.
    fn factor<B: Bits>(&mut self, mut f: B, cleared: usize) {
        let settings = self.settings;
        while f.degree() > 2 * cleared + 1 {
            let [even, odd] = f.halves();
            let root = even.gcd(odd, settings);
            if root.degree() > 0 {
                f = f.over(&root, settings).over(&root, settings);
            }
            self.scan(f, B::from_word(1 << (1 << cleared)), cleared, usize::MAX / 2);
            if root.degree() == 0 {
                return;
            }
            (f, self.multiplicity) = (root, 2 * self.multiplicity);
        }
        if f.degree() > 0 {
            self.emit(&f, 1);
        }
    }

    /// `f` is square-free, its factors' degrees lie above `cleared` and up to `highest`, and
    /// `power` is x^(2^cleared) modulo it.
    fn scan<B: Bits>(&mut self, f: B, mut power: B, mut cleared: usize, highest: usize) {
        let settings = self.settings;
        while f.degree() > 2 * cleared + 1 {
            if let (&[word], true) = (f.words(), cleared < SIEVED) {
                let rest = self.sieve(word);
                return self.scan(rest, 1 << (1 << SIEVED), SIEVED, highest);
            }
            if cleared + 1 == highest {
                return self.split(f, highest, &mut Random::new(highest as u64));
            }
            let end = next_binary_gcd(cleared).min((cleared + highest) / 2).min(f.degree() / 2);
            let start = power.clone();
            let found = f.factors_up_to(&mut power, cleared, end, settings);
            if found.degree() > 0 {
                self.narrow_scan(f.over(&found, settings), power, end, highest);
                return self.narrow_scan(found, start, cleared, end);
            }
            cleared = end;
        }
        if f.degree() > 0 {
            self.emit(&f, 1);
        }
    }

    /// The same scan, in one word if `f` fits.
    fn narrow_scan<B: Bits>(&mut self, f: B, mut power: B, cleared: usize, highest: usize) {
        match *f.words() {
            [word] => {
                if power.words().len() > 1 {
                    power.divide(&f, self.settings);
                }
                self.scan(word, power.words().first().copied().unwrap_or(0), cleared, highest)
            }
            _ => self.scan(f, power, cleared, highest),
        }
    }

    /// Splits a product of distinct factors of this degree. Modulo each, a trace is 0 or 1.
    fn split<B: Bits>(&mut self, mut f: B, degree: usize, random: &mut Random) {
        let settings = self.settings;
        while f.degree() > degree {
            let part = f.gcd(f.random_trace(degree, random, settings), settings);
            if (1..f.degree()).contains(&part.degree()) {
                f = f.over(&part, settings);
                self.split(part, degree, random);
            }
        }
        self.emit(&f, 1);
    }
}
