//! Equations over the integers modulo a number, whose residues take `limbs` words each.

use crate::arrays::{items, natural, owned_factors, spread, Factor, Factors, NO_FACTORS};
use crate::calls::compute;
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{invalid, Outcome, Status};
use splitfield::{Context, Natural, Poly, PrimePower};

unsafe fn integers(start: *const u64, len: usize, limbs: usize) -> Outcome<Vec<Natural>> {
    // SAFETY: the caller vouches for `len` integers at `start`.
    let words = unsafe { items(start, len.saturating_mul(limbs)) }?;
    Ok(words.chunks(limbs.max(1)).map(natural).collect())
}

/// Hensel lifting from the prime `field` to modulo p^exponent.
///
/// The coefficients of f and of the results take `limbs` words each, which must hold p^exponent.
/// `factors` are pairwise coprime and multiply to f modulo p, up to a constant, as those from
/// splitfield_factorize do. Each, raised to its multiplicity, lifts to one monic polynomial, in the
/// same order. The unit is the leading coefficient of f, which p must not divide.
#[no_mangle]
pub unsafe extern "C" fn splitfield_lift_factors(
    field: *const FieldHandle,
    context: *const ContextHandle,
    exponent: usize,
    limbs: usize,
    f: *const u64,
    len: usize,
    factors: *const Factor,
    count: usize,
    out: *mut Factors,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        let ring = PrimePower::new_with(&field.field, exponent, context)?;
        let needed = ring.modulus().bits().div_ceil(64);
        if limbs < needed {
            return Err(invalid(format!("p^{exponent} needs {needed} limbs")));
        }
        let power = |Factor { poly, multiplicity }: &Factor| {
            // SAFETY: the caller vouches for the array of each factor.
            let factor = unsafe { field.read(poly.coeffs, poly.len, context) }?;
            Ok(factor.pow_with(*multiplicity, context)?)
        };
        // SAFETY: the caller vouches for both arrays.
        let (f, factors) = unsafe { (integers(f, len, limbs)?, items(factors, count)?) };
        let powers = factors.iter().map(power).collect::<Outcome<Vec<Poly>>>()?;
        let lifted = ring.lift_factors(&f, &powers)?;
        let degree: usize = lifted.iter().map(|factor| factor.len().saturating_sub(1)).sum();
        // Reading it reduces it.
        let unit = ring.parse(&f[degree].to_string())?;
        let parts = lifted.iter().map(|factor| Ok((spread(factor.iter().cloned(), limbs)?, 1)));
        Ok(owned_factors(spread(unit.into_iter(), limbs)?, parts.collect::<Outcome<_>>()?, limbs))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_FACTORS), work) }
}
