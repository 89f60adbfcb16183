//! From a monic polynomial modulo P to the integer polynomial that it may stand for.
//!
//! A result is only a candidate. A failure proves nothing until P is past the `full_bits`.

use super::polys::{divisor_height, primitive, IntegerPoly};
use crate::ring::{FieldRing, Operations, Terms};
use crate::runtime::{interrupt, Integer, Natural};

/// A residue counts as small if it is this many bits shorter than P.
const MARGIN: usize = 16;

/// From this size of P on, every divisor of `f` of at most this `degree` is recognised.
pub fn full_bits(f: &[Integer], degree: usize) -> usize {
    divisor_height(f, degree) + MARGIN + 1
}

/// The primitive polynomial that is a multiple of `g`, if one is small. Its leading coefficient
/// divides `lead`.
pub fn recognise(ring: &dyn FieldRing, g: &Terms, lead: &Integer) -> Option<IntegerPoly> {
    let lead = lead.size();
    small_multiple(ring, g, &lead).or_else(|| {
        // With a short `lead`, the first way is at most one step behind.
        let is_long = 2 * lead.bits() > ring.order().bits();
        let denominator = is_long.then(|| common_denominator(ring, g))??;
        lead.rem(&denominator).is_zero().then(|| small_multiple(ring, g, &denominator))?
    })
}

fn small_multiple(ring: &dyn FieldRing, g: &Terms, scale: &Natural) -> Option<IntegerPoly> {
    let (modulus, scale) = (ring.order(), ring.element(&scale.rem(ring.order())));
    let small = |c| {
        interrupt::poll(modulus.bits() / 8);
        let value = Integer::nearest(ring.index(&ring.mul_elems(&c, &scale)), modulus);
        (value.bits() + MARGIN < modulus.bits()).then_some(value)
    };
    ring.coefficients(g).map(small).collect::<Option<_>>().map(primitive)
}

/// Of the coefficients, as fractions whose two parts each have under half the bits of P.
fn common_denominator(ring: &dyn FieldRing, g: &Terms) -> Option<Natural> {
    let modulus = ring.order();
    let half = modulus.bits().checked_sub(MARGIN)? / 2;
    ring.coefficients(g).try_fold(Natural::from(1), |known, c| {
        let rest = Integer::nearest(ring.index(&c).mul(&known).rem(modulus), modulus);
        Some(known.mul(&denominator(rest.size(), modulus, half))).filter(|d| d.bits() <= half)
    })
}

/// A remainder of Euclid's algorithm, and the multiple of the residue that it is.
type Row = [Integer; 2];

/// The d of the first fraction n / d that is `residue`, and whose n has at most these `bits`.
fn denominator(residue: Natural, modulus: &Natural, bits: usize) -> Natural {
    let mut rows = [[modulus.clone().into(), Integer::ZERO], [residue.into(), Integer::ONE]];
    while rows[1][0].bits() > bits {
        interrupt::poll(modulus.bits() / 8);
        let is_far = rows[1][0].bits() > bits + 64;
        rows = is_far.then(|| lehmer_steps(&rows)).flatten().unwrap_or_else(|| {
            let quotient = rows[0][0].div(&rows[1][0]).neg();
            [rows[1].clone(), combined(&Integer::ONE, &quotient, &rows)]
        });
    }
    rows[1][1].size()
}

/// Some 30 bits of Euclid's steps, found from the top words alone. None if those give no step. A last
/// quotient that is off by one does no harm, once the rows are positive and in order again.
fn lehmer_steps(rows: &[Row; 2]) -> Option<[Row; 2]> {
    let shift = rows[0][0].bits() - 62;
    let top = |i: usize| rows[i][0].shr(shift).to_i64();
    let (mut upper, mut lower) = ([top(0)?, 1, 0], [top(1)?, 0, 1]);
    while lower[0] >> 33 > 0 {
        let quotient = upper[0] / lower[0];
        (upper, lower) = (lower, [0, 1, 2].map(|i| upper[i] - quotient * lower[i]));
    }
    (upper[2] != 0).then(|| {
        let mut next = [upper, lower].map(|[_, s, t]| combined(&s.into(), &t.into(), rows));
        next.sort_by(|a, b| b[0].cmp(&a[0]));
        next
    })
}

/// s and t times the two rows, with a remainder that is not negative.
fn combined(s: &Integer, t: &Integer, [upper, lower]: &[Row; 2]) -> Row {
    let row = [0, 1].map(|i| s.mul(&upper[i]).add(&t.mul(&lower[i])));
    if row[0].is_negative() {
        row.map(|entry| entry.neg())
    } else {
        row
    }
}
