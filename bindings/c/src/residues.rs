//! Arithmetic modulo an integer that is not factored.

use crate::arrays::{
    hand_over, integers, items, natural, output, places, spread, write_words, OwnedPoly,
};
use crate::contexts::{self, ContextHandle};
use crate::handles::{boxed, free};
use crate::status::{found, guarded, last_factor, null_pointer, Outcome, Status};
use splitfield::{Context, Natural, ResidueRing};
use std::iter::once;
use std::ptr::null_mut;

/// The integers modulo n.
pub struct RingHandle {
    ring: ResidueRing,
    limbs: usize,
}

type Handles = (*const RingHandle, *const ContextHandle);

/// What `work` makes of the operands, and the limbs of the ring.
unsafe fn with_operands<T, const N: usize>(
    (ring, context): Handles,
    operands: [(*const u64, usize); N],
    work: impl FnOnce(&ResidueRing, &[Vec<Natural>], &Context) -> Outcome<T>,
) -> Outcome<(T, usize)> {
    // SAFETY: the caller vouches for both handles.
    let (handle, context) = unsafe { (ring.as_ref(), contexts::context(context)) };
    let RingHandle { ring, limbs } = handle.ok_or_else(null_pointer)?;
    // SAFETY: the caller vouches for each operand's length.
    let operands = operands.into_iter().map(|(f, len)| unsafe { integers(f, len, *limbs) });
    Ok((work(ring, &operands.collect::<Outcome<Vec<_>>>()?, &context)?, *limbs))
}

unsafe fn compute_polys<const M: usize>(
    handles: Handles,
    operands: [(*const u64, usize); 2],
    outs: [*mut OwnedPoly; M],
    work: impl FnOnce(&ResidueRing, &[Vec<Natural>], &Context) -> Outcome<[Vec<Natural>; M]>,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for every pointer.
        let (outs, (results, limbs)) =
            unsafe { (places(outs)?, with_operands(handles, operands, work)?) };
        let words = results.into_iter().map(|result| spread(result.into_iter(), limbs));
        for (out, words) in outs.into_iter().zip(words.collect::<Outcome<Vec<_>>>()?) {
            // SAFETY: `places` has accepted it.
            unsafe { out.write(hand_over(words, limbs)) };
        }
        Ok(())
    })
}

/// For integer operands, and an integer result.
unsafe fn compute_integer<const N: usize>(
    handles: Handles,
    operands: [*const u64; N],
    out: *mut u64,
    work: impl FnOnce(&ResidueRing, Vec<Natural>, &Context) -> Outcome<Natural>,
) -> Status {
    let flat =
        |ring: &_, operands: &[Vec<Natural>], context: &_| work(ring, operands.concat(), context);
    // SAFETY: the caller vouches for every pointer.
    guarded(|| unsafe {
        let (answer, limbs) = with_operands(handles, operands.map(|a| (a, 1)), flat)?;
        write_words(&spread(once(answer), limbs)?, out)
    })
}

/// The integers modulo any number from 2 on, which is factored only for orders, logarithms and generators.
///
/// The modulus takes `limbs` words, and so does every coefficient and integer in the functions that start
/// so. They are reduced on input. A value without an inverse gives SPLITFIELD_NOT_INVERTIBLE.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_new(
    modulus: *const u64,
    limbs: usize,
    out: *mut *mut RingHandle,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for both pointers.
        let (out, modulus) = unsafe { (output(out, null_mut())?, items(modulus, limbs)?) };
        *out = boxed(RingHandle { ring: ResidueRing::new(natural(modulus))?, limbs });
        Ok(())
    })
}

/// Frees a ring that no call is using. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_free(ring: *mut RingHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe { free(ring) }
}

/// The proper factor of the modulus that this thread's latest failure has shown, or SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_last_factor(
    ring: *const RingHandle,
    out: *mut u64,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for the handle.
        let RingHandle { ring, limbs } = unsafe { ring.as_ref() }.ok_or_else(null_pointer)?;
        let is_ours = |factor: &Natural| (ring.modulus() % factor).is_ok_and(|rest| rest.is_zero());
        let factor = found(last_factor().filter(is_ours), "no factor of the modulus was found")?;
        // SAFETY: the caller vouches for room at `out`.
        unsafe { write_words(&spread(once(factor), *limbs)?, out) }
    })
}

/// The product of two polynomials.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_mul(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |ring: &ResidueRing, f: &[Vec<Natural>], context: &Context| {
        Ok([ring.mul_with(&f[0], &f[1], context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((ring, context), [(a, a_len), (b, b_len)], [out], work) }
}

/// The leading coefficient of b must be a unit.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_divrem(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    quotient: *mut OwnedPoly,
    remainder: *mut OwnedPoly,
) -> Status {
    let work = |ring: &ResidueRing, f: &[Vec<Natural>], context: &Context| {
        Ok(ring.div_rem_with(&f[0], &f[1], context)?.into())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((ring, context), [(a, a_len), (b, b_len)], [quotient, remainder], work) }
}

/// The monic gcd by Euclid's algorithm, which fails at a leading coefficient that is no unit.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_gcd(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |ring: &ResidueRing, f: &[Vec<Natural>], context: &Context| {
        Ok([ring.gcd_with(&f[0], &f[1], context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((ring, context), [(a, a_len), (b, b_len)], [out], work) }
}

/// The gcd g = u a + v b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_xgcd(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    g: *mut OwnedPoly,
    u: *mut OwnedPoly,
    v: *mut OwnedPoly,
) -> Status {
    let work = |ring: &ResidueRing, f: &[Vec<Natural>], context: &Context| {
        Ok(ring.xgcd_with(&f[0], &f[1], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((ring, context), [(a, a_len), (b, b_len)], [g, u, v], work) }
}

/// The inverse of f modulo the polynomial `modulus`, by Euclid's algorithm.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_invmod(
    ring: *const RingHandle,
    context: *const ContextHandle,
    f: *const u64,
    f_len: usize,
    modulus: *const u64,
    modulus_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |ring: &ResidueRing, f: &[Vec<Natural>], context: &Context| {
        Ok([ring.inverse_mod_with(&f[0], &f[1], context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((ring, context), [(f, f_len), (modulus, modulus_len)], [out], work) }
}

/// A power of f modulo the polynomial `modulus`. The exponent is `exponent_limbs` words.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_powmod(
    ring: *const RingHandle,
    context: *const ContextHandle,
    f: *const u64,
    f_len: usize,
    exponent: *const u64,
    exponent_limbs: usize,
    modulus: *const u64,
    modulus_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |ring: &ResidueRing, f: &[Vec<Natural>], context: &Context| {
        // SAFETY: the caller vouches for the exponent's words.
        let exponent = natural(unsafe { items(exponent, exponent_limbs) }?);
        Ok([ring.pow_mod_with(&f[0], exponent, &f[1], context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((ring, context), [(f, f_len), (modulus, modulus_len)], [out], work) }
}

/// The inverse of an integer.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_inverse(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work = |ring: &ResidueRing, a: Vec<Natural>, _: &Context| Ok(ring.inverse(&a[0])?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_integer((ring, context), [a], out, work) }
}

/// A power of an integer. The exponent is `exponent_limbs` words.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_pow(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    exponent: *const u64,
    exponent_limbs: usize,
    out: *mut u64,
) -> Status {
    let work = |ring: &ResidueRing, a: Vec<Natural>, context: &Context| {
        // SAFETY: the caller vouches for the exponent's words.
        let exponent = natural(unsafe { items(exponent, exponent_limbs) }?);
        Ok(ring.pow_with(&a[0], exponent, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_integer((ring, context), [a], out, work) }
}

/// The least e > 0 with a^e = 1.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_order(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work = |ring: &ResidueRing, a: Vec<Natural>, context: &Context| {
        Ok(ring.multiplicative_order_with(&a[0], &[], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_integer((ring, context), [a], out, work) }
}

/// The least e >= 0 with base^e = a, or SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_log(
    ring: *const RingHandle,
    context: *const ContextHandle,
    a: *const u64,
    base: *const u64,
    out: *mut u64,
) -> Status {
    let work = |ring: &ResidueRing, a: Vec<Natural>, context: &Context| {
        found(ring.log_with(&a[0], &a[1], &[], context)?, "the integer is no power of the base")
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_integer((ring, context), [a, base], out, work) }
}

/// The least generator of the units, or SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_ring_primitive_root(
    ring: *const RingHandle,
    context: *const ContextHandle,
    out: *mut u64,
) -> Status {
    let work = |ring: &ResidueRing, _: Vec<Natural>, context: &Context| {
        found(ring.primitive_root_with(&[], context)?, "the units have no generator")
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_integer((ring, context), [], out, work) }
}
