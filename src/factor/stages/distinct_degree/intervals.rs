//! The products that collect an interval of degrees.

use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::intervals::{block_len, plan};
use crate::strategy::{tuning, Estimate};
use crate::univariate::quotient::{Modulus, Multiplier};
use crate::univariate::Operand;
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
            let one = modulus.operand(ring.one());
            let mut coefficients = expand(modulus, babies, &one, context)?;
            coefficients.push(one);
            Form::Expanded(coefficients)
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

/// The coefficients of the product of the Y - h_i below the leading `one`, by a tree.
fn expand(
    modulus: &Modulus,
    roots: &[&Polynomial],
    one: &Operand,
    context: &Context,
) -> Result<Vec<Operand>> {
    let (ring, mut highest) = (modulus.ring(), Polynomial::ZERO);
    let mut coefficients = Vec::new();
    if roots.len() > 1 {
        let (left, right) = roots.split_at(roots.len() / 2);
        let half = |roots| expand(modulus, roots, one, context);
        let (a, b) =
            parallel::join(modulus.work(roots.len() as f64), || half(left), || half(right));
        let halves = [a?, b?];
        let [a, b] = [0, 1].map(|i| halves[i].iter().chain([one]).collect::<Vec<_>>());
        coefficients = convolve(modulus, [&a, &b], roots.len() - 1, context)?;
    }
    roots.iter().for_each(|root| ring.sub_at(&mut highest, root, 0));
    coefficients.push(modulus.operand(&highest));
    Ok(coefficients)
}

/// The first `len` coefficients of the product of two polynomials in Y.
fn convolve(
    modulus: &Modulus,
    [a, b]: [&[&Operand]; 2],
    len: usize,
    context: &Context,
) -> Result<Vec<Operand>> {
    let group = |index: usize| {
        context.check()?;
        let (mut sums, mut places, mut lists) = (Vec::new(), Vec::new(), Vec::new());
        for k in (index * tuning::SHARED_SUMS..len).take(tuning::SHARED_SUMS) {
            let pairs: Vec<_> =
                (0..a.len().min(k + 1)).filter_map(|i| Some([a[i], *b.get(k - i)?])).collect();
            lists.extend(pairs.chunks(modulus.batch()).map(<[_]>::to_vec));
            places.resize(lists.len(), sums.len());
            sums.push(Polynomial::ZERO);
        }
        for (place, part) in places.into_iter().zip(modulus.open_sums(&lists)) {
            modulus.ring().add_at(&mut sums[place], &modulus.close_sum(part, &[]), 0);
        }
        Ok(sums.iter().map(|sum| modulus.operand(sum)).collect::<Vec<_>>())
    };
    let groups =
        parallel::try_map(modulus.work(len as f64), len.div_ceil(tuning::SHARED_SUMS), group)?;
    Ok(groups.into_iter().flatten().collect())
}

/// Horner's rule in a power of `point`, for a monic polynomial.
fn evaluate(
    modulus: &Modulus,
    coefficients: &[Operand],
    point: &Terms,
    context: &Context,
) -> Result<Polynomial> {
    let block = block_len(&modulus.costs, coefficients.len());
    let (one, powers) =
        (&coefficients[coefficients.len() - 1], modulus.powers(point, block, context)?);
    let terms = |block| {
        std::iter::zip(block, std::iter::once(one).chain(&powers)).map(|(a, b)| [a, b]).collect()
    };
    let (blocks, mut value): (Vec<_>, _) =
        (coefficients.chunks(block).rev().map(terms).collect(), Polynomial::ZERO);
    for sum in blocks.chunks(tuning::SHARED_SUMS).flat_map(|blocks| modulus.open_sums(blocks)) {
        context.check()?;
        let carried = (!value.is_zero()).then(|| modulus.operand(&value));
        let shifted: Vec<_> = carried.iter().map(|value| [value, &powers[block - 1]]).collect();
        value = modulus.close_sum(sum, &shifted);
    }
    Ok(value)
}
