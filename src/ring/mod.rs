//! The seam between algorithms and fields: the polynomial ring F\[x\].
//!
//! A ring owns the representation of its polynomials and their product. Everything above this
//! module is written once, against `dyn Ring`; each call does a whole polynomial's work, so
//! the indirection costs nothing that shows.
//!
//! A polynomial is a vector of words whose meaning the ring alone knows. It is always
//! normalised, so zero is the empty vector and equal polynomials have equal words. An element
//! has the words of the constant polynomial.

mod binary;
mod carryless;
mod dense;
mod extension;
mod multi;
mod schoolbook;
mod word;

pub use binary::BinaryRing;
pub use dense::Dense;
pub use extension::ExtensionRing;
pub use multi::MultiCoefficients;
pub use word::WordCoefficients;

use crate::context::Context;
use crate::error::Result;
use crate::matrix;
use crate::natural::Natural;
use crate::ntt::{Plan, Shape};
use crate::random::Random;
use crate::scalar::WordPrime;
use crate::tuning::{Costs, Settings};
use std::ops::{Deref, Range};
use std::sync::Arc;

pub type Words = Vec<u64>;
pub type RingRef = Arc<dyn Ring>;

/// A field element. One word needs no allocation.
#[derive(Clone, Debug)]
pub enum Elem {
    Word(u64),
    Many(Words),
}

impl Elem {
    pub const ZERO: Elem = Elem::Word(0);

    #[inline]
    pub fn new(words: &[u64]) -> Elem {
        match words {
            [word] => Elem::Word(*word),
            _ if words.iter().all(|&word| word == 0) => Elem::ZERO,
            _ => Elem::Many(words.to_vec()),
        }
    }

    /// The only word of an element that has at most one.
    #[inline]
    pub fn word(&self) -> u64 {
        match self {
            Elem::Word(word) => *word,
            Elem::Many(words) => words.first().copied().unwrap_or(0),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }
}

impl Deref for Elem {
    type Target = [u64];
    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Elem::Word(0) => &[],
            Elem::Word(word) => std::slice::from_ref(word),
            Elem::Many(words) => words,
        }
    }
}

impl PartialEq for Elem {
    #[inline]
    fn eq(&self, other: &Elem) -> bool {
        self.iter().eq(other.iter())
    }
}

/// Facts about the coefficient field GF(p^k).
pub struct Facts {
    pub characteristic: Natural,
    pub degree: usize,
    pub order: Natural,
    pub one: Elem,
    pub settings: Settings,
    pub coefficient_bytes: f64,
    /// The crossover to recursion in half-GCD.
    pub half_gcd: usize,
}

/// Consecutive rows of a matrix of polynomials.
pub enum Slab {
    Rows(Vec<Words>),
    Packed(matrix::Slab),
}

/// Two remainders, each followed by its two cofactors.
pub type EuclidRows = [[Words; 3]; 2];

pub trait Ring: Send + Sync + 'static {
    fn facts(&self) -> &Facts;
    fn costs(&self, len: usize) -> Costs;

    /// The element whose coefficients are the base-p digits of `index`, which is below p^k.
    fn element(&self, index: &Natural) -> Elem;
    fn index(&self, a: &Elem) -> Natural;
    /// An integer, reduced modulo p.
    fn integer(&self, value: u64) -> Elem;
    fn add_elems(&self, a: &Elem, b: &Elem) -> Elem;
    fn sub_elems(&self, a: &Elem, b: &Elem) -> Elem;
    fn mul_elems(&self, a: &Elem, b: &Elem) -> Elem;
    /// `a` must not be zero.
    fn invert(&self, a: &Elem) -> Elem;

    /// The degree plus one, or 0 for zero.
    fn len(&self, a: &[u64]) -> usize;
    fn coeff(&self, a: &[u64], index: usize) -> Elem;
    fn random(&self, len: usize, random: &mut Random) -> Words;
    /// The coefficients `range`, moved down to start at 0.
    fn slice(&self, a: &[u64], range: Range<usize>) -> Words;
    fn truncate(&self, a: &mut Words, len: usize);
    /// Adds b x^shift.
    fn add_at(&self, a: &mut Words, b: &[u64], shift: usize);
    /// Subtracts b x^shift.
    fn sub_at(&self, a: &mut Words, b: &[u64], shift: usize);
    /// The coefficients `window` of the product, moved down. One slice given twice is squared.
    fn mul_window(&self, a: &[u64], b: &[u64], window: Range<usize>) -> Words;
    /// Leaves the remainder in `a`, and returns the quotient. `b` must not be zero.
    fn divide_classically(&self, a: &mut Words, b: &[u64]) -> Words;

    /// An empty slab for `rows` of the `height` rows of a matrix.
    fn slab(&self, rows: usize, height: usize, columns: usize) -> Slab;
    /// Cuts the coefficients of `weights` into runs as long as the matrix is high, and combines
    /// the rows by each run.
    fn combine(
        &self,
        slabs: &[Slab],
        height: usize,
        weights: &[u64],
        spread: bool,
        context: &Context,
    ) -> Result<Vec<Words>>;

    fn push_row(&self, slab: &mut Slab, row: &[u64]) {
        match slab {
            Slab::Rows(rows) => rows.push(row.to_vec()),
            Slab::Packed(slab) => slab.push(row),
        }
    }

    /// A transform for `shape`, where that beats `mul_window` on operands of `len` terms.
    fn plan(&self, _len: usize, _shape: Shape) -> Option<Plan> {
        None
    }

    /// A plan for a smaller shape that accepts the spectra of `parent`.
    fn shorten(&self, parent: &Plan, _shape: Shape) -> Plan {
        parent.clone()
    }

    /// How many of a plan's coefficients make one of this ring's.
    fn slot(&self) -> usize {
        1
    }

    /// Makes a polynomial of what a plan returns.
    fn finish(&self, raw: Words) -> Words {
        raw
    }

    /// The polynomial with these coefficients, constant term first.
    fn collect(&self, coefficients: &mut dyn Iterator<Item = Elem>) -> Words {
        let mut a = Words::new();
        coefficients.enumerate().for_each(|(i, c)| self.add_at(&mut a, &c, i));
        a
    }

    /// x^(len-1) a(1/x), for `a` of at most `len` terms.
    fn reverse(&self, a: &[u64], len: usize) -> Words {
        self.collect(&mut (0..len).rev().map(|i| self.coeff(a, i)))
    }

    fn derivative(&self, a: &[u64]) -> Words {
        self.collect(
            &mut (1..self.len(a))
                .map(|i| self.mul_elems(&self.coeff(a, i), &self.integer(i as u64))),
        )
    }

    /// Cuts `a` into slots of `from` coefficients, and moves the part `kept` of each to the start
    /// of a slot of `to`.
    fn regroup(&self, a: &[u64], from: usize, kept: Range<usize>, to: usize) -> Words {
        let mut out = Words::new();
        for slot in 0..self.len(a).div_ceil(from) {
            self.add_at(
                &mut out,
                &self.slice(a, slot * from + kept.start..slot * from + kept.end),
                slot * to,
            );
        }
        out
    }

    /// Runs Euclid's algorithm until the second remainder has at most `stop` terms, but may scale
    /// each row by a unit. Returns false, having done nothing, if it has no fast way to.
    fn scaled_euclid(&self, _rows: &mut EuclidRows, _stop: usize) -> bool {
        false
    }

    /// The ring over GF(p) in whose polynomials an extension holds its own, `slot` places apart.
    fn base(&self) -> Option<&RingRef> {
        None
    }

    /// The defining polynomial of an extension, in its base ring. Zero for a prime field.
    fn modulus(&self) -> &[u64] {
        &[]
    }

    /// The scalar arithmetic of a ring that holds one coefficient in each word.
    fn word_prime(&self) -> Option<WordPrime> {
        None
    }
}

/// Drops the leading zero coefficients of `limbs` words each.
#[inline]
fn normalize(a: &mut Words, limbs: usize) {
    let used = a.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
    a.truncate(if limbs == 1 { used } else { used.next_multiple_of(limbs) });
}

/// The rows of slabs that were made as `Slab::Rows`.
fn plain_rows(slabs: &[Slab]) -> impl Iterator<Item = &Words> + Clone {
    slabs.iter().flat_map(|slab| match slab {
        Slab::Rows(rows) => &rows[..],
        Slab::Packed(_) => &[],
    })
}
