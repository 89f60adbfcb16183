//! x^p modulo many short polynomials at once, each in a 64-bit lane of its own.
//!
//! Values are below p, in Montgomery form for 2^32. A sum of products is kept below 2^32 p.

use crate::numbers::WordPrime;
use crate::simd::{dispatch, Backend, Lanes, MAX_LANES};

/// Primes are odd, and below this.
pub const PRIME_LIMIT: u64 = 1 << 31;
/// Vectors that are worked on together, since each reduction waits for the one before.
const VECTORS: usize = 4;

/// One coefficient of each polynomial.
type Column<L> = [<L as Lanes>::V; VECTORS];

/// The polynomials that take as long as one does.
pub fn width(backend: Backend) -> usize {
    VECTORS * backend.lanes() / 2
}

/// x^p modulo each of the monic `moduli`, which share a degree n of 2 or more. Each takes n words.
pub fn frobenius_images(backend: Backend, prime: WordPrime, moduli: &[&[u64]]) -> Vec<u64> {
    let n = moduli[0].len() - 1;
    let mut images = vec![0; moduli.len() * n];
    for (moduli, out) in moduli.chunks(width(backend)).zip(images.chunks_mut(width(backend) * n)) {
        dispatch!(backend, l => Arithmetic::new(l, prime).frobenius_images(moduli, out));
    }
    images
}

#[derive(Clone, Copy)]
struct Arithmetic<L: Lanes> {
    l: L,
    prime: WordPrime,
    p: L::V,
    /// 2^32 p.
    bound: L::V,
    /// -1 / p modulo 2^32.
    negated_inverse: L::V,
}

impl<L: Lanes> Arithmetic<L> {
    #[inline(always)]
    fn new(l: L, prime: WordPrime) -> Self {
        let (p, bound) = (l.splat64(prime.p), l.splat64(prime.p << 32));
        Arithmetic { l, prime, p, bound, negated_inverse: l.splat64(prime.inverse.wrapping_neg()) }
    }

    #[inline(always)]
    fn splat(self, value: u64) -> Column<L> {
        [self.l.splat64(value); VECTORS]
    }

    /// One of the factors may be as large as 2p.
    #[inline(always)]
    fn add_product(self, sum: &mut Column<L>, a: &Column<L>, b: &Column<L>) {
        let l = self.l;
        for i in 0..VECTORS {
            let total = l.add64(sum[i], l.mul_even(a[i], b[i]));
            sum[i] = l.min32(total, l.sub32(total, self.bound));
        }
    }

    /// `sum` / 2^32.
    #[inline(always)]
    fn reduce(self, mut sum: Column<L>) -> Column<L> {
        let l = self.l;
        for sum in &mut sum {
            let multiple = l.mul_even(l.mul_low32(*sum, self.negated_inverse), self.p);
            let below_twice = l.shr64(l.add64(*sum, multiple), 32);
            *sum = l.min32(below_twice, l.sub32(below_twice, self.p));
        }
        sum
    }

    /// Minus the coefficients of x^`index`. Spare lanes hold zero.
    #[inline(always)]
    fn gather_negated(self, polys: &[&[u64]], index: usize) -> Column<L> {
        let (mut words, mut column) = ([0; VECTORS * MAX_LANES / 2], self.splat(0));
        for (word, poly) in words.iter_mut().zip(polys) {
            *word = self.prime.neg(poly[index]);
        }
        for (i, vector) in column.iter_mut().enumerate() {
            *vector = self.l.load(&words[i * L::N / 2..]);
        }
        self.reduce(column)
    }

    /// Writes the coefficients of x^`index` of polynomials of `n` terms, in the ring's form.
    #[inline(always)]
    fn scatter(self, column: &Column<L>, polys: &mut [u64], index: usize, n: usize) {
        let (mut words, mut sum) = ([0; VECTORS * MAX_LANES / 2], self.splat(0));
        self.add_product(&mut sum, column, &self.splat(self.prime.one));
        for (i, vector) in self.reduce(sum).into_iter().enumerate() {
            self.l.store(&mut words[i * L::N / 2..], vector);
        }
        for (poly, word) in polys.chunks_exact_mut(n).zip(words) {
            poly[index] = word;
        }
    }

    #[inline(always)]
    fn frobenius_images(self, moduli: &[&[u64]], out: &mut [u64]) {
        let (n, p) = (moduli[0].len() - 1, self.prime.p);
        let mut space = vec![self.splat(0); 6 * n];
        let (overflow, rest) = space.split_at_mut(n);
        let (twice, rest) = rest.split_at_mut(n);
        let (mut power, mut next) = rest.split_at_mut(2 * n);
        for (index, column) in overflow.iter_mut().enumerate() {
            *column = self.gather_negated(moduli, index);
        }
        // A power of x that is shorter than the modulus needs no product.
        let bits = (0..32).find(|bits| p >> bits < n as u64).unwrap_or(32);
        power[(p >> bits) as usize] = self.splat((1 << 32) % p);
        for bit in (0..bits).rev() {
            for (twice, column) in twice.iter_mut().zip(&*power) {
                for i in 0..VECTORS {
                    twice[i] = self.l.add64(column[i], column[i]);
                }
            }
            self.square(next, [&power[..n], twice], (p >> bit & 1) as usize, overflow);
            (power, next) = (next, power);
        }
        for (index, column) in power[..n].iter().enumerate() {
            self.scatter(column, out, index, n);
        }
    }

    /// Divides a^2 x^`shift` by x^n - `overflow`, from the top down. `out` gets the remainder, and
    /// from n on the quotient.
    #[inline(always)]
    fn square(
        self,
        out: &mut [Column<L>],
        [a, twice]: [&[Column<L>]; 2],
        shift: usize,
        overflow: &[Column<L>],
    ) {
        let (n, len) = (a.len(), 2 * a.len() - 1 + shift);
        for k in (0..len).rev() {
            let mut sum = self.splat(0);
            if let Some(k) = k.checked_sub(shift) {
                let first = k.saturating_sub(n - 1);
                for (a, b) in twice[first..k.div_ceil(2)].iter().zip(a[..=k - first].iter().rev()) {
                    self.add_product(&mut sum, a, b);
                }
                if k % 2 == 0 {
                    self.add_product(&mut sum, &a[k / 2], &a[k / 2]);
                }
            }
            // The newest term of the quotient comes last, so that less waits for it.
            let quotient = &out[n.max(k + 1)..len.min(n + k + 1)];
            let first = (n + k + 1).saturating_sub(len);
            for (q, c) in quotient.iter().rev().zip(&overflow[first.min(n)..]) {
                self.add_product(&mut sum, q, c);
            }
            out[k] = self.reduce(sum);
        }
    }
}
