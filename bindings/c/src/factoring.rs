//! Factoring and its stages, roots, and irreducible polynomials.

use crate::arrays::{
    bare_roots, output, owned_integer, release, Factors, OwnedPoly, Part, Parts, Roots, NO_FACTORS,
    NO_PARTS, NO_POLY, NO_ROOTS,
};
use crate::calls::compute;
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{invalid, Status};
use splitfield::{Context, Error, Factoring, IrreducibleSearch, Poly};

/// For splitfield_find_irreducible: the first in a fixed order of few terms, whatever the seed.
pub const SPLITFIELD_SPARSE: u32 = 1;
/// For splitfield_find_irreducible: only a primitive one, which needs the primes of q^degree - 1.
pub const SPLITFIELD_PRIMITIVE: u32 = 2;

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
        field.owned_factors(found.unit(), found.factors())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_FACTORS), work) }
}

/// Finds only the factors of degrees from `lowest` to `highest`, and stops once they are known.
/// `cofactor` gets the monic product of the others, and may be NULL.
#[no_mangle]
pub unsafe extern "C" fn splitfield_factorize_degrees(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    lowest: usize,
    highest: usize,
    out: *mut Factors,
    cofactor: *mut OwnedPoly,
) -> Status {
    // SAFETY: the caller vouches for `cofactor`.
    let cofactor = unsafe { output(cofactor, NO_POLY) }.ok();
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let outcome = Factoring::new(&f[0])?.degrees(lowest..=highest).run(context)?;
        if outcome.was_cancelled() {
            return Err(Error::Cancelled.into());
        }
        let rest = cofactor.is_some().then(|| field.words_of(&outcome.cofactor())).transpose()?;
        let found = field.owned_factors(outcome.found().unit(), outcome.found().factors())?;
        if let Some((place, rest)) = cofactor.zip(rest) {
            *place = field.hand_over(rest);
        }
        Ok(found)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_FACTORS), work) }
}

/// The first stage: coprime square-free parts, one for each multiplicity. They may be reducible.
#[no_mangle]
pub unsafe extern "C" fn splitfield_squarefree(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut Factors,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let found = f[0].squarefree_with(context)?;
        field.owned_factors(found.unit(), found.factors())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_FACTORS), work) }
}

/// The second stage: the parts of a square-free polynomial. Any other is refused.
#[no_mangle]
pub unsafe extern "C" fn splitfield_distinct_degree(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut Parts,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let parts = field.counted(&f[0].distinct_degree_with(context)?)?;
        let part = |(words, degree)| Part { poly: field.hand_over(words), degree };
        Ok(Parts { count: parts.len(), parts: release(parts.into_iter().map(part).collect()) })
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_PARTS), work) }
}

/// The third stage: factors a product of distinct irreducibles of this degree. Any other is refused.
#[no_mangle]
pub unsafe extern "C" fn splitfield_equal_degree(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    degree: usize,
    out: *mut Factors,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let factors = f[0].equal_degree_with(degree, context)?.into_iter().map(|f| (f, 1));
        field.owned_factors(&f[0].leading_coefficient(), &factors.collect::<Vec<_>>())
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

/// One root, for less work than all of them take. The count is 1, or 0 if there is none, and
/// `multiplicities` is NULL.
#[no_mangle]
pub unsafe extern "C" fn splitfield_any_root(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut Roots,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let root = f[0].any_root_with(context)?.map(|root| root.to_natural());
        bare_roots(root.into_iter(), field.limbs)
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

/// A monic irreducible polynomial, which the context's seed determines. `flags` is 0, or any of
/// SPLITFIELD_SPARSE | SPLITFIELD_PRIMITIVE.
#[no_mangle]
pub unsafe extern "C" fn splitfield_find_irreducible(
    field: *const FieldHandle,
    context: *const ContextHandle,
    degree: usize,
    flags: u32,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        if flags & !(SPLITFIELD_SPARSE | SPLITFIELD_PRIMITIVE) != 0 {
            return Err(invalid("the flags are SPLITFIELD_SPARSE and SPLITFIELD_PRIMITIVE"));
        }
        let search = IrreducibleSearch::new(&field.field, degree)
            .sparse(flags & SPLITFIELD_SPARSE != 0)
            .primitive(flags & SPLITFIELD_PRIMITIVE != 0);
        field.owned(&search.run(context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_POLY), work) }
}

/// A monic irreducible polynomial, built with no search. At a high degree that is far faster.
#[no_mangle]
pub unsafe extern "C" fn splitfield_construct_irreducible(
    field: *const FieldHandle,
    context: *const ContextHandle,
    degree: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        field.owned(&field.field.construct_irreducible_with(degree, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_POLY), work) }
}

/// Whether it is irreducible, and x generates the multiplicative group modulo it.
#[no_mangle]
pub unsafe extern "C" fn splitfield_is_primitive(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut bool,
) -> Status {
    let work =
        |_: &FieldHandle, f: &[Poly], context: &Context| Ok(f[0].is_primitive_with(&[], context)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, false), work) }
}

/// The least e > 0 for which f divides x^e - 1. The `len` words of the result are that integer, least
/// significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_order(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |_: &FieldHandle, f: &[Poly], context: &Context| {
        owned_integer(f[0].order_with(&[], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, NO_POLY), work) }
}
