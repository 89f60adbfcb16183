//! The roots of a polynomial that has few terms, and a degree past the size of its field.

use super::{Goal, Question, Save};
use crate::factor::roots::sparse;
use crate::factor::Piece;
use crate::ring::Operations;
use crate::runtime::{Natural, Result};
use crate::strategy::tuning;
use crate::univariate::sparse::Sparse;

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    let len = ring.len(f);
    let folds = |q: usize| q < len && ring.working_bytes(q) <= context.budget();
    if goal != Goal::Roots || !ring.order().to_usize().is_some_and(folds) {
        return Ok(None);
    }
    let most = len / tuning::TERM_SPACING + 2;
    let exponents: Vec<usize> = ring.exponents(f).take(most + 1).collect();
    if exponents.len() > most {
        return Ok(None);
    }
    let terms = exponents.into_iter().map(|e| ((e as u64).into(), ring.coeff(f, e))).collect();
    let piece = |(root, times): (_, Natural)| {
        Piece::of_part((ring.linear(&root), 1), times.to_usize().expect("it is below the degree"))
    };
    Ok(Some(
        sparse::roots(ring, &Sparse::new(&**ring, terms), context)?
            .into_iter()
            .map(piece)
            .collect(),
    ))
}
