//! Binomials x^m - c, and the divisors of x^m - 1 that can be told from their first coefficients.
//! Their roots are multiples of roots of unity, so the degrees of their factors follow from m and q.

pub mod binomial;
mod conjugates;
mod cyclotomic;
mod periods;
mod recognition;

use super::{Goal, Question, Save};
use crate::factor::Piece;
use crate::ring::Operations;
use crate::runtime::Result;
use crate::strategy::structure::cyclic_bytes;
use crate::univariate::Division;
use cyclotomic::Cyclotomic;
use recognition::Shape;

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    let fits = |shape: &Shape| cyclic_bytes(ring.bytes(1), shape.period()) <= context.budget();
    let Some(shape) = recognition::shape(&**ring, f, goal, context)?.filter(fits) else {
        return Ok(None);
    };
    Ok(match (shape, goal) {
        (Shape::Cyclotomic { index, times }, Goal::Irreducibility(_)) => {
            Some(question.verdict(times == 1 && Cyclotomic::new(ring, index).count() == 1))
        }
        (Shape::Cyclotomic { index, times }, _) => {
            let parts = Cyclotomic::new(ring, index).parts(goal, context)?;
            Some(parts.into_iter().map(|part| Piece::of_part(part, times)).collect())
        }
        // Capelli's criterion answers for a binomial.
        (_, Goal::Irreducibility(_)) => None,
        (Shape::Quotient { m, c, divisor }, _) => {
            let goal = if ring.degree(&divisor) == 0 { goal } else { Goal::Factors };
            let mut parts = binomial::parts(ring, (m, &c), goal, context)?;
            parts.retain(|(part, _)| !ring.remainder(divisor.clone(), part).is_zero());
            Some(parts.into_iter().map(|part| Piece::of_part(part, 1)).collect())
        }
    })
}
