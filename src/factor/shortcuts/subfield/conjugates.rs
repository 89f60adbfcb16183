//! Factoring over GF(p^k) a polynomial that is irreducible over GF(p).
//!
//! With degree d, it has e = gcd(d, k) factors, which are conjugate. So one is enough, and each
//! split keeps only its smaller part. Let b be the trace to GF(p^e) of a residue over GF(p), and c
//! an element of GF(p^e). The sum of the (c b)^(p^j) for j < e lies in GF(p) modulo each factor,
//! and needs no product of polynomials over the extension.

use crate::factor::stages::characters::ATTEMPTS;
use crate::numbers::gcd;
use crate::ring::{FieldOperations, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Error, Random, Result};
use crate::univariate::quotient::{Frobenius, Modulus};
use crate::univariate::{Division, Gcd};
use std::sync::Arc;

/// The most memory that `factors` takes up to this `degree`, in an extension of degree `k`.
pub fn bytes(base: &RingRef, degree: usize, k: usize) -> f64 {
    4.0 * degree.min(k) as f64 * base.bytes(degree + k)
}

/// The factors in `ring` of `g`, which is monic and irreducible in its `base`.
pub fn factors(
    ring: &RingRef,
    base: &RingRef,
    g: &Terms,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (d, k) = (base.degree(g), ring.facts().degree);
    let e = gcd(d, k);
    let mut factor = base.inflate(g, ring.slot());
    if e > 1 {
        let modulus = Arc::new(Modulus::new(base, g.to_poly()));
        let step = Frobenius::new(&modulus, &modulus.frobenius_image(context)?, 1, d, context)?;
        let (separator, mut random) =
            (Separator { ring, base, d, e, step, context }, context.random());
        let mut traces = Polynomial::ZERO;
        for attempt in 0.. {
            if ring.degree(&factor) == d / e {
                break;
            }
            if attempt == ATTEMPTS * e {
                return Err(Error::Verification(
                    "a polynomial over the prime field did not split".into(),
                ));
            }
            // Where b lies in GF(p^e) as it is, x takes a different value at each factor.
            if attempt == 0 || e < d {
                traces = separator.traces(if e < d {
                    base.random(d, &mut random)
                } else {
                    modulus.x()
                })?;
            }
            factor = separator.smaller_part(factor, &traces, &mut random)?;
        }
    }
    Ok(std::iter::successors(Some(factor), |factor| Some(ring.conjugate(factor, 1)))
        .take(e)
        .collect())
}

struct Separator<'a> {
    ring: &'a RingRef,
    base: &'a RingRef,
    d: usize,
    e: usize,
    /// The p-th power modulo g.
    step: Frobenius,
    context: &'a Context,
}

impl Separator<'_> {
    /// For the trace b of `a`, the coefficients of the b^(p^j): for each degree, a run over j.
    fn traces(&self, mut a: Polynomial) -> Result<Polynomial> {
        let (base, mut sums) = (self.base, vec![Polynomial::ZERO; self.e]);
        for i in 0..self.d {
            base.add_at(&mut sums[i % self.e], &a, 0);
            a = self.step.apply(&a, self.context)?;
        }
        Ok(base.collect(
            &mut (0..self.d).flat_map(|degree| sums.iter().map(move |sum| base.coeff(sum, degree))),
        ))
    }

    /// The sum of the (c b)^(p^j), for a random c.
    fn values(&self, traces: &Terms, random: &mut Random) -> Result<Polynomial> {
        let Separator { ring, base, e, .. } = *self;
        let (k, mut conjugate, mut sums) =
            (ring.facts().degree, ring.random(1, random), vec![Polynomial::ZERO; e]);
        for i in 0..k {
            ring.add_at(&mut sums[i % e], &conjugate, 0);
            conjugate = ring.conjugate(&conjugate, 1);
        }
        let slab = |rows: &[Polynomial]| {
            let mut slab = base.slab(rows.len(), e, k);
            rows.iter().for_each(|row| base.push_row(&mut slab, row));
            slab
        };
        let slabs: Vec<_> = sums.chunks(base.crossovers().slab_rows).map(slab).collect();
        let mut values = Polynomial::ZERO;
        for (degree, c) in base.combine(&slabs, e, traces, self.context)?.iter().enumerate() {
            ring.add_at(&mut values, c, degree);
        }
        Ok(values)
    }

    /// One attempt to split `f`, which gives it back if it fails.
    fn smaller_part(
        &self,
        f: Polynomial,
        traces: &Terms,
        random: &mut Random,
    ) -> Result<Polynomial> {
        let (ring, half) = (self.ring, self.base.order().shr(1));
        let mut test = ring.remainder(self.values(traces, random)?, &f);
        ring.add_at(&mut test, &self.base.random_elem(random), 0);
        if !half.is_one() {
            test = Modulus::new(ring, f.clone()).pow(&test, &half, self.context)?;
        }
        let part = ring.gcd(&f, &ring.sub(&test, ring.one()), self.context)?;
        Ok(match ring.degree(&part) {
            degree if degree == 0 || degree == ring.degree(&f) => f,
            degree if 2 * degree <= ring.degree(&f) => part,
            _ => ring.quotient(&f, &part),
        })
    }
}
