//! Products word by word. A vector multiplies its even and its odd words apart, and the products
//! of the odd words belong one word higher.

use super::PADDING;
use crate::simd::{dispatch, Backend, Carryless};

/// `window` for plain operands. `scratch` has room for `long` with its padding.
pub fn multiply(
    backend: Backend,
    out: &mut [u64],
    first: usize,
    [short, long]: [&[u64]; 2],
    scratch: &mut [u64],
) {
    let padded = &mut scratch[..long.len() + 2 * PADDING];
    padded[..PADDING].fill(0);
    padded[PADDING..][..long.len()].copy_from_slice(long);
    padded[PADDING + long.len()..].fill(0);
    dispatch!(backend, l => window(l, out, first, short, padded));
}

/// Sets `out` to the words of a b from `first` on, but for what is carried into that one. `b`
/// stands between two runs of `PADDING` zeros.
#[inline(always)]
pub fn window<C: Carryless>(c: C, out: &mut [u64], first: usize, a: &[u64], b: &[u64]) {
    let (mut carried, mut k) = (c.splat_word(0), first);
    for out in out.chunks_mut(C::WORDS) {
        let (start, end) =
            ((k + 1 + 2 * PADDING).saturating_sub(b.len()), a.len().min(k + C::WORDS));
        let [even, odd] = match start < end {
            true => dot(c, &a[start..end], &b[PADDING + k + 1 - end..]),
            false => [c.splat_word(0); 2],
        };
        let sum = c.xor(even, c.shift_in(carried, odd));
        (carried, k) = (odd, k + C::WORDS);
        if out.len() == C::WORDS {
            c.store_words(out, sum);
        } else {
            out.copy_from_slice(&words_of(c, sum)[..out.len()]);
        }
    }
}

/// The sum of the words of `a`, from the last down, times the vectors at each word of `b`.
///
/// Two words s and t meet three consecutive ones in a 128-bit lane, and three products do for the
/// four: s b0 + t b1 and s b1 + t b2 are (s + t) b1, plus s (b0 + b1) and t (b1 + b2).
#[inline(always)]
fn dot<C: Carryless>(c: C, a: &[u64], b: &[u64]) -> [C::Wide; 2] {
    let [mut even, mut odd, mut shared] = [c.splat_word(0); 3];
    let (mut a, mut b) = (a, b);
    while let [rest @ .., t, s] = a {
        let (s, t) = (c.splat_word(*s), c.splat_word(*t));
        let (lower, upper) = (c.load_words(&b[..=C::WORDS]), c.load_words(&b[1..]));
        let sums = c.xor(lower, upper);
        even = c.xor(even, c.carryless_mul(sums, s)[0]);
        odd = c.xor(odd, c.carryless_mul(sums, t)[1]);
        shared = c.xor(shared, c.carryless_mul(upper, c.xor(s, t))[0]);
        (a, b) = (rest, &b[2..]);
    }
    if let [word] = *a {
        let [x, y] = c.carryless_mul(c.load_words(b), c.splat_word(word));
        (even, odd) = (c.xor(even, x), c.xor(odd, y));
    }
    [c.xor(even, shared), c.xor(odd, shared)]
}

#[inline(always)]
fn words_of<C: Carryless>(c: C, vector: C::Wide) -> [u64; PADDING] {
    let mut words = [0; PADDING];
    c.store_words(&mut words, vector);
    words
}

/// Sets the first 2 `a.len()` words of `out`.
#[inline(always)]
pub fn square<C: Carryless>(c: C, out: &mut [u64], a: &[u64]) {
    let whole = a.len() / C::WORDS * C::WORDS;
    for (from, to) in a.chunks_exact(C::WORDS).zip(out.chunks_exact_mut(2 * C::WORDS)) {
        let [low, high] = c.zip_words(c.load_words(from), c.load_words(from));
        c.store_words(to, c.carryless_mul(low, low)[0]);
        c.store_words(&mut to[C::WORDS..], c.carryless_mul(high, high)[0]);
    }
    for (&word, to) in a[whole..].iter().zip(out[2 * whole..].chunks_exact_mut(2)) {
        let square = c.word_product(word, word);
        to.copy_from_slice(&[square as u64, (square >> 64) as u64]);
    }
}

/// Adds `factor` b to the first `b.len()` words of `a`, and returns the word above them.
#[inline(always)]
pub fn add_multiple<C: Carryless>(c: C, a: &mut [u64], b: &[u64], factor: u64) -> u64 {
    let (whole, mut carried) = (b.len() / C::WORDS * C::WORDS, c.splat_word(0));
    for (a, b) in a.chunks_exact_mut(C::WORDS).zip(b.chunks_exact(C::WORDS)) {
        let [even, odd] = c.carryless_mul(c.load_words(b), c.splat_word(factor));
        c.store_words(a, c.xor(c.load_words(a), c.xor(even, c.shift_in(carried, odd))));
        carried = odd;
    }
    let mut carry = words_of(c, carried)[C::WORDS - 1];
    for (a, &b) in a[whole..].iter_mut().zip(&b[whole..]) {
        let product = c.word_product(b, factor);
        *a ^= product as u64 ^ carry;
        carry = (product >> 64) as u64;
    }
    carry
}

/// Multiplies the column of `a` and `b`, which are equally long, by a matrix. What does not fit
/// in that length is lost.
#[inline(always)]
pub fn transform<C: Carryless>(c: C, matrix: [[u64; 2]; 2], a: &mut [u64], b: &mut [u64]) {
    let (whole, mut carried) = (a.len() / C::WORDS * C::WORDS, [c.splat_word(0); 2]);
    for (a, b) in a.chunks_exact_mut(C::WORDS).zip(b.chunks_exact_mut(C::WORDS)) {
        let (x, y) = (c.load_words(a), c.load_words(b));
        for (i, to) in [a, b].into_iter().enumerate() {
            let left = c.carryless_mul(x, c.splat_word(matrix[i][0]));
            let right = c.carryless_mul(y, c.splat_word(matrix[i][1]));
            let (even, odd) = (c.xor(left[0], right[0]), c.xor(left[1], right[1]));
            c.store_words(to, c.xor(even, c.shift_in(carried[i], odd)));
            carried[i] = odd;
        }
    }
    let mut carries =
        [words_of(c, carried[0])[C::WORDS - 1], words_of(c, carried[1])[C::WORDS - 1]];
    for (a, b) in a[whole..].iter_mut().zip(&mut b[whole..]) {
        let (x, y) = (*a, *b);
        for (i, to) in [a, b].into_iter().enumerate() {
            let sum = c.word_product(x, matrix[i][0]) ^ c.word_product(y, matrix[i][1]);
            (*to, carries[i]) = (sum as u64 ^ carries[i], (sum >> 64) as u64);
        }
    }
}
