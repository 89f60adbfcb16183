//! Sparse linear equations with small integer coefficients, modulo a large prime.
//!
//! It runs conjugate gradients on A^T A, as in LaMacchia and Odlyzko, "Solving large sparse linear
//! systems over finite fields" (doi:10.1007/3-540-38424-3_8). A step fails only if an inner product
//! happens to vanish, which a large prime makes rare.

use super::MultiPrime;
use crate::runtime::{Context, Natural, Result};

/// Unknowns with their coefficients, whose sum is zero. The sizes of those add up to less than 2^63.
pub type Equation = Vec<(usize, i64)>;

/// A solution whose unknown 0 is 1. Unknowns that the equations leave open get arbitrary values, and
/// so may all of them after a failed step, so the caller checks them.
pub fn solve(
    prime: &Natural,
    equations: &[Equation],
    unknowns: usize,
    context: &Context,
) -> Result<Vec<Natural>> {
    let field = &MultiPrime::new(prime.clone());
    let mut columns = vec![Equation::new(); unknowns];
    for (i, equation) in equations.iter().enumerate() {
        // With an empty column, unknown 0 never moves.
        equation.iter().filter(|term| term.0 > 0).for_each(|&(j, c)| columns[j].push((i, c)));
    }
    let normal = |v: &[u64]| multiply(field, &columns, &multiply(field, equations, v));
    let mut solution = field.encode(&1.into());
    solution.resize(unknowns * field.words.len(), 0);
    let mut residual = normal(&solution);
    let (mut direction, mut length) = (residual.clone(), dot(field, &residual, &residual));
    for _ in 0..unknowns {
        context.check()?;
        let image = normal(&direction);
        let Some(step) = ratio(field, &length, dot(field, &direction, &image)) else { break };
        field.sub(&mut solution, &scaled(field, direction.clone(), &step));
        field.sub(&mut residual, &scaled(field, image, &step));
        let before = std::mem::replace(&mut length, dot(field, &residual, &residual));
        let Some(kept) = ratio(field, &length, before) else { break };
        direction = scaled(field, direction, &kept);
        field.add(&mut direction, &residual);
    }
    Ok(solution.chunks(field.words.len()).map(|value| field.decode(value)).collect())
}

/// Up to Montgomery's radix, which scales every equation alike.
fn multiply(field: &MultiPrime, rows: &[Equation], v: &[u64]) -> Vec<u64> {
    let (limbs, mut signed) = (field.words.len(), [v, &vec![0; v.len()]].concat());
    field.sub(&mut signed[v.len()..], v);
    let (mut product, mut sum) = (vec![0; rows.len() * limbs], vec![0; field.sum_len()]);
    for (row, out) in rows.iter().zip(product.chunks_exact_mut(limbs)) {
        let mut carry = 0;
        for limb in 0..limbs {
            let term = |&(j, c): &(usize, i64)| {
                let word = signed[usize::from(c < 0) * v.len() + j * limbs + limb];
                u128::from(word) * u128::from(c.unsigned_abs())
            };
            let total = carry + row.iter().map(term).sum::<u128>();
            (sum[limb], carry) = (total as u64, total >> 64);
        }
        sum[limbs] = carry as u64;
        field.reduce(&mut sum, out);
    }
    product
}

fn dot(field: &MultiPrime, a: &[u64], b: &[u64]) -> Vec<u64> {
    let limbs = field.words.len();
    let (mut sum, mut out) = (vec![0; field.sum_len()], vec![0; limbs]);
    a.chunks_exact(limbs)
        .zip(b.chunks_exact(limbs))
        .for_each(|(a, b)| field.add_product(&mut sum, a, b));
    field.reduce(&mut sum, &mut out);
    out
}

fn scaled(field: &MultiPrime, mut v: Vec<u64>, factor: &[u64]) -> Vec<u64> {
    field.scale(&mut v, factor);
    v
}

fn ratio(field: &MultiPrime, top: &[u64], mut bottom: Vec<u64>) -> Option<Vec<u64>> {
    bottom.iter().find(|&&word| word != 0)?;
    field.invert(&mut bottom);
    Some(scaled(field, bottom, top))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn planted_values_are_found_beside_an_unknown_that_is_left_open() {
        let (random, count) = (&mut Random::new(1), 60);
        for prime in ["2^61 - 1", "2^64 - 59", "2^127 - 1", "2^192 - 237"] {
            let mut values: Vec<i64> = (0..count).map(|_| (random.word() >> 30) as i64).collect();
            values[0] = 1;
            let equation = |_| {
                let term =
                    |_| (1 + random.word() as usize % (count - 1), (random.word() % 9) as i64 - 4);
                let mut terms: Equation = (0..8).map(term).collect();
                terms.push((0, -terms.iter().map(|&(j, c)| values[j] * c).sum::<i64>()));
                terms
            };
            let equations: Vec<Equation> = (0..2 * count).map(equation).collect();
            let found =
                solve(&prime.parse().unwrap(), &equations, count + 1, &Context::new()).unwrap();
            assert_eq!(
                found[..count],
                Vec::from_iter(values.iter().map(|&v| Natural::from(v as u64)))
            );
        }
    }
}
