//! Half of all polynomials are seen to be reducible from their discriminant.
//!
//! For odd q, that of a square-free f is a square exactly when the degree of f and the number of its
//! factors have the same parity (Stickelberger).

use super::{Goal, Question, Save};
use crate::factor::Piece;
use crate::ring::{FieldOperations, Operations};
use crate::runtime::Result;
use crate::univariate::resultant::discriminant;

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    if !matches!(goal, Goal::Irreducibility(_)) || ring.is_characteristic_two() {
        return Ok(None);
    }
    // It costs about a gcd, which is little beside x^q only while that has many bits.
    let (n, bits) = (ring.degree(f), ring.order().bits());
    if bits < ring.crossovers().parity_bits || !(3..=bits).contains(&n) || ring.native().is_none() {
        return Ok(None);
    }
    let discriminant = discriminant(&**ring, f, context)?;
    let is_reducible = discriminant.is_zero() || ring.is_square(&discriminant) != Some(n % 2 == 1);
    Ok(is_reducible.then(|| question.verdict(false)))
}
