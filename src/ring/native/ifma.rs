//! Long primes on CPUs with 52-bit multiply-adds, with the limbs of one element in the lanes.
//!
//! An element has L limbs, and lies between zeros so that every window of it is one load. It is in
//! Montgomery form with the radix R = 2^(52(L+1)), whose extra limb makes room for sums.

use super::arithmetic::{Arithmetic, Single};
use super::kernels::{run, Task};
use super::{power, Family, Space, POWER_ROWS};
use crate::numbers::MultiPrime;
use crate::runtime::Natural;
use crate::simd::{dispatch, zeroed_words, Backend, Lanes, MAX_LANES};

const BITS: usize = 52;
const MASK: u64 = (1 << BITS) - 1;
/// Limbs in the widest vector, and zeros on each side of an element.
const PAD: usize = MAX_LANES / 2;

/// The family, and the terms of the longest polynomial whose sums of products fit a lane.
pub fn family(prime: &MultiPrime, backend: Backend) -> (Box<dyn Family>, usize) {
    let (p, power) = (&prime.value, |bits: usize| Natural::from(1).shl(bits));
    let limbs = p.bits().div_ceil(BITS);
    let (radix, ring_radix) =
        (power(BITS * (limbs + 1)), power(64 * (prime.words.len() + 1)).rem(p));
    let inverse = |a: &Natural, m: &Natural| a.inverse_mod(m).expect("p is odd");
    let width = (limbs + 1).next_multiple_of(PAD) + 2 * PAD;
    let element = |value: &Natural| {
        let mut element = vec![0; width];
        repack(&value.to_words(), 64, &mut element[PAD..][..=limbs], BITS);
        element
    };
    let family = Limbs52 {
        prime: prime.clone(),
        backend,
        limbs,
        width,
        p: element(p),
        minus_inverse: element(&radix.sub(&inverse(p, &radix))),
        from_ring: element(&radix.mul(&radix).mul(&inverse(&ring_radix, p)).rem(p)),
        to_ring: element(&ring_radix),
    };
    (Box::new(family), (1 << (63 - BITS)) / (limbs + 1))
}

/// Writes the same number in digits of another size.
fn repack(from: &[u64], from_bits: usize, to: &mut [u64], to_bits: usize) {
    let (mut digits, mut held, mut count) = (from.iter(), 0u128, 0);
    for to in to {
        while count < to_bits {
            (held, count) =
                (held | u128::from(*digits.next().unwrap_or(&0)) << count, count + from_bits);
        }
        (*to, held, count) =
            (held as u64 & u64::MAX >> (64 - to_bits), held >> to_bits, count - to_bits);
    }
}

struct Limbs52 {
    prime: MultiPrime,
    backend: Backend,
    limbs: usize,
    width: usize,
    p: Vec<u64>,
    /// -1 / p modulo R.
    minus_inverse: Vec<u64>,
    /// The factors that change between this radix and the ring's.
    from_ring: Vec<u64>,
    to_ring: Vec<u64>,
}

impl Family for Limbs52 {
    fn shape(&self) -> (usize, usize) {
        (self.width, 1)
    }

    fn run(&self, task: Task) {
        run(self, self, task);
    }

    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        let sum = &mut self.sum();
        repack(plain, 64, &mut out[PAD..][..self.limbs], BITS);
        self.add_products(sum, out, &self.from_ring);
        self.reduce(sum, out);
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        let mut out = zeroed_words(self.width);
        self.run(Task::Mul { out: &mut out, a, b: &self.to_ring });
        repack(&out[PAD..], BITS, plain, 64);
    }

    fn invert(&self, a: &mut [u64]) -> bool {
        let mut plain = self.plain(a);
        self.prime.invert(&mut plain);
        self.encode(&plain, a);
        true
    }

    /// A lone product waits for its own reduction, which is quicker on whole words.
    fn pow(&self, out: &mut [u64], base: &[u64], exponent: &Natural) -> bool {
        let (base, mut plain) = (self.plain(base), zeroed_words(self.prime.words.len()));
        let mul = &mut |out: &mut [u64], a: &[u64], b: &[u64]| {
            Family::run(&self.prime, Task::Mul { out, a, b })
        };
        Space::with(POWER_ROWS * base.len(), |space| {
            power(&mut plain, &base, exponent, mul, space)
        });
        out[..self.width].fill(0);
        self.encode(&plain, out);
        true
    }

    fn is_square(&self, a: &[u64]) -> Option<bool> {
        Some(self.prime.is_square(&self.plain(a)))
    }
}

impl Limbs52 {
    fn plain(&self, a: &[u64]) -> Vec<u64> {
        let mut plain = zeroed_words(self.prime.words.len());
        self.decode(a, &mut plain);
        plain
    }

    /// Adds `weights` times an element of `len` limbs to the first `columns` of a sum. For each
    /// vector of columns, a sum has the low halves of the products and then the high ones.
    fn accumulate(
        &self,
        sum: &mut [u64],
        columns: usize,
        weights: &[u64],
        (element, len): (&[u64], usize),
    ) {
        dispatch!(self.backend, l => {
            let vectors = sum[..2 * columns.next_multiple_of(PAD)].chunks_exact_mut(2 * PAD);
            for (vector, sum) in vectors.enumerate().filter(|_| l.has_ifma()) {
                let k = vector * PAD;
                let (first, end) = ((k + 1).saturating_sub(len), weights.len().min(k + PAD));
                let (weights, windows) = (&weights[first.min(end)..end], &element[PAD + k + 1 - end..]);
                for lane in (0..PAD).step_by(l.count() / 2) {
                    add_windows(l, &mut sum[lane..], weights, &windows[lane..]);
                }
            }
        });
    }

    /// Makes limbs of the first columns of a sum.
    fn carry(sum: &[u64], limbs: &mut [u64]) {
        let (mut carried, mut high) = (0, 0);
        for (limbs, sum) in limbs.chunks_mut(PAD).zip(sum.chunks_exact(2 * PAD)) {
            for (i, limb) in limbs.iter_mut().enumerate() {
                // Three lanes could overflow, so their upper bits go straight to the next column.
                let total = (sum[i] & MASK) + (high & MASK) + carried;
                (*limb, carried) =
                    (total & MASK, (total >> BITS) + (sum[i] >> BITS) + (high >> BITS));
                high = sum[PAD + i];
            }
        }
    }

    /// Sets `a` to a + b or a - b, and returns what is carried: -1, 0 or 1.
    fn add_signed(a: &mut [u64], b: &[u64], sign: i64) -> i64 {
        a.iter_mut().zip(b).fold(0, |carry, (a, &b)| {
            let total = *a as i64 + sign * b as i64 + carry;
            *a = total as u64 & MASK;
            total >> BITS
        })
    }

    /// From below 2p, with `overflow` as its highest limb, to below p.
    fn reduce_once(&self, a: &mut [u64], overflow: bool) {
        let p = &self.p[PAD..][..self.limbs];
        if overflow || a.iter().rev().ge(p.iter().rev()) {
            Limbs52::add_signed(a, p, -1);
        }
    }
}

/// Adds each weight, from the last down, times the next window. Two sums at a time hide the latency.
#[inline(always)]
fn add_windows<L: Lanes>(l: L, sum: &mut [u64], weights: &[u64], windows: &[u64]) {
    let (mut even, mut odd) = ([l.load(sum), l.load(&sum[PAD..])], [l.splat32(0); 2]);
    for (&weight, window) in weights.iter().rev().zip(windows.windows(L::N / 2)) {
        (even, odd) = (odd, l.madd52(even, l.load(window), l.splat64(weight)));
    }
    l.store(sum, l.add64(even[0], odd[0]));
    l.store(&mut sum[PAD..], l.add64(even[1], odd[1]));
}

impl Arithmetic for &Limbs52 {
    /// The sum, and scratch for half a sum and for its limbs.
    type Sum = Vec<u64>;

    fn width(self) -> usize {
        self.width
    }

    fn sum(self) -> Vec<u64> {
        zeroed_words(8 * (self.width - 2 * PAD))
    }

    fn add_products(self, sum: &mut Vec<u64>, weight: &[u64], row: &[u64]) {
        self.accumulate(sum, 2 * self.limbs - 1, &weight[PAD..][..self.limbs], (row, self.limbs));
    }

    fn reduce(self, all: &mut Vec<u64>, out: &mut [u64]) {
        let (len, padded) = (self.limbs + 1, self.width - 2 * PAD);
        let (sum, scratch) = all.split_at_mut(4 * padded);
        let (multiple, limbs) = scratch.split_at_mut(2 * padded);
        Limbs52::carry(sum, &mut limbs[..len]);
        self.accumulate(multiple, len, &limbs[..len], (&self.minus_inverse, len));
        Limbs52::carry(multiple, &mut limbs[..len]);
        self.accumulate(sum, 2 * self.limbs, &limbs[..len], (&self.p, self.limbs));
        Limbs52::carry(sum, &mut limbs[..2 * len]);
        let out = &mut out[PAD..][..self.limbs];
        out.copy_from_slice(&limbs[len..2 * len - 1]);
        self.reduce_once(out, limbs[2 * len - 1] != 0);
        all[..6 * padded].fill(0);
    }
}

impl Single for &Limbs52 {
    fn add(self, a: &mut [u64], b: &[u64]) {
        let a = &mut a[PAD..][..self.limbs];
        let carry = Limbs52::add_signed(a, &b[PAD..], 1);
        self.reduce_once(a, carry > 0);
    }

    fn sub(self, a: &mut [u64], b: &[u64]) {
        let a = &mut a[PAD..][..self.limbs];
        if Limbs52::add_signed(a, &b[PAD..], -1) < 0 {
            Limbs52::add_signed(a, &self.p[PAD..], 1);
        }
    }
}
