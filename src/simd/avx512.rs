//! AVX-512 with IFMA, VNNI, GFNI and VPCLMULQDQ (Ice Lake, Zen 4 and later): sixteen 32-bit lanes.

use super::lanes::{binary_operations, read, words_in_lanes};
use super::pinned::_mm512_mul_epu32;
use super::{ByteMap, Carryless, Lanes};
use std::arch::is_x86_feature_detected as has;
use std::arch::x86_64::*;

#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        let present = has!("avx512f")
            && has!("avx512bw")
            && has!("avx512dq")
            && has!("avx512vl")
            && has!("avx512ifma")
            && has!("avx512vnni")
            && has!("vpclmulqdq")
            && has!("gfni")
            && has!("bmi2")
            && has!("lzcnt");
        present.then_some(Avx512(()))
    }

    /// Picks 32-bit lanes of `a` (0..16) and `b` (16..32).
    #[inline(always)]
    fn pick(self, a: __m512i, b: __m512i, from: [u32; 16]) -> __m512i {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_permutex2var_epi32(a, self.load(&from), b) }
    }
}

impl Lanes for Avx512 {
    type V = __m512i;
    const NAME: &'static str = "avx512";
    const N: usize = 16;
    const REGISTERS: usize = 32;

    binary_operations! {
        mul_low16 => _mm512_mullo_epi16,
        mul_high16 => _mm512_mulhi_epu16,
        add32 => _mm512_add_epi32,
        sub32 => _mm512_sub_epi32,
        min32 => _mm512_min_epu32,
        mul_low32 => _mm512_mullo_epi32,
        add64 => _mm512_add_epi64,
        sub64 => _mm512_sub_epi64,
        mul_low64 => _mm512_mullo_epi64,
        and => _mm512_and_si512,
        mul_even => _mm512_mul_epu32,
    }

    #[inline(always)]
    fn splat16(self, value: u16) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_set1_epi16(value as i16) }
    }
    #[inline(always)]
    fn splat32(self, value: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_set1_epi32(value as i32) }
    }
    #[inline(always)]
    fn splat64(self, value: u64) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_set1_epi64(value as i64) }
    }
    #[inline(always)]
    fn shl64(self, a: Self::V, bits: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_sllv_epi64(a, self.splat64(bits.into())) }
    }
    #[inline(always)]
    fn shr64(self, a: Self::V, bits: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_srlv_epi64(a, self.splat64(bits.into())) }
    }
    #[inline(always)]
    fn odd(self, a: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_shuffle_epi32::<0xf5>(a) }
    }
    #[inline(always)]
    fn prefetch(self, data: &[u32], ahead: usize) {
        // SAFETY: a prefetch never faults, wherever it points.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(data.as_ptr().wrapping_add(ahead).cast()) }
    }
    #[inline(always)]
    fn high_halves(self, even: Self::V, odd: Self::V) -> Self::V {
        self.pick(even, odd, [1, 17, 3, 19, 5, 21, 7, 23, 9, 25, 11, 27, 13, 29, 15, 31])
    }
    #[inline(always)]
    fn window(self, words: &[u32], start: usize) -> Self::V {
        // A load that straddles two cache lines costs more than a shuffle.
        let lanes = self.load(&[0u32, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
        let from = self.add32(lanes, self.splat32(start as u32));
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_permutex2var_epi32(self.load(words), from, self.load(&words[16..])) }
    }
    #[inline(always)]
    fn widen(self, a: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            [
                _mm512_cvtepu32_epi64(_mm512_castsi512_si256(a)),
                _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64::<1>(a)),
            ]
        }
    }
    #[inline(always)]
    fn halves(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
        [
            self.pick(a, b, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30]),
            self.pick(a, b, [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]),
        ]
    }
    #[inline(always)]
    fn dot_halves(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_dpwssd_epi32(sum, a, b) }
    }
    #[inline(always)]
    fn dot_bytes(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_dpbusd_epi32(sum, a, b) }
    }
    #[inline(always)]
    fn has_ifma(self) -> bool {
        true
    }
    #[inline(always)]
    fn madd52(self, sum: [Self::V; 2], a: Self::V, b: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [_mm512_madd52lo_epu64(sum[0], a, b), _mm512_madd52hi_epu64(sum[1], a, b)] }
    }
    #[inline(always)]
    fn zip(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        [
            self.pick(a, b, [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23]),
            self.pick(a, b, [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31]),
        ]
    }
    #[inline(always)]
    fn unzip(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.halves(a, b)
    }
    #[inline(always)]
    fn spread(self, step: usize, values: &[u32]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            match step {
                0 => _mm512_set1_epi64(read(&values[..2])),
                1 => _mm512_broadcast_i32x4(read(&values[..4])),
                2 => _mm512_broadcast_i64x4(read(&values[..8])),
                _ => self.load(values),
            }
        }
    }
    #[inline(always)]
    fn zip64(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.zip_words(a, b)
    }
    #[inline(always)]
    fn unzip64(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        [
            self.pick(a, b, [0, 1, 4, 5, 8, 9, 12, 13, 16, 17, 20, 21, 24, 25, 28, 29]),
            self.pick(a, b, [2, 3, 6, 7, 10, 11, 14, 15, 18, 19, 22, 23, 26, 27, 30, 31]),
        ]
    }
    #[inline(always)]
    fn spread64(self, step: usize, values: &[u32]) -> Self::V {
        self.spread(step + 1, values)
    }
    #[inline(always)]
    fn add_if_below32(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_mask_add_epi32(value, _mm512_cmplt_epu32_mask(a, b), value, addend) }
    }
    #[inline(always)]
    fn add_if_below64(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_mask_add_epi64(value, _mm512_cmplt_epu64_mask(a, b), value, addend) }
    }
    #[inline(always)]
    fn reduce_once64(self, a: Self::V, m: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_min_epu64(a, self.sub64(a, m)) }
    }
    #[inline(always)]
    fn estimate_high64(self, a: Self::V, b: Self::V) -> Self::V {
        // With a = 2^12 a1 + a0 and b = 2^52 b1 + b0, it is a1 b1 + a1 b0 / 2^52 + a0 b1 / 2^12.
        let (a1, b1) = (self.shr64(a, 12), self.shr64(b, 52));
        let partial = self.madd52([self.mul_low64(a1, b1); 2], a1, b);
        self.madd52(partial, self.shl64(a, 40), b1)[1]
    }
}

impl Carryless for Avx512 {
    type Wide = __m512i;
    const WORDS: usize = 8;

    words_in_lanes!();

    #[inline(always)]
    fn xor(self, a: Self::Wide, b: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_xor_si512(a, b) }
    }
    #[inline(always)]
    fn shift_in(self, below: Self::Wide, a: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_alignr_epi64::<7>(a, below) }
    }
    #[inline(always)]
    fn carryless_mul(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [_mm512_clmulepi64_epi128::<0>(a, b), _mm512_clmulepi64_epi128::<0x11>(a, b)] }
    }
    #[inline(always)]
    fn word_product(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { super::avx2::word_product(a, b) }
    }
    #[inline(always)]
    fn pair_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)] }
    }
    #[inline(always)]
    fn zip_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        [
            self.pick(a, b, [0, 1, 16, 17, 2, 3, 18, 19, 4, 5, 20, 21, 6, 7, 22, 23]),
            self.pick(a, b, [8, 9, 24, 25, 10, 11, 26, 27, 12, 13, 28, 29, 14, 15, 30, 31]),
        ]
    }
    #[inline(always)]
    fn map_bytes(self, map: &ByteMap, a: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(a, self.splat64(read(&map[0]))) }
    }
    #[inline(always)]
    fn byte_map(self, rows: [u8; 8]) -> ByteMap {
        [u128::from(u64::from_be_bytes(rows)).to_le_bytes(), [0; 16]]
    }
}
