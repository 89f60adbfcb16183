//! The shape of a Frobenius map by a relation matrix.

use super::tuning::{self, RELATION_COSTS};
use super::{Estimate, ModulusCosts};

#[derive(Clone, Copy, Debug)]
pub struct Sizing {
    /// m: the relations are among this many powers.
    pub width: usize,
    /// The highest degree that a relation may have, a little above n / m.
    pub depth: usize,
    /// r: the inner powers.
    pub height: usize,
    /// The terms in a piece of an inner power.
    pub piece: usize,
    /// Approximant bases up to this degree are found by elimination.
    pub leaf_degree: usize,
}

pub struct Model<'a> {
    costs: &'a ModulusCosts,
    n: f64,
    /// Of one point of a transform.
    point_bytes: f64,
    /// Nanoseconds for a term of a row operation, and the degree up to which those beat products.
    row_term: f64,
    leaf_degree: usize,
}

impl<'a> Model<'a> {
    /// `has_lanes` tells whether row operations run on vectors.
    pub fn new(costs: &'a ModulusCosts, has_lanes: bool) -> Self {
        let (n, points) =
            (costs.size.degree as f64, (2 * costs.size.degree).next_power_of_two() as f64);
        let words = costs.size.bytes / n / 8.0;
        let (row_term, leaf_degree) = match has_lanes {
            true => (RELATION_COSTS.row_terms[0], tuning::LEAF_DEGREES[0]),
            false => (RELATION_COSTS.row_terms[1] * words * words, tuning::LEAF_DEGREES[1]),
        };
        Model { costs, n, point_bytes: costs.ring.operand_bytes / points, row_term, leaf_degree }
    }

    /// The cheapest for this many uses that fits `bytes` from its set-up on, if any does. m stays below 2^`width_bits`.
    pub fn plan(&self, uses: usize, bytes: f64, width_bits: usize) -> Option<(Sizing, Estimate)> {
        let n = self.costs.size.degree;
        // Transforms of relations are cyclic, so their degree falls just under a power of two.
        let widths = (3..n.ilog2()).map(|bits| n.div_ceil((1 << bits) - tuning::RELATION_SLACK));
        let widths = widths.filter(|&m| m * m <= 2 * n && (m.ilog2() as usize) < width_bits);
        let plans = widths.filter_map(|width| self.plan_of(width, uses, bytes, false));
        plans.min_by(|a, b| a.1.total(uses).total_cmp(&b.1.total(uses)))
    }

    /// The same for a relation matrix of this `width` that is there already.
    pub fn plan_for_known(
        &self,
        width: usize,
        uses: usize,
        bytes: f64,
    ) -> Option<(Sizing, Estimate)> {
        self.plan_of(width, uses, bytes, true)
    }

    fn plan_of(
        &self,
        width: usize,
        uses: usize,
        bytes: f64,
        is_known: bool,
    ) -> Option<(Sizing, Estimate)> {
        let sizing = self.sizing(width, uses, bytes, is_known)?;
        let Estimate { setup, each } = self.estimate(sizing);
        let setup = if is_known { setup } else { setup + self.finding(sizing) };
        let weight = self.costs.crossovers.relations_weight;
        Some((sizing, Estimate { setup: weight * setup, each: weight * each }))
    }

    /// With as many inner powers as balance the outer ones, or as fit.
    fn sizing(&self, width: usize, uses: usize, bytes: f64, is_known: bool) -> Option<Sizing> {
        let (costs, m) = (self.costs, width as f64);
        let depth = costs.size.degree.div_ceil(width) + tuning::RELATION_SLACK;
        let piece = (tuning::PIECE_WIDTHS * width).next_power_of_two();
        let row_bytes = self.table_points(width, piece) * self.point_bytes;
        let transposed_bytes = self.n * costs.ring.entry_bytes;
        let (matrix_bytes, factor_bytes) =
            (m * costs.size.bytes, 4.0 * m * self.n * self.point_bytes);
        let reducer_bytes = matrix_bytes + factor_bytes;
        // Set-up is the peak: of the inner powers in both forms, or of the matrices on the way to R.
        let tallest = (bytes / (costs.size.bytes + row_bytes.max(transposed_bytes)))
            .min((bytes - factor_bytes - tuning::SETUP_MATRICES * matrix_bytes) / row_bytes);

        let projecting =
            if is_known { 0.0 } else { self.n * (costs.prepared_mul + self.expansion()) };
        let summing = uses as f64 * depth as f64 * tuning::RUN_OVERHEAD * self.run(width, piece);
        let reading = uses as f64 * self.reading(self.table_points(width, piece));
        let balanced =
            |reading: f64| ((projecting + summing) / (self.row(width, piece) + reading)).sqrt();
        let cached = balanced(0.0).min(tuning::CACHED_TABLE_BYTES / row_bytes);
        let ideal = balanced(reading).max(cached);
        let runs = (depth as f64 / ideal.min(tallest).max(1.0)).ceil() as usize;
        // The kernel takes two runs at a time.
        let height = depth.div_ceil(runs.next_multiple_of(2));
        let run_bytes = costs.ring.operand_bytes + 2.0 * costs.size.bytes;
        let fits = reducer_bytes + height as f64 * row_bytes + runs as f64 * run_bytes <= bytes;
        (fits && tallest >= 1.0).then_some(Sizing {
            width,
            depth,
            height,
            piece,
            leaf_degree: self.leaf_degree,
        })
    }

    /// Given b and the relation matrix.
    fn estimate(&self, Sizing { width, depth, height, piece, .. }: Sizing) -> Estimate {
        let (costs, n, m) = (self.costs, self.n, width as f64);
        let (runs, rows, points) =
            (depth.div_ceil(height) as f64, height as f64, (2 * depth).next_power_of_two());
        let row_product = 2.0 * m * self.transform(points) + self.reading(m * m * points as f64);
        let table = self.table_points(width, piece) * rows;
        let each = 2.0 * row_product
            + depth as f64 * self.transform(piece)
            + self.reading(table).max(self.multiplying(table * runs))
            + runs * self.run(width, piece)
            + costs.reduce
            + costs.ring.product;

        let setup = rows * self.row(width, piece)
            + RELATION_COSTS.newton_levels * self.level(width, depth)
            + 2.0 * m * row_product
            + runs * (costs.prepared_mul + costs.summand)
            + n.log2() * costs.mul
            + 2.0 * each;
        Estimate { setup, each }
    }

    /// Finding b, and then the relations among its powers.
    fn finding(&self, Sizing { width, depth, height, leaf_degree, .. }: Sizing) -> f64 {
        let (costs, n, m) = (self.costs, self.n, width as f64);
        let projection = n / height as f64 * (costs.prepared_mul + self.expansion())
            + n * n * costs.ring.multiply_add;
        let (leaves, size) = (depth as f64 / leaf_degree as f64, m + 1.0);
        let elimination =
            n * size * (RELATION_COSTS.row_operation + leaf_degree as f64 * size * self.row_term)
                + leaves * 6.0 * size * size * self.transform(2 * leaf_degree);
        let merging = leaves.log2().max(0.0) * self.level(width, depth);
        projection + 2.0 * costs.gcd + m * costs.prepared_mul + elimination + merging
    }

    /// The products of matrices at one level of a recursion.
    fn level(&self, width: usize, depth: usize) -> f64 {
        let (entries, points) =
            (((width + 1) * (width + 1)) as f64, (2 * depth).next_power_of_two());
        3.0 * entries * self.transform(points) + self.multiplying(4.0 * entries * self.n)
    }

    /// The points of all pieces of one inner power.
    fn table_points(&self, width: usize, piece: usize) -> f64 {
        self.n * piece as f64 / (piece + 1 - width) as f64
    }

    /// Making an inner power, transposing it and transforming its pieces.
    fn row(&self, width: usize, piece: usize) -> f64 {
        self.costs.prepared_mul + self.pieces(width, piece) + self.costs.size.bytes / 4.0
    }

    /// From the values of a run to its share of the sum.
    fn run(&self, width: usize, piece: usize) -> f64 {
        self.pieces(width, piece) + self.costs.summand
    }

    fn pieces(&self, width: usize, piece: usize) -> f64 {
        self.table_points(width, piece) / piece as f64 * self.transform(piece)
    }

    fn expansion(&self) -> f64 {
        self.costs.ring.product / 3.0
    }

    /// Scaled down from those of a whole product.
    fn transform(&self, points: usize) -> f64 {
        let work = |points: f64| points * (points.log2() + RELATION_COSTS.fixed_levels);
        self.costs.ring.product / 3.0 * work(points as f64) / work(2.0 * self.n)
            + RELATION_COSTS.transform_call
    }

    fn multiplying(&self, points: f64) -> f64 {
        points * self.costs.pointwise / (2.0 * self.n) * RELATION_COSTS.kernel_share
    }

    fn reading(&self, points: f64) -> f64 {
        points * self.point_bytes * RELATION_COSTS.byte
    }
}
