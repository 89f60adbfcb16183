//! Berlekamp's algorithms. The g with g^q = g modulo a square-free f are those that are constant
//! modulo each factor: they are the kernel of T - I, where row i of T is x^(qi), and their
//! dimension is the number of factors. Each algorithm uses them to tell the factors apart.

use crate::factor::embedding::generator;
use crate::factor::stages::characters::Characters;
use crate::factor::{roots, Algorithm};
use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Error, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{elimination, Division, Gcd};
use std::sync::Arc;

/// The largest characteristic whose elements are all tried in turn.
const LARGEST_ENUMERATED: u64 = 1 << 16;

/// Refuses a square matrix that, with the record of its elimination, is past the budget.
fn reserve_matrix(ring: &dyn FieldRing, n: usize, context: &Context) -> Result<()> {
    context.reserve(2.5 * n as f64 * ring.bytes(n), "kaltofen-shoup needs no matrix")
}

/// The rows 1, `base`, `base`^2, ..., as many as the degree.
fn powers(modulus: &Modulus, base: &Terms, context: &Context) -> Result<Vec<Polynomial>> {
    let (step, mut rows) = (modulus.multiplier(base), vec![modulus.ring().one().to_poly()]);
    while rows.len() < modulus.degree() {
        context.check()?;
        rows.push(modulus.mul_by(&rows[rows.len() - 1], &step));
    }
    Ok(rows)
}

pub fn frobenius_matrix(modulus: &Arc<Modulus>, context: &Context) -> Result<Vec<Polynomial>> {
    reserve_matrix(modulus.ring(), modulus.degree(), context)?;
    powers(modulus, &modulus.frobenius_image(context)?, context)
}

/// The reduced echelon basis of the v with v (`matrix` - I) = 0.
pub fn fixed_space(
    ring: &dyn FieldRing,
    mut matrix: Vec<Polynomial>,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    matrix.iter_mut().enumerate().for_each(|(i, row)| ring.sub_at(row, ring.one(), i));
    elimination::left_kernel(ring, matrix, context)
}

/// A basis over GF(p) of the g with g^p = g. The matrix is that of the map over GF(p).
fn absolute_fixed_space(
    ring: &RingRef,
    modulus: &Arc<Modulus>,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (k, p) = (ring.facts().degree, &ring.facts().characteristic);
    let base = match ring.base() {
        Some(base) if k > 1 => base,
        _ => return fixed_space(&**ring, frobenius_matrix(modulus, context)?, context),
    };
    reserve_matrix(&**base, k * modulus.degree(), context)?;
    let conjugate = ring.pow_elem(&generator(&**ring), p);
    let mut matrix = Vec::new();
    for mut row in powers(modulus, &modulus.pow(&modulus.x(), p, context)?, context)? {
        for _ in 0..k {
            matrix.push(base.regroup(&row, ring.slot(), 0..k, k));
            row = ring.mul(&row, &conjugate);
        }
    }
    Ok(fixed_space(&**base, matrix, context)?
        .iter()
        .map(|vector| base.regroup(vector, k, 0..k, ring.slot()))
        .collect())
}

/// The factors of the square-free modulus.
pub fn factor(
    ring: &RingRef,
    modulus: &Arc<Modulus>,
    algorithm: Algorithm,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let f = modulus.poly().clone();
    if algorithm == Algorithm::Berlekamp {
        let basis = fixed_space(&**ring, frobenius_matrix(modulus, context)?, context)?;
        let (characters, mut random, mut pieces) =
            (Characters::new(ring, 1, 2, context), context.random(), vec![f]);
        while pieces.len() < basis.len() {
            let mut values = Polynomial::ZERO;
            basis.iter().for_each(|vector| {
                ring.add_at(&mut values, &ring.mul(vector, &ring.random_elem(&mut random)), 0)
            });
            pieces = refine(ring, pieces, &values, &mut |piece, values| {
                characters.separate(piece, values, &mut random)
            })?;
        }
        return Ok(pieces);
    }
    let enumerated = ring.facts().characteristic.to_u64().filter(|&p| p <= LARGEST_ENUMERATED);
    if algorithm == Algorithm::BerlekampDeterministic && enumerated.is_none() {
        return Err(Error::invalid(format!(
            "berlekamp-deterministic tries every element of the prime field, so its limit is a \
             characteristic of {LARGEST_ENUMERATED}; use resultant or berlekamp"
        )));
    }
    let (basis, mut pieces) = (absolute_fixed_space(ring, modulus, context)?, vec![f]);
    for vector in &basis {
        if pieces.len() < basis.len() {
            pieces =
                refine(ring, pieces, vector, &mut |piece, values| match (algorithm, enumerated) {
                    (Algorithm::BerlekampDeterministic, Some(p)) => {
                        by_values(piece, values, (0..p).map(|c| ring.integer(c).to_poly()), context)
                    }
                    _ => by_values(
                        piece,
                        values,
                        values_taken(ring, piece, values, context)?.into_iter(),
                        context,
                    ),
                })?;
        }
    }
    Ok(pieces)
}

/// Splits a modulus by a reduced polynomial that is constant modulo each of its factors.
type Separator<'a> = dyn FnMut(&Modulus, &Terms) -> Result<Vec<Polynomial>> + 'a;

/// Applies `separate` to each piece modulo which `values` is not constant.
fn refine(
    ring: &RingRef,
    pieces: Vec<Polynomial>,
    values: &Terms,
    separate: &mut Separator,
) -> Result<Vec<Polynomial>> {
    let mut refined = Vec::new();
    for piece in pieces {
        let reduced = ring.remainder(values.to_poly(), &piece);
        if ring.len(&reduced) > 1 {
            refined.extend(separate(&Modulus::new(ring, piece), &reduced)?);
        } else {
            refined.push(piece);
        }
    }
    Ok(refined)
}

/// The proper gcd(f, g - c), for candidates c that include every value that g takes.
fn by_values(
    modulus: &Modulus,
    g: &Terms,
    candidates: impl Iterator<Item = Polynomial>,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (ring, mut rest, mut g, mut pieces) =
        (modulus.ring(), modulus.poly().clone(), g.to_poly(), Vec::new());
    for c in candidates {
        let piece = ring.gcd(&rest, &ring.sub(&g, &c), context)?;
        if ring.degree(&piece) > 0 {
            rest = ring.quotient(&rest, &piece);
            g = ring.remainder(g, &rest);
            pieces.push(piece);
        }
        if ring.len(&g) <= 1 {
            break;
        }
    }
    pieces.extend((ring.degree(&rest) > 0).then_some(rest));
    Ok(pieces)
}

/// The roots of gcd(h, y^p - y), where h(y) = Res_x(f, g - y) has its coefficients in GF(p).
fn values_taken(
    ring: &RingRef,
    modulus: &Modulus,
    g: &Terms,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let constants =
        |poly: &Terms| ring.coefficients(poly).map(|c| c.to_poly()).collect::<Vec<Polynomial>>();
    let mut shifted = constants(g);
    ring.sub_at(&mut shifted[0], ring.one(), 1);
    let h = crate::univariate::bivariate::resultant(
        ring,
        &constants(modulus.poly()),
        &shifted,
        context,
    )?;
    let base = ring.base().unwrap_or(ring);
    let h = Arc::new(Modulus::new(base, base.monic(base.deflate(&h, ring.slot()))));
    let distinct = base.gcd(h.poly(), &base.sub(&h.frobenius_image(context)?, &h.x()), context)?;
    Ok(roots::roots(base, &distinct, context)?
        .into_iter()
        .map(|(root, _)| root.to_poly())
        .collect())
}
