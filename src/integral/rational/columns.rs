//! The columns of van Hoeij's lattice: coefficients of f g' / g for each modular factor g.
//!
//! Over the modular factors of a true factor, they add up to the sum of f / (x - a) over its roots a.
//! The coefficient of x^(i-1) in f / (x - a) is the sum of f_k a^(k-i) for k >= i, and also minus that
//! for k < i. Let h be the concave hull of the lengths of the f_k. On each side of the slope of h at i,
//! one of those sums has no term above 2^h(i). So the total is at most n^2 2^h(i) in size.

use super::polys::count_bits;
use crate::integral::hensel::Lifting;
use crate::integral::residues::down_signed;
use crate::numbers::hull::concave_hull;
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Integer, Natural};
use crate::strategy::rational::least_column_bits;
use crate::univariate::Division;

/// A true factor's `fractions` add up to a multiple of 2^`bits`, but for less than one more than their number.
pub struct Column {
    pub fractions: Vec<Natural>,
    pub bits: usize,
}

/// The highest terms, of the polynomials as they are or reversed.
struct End {
    f: Polynomial,
    factors: Vec<Polynomial>,
    /// The bits of the bound on each term, the highest first.
    bounds: Vec<usize>,
    /// For each factor, the first `known` of them, the highest first.
    terms: Vec<Polynomial>,
    known: usize,
    next: usize,
}

/// From both ends, those with the least bound first, for as long as P is well above it.
pub struct Columns<'a> {
    ring: &'a dyn FieldRing,
    ends: [End; 2],
}

impl<'a> Columns<'a> {
    /// `f` has a degree of 2 or more, and x does not divide it.
    pub fn new(f: &[Integer], lifting: &'a Lifting) -> Columns<'a> {
        let (ring, bounds) = (lifting.ring(), bounds(f));
        // The highest term tells only the degree.
        let end =
            |f, factors, bounds| End { f, factors, bounds, terms: Vec::new(), known: 0, next: 1 };
        let (f, reversed) = (down_signed(ring, f), |a: &Polynomial| ring.reverse(a, ring.len(a)));
        let low =
            end(reversed(&f), lifting.factors().iter().map(reversed).collect(), bounds.clone());
        let high = end(f, lifting.factors().to_vec(), bounds.into_iter().rev().collect());
        Columns { ring, ends: [high, low] }
    }

    /// The bits of the first column's bound.
    pub fn least_bound(f: &[Integer]) -> usize {
        let bounds = bounds(f);
        bounds[1].min(bounds[f.len() - 2])
    }
}

impl Iterator for Columns<'_> {
    type Item = Column;

    fn next(&mut self) -> Option<Column> {
        let (ring, modulus) = (self.ring, self.ring.order());
        let degree = self.ends[0].bounds.len() - 1;
        if self.ends[0].next + self.ends[1].next > degree {
            return None;
        }
        let end = self.ends.iter_mut().min_by_key(|end| (end.bounds[end.next], end.next))?;
        let bits = (modulus.bits() - 1).saturating_sub(end.bounds[end.next]);
        if bits < least_column_bits(end.factors.len()) {
            return None;
        }
        if end.next >= end.known {
            end.known = degree.min(2 * end.next + 2);
            end.terms =
                end.factors.iter().map(|g| highest_terms(ring, &end.f, g, end.known)).collect();
        }
        let fraction = |terms: &Polynomial| {
            interrupt::poll(modulus.bits() / 8);
            ring.index(&ring.coeff(terms, end.next)).shl(bits).div(modulus)
        };
        let fractions = end.terms.iter().map(fraction).collect();
        end.next += 1;
        Some(Column { fractions, bits })
    }
}

/// The first `count` terms of f g' / g from the top, which depend on as many of f and of g.
fn highest_terms(ring: &dyn FieldRing, f: &Terms, g: &Terms, count: usize) -> Polynomial {
    let dropped = ring.len(g).saturating_sub(count);
    let slope = ring.above(&ring.shift(&ring.derivative(g), 1), dropped);
    let numerator = ring.mul(&ring.above(f, ring.len(f) - count), &slope);
    ring.reverse(&ring.quotient(&numerator, &ring.above(g, dropped)), count)
}

/// For each i, the bits of n^2 2^h(i).
fn bounds(f: &[Integer]) -> Vec<usize> {
    let terms = f.iter().enumerate().filter(|term| !term.1.is_zero());
    let hull = concave_hull(terms.map(|(i, c)| (i, c.bits())));
    hull.into_iter().map(|bits| bits + 2 * count_bits(f.len() - 1)).collect()
}
