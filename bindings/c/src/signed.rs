//! Integers with a sign, in two's complement.

use crate::arrays::{items, natural, store, zeroed};
use crate::status::{invalid, Outcome};
use splitfield::{Rational, RationalPoly};

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

fn integer(words: &[u64]) -> Rational {
    match words {
        [word] => word.cast_signed().into(),
        [.., top] if top.cast_signed() < 0 => {
            let mut size = words.to_vec();
            negate(&mut size);
            -Rational::from(natural(&size))
        }
        _ => natural(words).into(),
    }
}

pub unsafe fn read(limbs: usize, coeffs: *const u64, len: usize) -> Outcome<RationalPoly> {
    if limbs == 0 {
        return Err(invalid("an integer needs at least one limb"));
    }
    // SAFETY: the caller vouches for `len` integers at `coeffs`.
    let words = unsafe { items(coeffs, len.saturating_mul(limbs)) }?;
    Ok(RationalPoly::new(words.chunks(limbs).map(integer))?)
}

/// Lists of integers, each in the fewest words that hold all of them, and that number of words.
pub fn written(lists: &[Vec<Rational>]) -> Outcome<(Vec<Vec<u64>>, usize)> {
    let bits = lists.iter().flatten().map(|value| value.numerator().bits()).max();
    let limbs = bits.unwrap_or(0) / 64 + 1;
    let write = |values: &Vec<Rational>| {
        let mut words = zeroed(values.len().saturating_mul(limbs))?;
        for (value, place) in values.iter().zip(words.chunks_mut(limbs)) {
            store(&value.numerator(), place);
            if value.is_negative() {
                negate(place);
            }
        }
        Ok(words)
    };
    Ok((lists.iter().map(write).collect::<Outcome<_>>()?, limbs))
}
