//! Multi-word integers as slices of words, least significant first.

/// 1 / `odd` modulo 2^64.
#[inline]
pub fn word_inverse(odd: u64) -> u64 {
    // The start is right to 5 bits, and each step doubles that.
    let start = odd.wrapping_mul(3) ^ 2;
    let error = 1u64.wrapping_sub(odd.wrapping_mul(start));
    let step = |(x, e): (u64, u64), _| (x.wrapping_mul(e.wrapping_add(1)), e.wrapping_mul(e));
    (0..4).fold((start, error), step).0
}

/// Digit `index` in radix 2^`bits`, for at most 32 bits.
pub fn digit(words: &[u64], index: usize, bits: u32) -> u32 {
    self::bits(words, index * bits as usize, bits)
}

/// From 1 to 32 `bits`, from this `position` on.
pub fn bits(words: &[u64], position: usize, bits: u32) -> u32 {
    let word = |i: usize| u128::from(words.get(position / 64 + i).copied().unwrap_or(0));
    ((word(1) << 64 | word(0)) >> (position % 64)) as u32 & (u32::MAX >> (32 - bits))
}

/// Adds `b & mask` and a carry to as many words as both have, and returns the next carry.
#[inline(always)]
fn add_words(a: &mut [u64], b: &[u64], mask: u64, carry: bool) -> bool {
    a.iter_mut().zip(b).fold(carry, |carry, (a, &b)| {
        let (partial, first) = a.overflowing_add(b & mask);
        let (sum, second) = partial.overflowing_add(carry.into());
        *a = sum;
        first | second
    })
}

#[inline(always)]
pub fn add(a: &mut [u64], b: &[u64], carry: bool) -> bool {
    add_words(a, b, !0, carry)
}

#[inline(always)]
pub fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    add_words(a, b, mask, false)
}

/// Returns the borrow.
#[inline(always)]
pub fn sub(a: &mut [u64], b: &[u64]) -> bool {
    a.iter_mut().zip(b).fold(false, |borrow, (a, &b)| {
        let (partial, first) = a.overflowing_sub(b);
        let (difference, second) = partial.overflowing_sub(borrow.into());
        *a = difference;
        first | second
    })
}

/// From below 2p, with `overflow` as its highest bit, to below p.
#[inline(always)]
pub fn reduce_once(a: &mut [u64], overflow: bool, p: &[u64]) {
    if overflow || a.iter().rev().ge(p.iter().rev()) {
        sub(a, p);
    }
}
