//! The computations.

use crate::arrays::{
    output, release, Factor, Factors, OwnedPoly, Roots, NO_FACTORS, NO_POLY, NO_ROOTS,
};
use crate::handles::{self, ContextHandle, FieldHandle};
use crate::status::{guarded, null_pointer, Failure, Outcome, Status};
use splitfield::{Context, Poly};

/// Empties `out`, reads the operands, and stores what `work` makes of them.
unsafe fn compute<T, const N: usize>(
    (field, context): (*const FieldHandle, *const ContextHandle),
    operands: [(*const u64, usize); N],
    (out, empty): (*mut T, T),
    work: impl FnOnce(&FieldHandle, &[Poly], &Context) -> Outcome<T>,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for every pointer.
        let (out, field, context) =
            unsafe { (output(out, empty)?, handles::field(field)?, handles::context(context)) };
        // SAFETY: the caller vouches for each operand's length.
        let polys =
            operands.into_iter().map(|(coeffs, len)| unsafe { field.read(coeffs, len, &context) });
        *out = work(field, &polys.collect::<Outcome<Vec<Poly>>>()?, &context)?;
        Ok(())
    })
}

/// Factors a polynomial that is not zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_factorize(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut Factors,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let found = f[0].factor_with(context)?;
        let words = found.factors().iter().map(|(poly, _)| field.words_of(poly));
        let words = words.collect::<Outcome<Vec<_>>>()?;
        let (unit, count) = (field.owned(&found.unit().clone().into())?, words.len());
        let factors = words.into_iter().zip(found.factors()).map(|(words, &(_, multiplicity))| {
            Factor { poly: field.hand_over(words), multiplicity }
        });
        Ok(Factors { unit, factors: release(factors.collect()), count })
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_FACTORS), work) }
}

/// The roots of a polynomial that is not zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_find_roots(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut Roots,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned_roots(f[0].roots_with(context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_ROOTS), work) }
}

/// Whether a polynomial is irreducible. Constants are not.
#[no_mangle]
pub unsafe extern "C" fn splitfield_is_irreducible(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut bool,
) -> Status {
    let work =
        |_: &FieldHandle, f: &[Poly], context: &Context| Ok(f[0].is_irreducible_with(context)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, false), work) }
}

/// The product.
#[no_mangle]
pub unsafe extern "C" fn splitfield_mul(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].mul_with(&f[1], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (out, NO_POLY), work) }
}

/// The monic greatest common divisor.
#[no_mangle]
pub unsafe extern "C" fn splitfield_gcd(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].gcd_with(&f[1], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (out, NO_POLY), work) }
}

/// The resultant, as a constant polynomial: of length 0 if it is zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_resultant(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].resultant_with(&f[1], context)?.into())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (out, NO_POLY), work) }
}

/// The quotient and the remainder of a by b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_divrem(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    quotient: *mut OwnedPoly,
    remainder: *mut OwnedPoly,
) -> Status {
    // SAFETY: the caller vouches for `remainder`, and it is not also `quotient`.
    let emptied =
        (remainder != quotient).then(|| unsafe { output(remainder, NO_POLY) }.ok()).flatten();
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        if remainder == quotient {
            return Err(Failure(
                Status::SplitfieldInvalidArgument,
                "the quotient and the remainder need a place each".into(),
            ));
        }
        let (remainder, (whole, rest)) =
            (emptied.ok_or_else(null_pointer)?, f[0].div_rem_with(&f[1], context)?);
        let (whole, rest) = (field.words_of(&whole)?, field.words_of(&rest)?);
        *remainder = field.hand_over(rest);
        Ok(field.hand_over(whole))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (quotient, NO_POLY), work) }
}

/// The square roots of one element, as the roots of x^2 - value: none, one or two.
/// To find them in a context, give that polynomial to splitfield_find_roots.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sqrt(
    field: *const FieldHandle,
    value: *const u64,
    out: *mut Roots,
) -> Status {
    let work = |field: &FieldHandle, constant: &[Poly], context: &Context| {
        field.owned_roots(match constant[0].coefficient(0).sqrt_with(context)? {
            None => Vec::new(),
            Some(root) if root == -&root => vec![(root, 2)],
            Some(root) => vec![(root.clone(), 1), (-root, 1)],
        })
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, std::ptr::null()), [(value, 1)], (out, NO_ROOTS), work) }
}

/// The defining polynomial of an extension, over its prime field and with that field's limbs.
/// A prime field has none, and gives length 0.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_modulus(
    field: *const FieldHandle,
    out: *mut OwnedPoly,
) -> Status {
    let work = |handle: &FieldHandle, _: &[Poly], _: &Context| {
        handle.field.modulus().map_or(Ok(NO_POLY), |modulus| {
            FieldHandle::new(handle.field.prime_field()).owned(&modulus)
        })
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, std::ptr::null()), [], (out, NO_POLY), work) }
}
