//! The portable back end: a `u64` stands in for a vector of two 32-bit lanes.

use super::{ByteMap, Carryless, Lanes};

/// In tests, it says whether it poses as a CPU with IFMA.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scalar(#[cfg(test)] pub bool);

#[inline(always)]
fn whole(a: [u32; 2]) -> u64 {
    u64::from(a[0]) | u64::from(a[1]) << 32
}

#[inline(always)]
fn parts(word: u64) -> [u32; 2] {
    [word as u32, (word >> 32) as u32]
}

/// Of the 16-bit halves, each from bit `first` on.
#[inline(always)]
fn short_products(a: u32, b: u32, first: u32) -> u32 {
    ((a & 0xffff) * (b & 0xffff)) >> first & 0xffff | ((a >> 16) * (b >> 16)) >> first << 16
}

#[cfg(target_endian = "big")]
compile_error!("splitfield reads pairs of 32-bit lanes as words, so it needs a little-endian CPU");

impl Lanes for Scalar {
    type V = [u32; 2];
    const NAME: &'static str = "scalar";
    const N: usize = 2;
    const REGISTERS: usize = 16;

    #[cfg(test)]
    fn has_ifma(self) -> bool {
        self.0
    }
    #[inline(always)]
    fn splat16(self, value: u16) -> Self::V {
        [0x1_0001 * u32::from(value); 2]
    }
    #[inline(always)]
    fn mul_low16(self, a: Self::V, b: Self::V) -> Self::V {
        [short_products(a[0], b[0], 0), short_products(a[1], b[1], 0)]
    }
    #[inline(always)]
    fn mul_high16(self, a: Self::V, b: Self::V) -> Self::V {
        [short_products(a[0], b[0], 16), short_products(a[1], b[1], 16)]
    }
    #[inline(always)]
    fn splat32(self, value: u32) -> Self::V {
        [value; 2]
    }
    #[inline(always)]
    fn splat64(self, value: u64) -> Self::V {
        parts(value)
    }
    #[inline(always)]
    fn add32(self, a: Self::V, b: Self::V) -> Self::V {
        [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
    }
    #[inline(always)]
    fn sub32(self, a: Self::V, b: Self::V) -> Self::V {
        [a[0].wrapping_sub(b[0]), a[1].wrapping_sub(b[1])]
    }
    #[inline(always)]
    fn min32(self, a: Self::V, b: Self::V) -> Self::V {
        [a[0].min(b[0]), a[1].min(b[1])]
    }
    #[inline(always)]
    fn mul_low32(self, a: Self::V, b: Self::V) -> Self::V {
        [a[0].wrapping_mul(b[0]), a[1].wrapping_mul(b[1])]
    }
    #[inline(always)]
    fn add64(self, a: Self::V, b: Self::V) -> Self::V {
        parts(whole(a).wrapping_add(whole(b)))
    }
    #[inline(always)]
    fn sub64(self, a: Self::V, b: Self::V) -> Self::V {
        parts(whole(a).wrapping_sub(whole(b)))
    }
    #[inline(always)]
    fn shl64(self, a: Self::V, bits: u32) -> Self::V {
        parts(whole(a) << bits)
    }
    #[inline(always)]
    fn shr64(self, a: Self::V, bits: u32) -> Self::V {
        parts(whole(a) >> bits)
    }
    #[inline(always)]
    fn and(self, a: Self::V, b: Self::V) -> Self::V {
        [a[0] & b[0], a[1] & b[1]]
    }
    #[inline(always)]
    fn mul_even(self, a: Self::V, b: Self::V) -> Self::V {
        parts(u64::from(a[0]) * u64::from(b[0]))
    }
    #[inline(always)]
    fn high_halves(self, even: Self::V, odd: Self::V) -> Self::V {
        [even[1], odd[1]]
    }
    #[inline(always)]
    fn widen(self, a: Self::V) -> [Self::V; 2] {
        [[a[0], 0], [a[1], 0]]
    }
    #[inline(always)]
    fn halves(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
        [[a[0], b[0]], [a[1], b[1]]]
    }
    #[inline(always)]
    fn dot_halves(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        let product = |a: u32, b: u32| (i32::from(a as i16) * i32::from(b as i16)) as u32;
        let dot = |a: u32, b: u32| product(a, b).wrapping_add(product(a >> 16, b >> 16));
        self.add32(sum, [dot(a[0], b[0]), dot(a[1], b[1])])
    }
    #[inline(always)]
    fn dot_bytes(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        let dot =
            |a: u32, b: u32| (0..4).map(|i| (a >> (8 * i) & 255) * (b >> (8 * i) & 255)).sum();
        self.add32(sum, [dot(a[0], b[0]), dot(a[1], b[1])])
    }
    #[inline(always)]
    fn zip(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.halves(a, b)
    }
    #[inline(always)]
    fn unzip(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.halves(a, b)
    }
    #[inline(always)]
    fn spread(self, _step: usize, values: &[u32]) -> Self::V {
        self.load(values)
    }
    #[inline(always)]
    fn zip64(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        [a, b]
    }
    #[inline(always)]
    fn unzip64(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        [a, b]
    }
    #[inline(always)]
    fn spread64(self, _step: usize, values: &[u32]) -> Self::V {
        self.load(values)
    }
    #[inline(always)]
    fn add_if_below32(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        let lane = |i: usize| std::hint::select_unpredictable(a[i] < b[i], addend[i], 0);
        self.add32(value, [lane(0), lane(1)])
    }
    #[inline(always)]
    fn add_if_below64(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        self.add64(
            value,
            parts(std::hint::select_unpredictable(whole(a) < whole(b), whole(addend), 0)),
        )
    }
    #[inline(always)]
    fn mul_low64(self, a: Self::V, b: Self::V) -> Self::V {
        parts(whole(a).wrapping_mul(whole(b)))
    }
    #[inline(always)]
    fn mul_wide64(self, a: Self::V, b: Self::V) -> [Self::V; 3] {
        let product = u128::from(whole(a)) * u128::from(whole(b));
        [parts(product as u64), parts(product as u64 >> 32), parts((product >> 64) as u64)]
    }
    #[inline(always)]
    fn estimate_high64(self, a: Self::V, b: Self::V) -> Self::V {
        self.mul_wide64(a, b)[2]
    }
}

/// The product of two words in GF(2)\[x\], four bits of `a` at a time.
pub fn carryless_product(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = multiples[i / 2] << 1 ^ if i % 2 == 1 { u128::from(b) } else { 0 };
    }
    (0..16).rev().fold(0, |sum, i| sum << 4 ^ multiples[(a >> (4 * i) & 15) as usize])
}

impl Carryless for Scalar {
    type Wide = u128;
    const WORDS: usize = 2;

    #[inline(always)]
    fn load_words(self, from: &[u64]) -> u128 {
        u128::from(from[0]) | u128::from(from[1]) << 64
    }
    #[inline(always)]
    fn store_words(self, to: &mut [u64], value: u128) {
        to[..2].copy_from_slice(&[value as u64, (value >> 64) as u64]);
    }
    #[inline(always)]
    fn splat_word(self, word: u64) -> u128 {
        self.load_words(&[word; 2])
    }
    #[inline(always)]
    fn xor(self, a: u128, b: u128) -> u128 {
        a ^ b
    }
    #[inline(always)]
    fn shift_in(self, below: Self::Wide, a: Self::Wide) -> Self::Wide {
        below >> 64 | a << 64
    }
    #[inline(always)]
    fn carryless_mul(self, a: u128, b: u128) -> [u128; 2] {
        [0, 64].map(|shift| carryless_product((a >> shift) as u64, (b >> shift) as u64))
    }
    #[inline(always)]
    fn word_product(self, a: u64, b: u64) -> u128 {
        carryless_product(a, b)
    }
    #[inline(always)]
    fn shl_words(self, a: u128, bits: u32) -> u128 {
        a << bits & self.splat_word(u64::MAX << bits)
    }
    #[inline(always)]
    fn shr_words(self, a: u128, bits: u32) -> u128 {
        a >> bits & self.splat_word(u64::MAX >> bits)
    }
    #[inline(always)]
    fn pair_words(self, a: u128, b: u128) -> [u128; 2] {
        [0, 64].map(|shift| self.load_words(&[(a >> shift) as u64, (b >> shift) as u64]))
    }
    #[inline(always)]
    fn zip_words(self, a: u128, b: u128) -> [u128; 2] {
        self.pair_words(a, b)
    }
    #[inline(always)]
    fn map_bytes(self, map: &ByteMap, a: u128) -> u128 {
        let image = |byte: u8| map[0][usize::from(byte & 15)] ^ map[1][usize::from(byte >> 4)];
        u128::from_le_bytes(a.to_le_bytes().map(image))
    }
}
