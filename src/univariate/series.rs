//! Power series modulo x^len by Newton's method, and linear recurrences.

use super::gcd::Euclid;
use super::Division;
use crate::ring::weights::factorials;
use crate::ring::{Elem, FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Error, Natural, Result};

/// 1, 1/1, 1/2, ..., `len` of them: what integration needs.
fn integer_inverses(ring: &dyn FieldRing, len: usize) -> Result<Vec<Elem>> {
    if ring.facts().characteristic < (len as u64).into() {
        return Err(Error::invalid("a series logarithm or exponential has at most p terms"));
    }
    let [factorials, mut inverses] = factorials(ring, len);
    inverses
        .iter_mut()
        .skip(1)
        .zip(&factorials)
        .for_each(|(inverse, below)| *inverse = ring.mul_elems(inverse, below));
    Ok(inverses)
}

/// The integral of a x^`shift`, over x^(`shift` + 1).
fn integrate(ring: &dyn FieldRing, a: &Terms, shift: usize, inverses: &[Elem]) -> Polynomial {
    ring.collect(
        &mut ring
            .coefficients(a)
            .zip(&inverses[shift + 1..])
            .map(|(c, inverse)| ring.mul_elems(&c, inverse)),
    )
}

pub fn series_log(ring: &dyn FieldRing, a: &Terms, len: usize) -> Result<Polynomial> {
    if ring.coeff(a, 0) != *ring.one() {
        return Err(Error::invalid("a series logarithm needs the constant term 1"));
    }
    let (inverses, terms) = (integer_inverses(ring, len)?, len.saturating_sub(1));
    let ratio = ring.mul_window(
        &ring.derivative(&ring.slice(a, 0..len)),
        &ring.series_inverse(a, terms),
        0..terms,
    );
    Ok(ring.shift(&integrate(ring, &ratio, 0, &inverses), 1))
}

pub fn series_exp(ring: &dyn FieldRing, a: &Terms, len: usize) -> Result<Polynomial> {
    if !ring.coeff(a, 0).is_zero() {
        return Err(Error::invalid("a series exponential needs the constant term 0"));
    }
    let (inverses, slope) = (integer_inverses(ring, len)?, ring.derivative(&ring.slice(a, 0..len)));
    let mut power = ring.slice(ring.one(), 0..len);
    for (known, next) in doublings(len) {
        // a - log(power) is the integral of (a' power - power') / power, which starts at x^known.
        let defect = ring.mul_window(&slope, &power, known - 1..next - 1);
        let ratio =
            ring.mul_window(&defect, &ring.series_inverse(&power, next - known), 0..next - known);
        let correction = ring.mul_window(
            &power,
            &integrate(ring, &ratio, known - 1, &inverses),
            0..next - known,
        );
        ring.add_at(&mut power, &correction, known);
    }
    Ok(power)
}

/// The monic polynomial of this `degree`, which is below p, whose roots have these sums of powers. By
/// Newton's identities, its reverse is the exponential of minus the sum of the s_j x^j / j.
fn from_power_sums(ring: &dyn FieldRing, sums: &Terms, degree: usize) -> Result<Polynomial> {
    let inverses = integer_inverses(ring, degree + 1)?;
    let log = ring.shift(&integrate(ring, &ring.above(sums, 1), 0, &inverses), 1);
    Ok(ring.reverse(&series_exp(ring, &ring.neg(&log), degree + 1)?, degree + 1))
}

/// The monic irreducible polynomial of this `degree` whose roots have the sums of powers that `sums`
/// gives, as many as it is asked for.
pub fn irreducible_with_power_sums(
    ring: &dyn FieldRing,
    sums: &dyn Fn(usize) -> Polynomial,
    degree: usize,
    context: &Context,
) -> Result<Polynomial> {
    // Newton's identities divide by the integers up to the degree.
    match ring.facts().characteristic > (degree as u64).into() {
        true => from_power_sums(ring, &sums(degree + 1), degree),
        false => shortest_recurrence(ring, &sums(2 * degree), 2 * degree, context),
    }
}

/// The sums of the j-th powers of the roots of `f`, for j below `len`: the expansion of f' / f in 1/x.
pub fn power_sums(ring: &dyn FieldRing, f: &Terms, len: usize) -> Polynomial {
    ring.reverse(&ring.quotient(&ring.shift(&ring.derivative(f), len), f), len)
}

/// The number of zeros before the first term of `a`, which is not zero.
pub fn valuation(ring: &dyn FieldRing, a: &Terms) -> usize {
    ring.coefficients(a).position(|c| !c.is_zero()).unwrap_or(0)
}

pub fn series_pow(
    ring: &dyn FieldRing,
    a: &Terms,
    exponent: &Natural,
    len: usize,
) -> Result<Polynomial> {
    if exponent.is_zero() || a.is_zero() {
        return Ok(ring.slice(if exponent.is_zero() { ring.one() } else { a }, 0..len));
    }
    let zeros = valuation(ring, a);
    let shift = exponent.mul(&(zeros as u64).into()).to_usize().unwrap_or(len).min(len);
    let (unit, len, p) =
        (ring.slice(a, zeros..zeros + len - shift), len - shift, &ring.facts().characteristic);
    if len == 0 || exponent.bits() <= 4 || *p < (len as u64).into() {
        let power =
            (0..exponent.bits()).rev().fold(ring.slice(ring.one(), 0..len), |power, bit| {
                let square = ring.mul_window(&power, &power, 0..len);
                if exponent.bit(bit) {
                    ring.mul_window(&square, &unit, 0..len)
                } else {
                    square
                }
            });
        return Ok(ring.shift(&power, shift));
    }
    let first = ring.coeff(&unit, 0);
    let log = series_log(ring, &ring.mul(&unit, &ring.invert(&first)), len)?;
    let power = series_exp(ring, &ring.mul(&log, &ring.element(&exponent.rem(p))), len)?;
    Ok(ring.shift(&ring.mul(&power, &ring.pow_elem(&first, exponent)), shift))
}

/// The monic characteristic polynomial of a shortest recurrence for the first `len`
/// coefficients of `terms`: Berlekamp-Massey, by half-GCD.
pub fn shortest_recurrence(
    ring: &dyn FieldRing,
    terms: &Terms,
    len: usize,
    context: &Context,
) -> Result<Polynomial> {
    // The first cofactor v with deg(v s mod x^len) < deg v, for the reversed sequence s.
    let (power, sequence) = (ring.monomial(len), ring.reverse(terms, len));
    let [before, last] =
        Euclid { ring, context, quotients: None }.half(&power, &sequence, len / 2)?;
    let remainder =
        |[u, v]: &[Polynomial; 2]| ring.add(&ring.shift(u, len), &ring.mul(v, &sequence));
    let mut v = last[1].clone();
    if ring.len(&remainder(&last)) >= ring.len(&v) {
        v = ring
            .sub(&before[1], &ring.mul(&ring.quotient(&remainder(&before), &remainder(&last)), &v));
    }
    Ok(ring.monic(v))
}

/// The precisions from 1 up to `len`, in pairs of which the second is at most twice the first.
pub fn doublings(len: usize) -> impl Iterator<Item = (usize, usize)> {
    let steps = len.max(1).next_power_of_two().trailing_zeros();
    (0..steps).rev().map(move |level| (len.div_ceil(2 << level), len.div_ceil(1 << level)))
}
