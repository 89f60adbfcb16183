//! An instruction that the compiler must not rewrite.
//!
//! These stand in for the intrinsics of their names, which the compiler takes as two masks and a
//! 64-bit product. Once it has moved a mask out of a loop, that product costs up to three times more.

use std::arch::asm;
use std::arch::x86_64::{__m256i, __m512i};

macro_rules! vpmuludq {
    ($name:ident, $feature:literal, $vector:ty, $register:ident) => {
        #[target_feature(enable = $feature)]
        #[inline]
        pub fn $name(a: $vector, b: $vector) -> $vector {
            let product;
            // SAFETY: it touches only these registers.
            unsafe {
                asm!(
                    "vpmuludq {}, {}, {}",
                    lateout($register) product,
                    in($register) a,
                    in($register) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}

vpmuludq!(_mm256_mul_epu32, "avx2", __m256i, ymm_reg);
vpmuludq!(_mm512_mul_epu32, "avx512f", __m512i, zmm_reg);
