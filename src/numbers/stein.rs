//! Stein's binary gcd on long integers, for inverses and Jacobi symbols.
//!
//! With b odd, a step halves a if that is even, and otherwise takes the smaller from the larger. The
//! parities need only the lowest words, and the comparisons only the highest bits. So a batch of steps
//! runs in registers, as in Pornin, "Optimized Binary GCD for Modular Inversion" (IACR ePrint
//! 2020/972). It ends early where a comparison is in doubt, so no value is ever negative.

use super::limbs;
use crate::runtime::interrupt;
use std::hint::select_unpredictable as select;

/// The halvings in a batch. They leave the lowest words the three bits that the symbol needs.
const HALVINGS: u32 = 60;
/// Each step adds at most 1 to the error of the highest bits of a or b.
const DOUBT: u64 = 2 * (HALVINGS as u64 + 1);

/// The Jacobi symbol (a / n), for an odd n that is at least as long.
pub fn jacobi(a: &[u64], n: &[u64]) -> i8 {
    let mut room = vec![0; 2 * n.len()];
    let mut pair = Pair::new(a, n, &mut room);
    while pair.advance().is_some() {}
    match pair.is_coprime() {
        true => 1 - (pair.flips & 2) as i8,
        false => 0,
    }
}

/// Replaces `a` by its inverse modulo the odd n, which is as long. `minus_inverse` is -1 / n modulo
/// 2^64. Returns false if there is none.
///
/// After k halvings, 2^k a = u a_0 and 2^k b = -v a_0 modulo n, or both with the other sign.
/// Until a is zero, n = a v + b u, which bounds u and v.
pub fn invert(a: &mut [u64], n: &[u64], minus_inverse: u64) -> bool {
    let mut room = vec![0; 4 * n.len() + 4];
    let (room, cofactors) = room.split_at_mut(2 * n.len());
    let (mut pair, (mut u, mut v)) = (Pair::new(a, n, room), cofactors.split_at_mut(n.len() + 2));
    let (mut halvings, mut used, mut is_negative) = (0, 1, true);
    u[0] = 1;
    while let Some(batch) = pair.advance() {
        batch.add_up(&mut u[..=used], &mut v[..=used]);
        used += usize::from(u[used] | v[used] != 0);
        halvings += batch.halvings;
        if batch.swaps {
            (u, v, is_negative) = (v, u, !is_negative);
        }
    }
    let v = &mut v[..=n.len()];
    while halvings > 0 {
        let bits = halvings.min(63);
        halve(v, bits, n, minus_inverse);
        halvings -= bits;
    }
    let overflow = v[n.len()] != 0;
    limbs::reduce_once(&mut v[..n.len()], overflow, n);
    a.copy_from_slice(if is_negative { n } else { &v[..n.len()] });
    if is_negative {
        limbs::sub(a, v);
    }
    pair.is_coprime()
}

/// Divides by 2^`bits` modulo n, which is a word shorter. That adds less than n to the quotient.
fn halve(v: &mut [u64], bits: u32, n: &[u64], minus_inverse: u64) {
    let multiplier = u128::from(v[0].wrapping_mul(minus_inverse) & ((1 << bits) - 1));
    let mut total = u128::from(v[0]) + multiplier * u128::from(n[0]);
    for i in 1..v.len() {
        let (below, word) = (total as u64, n.get(i).copied().unwrap_or(0));
        total = (total >> 64) + u128::from(v[i]) + multiplier * u128::from(word);
        v[i - 1] = below >> bits | (total as u64) << (64 - bits);
    }
    v[n.len()] = (total >> bits) as u64;
}

struct Pair<'a> {
    a: &'a mut [u64],
    /// Odd.
    b: &'a mut [u64],
    /// Above this many words, both are zero.
    len: usize,
    /// Bit 1 counts the changes of the symbol's sign.
    flips: u64,
}

impl<'a> Pair<'a> {
    /// `room` is zeros, twice as long as `b`.
    fn new(a: &[u64], b: &[u64], room: &'a mut [u64]) -> Pair<'a> {
        let (first, second) = room.split_at_mut(b.len());
        first[..a.len()].copy_from_slice(a);
        second.copy_from_slice(b);
        Pair { a: first, b: second, len: b.len(), flips: 0 }
    }

    /// Once a is zero.
    fn is_coprime(&self) -> bool {
        self.b[0] == 1 && self.b[1..].iter().all(|&word| word == 0)
    }

    /// Takes a batch of steps, unless a is zero.
    fn advance(&mut self) -> Option<Batch> {
        while self.a[self.len - 1] | self.b[self.len - 1] == 0 {
            self.len -= 1;
        }
        let (a, b) = (&mut self.a[..self.len], &mut self.b[..self.len]);
        if a.iter().all(|&word| word == 0) {
            return None;
        }
        interrupt::poll(a.len());
        let spare = (a[a.len() - 1] | b[b.len() - 1]).leading_zeros();
        let highest = |x: &[u64]| {
            let below = x.len().checked_sub(2).map_or(0, |i| x[i]);
            (((u128::from(x[x.len() - 1]) << 64 | u128::from(below)) << spare) >> 64) as u64
        };
        let is_less = a.iter().rev().lt(b.iter().rev());
        let batch = Batch::new([highest(a), highest(b)], [a[0], b[0]], is_less, &mut self.flips);
        batch.cancel(a, b);
        if batch.swaps {
            std::mem::swap(&mut self.a, &mut self.b);
        }
        Some(batch)
    }
}

/// Takes a and b to (w a - x b) / 2^h and (z b - y a) / 2^h, which then may change places.
struct Batch {
    /// w and x, and then y and z. None passes 2^h.
    rows: [[u64; 2]; 2],
    halvings: u32,
    swaps: bool,
}

impl Batch {
    /// From the `high` bits and the `low` words of a and b, and whether a is the less.
    #[inline(always)]
    fn new(mut high: [u64; 2], mut low: [u64; 2], mut is_less: bool, flips: &mut u64) -> Batch {
        let (mut upper, mut lower, mut left) = ([1u64, 0], [0u64, 1], HALVINGS);
        let mut twos = low[0].trailing_zeros().min(left);
        loop {
            (high[0], low[0], left) = (high[0] >> twos, low[0] >> twos, left - twos);
            lower = [lower[0] << twos, lower[1] << twos];
            *flips ^= u64::from(twos) << 1 & (low[1] ^ low[1] >> 1);
            let gap = high[0].abs_diff(high[1]);
            if left < HALVINGS {
                if left == 0 || gap <= DOUBT {
                    break;
                }
                is_less = high[0] < high[1];
            }
            let difference = low[0].wrapping_sub(low[1]);
            twos = (difference | 1 << left).trailing_zeros();
            *flips ^= select(is_less, low[0] & low[1], 0);
            let smaller = |[a, b]: [u64; 2]| select(is_less, a, b);
            low = [select(is_less, difference.wrapping_neg(), difference), smaller(low)];
            high = [gap, smaller(high)];
            let columns = [[upper[0], lower[0]], [upper[1], lower[1]]];
            (upper, lower) = (columns.map(|[a, b]| a + b), columns.map(smaller));
        }
        // Each swap has changed the sign of the determinant.
        let times = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let swaps = times(upper[0], lower[1]) < times(upper[1], lower[0]);
        let rows = if swaps { [lower, upper] } else { [upper, lower] };
        Batch { rows, halvings: HALVINGS - left, swaps }
    }

    fn cancel(&self, a: &mut [u64], b: &mut [u64]) {
        let ([[w, x], [y, z]], bits) = (self.rows, self.halvings);
        let times = |factor: u64, word: u64| (u128::from(factor) * u128::from(word)) as i128;
        let words = |a: u64, b: u64| [times(w, a) - times(x, b), times(z, b) - times(y, a)];
        let mut totals = words(a[0], b[0]);
        for i in 0..a.len() {
            let next = if i + 1 < a.len() { words(a[i + 1], b[i + 1]) } else { [0; 2] };
            let above = [(totals[0] >> 64) + next[0], (totals[1] >> 64) + next[1]];
            let shifted = |j: usize| totals[j] as u64 >> bits | (above[j] as u64) << (64 - bits);
            (a[i], b[i]) = (shifted(0), shifted(1));
            totals = above;
        }
    }

    /// The cofactors have opposite signs, so their sizes add. Their highest words are zero.
    fn add_up(&self, u: &mut [u64], v: &mut [u64]) {
        let ([[w, x], [y, z]], mut totals) = (self.rows.map(|row| row.map(u128::from)), [0; 2]);
        for (u, v) in u.iter_mut().zip(v) {
            let (s, t) = (u128::from(*u), u128::from(*v));
            totals = [(totals[0] >> 64) + w * s + x * t, (totals[1] >> 64) + y * s + z * t];
            (*u, *v) = (totals[0] as u64, totals[1] as u64);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::{Natural, Random};

    fn by_reciprocity(a: &Natural, n: &Natural) -> i8 {
        match a.rem(n) {
            a if a.is_zero() => i8::from(n.is_one()),
            a if !a.bit(0) => {
                by_reciprocity(&a.shr(1), n) * if n.bit(1) == n.bit(2) { 1 } else { -1 }
            }
            a => by_reciprocity(n, &a) * if a.bit(1) && n.bit(1) { -1 } else { 1 },
        }
    }

    /// Long runs of ones and zeros make near ties and long halvings.
    fn awkward(len: usize, random: &mut Random) -> Vec<u64> {
        let word = |_| {
            let (word, bit) = (random.word(), 1 << (random.word() % 64));
            [word, word, 0, 0, !0, !0, bit, bit - 1][random.word() as usize % 8]
        };
        (0..len).map(word).collect()
    }

    #[test]
    fn symbols_and_inverses_agree_with_long_division() {
        let random = &mut Random::new(1);
        for case in 0..3000 {
            let mut n = awkward(1 + case % 5, random);
            n[0] |= 1;
            let modulus = Natural::from_words(&n).max(3.into());
            let (n, other) = (modulus.to_words(), Natural::from_words(&awkward(5, random)));
            let near = modulus.sub(&other.shr(64 * (case % 6)).rem(&modulus));
            for value in [other.rem(&modulus), near.rem(&modulus), modulus.shr(1 + case % 70)] {
                let mut a = value.to_words();
                assert_eq!(jacobi(&a, &n), by_reciprocity(&value, &modulus), "{value} {modulus}");
                a.resize(n.len(), 0);
                let exists = invert(&mut a, &n, limbs::word_inverse(n[0]).wrapping_neg());
                let inverse = exists.then(|| Natural::from_words(&a));
                assert_eq!(inverse, value.inverse_mod(&modulus), "{value} {modulus}");
            }
        }
    }
}
