//! Factors in several variables.

use super::MultivariatePoly;
use crate::api::Element;
use crate::multivariate::{Depth, Multi, Polys};
use crate::runtime::{Context, Error, Result};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A unit times powers of distinct monic polynomials. They are sorted by total degree, then by their leading
/// monomials from the highest down, and then by their other terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultivariateFactorization {
    unit: Element,
    factors: Vec<(MultivariatePoly, usize)>,
}

impl MultivariateFactorization {
    /// The leading coefficient of the product.
    pub fn unit(&self) -> &Element {
        &self.unit
    }

    /// The factors, each with its multiplicity.
    pub fn factors(&self) -> &[(MultivariatePoly, usize)] {
        &self.factors
    }

    /// The factors, without the unit.
    pub fn into_factors(self) -> Vec<(MultivariatePoly, usize)> {
        self.factors
    }

    /// Checks that the product is `f`, and that the factors are distinct and irreducible.
    pub fn verify(&self, f: &MultivariatePoly) -> Result<()> {
        self.verify_with(f, &Context::new())
    }

    /// [`verify`](MultivariateFactorization::verify) in a context.
    pub fn verify_with(&self, f: &MultivariatePoly, context: &Context) -> Result<()> {
        let fails = |reason: &str| Err(Error::Verification(reason.into()));
        let mut product =
            f.with_terms(Multi::constant(f.variables.len(), f.field.element(&self.unit)?.value));
        for (factor, times) in &self.factors {
            if !factor.is_irreducible_with(context)? {
                return fails("a factor is reducible");
            }
            product = product.mul_with(&factor.pow_with(*times, context)?, context)?;
        }
        match self.factors.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            true => fails("a factor is listed twice"),
            false if product != *f => fails("the product is not the polynomial"),
            false => Ok(()),
        }
    }
}

impl MultivariatePoly {
    /// Its irreducible factors over its own field. The result is proved, and chance affects only the time.
    ///
    /// ```
    /// use splitfield::{Field, MultivariatePoly};
    ///
    /// let f = MultivariatePoly::parse(&Field::new(2)?, "x^3 + y^3 + z^3 + x*y*z")?;
    /// assert_eq!(f.factor()?.to_string(), "(x + y + z) * (x^2 + x*y + x*z + y^2 + y*z + z^2)");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn factor(&self) -> Result<MultivariateFactorization> {
        self.factor_with(&Context::new())
    }

    /// [`factor`](MultivariatePoly::factor) in a context.
    pub fn factor_with(&self, context: &Context) -> Result<MultivariateFactorization> {
        self.factorization(context, |polys, f| polys.factor(f, Depth::Irreducible))
    }

    /// For each multiplicity, the product of the factors that have it.
    pub fn squarefree(&self) -> Result<MultivariateFactorization> {
        self.squarefree_with(&Context::new())
    }

    /// [`squarefree`](MultivariatePoly::squarefree) in a context.
    pub fn squarefree_with(&self, context: &Context) -> Result<MultivariateFactorization> {
        self.factorization(context, |polys, f| {
            let (arity, mut parts) = (f.arity(), BTreeMap::<usize, Vec<Multi>>::new());
            for (part, times) in polys.factor(f, Depth::SquareFree)? {
                parts.entry(times).or_default().push(part);
            }
            parts
                .into_iter()
                .map(|(times, parts)| Ok((polys.product(parts, arity)?, times)))
                .collect()
        })
    }

    /// Over its own field. No constant is irreducible.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.is_irreducible_with(&Context::new())
    }

    /// [`is_irreducible`](MultivariatePoly::is_irreducible) in a context.
    pub fn is_irreducible_with(&self, context: &Context) -> Result<bool> {
        Ok(!self.terms.is_zero() && matches!(self.factor_with(context)?.factors[..], [(_, 1)]))
    }

    fn factorization(
        &self,
        context: &Context,
        split: impl FnOnce(Polys, Multi) -> Result<Vec<(Multi, usize)>>,
    ) -> Result<MultivariateFactorization> {
        let (ring, unit) = (&*self.field.ring, self.terms().next().ok_or(Error::ZeroPolynomial)?.1);
        let parts = self.run(context, |polys| split(polys, self.terms.clone()))?.into_iter();
        let mut parts: Vec<_> =
            parts.map(|(g, times)| (g.total_degree(), g.monic(ring), times)).collect();
        parts.sort_by(|(a_degree, a, _), (b_degree, b, _)| {
            let [a_terms, b_terms] = [a, b].map(|g| g.terms().map(|(m, c)| (m, ring.index(c))));
            let [a_lead, b_lead] = [a, b].map(|g| Reverse(g.monomial(0)));
            (a_degree, a_lead).cmp(&(b_degree, b_lead)).then_with(|| a_terms.cmp(b_terms))
        });
        let factors = parts.into_iter().map(|(_, g, times)| (self.with_terms(g), times)).collect();
        Ok(MultivariateFactorization { unit, factors })
    }
}
