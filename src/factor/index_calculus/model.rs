//! The form of GF(p^k) that index calculus works in, and products of short irreducibles there.

use crate::factor::irreducible::is_irreducible;
use crate::factor::pipeline::Pipeline;
use crate::factor::shortcuts::may_be_smooth;
use crate::group::logarithms::progression;
use crate::ring::{Elem, FieldOperations, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Natural, Result};
use crate::strategy::splitting::Expecting;
use crate::strategy::tuning::RELATION_TASK;
use crate::univariate::{ExtensionRing, Gcd};
use std::sync::Arc;

/// A walk multiplies by this power of x, which is far enough for its steps to share no factors.
const STRIDE: u64 = 1_000_003;

/// Monic irreducibles with their exponents. A constant factor is left out.
pub type Product = Vec<(Polynomial, i64)>;

pub struct Model {
    pub base: RingRef,
    pub field: RingRef,
    pub prime: Natural,
    /// (q - 1) / r, and x to that power, which is not 1.
    cofactor: Natural,
    root_of_unity: Elem,
}

impl Model {
    /// With the least modulus under which r divides the order of x.
    pub fn new(base: &RingRef, k: usize, prime: &Natural, context: &Context) -> Result<Model> {
        let p = base.order().to_u64().unwrap_or(u64::MAX);
        let cofactor = base.order().pow(k).sub(&1.into()).div(prime);
        let mut tail = 0;
        loop {
            tail += 1;
            let quotients =
                std::iter::successors(Some(tail), |rest| Some(rest / p).filter(|&rest| rest > 0));
            let modulus =
                base.add(&base.monomial(k), &base.collect(&mut quotients.map(|c| base.integer(c))));
            if !is_irreducible(base, &modulus, Expecting::Reducible, context)? {
                continue;
            }
            let field: RingRef = Arc::new(ExtensionRing::new(base.clone(), modulus, false));
            let root_of_unity = field.pow_elem(&Elem::Many(base.monomial(1)), &cofactor);
            if root_of_unity != *field.one() {
                return Ok(Model {
                    base: base.clone(),
                    field,
                    prime: prime.clone(),
                    cofactor,
                    root_of_unity,
                });
            }
        }
    }

    pub fn has_logarithm(&self, factor: &Terms, value: &Natural) -> bool {
        let power = self.field.pow_elem(&Elem::new(factor.words()), &self.cofactor);
        power == self.field.pow_elem(&self.root_of_unity, value)
    }

    /// The product of both `polys`, each to its power, if no factor has a degree above `bound`.
    pub fn smooth_product(
        &self,
        polys: [(&Terms, i64); 2],
        bound: usize,
        context: &Context,
    ) -> Result<Option<Product>> {
        if !polys.iter().all(|(f, _)| !f.is_zero() && may_be_smooth(&*self.base, f, bound)) {
            return Ok(None);
        }
        let mut product = Product::new();
        for (f, power) in polys {
            let mut job = Pipeline::new(&self.base, self.base.monic(f.to_poly()));
            job.run(context, &mut |_| Ok(()))?;
            if job.pieces.iter().any(|piece| self.base.degree(&piece.poly) > bound) {
                return Ok(None);
            }
            product.extend(
                job.pieces.into_iter().map(|piece| (piece.poly, power * piece.multiplicity as i64)),
            );
        }
        Ok(Some(product))
    }

    /// Smooth products that equal `a`, from one task's share of a walk through the a x^e. Euclid's
    /// algorithm writes each of those as a fraction of two polynomials of half the degree.
    pub fn fractions(
        &self,
        a: &Elem,
        task: usize,
        bound: usize,
        context: &Context,
    ) -> Result<Vec<Product>> {
        let Model { base, field, .. } = self;
        let (x, first) = (Elem::Many(base.monomial(1)), STRIDE * (1 + task * RELATION_TASK) as u64);
        let (start, step) = (
            field.mul_elems(a, &field.pow_elem(&x, &first.into())),
            field.pow_elem(&x, &STRIDE.into()),
        );
        let exponents = (first..).step_by(STRIDE as usize).take(RELATION_TASK);
        let (half, mut found) = (field.facts().degree / 2 + 1, Vec::new());
        for (y, exponent) in progression(&**field, start, &step).zip(exponents) {
            let [top, _, bottom] = base.remainder_below([field.modulus(), &y], half, context)?;
            if let Some(mut product) =
                self.smooth_product([(&top, 1), (&bottom, -1)], bound, context)?
            {
                product.push((x.to_poly(), -(exponent as i64)));
                found.push(product);
            }
        }
        Ok(found)
    }
}
