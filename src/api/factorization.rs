//! The result of factoring.

use super::{Element, Poly};
use crate::factor::Part;
use crate::ring::Operations;
use crate::runtime::{Context, Error, Result};

/// A unit times powers of distinct monic polynomials.
///
/// The factors are sorted by degree, and then by coefficients from the highest term down. So the
/// result is the same for any seed, thread count, back end or algorithm.
///
/// ```
/// let f = splitfield::Field::new(7)?.parse("3x^5 + 6x^4 + 6x^3 + 6x^2 + 3x")?;
/// let factorization = f.factor()?;
/// assert_eq!(factorization.to_string(), "3 * x * (x + 1)^2 * (x^2 + 1)");
/// let (factor, multiplicity) = &factorization.factors()[1];
/// assert_eq!((factor.to_u64s(), *multiplicity), (Some(vec![1, 1]), 2));
/// factorization.verify(&f)?;
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorization {
    unit: Element,
    factors: Vec<(Poly, usize)>,
}

impl Factorization {
    pub(crate) fn new(unit: Element, mut parts: Vec<Part>) -> Factorization {
        parts.sort_by(|a, b| unit.field.ring.compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
        let factors = parts
            .into_iter()
            .map(|(part, multiplicity)| (unit.field.wrap(part), multiplicity))
            .collect();
        Factorization { unit, factors }
    }

    /// The leading coefficient of the product.
    pub fn unit(&self) -> &Element {
        &self.unit
    }

    /// The factors, each with its multiplicity.
    pub fn factors(&self) -> &[(Poly, usize)] {
        &self.factors
    }

    /// The factors, without the unit.
    pub fn into_factors(self) -> Vec<(Poly, usize)> {
        self.factors
    }

    /// The product.
    pub fn expand(&self) -> Poly {
        let ring = &self.unit.field.ring;
        let powers: Vec<_> = self
            .factors
            .iter()
            .map(|(factor, multiplicity)| ring.pow(&factor.terms, *multiplicity))
            .collect();
        self.unit.field.wrap(ring.mul(&ring.product(&powers), &self.unit.value))
    }

    /// Checks, without factoring, that this is the complete factorization of `f`: the product is
    /// f, and the factors are monic, distinct, and irreducible by Rabin's test.
    pub fn verify(&self, f: &Poly) -> Result<()> {
        self.verify_with(f, &Context::new())
    }

    /// [`verify`](Factorization::verify) in a context.
    pub fn verify_with(&self, f: &Poly, context: &Context) -> Result<()> {
        let require = |holds: bool, fault: &str| {
            if holds {
                Ok(())
            } else {
                Err(Error::Verification(fault.into()))
            }
        };
        require(
            context.run(0.0, |_| Ok(self.expand()))? == *f,
            "the product of the factors is not the input",
        )?;
        let ascending =
            |pair: &[(Poly, usize)]| f.ring().compare(&pair[0].0.terms, &pair[1].0.terms).is_lt();
        require(self.factors.windows(2).all(ascending), "a factor appears twice")?;
        for (factor, _) in &self.factors {
            require(
                factor.leading_coefficient().value == *f.ring().one(),
                "a factor is not monic",
            )?;
            require(factor.is_irreducible_with(context)?, "a factor is reducible")?;
        }
        Ok(())
    }
}
