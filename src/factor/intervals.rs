//! The products that collect an interval of degrees.

use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::poly::Operand;
use crate::quotient::{Modulus, Multiplier};
use crate::ring::Words;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::Arc;

/// Evaluates P(Y), the product of Y - h_i over the baby steps, at one giant step after another.
pub struct BabyProducts {
    modulus: Arc<Modulus>,
    form: Form,
    /// Nanoseconds for making it, and for one giant step.
    pub setup: f64,
    pub each: f64,
}

enum Form {
    /// The -h_i. Preparing is linear, so each giant step minus baby step comes ready to multiply by.
    Factors(Vec<Multiplier>),
    /// The coefficients of P, for Paterson and Stockmeyer's method: a block of them times powers
    /// of the giant step is summed as transforms, and reduced once.
    Expanded(Vec<Operand>),
}

/// The powers of a giant step that one block uses.
fn block_len(modulus: &Modulus, babies: usize) -> usize {
    ((1.3 * babies as f64).sqrt() as usize).clamp(1, modulus.batch() - 1)
}

impl BabyProducts {
    /// The costs of setting up and of one use, and whether those are for the expanded form.
    pub fn estimate(modulus: &Modulus, babies: usize, uses: usize) -> (f64, f64, bool) {
        let (costs, count, block) =
            (&modulus.costs, babies as f64, block_len(modulus, babies) as f64);
        let reduced = 0.7 * costs.mul + costs.summand;
        let setup = count * (count.log2() * reduced + count / 2.0 * costs.pointwise);
        let each = block * (costs.prepared_mul + costs.summand)
            + (count / block + 1.0) * reduced
            + count * costs.pointwise;
        let plain = count * costs.prepared_mul;
        if modulus.ring().crossovers().expansion_gain * (setup + uses as f64 * each)
            < (uses + 1) as f64 * plain
        {
            return (setup, each, true);
        }
        (plain, plain, false)
    }

    pub fn new(
        modulus: &Arc<Modulus>,
        babies: &[&Words],
        uses: usize,
        context: &Context,
    ) -> Result<BabyProducts> {
        let (ring, (setup, each, expanded)) =
            (modulus.ring(), BabyProducts::estimate(modulus, babies.len(), uses));
        let spread = ring.spreads(setup / 2.0);
        let form = if expanded {
            let coefficients = expand(modulus, babies, context)?;
            Form::Expanded(parallel::map(spread, coefficients.len(), |i| {
                modulus.operand(&coefficients[i])
            }))
        } else {
            let prepare =
                |i: usize| context.check().map(|()| modulus.multiplier(&ring.neg(babies[i])));
            Form::Factors(parallel::try_map(spread, babies.len(), prepare)?)
        };
        Ok(BabyProducts { modulus: modulus.clone(), form, setup, each })
    }

    /// P(`giant`), without the factors of the baby steps before `first`, if that is cheaper.
    /// The number left out is returned too. `baby` is the step `first`.
    pub fn at(
        &self,
        giant: &[u64],
        (first, baby): (usize, &[u64]),
        context: &Context,
    ) -> Result<(Words, usize)> {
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

/// `start` times each sum of `giant` and one of `negated`. Idle threads join in.
fn multiply_out(
    modulus: &Modulus,
    start: Words,
    giant: &Multiplier,
    negated: &[Multiplier],
    context: &Context,
) -> Result<Words> {
    let (ring, taken) = (modulus.ring(), AtomicUsize::new(0));
    let share = |start: Words| {
        let mut factors = std::iter::from_fn(|| negated.get(taken.fetch_add(1, Ordering::Relaxed)));
        factors.try_fold(start, |product, baby| {
            context.check().map(|()| modulus.mul_by_sum(&product, giant, Some(baby)))
        })
    };
    let spread = ring.spreads(negated.len() as f64 * modulus.costs.prepared_mul / 4.0);
    let (own, other) = parallel::join(spread, || share(start), || share(ring.one().to_vec()));
    let (own, other) = (own?, other?);
    Ok(if *other == **ring.one() { own } else { modulus.mul(&own, &other) })
}

/// The coefficients of the product of the Y - h_i, by a tree.
fn expand(modulus: &Modulus, roots: &[&Words], context: &Context) -> Result<Vec<Words>> {
    let ring = modulus.ring();
    if let [root] = roots {
        return Ok(vec![ring.neg(root), ring.one().to_vec()]);
    }
    let (spread, (left, right)) =
        (ring.spreads(roots.len() as f64 * modulus.costs.mul), roots.split_at(roots.len() / 2));
    let (left, right) = parallel::join(
        spread,
        || expand(modulus, left, context),
        || expand(modulus, right, context),
    );
    let (left, right) = (left?, right?);
    // The leading ones take no product.
    let [a, b] = [&left, &right]
        .map(|half| parallel::map(spread, half.len() - 1, |i| modulus.operand(&half[i])));
    parallel::try_map(spread, roots.len() + 1, |k| {
        context.check()?;
        let pairs: Vec<_> =
            (0..a.len().min(k + 1)).filter_map(|i| Some([&a[i], b.get(k - i)?])).collect();
        let mut sum = k.checked_sub(a.len()).map_or(Words::new(), |j| right[j].clone());
        ring.add_at(
            &mut sum,
            k.checked_sub(b.len()).filter(|&i| i < a.len()).map_or(&[][..], |i| &left[i]),
            0,
        );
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
    point: &[u64],
    context: &Context,
) -> Result<Words> {
    let block = block_len(modulus, coefficients.len());
    let (one, powers) =
        (modulus.operand(modulus.ring().one()), modulus.powers(point, block, false, context)?);
    coefficients.chunks(block).rev().try_fold(Words::new(), |sum, block| {
        let carried = (!sum.is_empty()).then(|| modulus.operand(&sum));
        let terms = block
            .iter()
            .zip(std::iter::once(&one).chain(&powers))
            .chain(carried.iter().zip(powers.last()));
        context.check().map(|()| modulus.sum(&terms.map(|(a, b)| [a, b]).collect::<Vec<_>>()))
    })
}
