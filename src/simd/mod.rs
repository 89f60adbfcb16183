//! Vector lanes and run-time dispatch: the only unsafe code in the library.
//!
//! A kernel is an `#[inline(always)]` function that is generic over [`Lanes`]. `dispatch!`
//! compiles it once for each instruction set. A back end's token can only be had from its
//! `detect`, so holding one proves that the CPU runs its instructions.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(all(target_arch = "x86_64", not(without_avx512)))]
mod avx512;
mod buffer;
mod chains;
mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "x86_64")]
mod pinned;
mod scalar;
mod wrapper;

pub use buffer::{as_lanes, reserve, zeroed_words, Buffer};
pub use chains::{Chains, WIDEST_BAND};
pub use lanes::{read, ByteMap, Carryless, Lanes, BYTE_LIMIT, MAX_LANES};
pub(crate) use wrapper::word_slice;

use crate::runtime::cache::Lazy;
use crate::runtime::{Error, Result};

/// The environment variable that forces a back end.
const OVERRIDE: &str = "SPLITFIELD_BACKEND";
const NAMES: [&str; 4] = ["scalar", "avx2", "avx512", "neon"];

/// An instruction set that this CPU has.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    Scalar(scalar::Scalar),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(all(target_arch = "x86_64", not(without_avx512)))]
    Avx512(avx512::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Neon),
}

/// Evaluates `$body` with `$lanes` bound to the back end's token and its instructions enabled.
/// A profile shows it as `avx2` or `avx512`, under the name of the function that holds the call.
macro_rules! dispatch {
    ($backend:expr, $lanes:ident => $body:expr) => {
        match $backend {
            $crate::simd::Backend::Scalar($lanes) => $crate::simd::out_of_line(|| $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx2($lanes) => {
                dispatch!(@enable avx2, "avx2,bmi2,lzcnt,pclmulqdq", $body)
            }
            #[cfg(all(target_arch = "x86_64", not(without_avx512)))]
            $crate::simd::Backend::Avx512($lanes) => dispatch!(
                @enable avx512,
                "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,avx512vnni,vpclmulqdq,gfni,bmi2,lzcnt",
                $body
            ),
            // NEON is part of the base instruction set, so there is nothing to enable.
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Backend::Neon($lanes) => $crate::simd::out_of_line(|| $body),
        }
    };
    (@enable $name:ident, $features:tt, $body:expr) => {{
        #[allow(unsafe_code)]
        #[target_feature(enable = $features)]
        unsafe fn $name<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        let kernel = $crate::simd::once(
            #[inline(always)]
            || $body,
        );
        // SAFETY: the token that was matched proves that `detect` found these features.
        #[allow(unsafe_code)]
        unsafe {
            $name(kernel)
        }
    }};
}
pub(crate) use dispatch;

/// Keeps a kernel in a function of its own. Several in one take far longer to compile, and each
/// call would set up the stack frame of them all.
#[inline(never)]
pub fn out_of_line<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

/// Makes a closure `FnOnce` and no more. Any other is called through a shim, which may not be
/// inlined, and then the kernel is compiled without its instructions.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn once<T, F: FnOnce() -> T>(kernel: F) -> F {
    kernel
}

impl Backend {
    /// Runs the kernels for IFMA on any CPU.
    #[cfg(test)]
    pub const PORTABLE_IFMA: Backend = Backend::Scalar(scalar::Scalar(true));

    /// Every back end that this CPU has, the fastest last.
    pub fn available() -> Vec<Backend> {
        let found = [
            Some(Backend::Scalar(Default::default())),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Backend::Avx2),
            #[cfg(all(target_arch = "x86_64", not(without_avx512)))]
            avx512::Avx512::detect().map(Backend::Avx512),
            #[cfg(target_arch = "aarch64")]
            neon::Neon::detect().map(Backend::Neon),
        ];
        found.iter().flatten().copied().collect()
    }

    /// The back end that the environment forces, or else the fastest. Decided once.
    #[inline]
    pub fn selected() -> Result<Backend> {
        static CHOICE: Lazy<Result<Backend>> = Lazy::new();
        let choose =
            || Backend::named(&std::env::var_os(OVERRIDE).unwrap_or_default().to_string_lossy());
        match CHOICE.get(choose) {
            Ok(backend) => Ok(*backend),
            Err(error) => Err(error.clone()),
        }
    }

    /// All that the CPU has, unless the environment forces one.
    #[cfg(test)]
    pub(crate) fn tested() -> Vec<Backend> {
        match std::env::var_os(OVERRIDE) {
            Some(_) => vec![Backend::selected().unwrap()],
            None => Backend::available(),
        }
    }

    /// Those, and `PORTABLE_IFMA` unless one is forced.
    #[cfg(test)]
    pub(crate) fn tested_with_ifma() -> Vec<Backend> {
        let portable = std::env::var_os(OVERRIDE).is_none().then_some(Backend::PORTABLE_IFMA);
        Backend::tested().into_iter().chain(portable).collect()
    }

    /// The empty name picks the fastest.
    fn named(name: &str) -> Result<Backend> {
        let available = Backend::available();
        let found = available.iter().rev().find(|b| name.is_empty() || b.name() == name);
        found.copied().ok_or_else(|| {
            let cause =
                if NAMES.contains(&name) { "this CPU lacks it" } else { "no such back end" };
            let names: Vec<_> = available.iter().map(|b| b.name()).collect();
            Error::Backend(format!("{OVERRIDE}={name:?}: {cause}; available: {}", names.join(", ")))
        })
    }

    pub fn name(self) -> &'static str {
        dispatch!(self, lanes => lanes.name())
    }

    pub fn has_ifma(self) -> bool {
        dispatch!(self, lanes => lanes.has_ifma())
    }

    /// 32-bit lanes in a vector.
    pub fn lanes(self) -> usize {
        dispatch!(self, lanes => lanes.count())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn madd52_splits_the_product_of_the_low_bits() {
        let (mask, sums) = ((1 << 52) - 1, [u64::MAX - 7, 3 << 60]);
        let values = [0, 1, mask, mask + 1, 0xffff_ffff, 1 << 32, 0x9e37_79b9_7f4a_7c15, u64::MAX];
        for backend in Backend::available() {
            for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
                let mut out = [[0u64; MAX_LANES / 2]; 2];
                dispatch!(backend, l => {
                    let start = [l.splat64(sums[0]), l.splat64(sums[1])];
                    let [low, high] = l.madd52(start, l.splat64(a), l.splat64(b));
                    l.store(&mut out[0], low);
                    l.store(&mut out[1], high);
                });
                let product = u128::from(a & mask) * u128::from(b & mask);
                let halves = [product as u64 & mask, (product >> 52) as u64];
                assert_eq!(
                    out.map(|lanes| lanes[0]),
                    [0, 1].map(|i| sums[i].wrapping_add(halves[i]))
                );
            }
        }
    }

    #[test]
    fn a_name_selects_its_back_end_or_says_why_not() {
        let available: Vec<_> = Backend::available().iter().map(|b| b.name()).collect();
        for name in NAMES {
            match Backend::named(name) {
                Ok(backend) => assert_eq!(backend.name(), name),
                Err(error) => {
                    assert!(!available.contains(&name));
                    assert!(error.to_string().contains("CPU lacks"));
                }
            }
        }
        assert!(Backend::named("sse").unwrap_err().to_string().contains("no such"));
        assert_eq!(available.contains(&"neon"), cfg!(target_arch = "aarch64"));
    }
}
