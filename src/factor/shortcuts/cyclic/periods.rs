//! One factor of Phi_e where they are few, from Gauss's periods.
//!
//! Modulo x^e - 1, the sums of the x^j over each coset of q are a basis of Berlekamp's algebra. For a
//! product of factors, the power sums are the coefficients of e times an idempotent there. Those of
//! Phi_e are Ramanujan's sums. Each basis element in turn cuts that idempotent down to one of its
//! eigenspaces, until a single factor is left.

use super::cyclotomic::Cyclotomic;
use crate::factor::eigenspace::component;
use crate::numbers::cosets::{totient, Cosets};
use crate::numbers::{gcd, mobius_divisors};
use crate::ring::{Elem, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Context, Error, Result};

/// Those of one factor, for the exponents below e.
pub fn power_sums(phi: Cyclotomic, cosets: &Cosets, context: &Context) -> Result<Polynomial> {
    let Cyclotomic { ring, index, .. } = phi;
    let fault = || Error::Verification("a cyclotomic polynomial did not split".into());
    let mut by_coset = ring.collect(&mut cosets.leaders.iter().map(|&j| ramanujan_sum(phi, j)));
    for &a in &cosets.leaders[1..] {
        let part = component(ring, &times_period(phi, cosets, a), &by_coset, context)?;
        let before = std::mem::replace(&mut by_coset, part.ok_or_else(fault)?.vector);
        // The sum of the zeroth powers is the degree, as far as p lets it show.
        if by_coset != before && ring.coeff(&by_coset, 0) == ring.integer(phi.degree as u64) {
            let sums =
                ring.collect(&mut (0..index).map(|j| ring.coeff(&by_coset, cosets.place(j))));
            if are_of_one_factor(phi, &sums, context)? {
                return Ok(sums);
            }
        }
    }
    Err(fault())
}

/// The sum of the j-th powers of all roots: mu(o) phi(e) / phi(o), where those powers have the order o.
fn ramanujan_sum(Cyclotomic { ring, index, .. }: Cyclotomic, j: usize) -> Elem {
    let order = index / gcd(index, j);
    let size = ring.integer((totient(index) / totient(order)) as u64);
    match mobius_divisors(order).into_iter().find(|&(divisor, _)| divisor == order) {
        Some((_, true)) => ring.neg_elem(&size),
        Some((_, false)) => size,
        None => Elem::ZERO,
    }
}

/// The matrix of multiplying by the sum over the coset of `a`. Its entries count pairs of exponents.
fn times_period(
    Cyclotomic { ring, index, q, .. }: Cyclotomic,
    cosets: &Cosets,
    a: usize,
) -> Vec<Polynomial> {
    let (size, period): (usize, Vec<usize>) = (cosets.leaders.len(), q.orbit(a).collect());
    let mut counts = vec![0u32; size * size];
    for (column, &j) in cosets.leaders.iter().enumerate() {
        interrupt::poll(period.len());
        for &i in &period {
            counts[size * cosets.place(if i <= j { j - i } else { index + j - i }) + column] += 1;
        }
    }
    let row = |counts: &[u32]| ring.collect(&mut counts.iter().map(|&n| ring.integer(n.into())));
    counts.chunks(size).inspect(|_| interrupt::poll(size)).map(row).collect()
}

/// The power sums of several factors obey no recurrence as short as one factor.
fn are_of_one_factor(phi: Cyclotomic, sums: &Terms, context: &Context) -> Result<bool> {
    let Cyclotomic { ring, index, degree, .. } = phi;
    let candidate = phi.factor_at(sums, 1, context)?;
    let reversed = ring.reverse(&candidate, ring.len(&candidate));
    let defects = ring.mul_window(sums, &reversed, ring.degree(&candidate)..index);
    Ok(ring.degree(&candidate) == degree && defects.is_zero())
}
