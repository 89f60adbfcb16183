//! Multi-word products by columns (Comba): each word of the result is finished before the next, so
//! a product of two words costs three additions and no carry travels far.
//!
//! `N` is the length of the operands, or 0 where it is known only at run time.

use super::limbs;

/// The longest operands whose loops are written out.
pub const UNROLLED: usize = 9;

/// The sum of a column, with what the columns before it carry.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    top: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, value: u128) {
        let (low, carry) = self.low.overflowing_add(value);
        *self = Column { low, top: self.top + u64::from(carry) };
    }

    /// Adds the products of `a` with `b` reversed.
    #[inline(always)]
    fn add_products(&mut self, a: &[u64], b: &[u64]) {
        for (&a, &b) in a.iter().zip(b[..a.len()].iter().rev()) {
            self.add(u128::from(a) * u128::from(b));
        }
    }

    /// Takes in what the column before carries, returns the finished word, and keeps the rest.
    #[inline(always)]
    fn finish(mut self, carried: &mut u128) -> u64 {
        self.add(*carried);
        *carried = self.low >> 64 | u128::from(self.top) << 64;
        self.low as u64
    }
}

/// Runs `$body` for each `$k` below `$count`, with a constant `$k` unless `$n` is 0.
macro_rules! for_columns {
    ($n:expr, $k:ident < $count:expr => $body:block) => {
        for_columns!($n, $k < $count => $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17)
    };
    ($n:expr, $k:ident < $count:expr => $body:block; $($each:literal)*) => {
        if $n == 0 {
            for $k in 0..$count $body
        } else {
            $(if $each < $count {
                let $k: usize = $each;
                $body
            })*
        }
    };
}

#[inline(always)]
fn length<const N: usize>(n: usize) -> usize {
    if N == 0 {
        n
    } else {
        N
    }
}

/// Adds what the last column carries to the two highest words of a sum.
#[inline(always)]
fn add_top(top: &mut [u64], carried: u128) {
    let total = (u128::from(top[0]) | u128::from(top[1]) << 64) + carried;
    (top[0], top[1]) = (total as u64, (total >> 64) as u64);
}

/// Adds a b to a sum of 2n + 1 words.
pub fn add_product<const N: usize>(n: usize, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (n, mut carried) = (length::<N>(n), 0);
    let (sum, a, b) = (&mut sum[..2 * n + 1], &a[..n], &b[..n]);
    for_columns!(N, k < 2 * n - 1 => {
        let (first, mut column) = ((k + 1).saturating_sub(n), Column { low: sum[k].into(), top: 0 });
        column.add_products(&a[first..n.min(k + 1)], &b[first..]);
        sum[k] = column.finish(&mut carried);
    });
    add_top(&mut sum[2 * n - 1..], carried);
}

/// Adds a^2, with each product of two different words taken once.
pub fn add_square<const N: usize>(n: usize, sum: &mut [u64], a: &[u64]) {
    let (n, mut carried) = (length::<N>(n), 0);
    let (sum, a) = (&mut sum[..2 * n + 1], &a[..n]);
    for_columns!(N, k < 2 * n - 1 => {
        let (first, mut column) = ((k + 1).saturating_sub(n), Column::default());
        column.add_products(&a[first..k.div_ceil(2)], &a[k / 2 + 1..]);
        column = Column { low: column.low << 1, top: column.top << 1 | (column.low >> 127) as u64 };
        let middle = if k % 2 == 0 { u128::from(a[k / 2]).pow(2) } else { 0 };
        column.add(middle + u128::from(sum[k]));
        sum[k] = column.finish(&mut carried);
    });
    add_top(&mut sum[2 * n - 1..], carried);
}

/// Sets `out` to `sum` / 2^(64(n+1)) modulo p, and leaves the sum zero. `minus_inverse` is -1 / p
/// modulo 2^64.
pub fn reduce<const N: usize>(p: &[u64], minus_inverse: u64, sum: &mut [u64], out: &mut [u64]) {
    let (n, mut carried) = (length::<N>(p.len()), 0);
    let (sum, p, out) = (&mut sum[..2 * n + 1], &p[..n], &mut out[..n]);
    // The words of the multiple of p take the places of the words that they cancel.
    for_columns!(N, k < n + 1 => {
        let (first, mut column) = ((k + 1).saturating_sub(n), Column { low: sum[k].into(), top: 0 });
        column.add_products(&sum[first..k], &p[1..]);
        sum[k] = (column.low as u64).wrapping_add(carried as u64).wrapping_mul(minus_inverse);
        column.add_products(&sum[k..=k], p);
        column.finish(&mut carried);
    });
    for_columns!(N, k < n => {
        let mut column = Column { low: sum[n + 1 + k].into(), top: 0 };
        column.add_products(&sum[(k + 2).min(n + 1)..n + 1], &p[k + 1..]);
        out[k] = column.finish(&mut carried);
    });
    limbs::reduce_once(out, carried != 0, p);
    sum.fill(0);
}
