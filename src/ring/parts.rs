//! What a ring supplies, by purpose.

use super::native::{Base, Native};
use super::{Elem, Polynomial, Terms};
use crate::kernels::matrix;
use crate::kernels::ntt::Plan;
use crate::numbers::WordPrime;
use crate::runtime::{Context, Natural, Random, Result};
use crate::strategy::tuning::Costs;
use crate::strategy::Shape;
use std::ops::Range;

/// Arithmetic on single coefficients.
pub trait Elements {
    /// The element whose coefficients are the base-p digits of `index`, which is below p^k.
    fn element(&self, index: &Natural) -> Elem;
    fn index(&self, a: &Elem) -> Natural;
    /// An integer, reduced modulo p.
    fn integer(&self, value: u64) -> Elem;
    fn add_elems(&self, a: &Elem, b: &Elem) -> Elem;
    fn sub_elems(&self, a: &Elem, b: &Elem) -> Elem;
    fn mul_elems(&self, a: &Elem, b: &Elem) -> Elem;
}

/// Reading, moving and adding coefficients, in linear time.
pub trait Storage: Elements {
    /// The degree plus one, or 0 for zero.
    fn len(&self, a: &Terms) -> usize;
    fn coeff(&self, a: &Terms, index: usize) -> Elem;
    fn random(&self, len: usize, random: &mut Random) -> Polynomial;
    /// The coefficients `range`, moved down to start at 0.
    fn slice(&self, a: &Terms, range: Range<usize>) -> Polynomial;
    fn truncate(&self, a: &mut Polynomial, len: usize);
    /// Adds b x^shift.
    fn add_at(&self, a: &mut Polynomial, b: &Terms, shift: usize);
    /// Subtracts b x^shift.
    fn sub_at(&self, a: &mut Polynomial, b: &Terms, shift: usize);

    /// The polynomial with these coefficients, constant term first.
    fn collect(&self, coefficients: &mut dyn Iterator<Item = Elem>) -> Polynomial {
        let mut a = Polynomial::ZERO;
        coefficients.enumerate().for_each(|(i, c)| self.add_at(&mut a, &c, i));
        a
    }

    /// x^(len-1) a(1/x), for `a` of at most `len` terms.
    fn reverse(&self, a: &Terms, len: usize) -> Polynomial {
        self.reverse_slots(a, len, 1)
    }

    fn derivative(&self, a: &Terms) -> Polynomial {
        self.slot_derivative(a, 1, 1)
    }

    /// `reverse` for coefficients that each take a `slot`: one place, or an extension's slot.
    fn reverse_slots(&self, a: &Terms, len: usize, slot: usize) -> Polynomial;
    /// The same for `derivative`. Each slot is zero past its `used` places.
    fn slot_derivative(&self, a: &Terms, slot: usize, used: usize) -> Polynomial;

    /// For each of these exponents, the polynomial of the coefficients that `rows` have there.
    fn coefficients_across(&self, rows: &[&Terms], exponents: Range<usize>) -> Vec<Polynomial> {
        let (width, mut joined) = (exponents.len(), Polynomial::ZERO);
        for (i, row) in rows.iter().enumerate() {
            self.add_at(&mut joined, &self.slice(row, exponents.clone()), i * width);
        }
        (0..width).map(|place| self.regroup(&joined, width, place..place + 1, 1)).collect()
    }

    /// Cuts `a` into slots of `from` coefficients, and moves the part `kept` of each to the start
    /// of a slot of `to`.
    fn regroup(&self, a: &Terms, from: usize, kept: Range<usize>, to: usize) -> Polynomial;
}

/// Products, and what they cost.
pub trait Multiplication: Storage {
    fn costs(&self, len: usize) -> Costs;
    /// The coefficients `window` of the product, moved down. One operand given twice is squared.
    fn mul_window(&self, a: &Terms, b: &Terms, window: Range<usize>) -> Polynomial;
    /// Subtracts `factor` times `b`.
    fn sub_multiple(&self, a: &mut Polynomial, b: &Terms, factor: &Elem) {
        self.sub_at(a, &self.mul_window(b, factor, 0..usize::MAX), 0);
    }

    /// For each of `b` in turn, the coefficient `index` of its product with each of `a`. None has
    /// a term above that one.
    fn middle_terms(&self, a: &[&Terms], b: &[Polynomial], index: usize) -> Polynomial {
        middle_terms_one_by_one(self, a, b, index)
    }

    /// Whether `middle_terms` is as fast as a matrix product.
    fn has_fast_middle_terms(&self) -> bool {
        false
    }

    /// Leaves the remainder in `a`, and returns the quotient. The leading coefficient of `b` is a unit.
    fn divide_classically(&self, a: &mut Polynomial, b: &Terms) -> Polynomial;
    /// Makes a polynomial of what a plan returns.
    fn finish(&self, raw: Vec<u64>) -> Polynomial;

    /// The coefficients of a quotient that one step of `divide_classically` finds.
    fn digit_len(&self) -> usize {
        1
    }

    /// If both quotient and divisor are within this many times the crossover to Newton's method,
    /// `divide_classically` is still faster, since no reciprocal would be used twice.
    fn classical_reach(&self) -> usize {
        1
    }

    /// A transform for `shape`, where that beats `mul_window` on operands of `len` terms.
    fn plan(&self, _len: usize, _shape: Shape) -> Option<Plan> {
        None
    }

    /// A plan for a smaller shape that accepts the spectra of `parent`.
    fn shorten(&self, parent: &Plan, shape: Shape) -> Plan {
        parent.shorten(shape)
    }
}

pub fn middle_terms_one_by_one<R: Multiplication + ?Sized>(
    ring: &R,
    a: &[&Terms],
    b: &[Polynomial],
    index: usize,
) -> Polynomial {
    let pairs = b.iter().flat_map(|b| a.iter().map(move |a| (a, b)));
    ring.collect(&mut pairs.map(|(a, b)| ring.coeff(&ring.mul_window(a, b, index..index + 1), 0)))
}

/// Consecutive rows of a matrix of polynomials.
pub enum Slab {
    Rows(Vec<Polynomial>),
    Packed(matrix::PackedSlab),
}

/// Linear combinations of fixed polynomials.
pub trait Matrices {
    /// An empty slab for `rows` of the `height` rows of a matrix.
    fn slab(&self, rows: usize, height: usize, columns: usize) -> Slab;

    fn push_row(&self, slab: &mut Slab, row: &Terms) {
        match slab {
            Slab::Rows(rows) => rows.push(row.to_poly()),
            Slab::Packed(slab) => slab.push(row.words()),
        }
    }

    /// Cuts the coefficients of `weights` into runs as long as the matrix is high, and combines
    /// the rows by each run.
    fn combine(
        &self,
        slabs: &[Slab],
        height: usize,
        weights: &Terms,
        context: &Context,
    ) -> Result<Vec<Polynomial>>;
}

/// Two remainders, each followed by its two cofactors.
pub type EuclidRows = [[Polynomial; 3]; 2];

/// Rows under elimination. Each has a *residual*, and the *combination* of the first rows that gave it,
/// whose entries take turns in one polynomial. A row may be scaled by a unit at any time.
pub trait Tableau {
    /// No residual has a term below this `place`.
    fn has_term(&self, row: usize, place: usize) -> bool;
    /// Clears the `place` in the other rows by the `pivot`, and then multiplies that by x.
    fn eliminate(&mut self, pivot: usize, place: usize);
    fn combination(&self, row: usize) -> Polynomial;
}

/// Faster ways that a ring may offer. Algorithms work without them.
pub trait FastPaths {
    /// Runs Euclid's algorithm until the second remainder has at most `stop` terms, but may scale
    /// each row by a unit. Returns false, having done nothing, if it has no fast way to.
    fn scaled_euclid(&self, rows: &mut EuclidRows, stop: usize) -> bool {
        self.native().map(|native| super::natively::euclid(native, rows, stop)).is_some()
    }

    /// The gcd, up to a unit, of two short polynomials that are not zero. It allocates nothing else.
    fn short_gcd(&self, a: &Terms, b: &Terms) -> Option<Polynomial> {
        self.native().map(|native| super::natively::gcd(native, [a, b]))
    }

    /// Its residuals start as the first `order` terms of the `rows`, in which `width` entries take turns.
    fn tableau(
        &self,
        _rows: &[Polynomial],
        _order_and_width: [usize; 2],
    ) -> Option<Box<dyn Tableau>> {
        None
    }

    /// Arithmetic for single elements and short polynomials.
    fn native(&self) -> Option<&Native> {
        None
    }

    /// A prime field, as `native` builds on it.
    fn native_base(&self) -> Option<Base> {
        None
    }

    /// Whether this is GF(2), with the coefficient of x^i in bit i of the words.
    fn packs_bits(&self) -> bool {
        false
    }

    /// The scalar arithmetic of a ring that holds one coefficient in each word.
    fn word_prime(&self) -> Option<WordPrime> {
        None
    }
}
