//! Polynomials over the integers, and so over the rationals.

use crate::arrays::{
    hand_over, output, owned_factors, release, Factors, OwnedPoly, Roots, NO_FACTORS, NO_POLY,
    NO_ROOTS,
};
use crate::contexts::{self, ContextHandle};
use crate::signed::{read, written};
use crate::status::{guarded, Outcome, Status};
use splitfield::{Context, Rational, RationalFactorization, RationalPoly};

/// Empties both results, reads f, and stores what `work` makes of it.
unsafe fn compute<T>(
    context: *const ContextHandle,
    (limbs, f, len): (usize, *const u64, usize),
    (out, empty, out_limbs): (*mut T, T, *mut usize),
    work: impl FnOnce(RationalPoly, &Context) -> Outcome<(T, usize)>,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            let (out, out_limbs) = (output(out, empty), output(out_limbs, 0));
            let (out, out_limbs) = (out?, out_limbs?);
            (*out, *out_limbs) = work(read(limbs, f, len)?, &contexts::context(context))?;
        }
        Ok(())
    })
}

fn owned(found: RationalFactorization) -> Outcome<(Factors, usize)> {
    let mut lists = vec![vec![found.unit().clone()]];
    lists.extend(found.factors().iter().map(|(factor, _)| factor.coefficients().collect()));
    let (mut words, limbs) = written(&lists)?;
    let factors = words.drain(1..).zip(found.factors().iter().map(|factor| factor.1)).collect();
    Ok((owned_factors(words.concat(), factors, limbs), limbs))
}

/// The factors of the integer polynomial f over the rationals.
///
/// In the functions that start so, a coefficient is `limbs` words in two's complement: with one limb,
/// an int64_t. Each integer of the result is `*out_limbs` such words. Factors are primitive, with a
/// positive leading coefficient, and the unit is the content. For rational coefficients, pass the
/// numerators over their common denominator.
#[no_mangle]
pub unsafe extern "C" fn splitfield_rational_factorize(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    out: *mut Factors,
    out_limbs: *mut usize,
) -> Status {
    let work = |f: RationalPoly, context: &Context| owned(f.factor_with(context)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute(context, (limbs, f, len), (out, NO_FACTORS, out_limbs), work) }
}

/// For each multiplicity, the product of the factors that have it.
#[no_mangle]
pub unsafe extern "C" fn splitfield_rational_squarefree(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    out: *mut Factors,
    out_limbs: *mut usize,
) -> Status {
    let work = |f: RationalPoly, context: &Context| owned(f.squarefree_with(context)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute(context, (limbs, f, len), (out, NO_FACTORS, out_limbs), work) }
}

/// The rational roots. Each is two integers in lowest terms: its numerator, and its positive denominator.
#[no_mangle]
pub unsafe extern "C" fn splitfield_rational_roots(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    out: *mut Roots,
    out_limbs: *mut usize,
) -> Status {
    let work = |f: RationalPoly, context: &Context| {
        let (roots, times): (Vec<Rational>, Vec<usize>) =
            f.roots_with(context)?.into_iter().unzip();
        let parts = |root: Rational| vec![root.clone(), root.denominator().into()];
        let (pairs, limbs) = written(&roots.into_iter().map(parts).collect::<Vec<_>>())?;
        let values = pairs.concat();
        let (count, words) = (times.len(), values.len());
        Ok((Roots { count, words, values: release(values), multiplicities: release(times) }, limbs))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute(context, (limbs, f, len), (out, NO_ROOTS, out_limbs), work) }
}

/// Over the rationals, where no constant is irreducible and the content does not count.
#[no_mangle]
pub unsafe extern "C" fn splitfield_rational_is_irreducible(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    out: *mut bool,
) -> Status {
    let work = |f: RationalPoly, context: &Context| Ok((f.is_irreducible_with(context)?, 0));
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute(context, (limbs, f, len), (out, false, &mut 0), work) }
}

/// The primitive gcd with a positive leading coefficient, or zero for two zeros.
#[no_mangle]
pub unsafe extern "C" fn splitfield_rational_gcd(
    context: *const ContextHandle,
    limbs: usize,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
    out_limbs: *mut usize,
) -> Status {
    let work = |a: RationalPoly, context: &Context| {
        // SAFETY: the caller vouches for the second operand.
        let gcd = a.gcd_with(&unsafe { read(limbs, b, b_len) }?, context)?;
        let (words, limbs) = written(&[gcd.coefficients().collect()])?;
        Ok((hand_over(words.concat(), limbs), limbs))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute(context, (limbs, a, a_len), (out, NO_POLY, out_limbs), work) }
}
