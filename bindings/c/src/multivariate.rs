//! Polynomials in several variables, as lists of terms.

use crate::arrays::{items, natural, reclaim, release, splitfield_poly_free, OwnedPoly, NO_POLY};
use crate::calls::compute;
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{found, null_pointer, Outcome, Status};
use splitfield::{limits, Context, MultivariateFactorization, MultivariatePoly, Poly};
use std::ptr::null;

/// `len` terms, each with a coefficient and with an exponent for each of the `variables`.
///
/// In an operand they may come in any order, and repeat. In a result they descend in lexicographic
/// order, and none is zero. An operand with fewer variables than the other has the first ones.
#[repr(C)]
pub struct TermList {
    pub exponents: *const u32,
    pub coeffs: *const u64,
    pub len: usize,
    pub variables: usize,
    /// Private to a result: the words allocated for the coefficients.
    pub words: usize,
}

/// A monic polynomial and its exponent.
#[repr(C)]
pub struct TermFactor {
    pub poly: TermList,
    pub multiplicity: usize,
}

/// A constant `unit` times `count` factors, sorted by their total degrees.
#[repr(C)]
pub struct TermFactors {
    pub unit: OwnedPoly,
    pub factors: *mut TermFactor,
    pub count: usize,
}

const NO_TERMS: TermList =
    TermList { exponents: null(), coeffs: null(), len: 0, variables: 0, words: 0 };
const NO_FACTORS: TermFactors =
    TermFactors { unit: NO_POLY, factors: std::ptr::null_mut(), count: 0 };

impl FieldHandle {
    unsafe fn read_terms(&self, list: *const TermList) -> Outcome<MultivariatePoly> {
        // SAFETY: the caller vouches for the list.
        let TermList { exponents, coeffs, len, variables, .. } =
            *unsafe { list.as_ref() }.ok_or_else(null_pointer)?;
        // SAFETY: the caller vouches for both of its arrays.
        let (exponents, words) = unsafe {
            (
                items(exponents, len.saturating_mul(variables))?,
                items(coeffs, len.saturating_mul(self.limbs))?,
            )
        };
        // One name too many is enough to be refused.
        let names = (0..variables.min(limits::VARIABLES + 1)).map(|index| format!("x{index}"));
        let monomials = (0..len).map(|term| &exponents[term * variables..][..variables]);
        Ok(MultivariatePoly::new(
            &self.field,
            names,
            monomials.zip(words.chunks(self.limbs).map(natural)),
        )?)
    }

    fn term_words(&self, f: &MultivariatePoly) -> Outcome<Vec<u64>> {
        self.flatten(f.terms().map(|term| term.1))
    }

    fn owned_term_factors(&self, found: MultivariateFactorization) -> Outcome<TermFactors> {
        let words =
            found.factors().iter().map(|(f, _)| self.term_words(f)).collect::<Outcome<Vec<_>>>()?;
        let unit = self.owned(&found.unit().clone().into())?;
        let factor = |((f, times), words): (&(MultivariatePoly, usize), _)| TermFactor {
            poly: owned_terms(f, words),
            multiplicity: *times,
        };
        let factors: Vec<TermFactor> = found.factors().iter().zip(words).map(factor).collect();
        Ok(TermFactors { unit, count: factors.len(), factors: release(factors) })
    }
}

/// Given the `words` of its coefficients. Nothing may fail after this.
fn owned_terms(f: &MultivariatePoly, words: Vec<u64>) -> TermList {
    TermList {
        exponents: release(f.terms().flat_map(|term| term.0).copied().collect()),
        len: f.terms().len(),
        variables: f.variables().len(),
        words: words.len(),
        coeffs: release(words),
    }
}

/// It copies the operands' pointers first, since `out` may be one of them.
unsafe fn on_pair(
    handles: (*const FieldHandle, *const ContextHandle),
    operands: [*const TermList; 2],
    out: *mut TermList,
    work: impl FnOnce(&MultivariatePoly, &MultivariatePoly, &Context) -> Outcome<MultivariatePoly>,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        let copies = operands.map(|list| list.as_ref().map(|list| TermList { ..*list }));
        let [a, b] = copies.each_ref().map(|copy| copy.as_ref().map_or(null(), std::ptr::from_ref));
        compute(handles, [], (out, NO_TERMS), |field, _, context| {
            let result = work(&field.read_terms(a)?, &field.read_terms(b)?, context)?;
            Ok(owned_terms(&result, field.term_words(&result)?))
        })
    }
}

/// The product of two polynomials in several variables.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_mul(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const TermList,
    b: *const TermList,
    out: *mut TermList,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe { on_pair((field, context), [a, b], out, |a, b, context| Ok(a.mul_with(b, context)?)) }
}

/// The exact quotient, or SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_divide(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const TermList,
    b: *const TermList,
    out: *mut TermList,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        on_pair((field, context), [a, b], out, |a, b, context| {
            found(a.div_exact_with(b, context)?, "the division is not exact")
        })
    }
}

/// The monic gcd, or zero for two zeros.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_gcd(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const TermList,
    b: *const TermList,
    out: *mut TermList,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe { on_pair((field, context), [a, b], out, |a, b, context| Ok(a.gcd_with(b, context)?)) }
}

/// The irreducible factors.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_factorize(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const TermList,
    out: *mut TermFactors,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the list.
        let f = unsafe { field.read_terms(f) }?;
        field.owned_term_factors(f.factor_with(context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_FACTORS), work) }
}

/// For each multiplicity, the product of the factors that have it.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_squarefree(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const TermList,
    out: *mut TermFactors,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the list.
        let f = unsafe { field.read_terms(f) }?;
        field.owned_term_factors(f.squarefree_with(context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_FACTORS), work) }
}

/// No constant is irreducible.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_is_irreducible(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const TermList,
    out: *mut bool,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the list.
        let f = unsafe { field.read_terms(f) }?;
        Ok(f.is_irreducible_with(context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, false), work) }
}

/// Frees the contents of a result, and leaves them empty. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_terms_free(list: *mut TermList) {
    // SAFETY: a non-null `list` is a result of this library, and is emptied so that it is freed once.
    unsafe {
        if let Some(list) = list.as_mut().map(|list| std::mem::replace(list, NO_TERMS)) {
            reclaim(list.exponents.cast_mut(), list.len * list.variables);
            reclaim(list.coeffs.cast_mut(), list.words);
        }
    }
}

/// Frees the contents and leaves them empty. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_term_factors_free(factors: *mut TermFactors) {
    // SAFETY: as for `splitfield_terms_free`.
    unsafe {
        if let Some(mut all) = factors.as_mut().map(|all| std::mem::replace(all, NO_FACTORS)) {
            splitfield_poly_free(&mut all.unit);
            reclaim(all.factors, all.count)
                .iter_mut()
                .for_each(|f| splitfield_terms_free(&mut f.poly));
        }
    }
}
