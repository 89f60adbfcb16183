//! Factors and roots over the rationals.

use super::{over_integers, Rational, RationalPoly};
use crate::integral::rational::{Factor, Integers};
use crate::runtime::{Context, Error, Integer, Result};

/// A rational unit times powers of distinct primitive integer polynomials, whose leading coefficients are
/// positive. They are sorted by degree, and then by coefficients from the highest term down.
///
/// For a polynomial over the integers, the unit is its content. That is left unfactored.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFactorization {
    unit: Rational,
    factors: Vec<(RationalPoly, usize)>,
}

impl RationalFactorization {
    /// What the factors leave: the content of the product.
    pub fn unit(&self) -> &Rational {
        &self.unit
    }

    /// The factors, each with its multiplicity.
    pub fn factors(&self) -> &[(RationalPoly, usize)] {
        &self.factors
    }

    /// The factors, without the unit.
    pub fn into_factors(self) -> Vec<(RationalPoly, usize)> {
        self.factors
    }
}

impl RationalPoly {
    /// Its irreducible factors. The result is proved, and no input takes exponential time.
    ///
    /// ```
    /// let f: splitfield::RationalPoly = "6x^5 + 24x".parse()?;
    /// let factorization = f.factor()?;
    /// assert_eq!(factorization.to_string(), "6 * x * (x^2 - 2*x + 2) * (x^2 + 2*x + 2)");
    /// assert_eq!((factorization.unit().to_i64(), factorization.factors().len()), (Some(6), 3));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn factor(&self) -> Result<RationalFactorization> {
        self.factor_with(&Context::new())
    }

    /// [`factor`](RationalPoly::factor) in a context.
    pub fn factor_with(&self, context: &Context) -> Result<RationalFactorization> {
        Ok(self.with_unit(self.run(context, |integers, f| integers.factor(f))?))
    }

    /// For each multiplicity, the product of the factors that have it.
    pub fn squarefree(&self) -> Result<RationalFactorization> {
        self.squarefree_with(&Context::new())
    }

    /// [`squarefree`](RationalPoly::squarefree) in a context.
    pub fn squarefree_with(&self, context: &Context) -> Result<RationalFactorization> {
        Ok(self.with_unit(self.run(context, |integers, f| integers.square_free_parts(f))?))
    }

    /// Its rational roots in ascending order, each with its multiplicity.
    ///
    /// ```
    /// let f: splitfield::RationalPoly = "(2x + 1)^2 (3x - 7) (x^2 - 2)".parse()?;
    /// assert_eq!(f.roots()?, [("-1/2".parse()?, 2), ("7/3".parse()?, 1)]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(Rational, usize)>> {
        self.roots_with(&Context::new())
    }

    /// [`roots`](RationalPoly::roots) in a context.
    pub fn roots_with(&self, context: &Context) -> Result<Vec<(Rational, usize)>> {
        let root = |(g, times): Factor| (Rational { top: g[0].neg(), bottom: g[1].clone() }, times);
        let factors = self.run(context, |integers, f| integers.linear_factors(f))?;
        let mut roots: Vec<_> = factors.into_iter().map(root).collect();
        roots.sort();
        Ok(roots)
    }

    /// Over the rationals, where no constant is irreducible and the content does not count.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.is_irreducible_with(&Context::new())
    }

    /// [`is_irreducible`](RationalPoly::is_irreducible) in a context.
    pub fn is_irreducible_with(&self, context: &Context) -> Result<bool> {
        over_integers(context, |integers| integers.is_irreducible(&self.primitive))
    }

    /// `work` is given the primitive part, unless that is zero.
    fn run<T>(
        &self,
        context: &Context,
        work: impl FnOnce(&Integers, &[Integer]) -> Result<T>,
    ) -> Result<T> {
        if self.primitive.is_empty() {
            return Err(Error::ZeroPolynomial);
        }
        over_integers(context, |integers| work(integers, &self.primitive))
    }

    fn with_unit(&self, mut factors: Vec<Factor>) -> RationalFactorization {
        factors.sort_by(|(a, _), (b, _)| {
            a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
        });
        let factors = factors.into_iter().map(|(g, times)| (RationalPoly::of_primitive(g), times));
        RationalFactorization { unit: self.content.clone(), factors: factors.collect() }
    }
}
