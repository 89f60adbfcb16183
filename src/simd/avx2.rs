//! AVX2 with PCLMULQDQ: eight 32-bit lanes.

use super::lanes::{binary_operations, read, words_in_lanes};
use super::pinned::_mm256_mul_epu32;
use super::{ByteMap, Carryless, Lanes};
use std::arch::is_x86_feature_detected as has;
use std::arch::x86_64::*;

#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let present = has!("avx2") && has!("bmi2") && has!("lzcnt") && has!("pclmulqdq");
        present.then_some(Avx2(()))
    }
}

/// The CPU must have PCLMULQDQ.
#[inline(always)]
pub unsafe fn word_product(a: u64, b: u64) -> u128 {
    let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
    read(&[_mm_clmulepi64_si128::<0>(a, b)])
}

impl Lanes for Avx2 {
    type V = __m256i;
    const NAME: &'static str = "avx2";
    const N: usize = 8;
    const REGISTERS: usize = 16;

    binary_operations! {
        mul_low16 => _mm256_mullo_epi16,
        mul_high16 => _mm256_mulhi_epu16,
        add32 => _mm256_add_epi32,
        sub32 => _mm256_sub_epi32,
        min32 => _mm256_min_epu32,
        mul_low32 => _mm256_mullo_epi32,
        add64 => _mm256_add_epi64,
        sub64 => _mm256_sub_epi64,
        and => _mm256_and_si256,
        mul_even => _mm256_mul_epu32,
    }

    #[inline(always)]
    fn splat16(self, value: u16) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_set1_epi16(value as i16) }
    }
    #[inline(always)]
    fn splat32(self, value: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_set1_epi32(value as i32) }
    }
    #[inline(always)]
    fn splat64(self, value: u64) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_set1_epi64x(value as i64) }
    }
    #[inline(always)]
    fn shl64(self, a: Self::V, bits: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_sllv_epi64(a, self.splat64(bits.into())) }
    }
    #[inline(always)]
    fn shr64(self, a: Self::V, bits: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_srlv_epi64(a, self.splat64(bits.into())) }
    }
    #[inline(always)]
    fn odd(self, a: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_shuffle_epi32::<0xf5>(a) }
    }
    #[inline(always)]
    fn prefetch(self, data: &[u32], ahead: usize) {
        // SAFETY: a prefetch never faults, wherever it points.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(data.as_ptr().wrapping_add(ahead).cast()) }
    }
    #[inline(always)]
    fn high_halves(self, even: Self::V, odd: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_blend_epi32::<0xaa>(self.odd(even), odd) }
    }
    #[inline(always)]
    fn widen(self, a: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            [
                _mm256_cvtepu32_epi64(_mm256_castsi256_si128(a)),
                _mm256_cvtepu32_epi64(_mm256_extracti128_si256::<1>(a)),
            ]
        }
    }
    #[inline(always)]
    fn halves(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let [low, high] = self.unzip(1, a, b);
            [_mm256_permute4x64_epi64::<0xd8>(low), _mm256_permute4x64_epi64::<0xd8>(high)]
        }
    }
    #[inline(always)]
    fn dot_halves(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        self.add32(sum, unsafe { _mm256_madd_epi16(a, b) })
    }
    #[inline(always)]
    fn dot_bytes(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            self.add32(sum, _mm256_madd_epi16(_mm256_maddubs_epi16(a, b), _mm256_set1_epi16(1)))
        }
    }
    #[inline(always)]
    fn zip(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            if step == 0 {
                [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)]
            } else {
                [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)]
            }
        }
    }
    #[inline(always)]
    fn unzip(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            if step == 0 {
                return self.zip(0, a, b);
            }
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            [
                _mm256_castps_si256(_mm256_shuffle_ps::<0x88>(a, b)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(a, b)),
            ]
        }
    }
    #[inline(always)]
    fn spread(self, step: usize, values: &[u32]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            match step {
                0 => _mm256_blend_epi32::<0xf0>(self.splat32(values[0]), self.splat32(values[1])),
                1 => _mm256_permute4x64_epi64::<0x50>(_mm256_castsi128_si256(read(&values[..4]))),
                _ => self.load(values),
            }
        }
    }
    #[inline(always)]
    fn zip64(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        if step == 0 {
            return self.zip(0, a, b);
        }
        self.pair_words(a, b)
    }
    #[inline(always)]
    fn unzip64(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.zip64(step, a, b)
    }
    #[inline(always)]
    fn spread64(self, step: usize, values: &[u32]) -> Self::V {
        self.spread(step + 1, values)
    }
    #[inline(always)]
    fn add_if_below32(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let reaches = _mm256_cmpeq_epi32(self.min32(a, b), b);
            self.add32(value, _mm256_andnot_si256(reaches, addend))
        }
    }
    #[inline(always)]
    fn add_if_below64(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        // The only comparison is signed.
        let sign = self.splat64(1 << 63);
        // SAFETY: `self` proves that the CPU has these instructions.
        let below =
            unsafe { _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign)) };
        self.add64(value, self.and(below, addend))
    }
    #[inline(always)]
    fn reduce_once64(self, a: Self::V, m: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let less = _mm256_castsi256_pd(self.sub64(a, m));
            _mm256_castpd_si256(_mm256_blendv_pd(less, _mm256_castsi256_pd(a), less))
        }
    }
}

impl Carryless for Avx2 {
    type Wide = __m256i;
    const WORDS: usize = 4;

    words_in_lanes!();

    #[inline(always)]
    fn xor(self, a: Self::Wide, b: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_xor_si256(a, b) }
    }
    #[inline(always)]
    fn shift_in(self, below: Self::Wide, a: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { _mm256_alignr_epi8::<8>(a, _mm256_permute2x128_si256::<0x21>(below, a)) }
    }
    #[inline(always)]
    fn carryless_mul(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let (a0, a1) = (_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            let (b0, b1) = (_mm256_castsi256_si128(b), _mm256_extracti128_si256::<1>(b));
            [
                _mm256_set_m128i(
                    _mm_clmulepi64_si128::<0>(a1, b1),
                    _mm_clmulepi64_si128::<0>(a0, b0),
                ),
                _mm256_set_m128i(
                    _mm_clmulepi64_si128::<0x11>(a1, b1),
                    _mm_clmulepi64_si128::<0x11>(a0, b0),
                ),
            ]
        }
    }
    #[inline(always)]
    fn word_product(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { word_product(a, b) }
    }
    #[inline(always)]
    fn pair_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)] }
    }
    #[inline(always)]
    fn zip_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        let [even, odd] = self.pair_words(a, b);
        self.zip(0, even, odd)
    }
    #[inline(always)]
    fn map_bytes(self, map: &ByteMap, a: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let mask = _mm256_set1_epi8(15);
            let low = _mm256_broadcastsi128_si256(read(&map[0]));
            let high = _mm256_broadcastsi128_si256(read(&map[1]));
            self.xor(
                _mm256_shuffle_epi8(low, self.and(a, mask)),
                _mm256_shuffle_epi8(high, self.and(self.shr64(a, 4), mask)),
            )
        }
    }
}
