//! NEON: four 32-bit lanes, with PMULL where the CPU has it.

use super::lanes::{binary_operations, read, words_in_lanes};
use super::scalar::carryless_product;
use super::{ByteMap, Carryless, Lanes};
use std::arch::aarch64::*;
use std::arch::is_aarch64_feature_detected;

#[derive(Clone, Copy, Debug)]
pub struct Neon {
    has_pmull: bool,
}

impl Neon {
    pub fn detect() -> Option<Self> {
        let has_pmull = is_aarch64_feature_detected!("aes");
        is_aarch64_feature_detected!("neon").then_some(Neon { has_pmull })
    }

    #[inline(always)]
    fn words(self, a: uint32x4_t) -> uint64x2_t {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { vreinterpretq_u64_u32(a) }
    }

    #[inline(always)]
    fn vector(self, a: uint64x2_t) -> uint32x4_t {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { vreinterpretq_u32_u64(a) }
    }
}

/// The directive that leaves the assembler with the target's own extensions.
#[cfg(target_feature = "aes")]
macro_rules! restore_extensions {
    () => {
        ".arch_extension aes"
    };
}
#[cfg(not(target_feature = "aes"))]
macro_rules! restore_extensions {
    () => {
        ".arch_extension noaes"
    };
}

/// PMULL is optional, so it is assembled in place: enabling it for a whole kernel would let
/// the compiler use its instruction set on CPUs that lack it.
#[inline(always)]
unsafe fn pmull(a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
    let (even, odd);
    // Two blocks, so that a product that is not used is not made.
    std::arch::asm!(
        ".arch_extension aes",
        "pmull {even:v}.1q, {a:v}.1d, {b:v}.1d",
        restore_extensions!(),
        even = lateout(vreg) even,
        a = in(vreg) a,
        b = in(vreg) b,
        options(pure, nomem, nostack, preserves_flags),
    );
    std::arch::asm!(
        ".arch_extension aes",
        "pmull2 {odd:v}.1q, {a:v}.2d, {b:v}.2d",
        restore_extensions!(),
        odd = lateout(vreg) odd,
        a = in(vreg) a,
        b = in(vreg) b,
        options(pure, nomem, nostack, preserves_flags),
    );
    [even, odd]
}

impl Lanes for Neon {
    type V = uint32x4_t;
    const NAME: &'static str = "neon";
    const N: usize = 4;
    const REGISTERS: usize = 32;

    binary_operations! {
        add32 => vaddq_u32,
        sub32 => vsubq_u32,
        min32 => vminq_u32,
        mul_low32 => vmulq_u32,
        and => vandq_u32,
        high_halves => vtrn2q_u32,
    }

    #[inline(always)]
    fn splat16(self, value: u16) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { vreinterpretq_u32_u16(vdupq_n_u16(value)) }
    }
    #[inline(always)]
    fn mul_low16(self, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            vreinterpretq_u32_u16(vmulq_u16(vreinterpretq_u16_u32(a), vreinterpretq_u16_u32(b)))
        }
    }
    #[inline(always)]
    fn mul_high16(self, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let (a, b) = (vreinterpretq_u16_u32(a), vreinterpretq_u16_u32(b));
            let low = vreinterpretq_u16_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)));
            vreinterpretq_u32_u16(vuzp2q_u16(low, vreinterpretq_u16_u32(vmull_high_u16(a, b))))
        }
    }
    #[inline(always)]
    fn splat32(self, value: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { vdupq_n_u32(value) }
    }
    #[inline(always)]
    fn splat64(self, value: u64) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { self.vector(vdupq_n_u64(value)) }
    }
    #[inline(always)]
    fn add64(self, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { self.vector(vaddq_u64(self.words(a), self.words(b))) }
    }
    #[inline(always)]
    fn sub64(self, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { self.vector(vsubq_u64(self.words(a), self.words(b))) }
    }
    #[inline(always)]
    fn shl64(self, a: Self::V, bits: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { self.vector(vshlq_u64(self.words(a), vdupq_n_s64(bits.into()))) }
    }
    #[inline(always)]
    fn shr64(self, a: Self::V, bits: u32) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { self.vector(vshlq_u64(self.words(a), vdupq_n_s64(-i64::from(bits)))) }
    }
    #[inline(always)]
    fn mul_even(self, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { self.vector(vmull_u32(vmovn_u64(self.words(a)), vmovn_u64(self.words(b)))) }
    }
    #[inline(always)]
    fn mul_high32(self, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let low = vmull_u32(vget_low_u32(a), vget_low_u32(b));
            vuzp2q_u32(self.vector(low), self.vector(vmull_high_u32(a, b)))
        }
    }
    #[inline(always)]
    fn widen(self, a: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [self.vector(vmovl_u32(vget_low_u32(a))), self.vector(vmovl_high_u32(a))] }
    }
    #[inline(always)]
    fn halves(self, a: Self::V, b: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [vuzp1q_u32(a, b), vuzp2q_u32(a, b)] }
    }
    #[inline(always)]
    fn dot_halves(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let (a, b) = (vreinterpretq_s16_u32(a), vreinterpretq_s16_u32(b));
            let low = vmull_s16(vget_low_s16(a), vget_low_s16(b));
            vaddq_u32(sum, vreinterpretq_u32_s32(vpaddq_s32(low, vmull_high_s16(a, b))))
        }
    }
    #[inline(always)]
    fn dot_bytes(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let (a, b) = (vreinterpretq_u8_u32(a), vreinterpretq_u8_u32(b));
            let low = vmull_u8(vget_low_u8(a), vget_low_u8(b));
            vpadalq_u16(sum, vpaddq_u16(low, vmull_high_u8(a, b)))
        }
    }
    #[inline(always)]
    fn zip(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { [vzip1q_u32(a, b), vzip2q_u32(a, b)] }
    }
    #[inline(always)]
    fn unzip(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.halves(a, b)
    }
    #[inline(always)]
    fn spread(self, step: usize, values: &[u32]) -> Self::V {
        if step == 0 {
            self.splat64(u64::from(values[0]) | u64::from(values[1]) << 32)
        } else {
            self.load(values)
        }
    }
    #[inline(always)]
    fn zip64(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.pair_words(a, b)
    }
    #[inline(always)]
    fn unzip64(self, _step: usize, a: Self::V, b: Self::V) -> [Self::V; 2] {
        self.pair_words(a, b)
    }
    #[inline(always)]
    fn spread64(self, _step: usize, values: &[u32]) -> Self::V {
        self.load(values)
    }
    #[inline(always)]
    fn add_if_below32(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        self.add32(value, self.and(unsafe { vcltq_u32(a, b) }, addend))
    }
    #[inline(always)]
    fn add_if_below64(self, value: Self::V, addend: Self::V, [a, b]: [Self::V; 2]) -> Self::V {
        // SAFETY: `self` proves that the CPU has these instructions.
        let below = unsafe { vcltq_u64(self.words(a), self.words(b)) };
        self.add64(value, self.and(self.vector(below), addend))
    }
}

impl Carryless for Neon {
    type Wide = uint32x4_t;
    const WORDS: usize = 2;

    words_in_lanes!();

    #[inline(always)]
    fn xor(self, a: Self::Wide, b: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { veorq_u32(a, b) }
    }
    #[inline(always)]
    fn shift_in(self, below: Self::Wide, a: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe { vextq_u32::<2>(below, a) }
    }
    #[inline(always)]
    fn carryless_mul(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        if self.has_pmull {
            // SAFETY: `detect` found PMULL.
            return unsafe { pmull(a, b) };
        }
        let (mut left, mut right) = ([0u64; 2], [0u64; 2]);
        self.store(&mut left, a);
        self.store(&mut right, b);
        [0, 1].map(|i| {
            let product = carryless_product(left[i], right[i]);
            self.load(&[product as u64, (product >> 64) as u64])
        })
    }
    #[inline(always)]
    fn word_product(self, a: u64, b: u64) -> u128 {
        read(&[self.carryless_mul(self.splat64(a), self.splat64(b))[0]])
    }
    #[inline(always)]
    fn pair_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let (a, b) = (self.words(a), self.words(b));
            [self.vector(vzip1q_u64(a, b)), self.vector(vzip2q_u64(a, b))]
        }
    }
    #[inline(always)]
    fn zip_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2] {
        self.pair_words(a, b)
    }
    #[inline(always)]
    fn map_bytes(self, map: &ByteMap, a: Self::Wide) -> Self::Wide {
        // SAFETY: `self` proves that the CPU has these instructions.
        unsafe {
            let a = vreinterpretq_u8_u32(a);
            let low = vqtbl1q_u8(read(&map[0]), vandq_u8(a, vdupq_n_u8(15)));
            vreinterpretq_u32_u8(veorq_u8(low, vqtbl1q_u8(read(&map[1]), vshrq_n_u8::<4>(a))))
        }
    }
}
