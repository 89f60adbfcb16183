//! Polynomials in several variables.

mod arithmetic;
mod display;
mod factoring;
mod variables;

pub use display::written_sum;
pub use factoring::MultivariateFactorization;
pub use variables::{check_variables, name_order};

use super::{Coefficient, Element, Field};
use crate::multivariate::{check_degree, Multi, Polys};
use crate::runtime::{Context, Error, Result};
use std::sync::Arc;

/// A polynomial in any number of named variables, as its list of terms.
///
/// Terms descend in the lexicographic order of the variables. Operands may have different variables: a
/// result then has the list that holds the other, or else all names in sorted order. Polynomials are equal
/// only if their lists are.
///
/// ```
/// use splitfield::{Field, MultivariatePoly};
///
/// let field = Field::new(7)?;
/// let f = MultivariatePoly::parse(&field, "3x^2 - 3y^2")?;
/// assert_eq!(f.factor()?.to_string(), "3 * (x + y) * (x + 6*y)");
/// let g = MultivariatePoly::new(&field, ["x", "y", "z"], [([1, 0, 1], 2), ([0, 1, 1], 2)])?;
/// assert_eq!(f.gcd(&g)?.to_string(), "x + y");
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MultivariatePoly {
    pub(crate) field: Field,
    pub(crate) variables: Arc<[String]>,
    pub(crate) terms: Multi,
}

impl MultivariatePoly {
    /// The sum of the `terms`, each with an exponent for every variable. They may come in any order, and repeat.
    ///
    /// A name is a letter, and then letters, digits or `_`. None may be a generator of the field.
    pub fn new(
        field: &Field,
        variables: impl IntoIterator<Item = impl Into<String>>,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, impl Coefficient)>,
    ) -> Result<MultivariatePoly> {
        let variables: Arc<[String]> = variables.into_iter().map(Into::into).collect();
        check_variables(field, &variables)?;
        let (mut sum, context) = (Multi::zero(variables.len()), &Context::new().memory(u64::MAX));
        let mut admitted = 0;
        for (exponents, c) in terms {
            let (exponents, count) = (exponents.as_ref(), variables.len());
            if exponents.len() != count {
                let found = exponents.len();
                return Err(Error::invalid(format!(
                    "a term has {found} exponents for {count} variables"
                )));
            }
            exponents.iter().try_for_each(|&exponent| check_degree(exponent as usize))?;
            Polys { ring: &field.ring, context }.admit_growth(&mut admitted, sum.len(), count)?;
            sum.push(exponents, field.element(c)?.value);
        }
        Ok(MultivariatePoly { field: field.clone(), variables, terms: sum.sorted(&*field.ring) })
    }

    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The names of its variables, in their order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The exponents and coefficient of each term that is not zero, from the leading one down.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], Element)> {
        self.terms.terms().map(|(exponents, c)| (exponents, self.field.wrap_elem(c.clone())))
    }

    /// Its degree in each variable. Those of zero are 0.
    pub fn degrees(&self) -> Vec<u32> {
        self.terms.degrees()
    }

    /// None for zero.
    pub fn total_degree(&self) -> Option<u64> {
        (!self.terms.is_zero()).then(|| self.terms.total_degree())
    }

    /// In the same field and variables.
    fn with_terms(&self, terms: Multi) -> MultivariatePoly {
        MultivariatePoly { field: self.field.clone(), variables: self.variables.clone(), terms }
    }

    /// How a public call runs. Its steps reserve their own memory.
    fn run<T>(&self, context: &Context, work: impl FnOnce(Polys) -> Result<T>) -> Result<T> {
        context.check()?;
        context.run(0.0, |context| {
            let polys = Polys { ring: &self.field.ring, context };
            polys.admit(self.terms.len() as f64, self.variables.len())?;
            work(polys)
        })
    }
}
