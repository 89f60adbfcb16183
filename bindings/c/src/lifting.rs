//! Equations over the integers modulo a number, whose residues take `limbs` words each.

use crate::arrays::{
    bare_roots, integers, items, natural, output, owned_factors, spread, Factor, Factors, Roots,
    NO_FACTORS, NO_ROOTS,
};
use crate::calls::compute;
use crate::contexts::{self, ContextHandle};
use crate::handles::FieldHandle;
use crate::status::{guarded, invalid, Outcome, Status};
use splitfield::{Context, IntegersModulo, Poly, PrimePower};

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

/// The roots of f modulo any integer from 2 on, which is factored first.
///
/// The modulus, each coefficient and each root take `limbs` words. `multiplicities` is NULL. More
/// than a million roots give SPLITFIELD_LIMIT, and a modulus that resists SPLITFIELD_UNFACTORED.
#[no_mangle]
pub unsafe extern "C" fn splitfield_roots_modulo(
    context: *const ContextHandle,
    modulus: *const u64,
    limbs: usize,
    f: *const u64,
    len: usize,
    out: *mut Roots,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for every pointer.
        let (out, context, modulus, f) = unsafe {
            (
                output(out, NO_ROOTS)?,
                contexts::context(context),
                items(modulus, limbs)?,
                integers(f, len, limbs)?,
            )
        };
        let roots = IntegersModulo::new_with(natural(modulus), &[], &context)?.roots(&f)?;
        *out = bare_roots(roots.list()?.into_iter(), limbs)?;
        Ok(())
    })
}
