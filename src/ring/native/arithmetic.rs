//! What a family of fields supplies to the kernels: sums of products with one reduction.

use super::kernels::blocks;

/// Elements are slices of `width` words, and zero is all zeros. A slice may run on past what a
/// method reads or writes.
pub trait Arithmetic: Copy {
    /// Products that are not yet reduced.
    type Sum;
    /// The consecutive elements that one sum holds, in the lanes of a vector.
    const BLOCK: usize = 1;
    /// Whether a product is so brief that a loop around each would show.
    const IS_BRIEF: bool = false;

    fn width(self) -> usize;
    fn sum(self) -> Self::Sum;
    /// Adds `weight` times each element of the block that starts `row`.
    fn add_products(self, sum: &mut Self::Sum, weight: &[u64], row: &[u64]);
    /// Writes a block, and leaves the sum zero.
    fn reduce(self, sum: &mut Self::Sum, out: &mut [u64]);

    /// Only where a block is one element.
    #[inline(always)]
    fn add_square(self, sum: &mut Self::Sum, a: &[u64]) {
        self.add_products(sum, a, a);
    }

    /// Adds the products of two blocks, element by element. Longer blocks than one need their own.
    #[inline(always)]
    fn add_lanewise(self, sum: &mut Self::Sum, a: &[u64], b: &[u64]) {
        self.add_products(sum, a, b);
    }

    /// `add_products` for four consecutive weights.
    #[inline(always)]
    fn add_four(self, sum: &mut Self::Sum, weights: &[u64], rows: [&[u64]; 4]) {
        for (i, row) in rows.into_iter().enumerate() {
            self.add_products(sum, &weights[i * self.width()..], row);
        }
    }

    /// Sets a to s a + t b + u x b, times a unit that depends on the field alone. `row` is a with
    /// its count of elements, and `shifted` is x b.
    #[inline(always)]
    fn eliminate(
        self,
        sum: &mut Self::Sum,
        row: (&mut [u64], usize),
        shifted: &[u64],
        factors: [&[u64]; 3],
    ) {
        eliminate_exactly(self, sum, row, shifted, factors);
    }

    /// Raises a block to the power p, which changes nothing in a prime field.
    #[inline(always)]
    fn conjugate(self, _sum: &mut Self::Sum, _block: &mut [u64]) {}

    /// Raises a block to the power p^`times`, which is always the field's own leap.
    #[inline(always)]
    fn leap(self, sum: &mut Self::Sum, block: &mut [u64], times: usize) {
        for _ in 0..times {
            self.conjugate(sum, block);
        }
    }
}

/// Arithmetic whose block is one element.
pub trait Single: Arithmetic {
    fn add(self, a: &mut [u64], b: &[u64]);
    fn sub(self, a: &mut [u64], b: &[u64]);
}

#[inline(always)]
pub fn eliminate_exactly<A: Arithmetic>(
    field: A,
    sum: &mut A::Sum,
    (a, len): (&mut [u64], usize),
    shifted: &[u64],
    [s, t, u]: [&[u64]; 3],
) {
    let width = field.width();
    for i in blocks::<A>(len) {
        field.add_products(sum, s, &a[i * width..]);
        field.add_products(sum, t, &shifted[(i + 1) * width..]);
        field.add_products(sum, u, &shifted[i * width..]);
        field.reduce(sum, &mut a[i * width..]);
    }
}

/// Adds the block of a b whose last coefficient is `top`. `a` has `lens[0]` elements, and `padded`
/// has the `lens[1]` of b between `BLOCK - 1` zeros on each side.
#[inline(always)]
pub fn add_convolution<A: Arithmetic>(
    field: A,
    sum: &mut A::Sum,
    [a, padded]: [&[u64]; 2],
    lens: [usize; 2],
    top: usize,
) {
    let (width, end) = (field.width(), lens[0].min(top + 1));
    let mut first = (top + 2).saturating_sub(lens[1] + A::BLOCK);
    while A::IS_BRIEF && first + 4 <= end {
        let window = &padded[(top - first - 3) * width..][..(A::BLOCK + 3) * width];
        let rows = [&window[3 * width..], &window[2 * width..], &window[width..], window];
        field.add_four(sum, &a[first * width..][..4 * width], rows);
        first += 4;
    }
    for i in first..end {
        field.add_products(sum, &a[i * width..], &padded[(top - i) * width..]);
    }
}

/// Adds the first `count` weights, each times the block that starts its row. Rows are `stride`
/// words apart.
#[inline(always)]
pub fn add_column<A: Arithmetic>(
    field: A,
    sum: &mut A::Sum,
    (weights, count): (&[u64], usize),
    (rows, stride): (&[u64], usize),
) {
    let (width, mut first) = (field.width(), 0);
    // A stride that is seen to be small spares three of the four checks of bounds.
    let short_stride = stride % (usize::MAX / 64 + 1);
    while A::IS_BRIEF && first + 4 <= count {
        let four = &rows[first * stride..][..3 * short_stride + A::BLOCK * width];
        let rows =
            [four, &four[short_stride..], &four[2 * short_stride..], &four[3 * short_stride..]];
        field.add_four(sum, &weights[first * width..][..4 * width], rows);
        first += 4;
    }
    for i in first..count {
        field.add_products(sum, &weights[i * width..], &rows[i * stride..]);
    }
}
