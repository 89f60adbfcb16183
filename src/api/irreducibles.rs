//! Irreducible and primitive polynomials, and the order of a polynomial.

use super::{Field, Poly};
use crate::factor::search;
use crate::group::GroupOrder;
use crate::ring::Operations;
use crate::runtime::{Context, Error, Natural, Result};

/// A search for a monic irreducible polynomial. It runs on all threads, and its result depends
/// only on the seed.
///
/// ```
/// use splitfield::{Context, Field, IrreducibleSearch};
///
/// let search = IrreducibleSearch::new(&Field::new(2)?, 8).sparse(true);
/// assert_eq!(search.run(&Context::new())?.to_string(), "x^8 + x^4 + x^3 + x + 1");
/// assert_eq!(search.primitive(true).run(&Context::new())?.to_string(), "x^8 + x^4 + x^3 + x^2 + 1");
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IrreducibleSearch {
    field: Field,
    degree: usize,
    sparse: bool,
    primitive: bool,
    known_factors: Vec<Natural>,
}

impl IrreducibleSearch {
    /// A search for a random one of this degree.
    pub fn new(field: &Field, degree: usize) -> IrreducibleSearch {
        IrreducibleSearch {
            field: field.clone(),
            degree,
            sparse: false,
            primitive: false,
            known_factors: Vec::new(),
        }
    }

    /// Takes the first in a fixed order of few terms and small coefficients, whatever the seed.
    #[must_use]
    pub fn sparse(self, sparse: bool) -> IrreducibleSearch {
        IrreducibleSearch { sparse, ..self }
    }

    /// Takes only a primitive one, which needs the prime factors of q^degree - 1.
    #[must_use]
    pub fn primitive(self, primitive: bool) -> IrreducibleSearch {
        IrreducibleSearch { primitive, ..self }
    }

    /// Factors of q^degree - 1 that a bounded effort would not find. They are checked, not trusted.
    #[must_use]
    pub fn known_factors(self, factors: &[Natural]) -> IrreducibleSearch {
        IrreducibleSearch { known_factors: factors.to_vec(), ..self }
    }

    /// Searches.
    pub fn run(&self, context: &Context) -> Result<Poly> {
        let (ring, degree) = (&self.field.ring, self.degree);
        self.field.check_irreducible_degree(degree)?;
        let group = |context: &Context| {
            GroupOrder::new(ring.facts(), degree, &self.known_factors, context)?.complete(context)
        };
        let group = self.primitive.then(|| context.run(0.0, group)).transpose()?;
        let find =
            if self.sparse { search::sparse_irreducible } else { search::random_irreducible };
        Ok(self
            .field
            .wrap(context.run(0.0, |context| find(ring, degree, group.as_ref(), context))?))
    }
}

impl Field {
    fn check_irreducible_degree(&self, degree: usize) -> Result<()> {
        if degree == 0 {
            return Err(Error::invalid("an irreducible polynomial has a degree of at least 1"));
        }
        self.ring.check_degree(degree)
    }

    /// A monic irreducible polynomial of this degree, built from Gauss periods and Artin-Schreier
    /// steps. That takes milliseconds where a search takes seconds. It is dense, seldom primitive, and
    /// the same for every seed.
    ///
    /// ```
    /// let f = splitfield::Field::new(998244353)?.construct_irreducible(600)?;
    /// assert!(f.degree() == Some(600) && f.is_irreducible()?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn construct_irreducible(&self, degree: usize) -> Result<Poly> {
        self.construct_irreducible_with(degree, &Context::new())
    }

    /// [`construct_irreducible`](Field::construct_irreducible) in a context.
    pub fn construct_irreducible_with(&self, degree: usize, context: &Context) -> Result<Poly> {
        self.check_irreducible_degree(degree)?;
        context.check()?;
        let build = |context: &Context| search::construct(&self.ring, degree, context);
        Ok(self.wrap(self.run(2 * degree, context, build)?))
    }

    /// The number of monic irreducible polynomials of this degree.
    pub fn count_irreducible(&self, degree: usize) -> Result<Natural> {
        self.count_irreducible_with(degree, &Context::new())
    }

    /// [`count_irreducible`](Field::count_irreducible) in a context.
    pub fn count_irreducible_with(&self, degree: usize, context: &Context) -> Result<Natural> {
        search::count_irreducible(self.order(), degree, context)
    }
}

impl Poly {
    /// Whether it is irreducible, and x generates the multiplicative group modulo it.
    ///
    /// "Yes" needs the prime factors of q^n - 1. If a bounded effort does not find them, the
    /// result is [`Error::Unfactored`].
    pub fn is_primitive(&self) -> Result<bool> {
        self.is_primitive_with(&[], &Context::new())
    }

    /// [`is_primitive`](Poly::is_primitive) in a context, given some factors of q^n - 1.
    pub fn is_primitive_with(&self, known_factors: &[Natural], context: &Context) -> Result<bool> {
        Ok(self.is_irreducible_with(context)?
            && self.run_on_monic(context, |ring, f, context| {
                GroupOrder::new(ring.facts(), ring.degree(&f), known_factors, context)?
                    .settle(context, |group| search::is_primitive(ring, &f, group, context))
            })?)
    }

    /// The order of x modulo it: the least e > 0 for which it divides x^e - 1.
    ///
    /// ```
    /// let f = splitfield::Field::new(2)?.parse("x^8 + x^4 + x^3 + x + 1")?;
    /// assert_eq!(f.order()?.to_u64(), Some(51));
    /// assert!(!f.is_primitive()?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn order(&self) -> Result<Natural> {
        self.order_with(&[], &Context::new())
    }

    /// [`order`](Poly::order) in a context, given some factors of the numbers q^d - 1.
    pub fn order_with(&self, known_factors: &[Natural], context: &Context) -> Result<Natural> {
        if !self.is_zero() && self.coefficient(0).is_zero() {
            return Err(Error::NotInvertible(
                "x divides the polynomial, so it has no order modulo it",
            ));
        }
        let factors = self
            .factor_with(context)?
            .into_factors()
            .into_iter()
            .map(|(factor, multiplicity)| (factor.terms, multiplicity));
        let factors: Vec<_> = factors.collect();
        context.run(0.0, |context| {
            search::order_of_x(&self.field.ring, &factors, known_factors, context)
        })
    }
}
