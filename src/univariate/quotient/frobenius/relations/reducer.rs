//! Writes g / x^(cD) as the sum of b^i G_i over i < m, where each G_i has at most D terms.
//!
//! The rows of the matrix R are relations: the sum of R_ji b^i is 0 modulo f. They have degree at
//! most D, and det R is a constant times f. So the row (g, 0, ..., 0) less a multiple Q R of them is
//! divisible by x^(cD), as in Montgomery's reduction. Only the last D terms of Q reach the quotient.

use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::univariate::matrix::{self, series_inverse, RightFactor, Row};
use crate::univariate::quotient::Modulus;
use std::borrow::Cow;

pub struct Reducer {
    /// D and c.
    depth: usize,
    pieces: usize,
    /// Takes the c pieces of g to the last D terms of -Q.
    quotient: RightFactor,
    relations: RightFactor,
}

impl Reducer {
    /// `rows` is R. None if f has the root 0.
    pub fn new(modulus: &Modulus, rows: &[Row], context: &Context) -> Result<Option<Reducer>> {
        let ring = modulus.ring();
        let (width, depth) = (rows.len(), matrix::longest(ring, rows).max(2) - 1);
        let Some(inverse) = series_inverse(ring, rows, depth, context)? else { return Ok(None) };
        let relations = RightFactor::new(ring, rows, depth, depth..2 * depth);

        let pieces = modulus.degree().div_ceil(depth);
        let blocks = series_blocks(ring, &relations, inverse, [depth, pieces], context)?;
        // Piece u of g meets two blocks of the series in the last block of Q.
        let window = |piece: usize, column: usize| {
            let mut both = ring.shift(&blocks[pieces - piece][column], depth);
            ring.add_at(&mut both, &blocks[pieces - piece - 1][column], 0);
            Cow::Owned(both)
        };
        let quotient = RightFactor::of_entries(
            ring,
            [pieces, width],
            &window,
            [depth, 2 * depth],
            depth..2 * depth,
        );
        Ok(Some(Reducer { depth, pieces, quotient, relations }))
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// cD.
    pub fn exponent(&self) -> usize {
        self.pieces * self.depth
    }

    /// The G_i of a reduced `g`.
    pub fn reduce(&self, ring: &dyn FieldRing, g: &Terms, context: &Context) -> Result<Row> {
        let piece = |u: usize| ring.slice(g, u * self.depth..(u + 1) * self.depth);
        let quotient =
            self.quotient.after_row(ring, (0..self.pieces).map(piece).collect(), context)?;
        self.relations.after_row(ring, quotient, context)
    }
}

/// A block of zeros, and then `count` blocks of `depth` terms of row 0 of -1 / R. `inverse` is the
/// first block of 1 / R.
fn series_blocks(
    ring: &dyn FieldRing,
    relations: &RightFactor,
    inverse: Vec<Row>,
    [depth, count]: [usize; 2],
    context: &Context,
) -> Result<Vec<Row>> {
    let (width, mut residual) = (inverse.len(), vec![ring.one().to_poly()]);
    let negated = |row: usize, column: usize| Cow::Owned(ring.neg(&inverse[row][column]));
    let division = RightFactor::of_entries(ring, [width; 2], &negated, [depth; 2], 0..depth);
    drop(inverse);
    let mut blocks = vec![vec![Polynomial::ZERO; width]];
    for _ in 0..count {
        let block = division.after_row(ring, residual, context)?;
        residual = relations.after_row(ring, block.clone(), context)?;
        blocks.push(block);
    }
    Ok(blocks)
}
