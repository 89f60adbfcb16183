//! Short polynomials, which need no lifting: quadratics, and those whose divisors fit one word.

use super::polys::{lead, primitive, IntegerPoly};
use super::Integers;
use crate::factor::pipeline::Pipeline;
use crate::integral::residues::{down_signed, up_signed};
use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial};
use crate::runtime::{Integer, Result};

/// The least that is long enough is used.
const PRIMES: [u64; 3] = [65_521, (1 << 30) - 35, (1 << 62) - 57];

/// The two factors of c + b x + a x^2, if its discriminant is a square.
pub fn split_quadratic([c, b, a]: &[Integer; 3]) -> Option<[IntegerPoly; 2]> {
    let discriminant = b.mul(b).sub(&a.mul(c).shl(2));
    let root = discriminant.exact_root(2)?;
    Some([b.sub(&root), b.add(&root)].map(|constant| primitive(vec![constant, a.shl(1)])))
}

/// Mignotte's bound on the divisors of `f`, scaled to its leading coefficient, and a little more for
/// the rounding. None if a coefficient is past a word.
fn divisor_bound(f: &[Integer]) -> Option<f64> {
    let squares = f.iter().map(|c| Some((c.to_i64()? as f64).powi(2))).sum::<Option<f64>>()?;
    let degree = f.len() - 2;
    let binomial: f64 = (0..degree / 2).map(|i| (degree - i) as f64 / (i + 1) as f64).product();
    Some(1.001 * binomial * squares.sqrt())
}

impl Integers<'_> {
    /// Zassenhaus's search among the factors modulo a prime that is past twice the bound. None if `f`
    /// is too large for that, or its image is not square-free. x does not divide it.
    pub fn factor_short(&self, f: &[Integer]) -> Result<Option<Vec<IntegerPoly>>> {
        let is_short = f.len() <= self.settings.crossovers.short_rational;
        let bound = is_short.then(|| divisor_bound(f)).flatten().unwrap_or(f64::INFINITY);
        let prime = PRIMES.into_iter().find(|&p| p as f64 > 2.0 * bound);
        let Some(field) = prime.and_then(|p| self.field(p)) else { return Ok(None) };
        let mut job = Pipeline::new(&field, field.monic(down_signed(&*field, f)));
        job.run(self.context, &mut |_| Ok(()))?;
        if job.pieces.iter().any(|piece| piece.multiplicity > 1) {
            return Ok(None);
        }
        let mut images: Vec<Polynomial> = job.pieces.into_iter().map(|piece| piece.poly).collect();
        let (mut rest, mut factors, mut size) = (f.to_vec(), Vec::new(), 1);
        while 2 * size <= images.len() {
            match self.first_divisor(&*field, &rest, &images, size)? {
                Some((subset, [factor, cofactor])) => {
                    let mut places = 0..;
                    images.retain(|_| places.next().is_some_and(|place| subset >> place & 1 == 0));
                    factors.push(factor);
                    rest = cofactor;
                }
                None => size += 1,
            }
        }
        factors.push(rest);
        Ok(Some(factors))
    }

    /// A subset of `size` of the `images`, as bits, that gives a divisor of `f`. With it come that
    /// divisor and its cofactor.
    fn first_divisor(
        &self,
        field: &dyn FieldRing,
        f: &[Integer],
        images: &[Polynomial],
        size: usize,
    ) -> Result<Option<(u32, [IntegerPoly; 2])>> {
        let (scale, ends) = (field.element(&lead(f).size()), lead(f).mul(&f[0]));
        for subset in
            (0..1u32 << images.len()).filter(|subset| subset.count_ones() as usize == size)
        {
            let members = || (0..images.len()).filter(|i| subset >> i & 1 == 1).map(|i| &images[i]);
            let constant =
                members().fold(scale.clone(), |c, g| field.mul_elems(&c, &field.coeff(g, 0)));
            if ends.div_exact(&Integer::nearest(field.index(&constant), field.order())).is_none() {
                continue;
            }
            let product = members().fold(scale.to_poly(), |product, g| field.mul(&product, g));
            let divisor = primitive(up_signed(field, &product));
            if let Some(cofactor) = self.div_exact(f, &divisor)? {
                return Ok(Some((subset, [divisor, cofactor])));
            }
        }
        Ok(None)
    }
}
