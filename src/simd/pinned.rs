//! An instruction that the compiler must not rewrite.

use std::arch::{asm, x86_64::__m256i};

/// In place of the intrinsic of this name, which the compiler takes as two masks and a 64-bit
/// product. Once it has moved a mask out of a loop, that product takes up to three of these.
#[target_feature(enable = "avx2")]
#[inline]
pub fn _mm256_mul_epu32(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: it touches only these registers.
    unsafe {
        asm!(
            "vpmuludq {}, {}, {}",
            lateout(ymm_reg) product,
            in(ymm_reg) a,
            in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}
