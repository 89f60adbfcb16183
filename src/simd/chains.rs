//! Rows of a multi-word product, for a band of a few words that stays in registers.
//!
//! A row adds one word times the band to the running `top` of the product, and moves on by a word.
//! With `mulx`, `adcx` and `adox`, the low and the high halves of its products are added on two
//! separate carry chains. No compiler does that, and it is twice as fast.

use super::Backend;

/// The widest band. It leaves just enough registers for the rest of a row.
pub const WIDEST_BAND: usize = 6;

/// The highest words of a partial product, as many as the band has.
pub type Top = [u64; WIDEST_BAND];

#[derive(Clone, Copy)]
pub struct Chains {
    /// Proves that the CPU has ADX and BMI2.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    are_two: bool,
}

/// The loop over rows. `$start` puts the row's word in rdx, and `$kept` is what replaces the
/// word of the sum.
#[cfg(target_arch = "x86_64")]
macro_rules! rows {
    ($width:expr, $top:ident, $start:literal, $kept:literal, $next:literal, $operands:tt) => {
        match $width {
            1 => rows!(@ $top, $start, $kept, $next, $operands, [] 0),
            2 => rows!(@ $top, $start, $kept, $next, $operands, [0 1] 1),
            3 => rows!(@ $top, $start, $kept, $next, $operands, [0 1, 1 2] 2),
            4 => rows!(@ $top, $start, $kept, $next, $operands, [0 1, 1 2, 2 3] 3),
            5 => rows!(@ $top, $start, $kept, $next, $operands, [0 1, 1 2, 2 3, 3 4] 4),
            _ => rows!(@ $top, $start, $kept, $next, $operands, [0 1, 1 2, 2 3, 3 4, 4 5] 5),
        }
    };
    (@ $top:ident, $start:literal, $kept:literal, $next:literal, {$($operands:tt)*},
        [$($low:literal $high:literal),*] $last:literal) => {
        std::arch::asm!(
            "2:",
            $start,
            "mov {first}, {0}",
            // This clears both carries.
            "xor {half:e}, {half:e}",
            "adox {first}, [{sum}]",
            "mulx {0}, {half}, [{band}]",
            "adcx {first}, {half}",
            concat!("mov [{sum}], ", $kept),
            $(
                concat!("adox {", $low, "}, {", $high, "}"),
                concat!("mulx {", $high, "}, {half}, [{band} + 8 * ", $high, "]"),
                concat!("adcx {", $low, "}, {half}"),
            )*
            "mov {first:e}, 0",
            concat!("adox {", $last, "}, {first}"),
            concat!("adcx {", $last, "}, {first}"),
            $next,
            "add {sum}, 8",
            "dec {count}",
            "jnz 2b",
            inout(reg) $top[0],
            $(inout(reg) $top[$high],)*
            first = out(reg) _,
            half = out(reg) _,
            $($operands)*
            out("rdx") _,
            options(nostack),
        )
    };
}

impl Chains {
    pub const PORTABLE: Chains = Chains { are_two: false };

    /// Portable if the environment forces the scalar back end.
    pub fn detect() -> Chains {
        match Backend::selected() {
            Ok(Backend::Scalar(_)) | Err(_) => Chains::PORTABLE,
            #[cfg(target_arch = "x86_64")]
            Ok(_) => Chains {
                are_two: is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2"),
            },
            #[cfg(not(target_arch = "x86_64"))]
            Ok(_) => Chains::PORTABLE,
        }
    }

    /// Adds `top` and the product of `a` with the first `W` words of `band` to as many words of `sum`
    /// as `a` has. The rest of that total becomes the new `top`.
    #[inline(always)]
    pub fn add_rows<const W: usize>(self, top: &mut Top, sum: &mut [u64], a: &[u64], band: &[u64]) {
        let (sum, band) = (&mut sum[..a.len()], &band[..W]);
        #[cfg(target_arch = "x86_64")]
        if self.are_two && !a.is_empty() && W > 0 {
            // SAFETY: the CPU has the instructions. The loop reads each word of `a` and `band`, and
            // replaces each of `sum`, which is as long as `a`.
            return unsafe {
                rows!(W, top, "mov rdx, [{a}]", "{first}", "add {a}, 8", {
                    sum = inout(reg) sum.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    count = inout(reg) a.len() => _,
                    band = in(reg) band.as_ptr(),
                })
            };
        }
        for (sum, &word) in sum.iter_mut().zip(a) {
            *sum = row::<W>(top, *sum, word, band);
        }
    }

    /// The same for the `a` that makes all words of `sum` zero, which then takes their place.
    /// `minus_inverse` is -1 / `band` modulo 2^64.
    #[inline(always)]
    pub fn cancel_rows<const W: usize>(
        self,
        top: &mut Top,
        sum: &mut [u64],
        band: &[u64],
        minus_inverse: u64,
    ) {
        let band = &band[..W];
        #[cfg(target_arch = "x86_64")]
        if self.are_two && !sum.is_empty() && W > 0 {
            // SAFETY: the CPU has the instructions. The loop reads `band`, and replaces each word of
            // `sum`.
            return unsafe {
                rows!(W, top, "mov rdx, [{sum}]\n add rdx, {0}\n imul rdx, {inverse}", "rdx", "", {
                    sum = inout(reg) sum.as_mut_ptr() => _,
                    count = inout(reg) sum.len() => _,
                    inverse = in(reg) minus_inverse,
                    band = in(reg) band.as_ptr(),
                })
            };
        }
        for sum in sum {
            let word = sum.wrapping_add(top[0]).wrapping_mul(minus_inverse);
            row::<W>(top, *sum, word, band);
            *sum = word;
        }
    }
}

/// Adds `addend` and `word` times the band to `top`, and takes the lowest word off. The rest fits.
#[inline(always)]
fn row<const W: usize>(top: &mut Top, addend: u64, word: u64, band: &[u64]) -> u64 {
    let total = |i: usize, old: u64, carried: u64| {
        u128::from(word) * u128::from(band[i]) + u128::from(old) + u128::from(carried)
    };
    let first = total(0, top[0], addend);
    let mut carried = (first >> 64) as u64;
    for i in 1..W {
        let next = total(i, top[i], carried);
        (top[i - 1], carried) = (next as u64, (next >> 64) as u64);
    }
    top[W - 1] = carried;
    first as u64
}
