//! The products that collect an interval of degrees.

use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::poly::Operand;
use crate::quotient::{Modulus, Multiplier};
use crate::ring::{Polynomial, Terms};
use crate::strategy::intervals::{block_len, plan};
use crate::strategy::Estimate;
use std::sync::Arc;

/// Evaluates P(Y), the product of Y - h_i over the baby steps, at one giant step after another.
pub struct BabyProducts {
    modulus: Arc<Modulus>,
    form: Form,
    pub estimate: Estimate,
}

enum Form {
    /// The -h_i. Preparing is linear, so each giant step minus baby step comes ready to multiply by.
    Factors(Vec<Multiplier>),
    /// The coefficients of P, for Paterson and Stockmeyer's method: a block of them times powers
    /// of the giant step is summed as transforms, and reduced once.
    Expanded(Vec<Operand>),
}

impl BabyProducts {
    pub fn new(
        modulus: &Arc<Modulus>,
        babies: &[&Polynomial],
        uses: usize,
        context: &Context,
    ) -> Result<BabyProducts> {
        let (estimate, expanded) = plan(&modulus.costs, babies.len(), uses);
        let (ring, work) = (modulus.ring(), modulus.ring().work(estimate.setup / 2.0));
        let form = if expanded {
            let coefficients = expand(modulus, babies, context)?;
            Form::Expanded(parallel::map(work, coefficients.len(), |i| {
                modulus.operand(&coefficients[i])
            }))
        } else {
            let prepare =
                |i: usize| context.check().map(|()| modulus.multiplier(&ring.neg(babies[i])));
            Form::Factors(parallel::try_map(work, babies.len(), prepare)?)
        };
        Ok(BabyProducts { modulus: modulus.clone(), form, estimate })
    }

    /// P(`giant`), without the factors of the baby steps before `first`, if that is cheaper.
    /// The number left out is returned too. `baby` is the step `first`.
    pub fn at(
        &self,
        giant: &Terms,
        (first, baby): (usize, &Terms),
        context: &Context,
    ) -> Result<(Polynomial, usize)> {
        let modulus = &*self.modulus;
        match &self.form {
            Form::Factors(negated) => {
                let start = modulus.ring().sub(giant, baby);
                let (giant, rest) = (modulus.multiplier(giant), &negated[first + 1..]);
                Ok((multiply_out(modulus, start, &giant, rest, context)?, first))
            }
            Form::Expanded(coefficients) => {
                Ok((evaluate(modulus, coefficients, giant, context)?, 0))
            }
        }
    }
}

/// `start` times each sum of `giant` and one of `negated`.
fn multiply_out(
    modulus: &Modulus,
    start: Polynomial,
    giant: &Multiplier,
    negated: &[Multiplier],
    context: &Context,
) -> Result<Polynomial> {
    let (ring, work) = (modulus.ring(), modulus.work(negated.len() as f64 / 8.0));
    let [own, other] =
        parallel::fold(work, negated, [start, ring.one().to_poly()], |product, baby| {
            context.check().map(|()| modulus.mul_by_sum(&product, giant, baby))
        })?;
    Ok(if *other == **ring.one() { own } else { modulus.mul(&own, &other) })
}

/// The coefficients of the product of the Y - h_i, by a tree.
fn expand(modulus: &Modulus, roots: &[&Polynomial], context: &Context) -> Result<Vec<Polynomial>> {
    let ring = modulus.ring();
    if let [root] = roots {
        return Ok(vec![ring.neg(root), ring.one().to_poly()]);
    }
    let (work, (left, right)) = (modulus.work(roots.len() as f64), roots.split_at(roots.len() / 2));
    let (left, right) =
        parallel::join(work, || expand(modulus, left, context), || expand(modulus, right, context));
    let (left, right) = (left?, right?);
    // The leading ones take no product.
    let [a, b] = [&left, &right]
        .map(|half| parallel::map(work, half.len() - 1, |i| modulus.operand(&half[i])));
    parallel::try_map(work, roots.len() + 1, |k| {
        context.check()?;
        let pairs: Vec<_> =
            (0..a.len().min(k + 1)).filter_map(|i| Some([&a[i], b.get(k - i)?])).collect();
        let mut sum = k.checked_sub(a.len()).map_or(Polynomial::ZERO, |j| right[j].clone());
        if let Some(i) = k.checked_sub(b.len()).filter(|&i| i < a.len()) {
            ring.add_at(&mut sum, &left[i], 0);
        }
        pairs
            .chunks(modulus.batch())
            .for_each(|pairs| ring.add_at(&mut sum, &modulus.sum(pairs), 0));
        Ok(sum)
    })
}

/// Horner's rule in a power of `point`.
fn evaluate(
    modulus: &Modulus,
    coefficients: &[Operand],
    point: &Terms,
    context: &Context,
) -> Result<Polynomial> {
    let block = block_len(&modulus.costs, coefficients.len());
    let (one, powers) =
        (modulus.operand(modulus.ring().one()), modulus.powers(point, block, context)?);
    coefficients.chunks(block).rev().try_fold(Polynomial::ZERO, |sum, block| {
        let carried = (!sum.is_zero()).then(|| modulus.operand(&sum));
        let terms = block
            .iter()
            .zip(std::iter::once(&one).chain(&powers))
            .chain(carried.iter().zip(powers.last()));
        context.check().map(|()| modulus.sum(&terms.map(|(a, b)| [a, b]).collect::<Vec<_>>()))
    })
}
