//! The sum of x^i G_i(a) over i < m, times a fixed factor, modulo f.
//!
//! That is the sum of w_t a^t, where the short polynomial w_t collects the coefficients t of all
//! G_i. It is evaluated by baby steps and giant steps: each run of r of the w_t combines the inner
//! powers 1, a, ..., a^(r-1), and the results combine the outer powers a^(rj).

use crate::ring::{borrowed, Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::relations::Sizing;
use crate::strategy::Shape;
use crate::univariate::matrix::{LongColumn, Row};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Operand, Products};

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
    /// The sums of runs are a little longer than residues, so the modulus's own products will not do.
    products: Products,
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
        let (n, Sizing { width, height, .. }) = (modulus.degree(), inner.sizing);
        let (runs, step) = (depth.div_ceil(height), modulus.multiplier(&inner.leap));
        let products = Products::new(modulus.ring(), n, Shape::full(2 * n + width - 2, runs * n));
        let (mut outer, mut power) = (vec![products.operand(&factor)], factor);
        while outer.len() < runs {
            context.check()?;
            power = modulus.mul_by(&power, &step);
            outer.push(products.operand(&power));
        }
        Ok(Evaluator { inner, depth, products, outer })
    }

    pub fn combine(
        &self,
        modulus: &Modulus,
        short: &[Polynomial],
        context: &Context,
    ) -> Result<Polynomial> {
        let (ring, n, Sizing { width, height, .. }) =
            (modulus.ring(), modulus.degree(), self.inner.sizing);
        let short = borrowed(short);
        let run =
            |first: usize| ring.coefficients_across(&short, first..self.depth.min(first + height));
        let runs: Vec<Row> = (0..self.depth).step_by(height).map(run).collect();
        let sums = self.inner.column.after(ring, &runs, context)?;

        let (len, work) = (2 * n + width - 2, ring.work(sums.len() as f64 * modulus.costs.summand));
        let total = self.products.dot(ring, &sums, &self.outer, len, work);
        let mut total = self.products.close_sum(ring, total, &[], 0..len);
        // The few terms past those of a product take a short division, not a second reduction.
        let top = ring.remainder(ring.above(&total, n - 1), modulus.poly());
        ring.truncate(&mut total, n - 1);
        ring.add_at(&mut total, &top, n - 1);
        // A step is kept for long, and should not hold on to the room of the whole product.
        Ok(modulus.reduce(total).to_poly())
    }
}
