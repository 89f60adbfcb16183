//! What every computation does around its work: it empties its results, and reads its operands.

use crate::arrays::{output, places, write_words, OwnedPoly};
use crate::contexts::{self, ContextHandle};
use crate::handles::{self, FieldHandle};
use crate::status::{guarded, Outcome, Status};
use splitfield::{Context, Poly};

type Handles = (*const FieldHandle, *const ContextHandle);

unsafe fn with_operands<T, const N: usize>(
    (field, context): Handles,
    operands: [(*const u64, usize); N],
    work: impl FnOnce(&FieldHandle, &[Poly], &Context) -> Outcome<T>,
) -> Outcome<T> {
    // SAFETY: the caller vouches for both handles.
    let (field, context) = unsafe { (handles::field(field)?, contexts::context(context)) };
    // SAFETY: the caller vouches for each operand's length.
    let polys = operands.into_iter().map(|(f, len)| unsafe { field.read(f, len, &context) });
    work(field, &polys.collect::<Outcome<Vec<Poly>>>()?, &context)
}

/// Empties `out`, reads the operands, and stores what `work` makes of them.
pub unsafe fn compute<T, const N: usize>(
    handles: Handles,
    operands: [(*const u64, usize); N],
    (out, empty): (*mut T, T),
    work: impl FnOnce(&FieldHandle, &[Poly], &Context) -> Outcome<T>,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for every pointer.
        unsafe {
            let out = output(out, empty)?;
            *out = with_operands(handles, operands, work)?;
        }
        Ok(())
    })
}

/// `compute` for words that go to the caller's own array, which may be an operand. A failure writes nothing.
pub unsafe fn compute_into<const N: usize>(
    handles: Handles,
    operands: [(*const u64, usize); N],
    out: *mut u64,
    work: impl FnOnce(&FieldHandle, &[Poly], &Context) -> Outcome<Vec<u64>>,
) -> Status {
    // SAFETY: the caller vouches for every pointer, and for room at `out`. The operands are copies.
    guarded(|| unsafe { write_words(&with_operands(handles, operands, work)?, out) })
}

/// `compute` for results that are polynomials, each with a place of its own.
pub unsafe fn compute_polys<const N: usize, const M: usize>(
    handles: Handles,
    operands: [(*const u64, usize); N],
    outs: [*mut OwnedPoly; M],
    work: impl FnOnce(&[Poly], &Context) -> Outcome<[Poly; M]>,
) -> Status {
    let store = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let results = work(f, context)?;
        let words = results.iter().map(|f| field.words_of(f)).collect::<Outcome<Vec<_>>>()?;
        for (place, words) in outs.into_iter().zip(words) {
            // SAFETY: `places` has accepted this place.
            unsafe { place.write(field.hand_over(words)) };
        }
        Ok(())
    };
    // SAFETY: the caller vouches for every pointer.
    guarded(|| unsafe { places(outs).and_then(|_| with_operands(handles, operands, store)) })
}
