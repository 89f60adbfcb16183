//! The sum of x^i G_i(a) over i < m, times a fixed factor, modulo f.
//!
//! That is the sum of w_t a^t, where the short polynomial w_t collects the coefficients t of all
//! G_i. It is evaluated by baby steps and giant steps: each run of r of the w_t combines the inner
//! powers 1, a, ..., a^(r-1), and the results combine the outer powers a^(rj).

use crate::ring::{borrowed, Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::relations::Sizing;
use crate::univariate::matrix::{LongColumn, Row};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Operand};

pub struct InnerPowers {
    column: LongColumn,
    sizing: Sizing,
    /// a^r.
    leap: Polynomial,
}

impl InnerPowers {
    /// `powers` is 1, a, ..., a^r.
    pub fn new(modulus: &Modulus, mut powers: Vec<Polynomial>, sizing: Sizing) -> InnerPowers {
        let (leap, len) = (powers.pop().unwrap_or_default(), modulus.degree() + sizing.width - 1);
        let column = LongColumn::new(modulus.ring(), &powers, [sizing.width, sizing.piece], 0..len);
        InnerPowers { column, sizing, leap }
    }
}

pub struct Evaluator {
    inner: InnerPowers,
    depth: usize,
    /// x^(m-1) f. The sums of runs are a little longer than the residues of f.
    wider: Modulus,
    outer: Vec<Operand>,
}

impl Evaluator {
    /// For G_i of at most `depth` terms.
    pub fn new(
        modulus: &Modulus,
        inner: InnerPowers,
        depth: usize,
        factor: Polynomial,
        context: &Context,
    ) -> Result<Evaluator> {
        let Sizing { width, height, .. } = inner.sizing;
        let (runs, step) = (depth.div_ceil(height), modulus.multiplier(&inner.leap));
        let wider = modulus.other(modulus.ring().shift(modulus.poly(), width - 1));
        let (mut outer, mut power) = (vec![wider.operand(&factor)], factor);
        while outer.len() < runs {
            context.check()?;
            power = modulus.mul_by(&power, &step);
            outer.push(wider.operand(&power));
        }
        Ok(Evaluator { inner, depth, wider, outer })
    }

    pub fn combine(
        &self,
        modulus: &Modulus,
        short: &[Polynomial],
        context: &Context,
    ) -> Result<Polynomial> {
        let (ring, height) = (modulus.ring(), self.inner.sizing.height);
        let short = borrowed(short);
        let run =
            |first: usize| ring.coefficients_across(&short, first..self.depth.min(first + height));
        let runs: Vec<Row> = (0..self.depth).step_by(height).map(run).collect();
        let sums = self.inner.column.after(ring, &runs, context)?;

        let (batch, mut total) = (self.wider.batch(), Polynomial::ZERO);
        for (sums, outer) in sums.chunks(batch).zip(self.outer.chunks(batch)) {
            ring.add_at(&mut total, &self.wider.dot(sums, outer), 0);
        }
        Ok(ring.remainder(total, modulus.poly()))
    }
}
