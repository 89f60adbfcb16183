//! What a family of fields supplies to the kernels: sums of products with one reduction.

/// Elements are slices of `width` words, and zero is all zeros. A slice may run on past what a
/// method reads or writes.
pub trait Arithmetic: Copy {
    /// Products that are not yet reduced.
    type Sum;
    /// The consecutive elements that one sum holds, in the lanes of a vector.
    const BLOCK: usize = 1;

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

    /// Sets a block of `a` to s a + t b + u c, times a unit that depends on the field alone.
    #[inline(always)]
    fn eliminate(
        self,
        sum: &mut Self::Sum,
        a: &mut [u64],
        rows: [&[u64]; 2],
        factors: [&[u64]; 3],
    ) {
        eliminate_exactly(self, sum, a, rows, factors);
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
    a: &mut [u64],
    [b, c]: [&[u64]; 2],
    [s, t, u]: [&[u64]; 3],
) {
    field.add_products(sum, s, a);
    field.add_products(sum, t, b);
    field.add_products(sum, u, c);
    field.reduce(sum, a);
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
    for i in (top + 2).saturating_sub(lens[1] + A::BLOCK)..end {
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
    for i in 0..count {
        field.add_products(sum, &weights[i * field.width()..], &rows[i * stride..]);
    }
}
