//! Factoring, its stages one by one, roots and irreducibility.

use super::{Element, Factoring, Factorization, Poly};
use crate::factor::alternatives::berlekamp;
use crate::factor::irreducible::is_irreducible;
use crate::factor::stages::squarefree;
use crate::factor::{degrees, roots};
use crate::ring::{FieldOperations, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{parallel, Context, Error, Result};
use crate::strategy::splitting::Expecting;
use crate::strategy::tuning::LONGEST_FORK;
use crate::univariate::quotient::Modulus;
use std::sync::Arc;

impl Poly {
    /// The factorization into irreducibles. [`Factoring`] offers more control.
    pub fn factor(&self) -> Result<Factorization> {
        self.factor_with(&Context::new())
    }

    /// [`factor`](Poly::factor) in a context. If cancelled it gives [`Error::Cancelled`], where
    /// [`Factoring::run`] gives the factors found so far.
    pub fn factor_with(&self, context: &Context) -> Result<Factorization> {
        match Factoring::new(self)?.run(context)? {
            outcome if outcome.was_cancelled() => Err(Error::Cancelled),
            outcome => Ok(outcome.into_found()),
        }
    }

    /// The degree and multiplicity of each factor, in the order of [`factor`](Poly::factor). This
    /// takes less work than the factors do.
    ///
    /// ```
    /// let f = splitfield::Field::new(2)?.parse("x^2 (x^7 + 1)")?;
    /// assert_eq!(f.factor_degrees()?, [(1, 2), (1, 1), (3, 1), (3, 1)]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn factor_degrees(&self) -> Result<Vec<(usize, usize)>> {
        self.factor_degrees_with(&Context::new())
    }

    /// [`factor_degrees`](Poly::factor_degrees) in a context.
    pub fn factor_degrees_with(&self, context: &Context) -> Result<Vec<(usize, usize)>> {
        Factoring::new(self)?.run_for_degrees(context)
    }

    /// The square-free decomposition: coprime square-free parts, one for each multiplicity.
    ///
    /// ```
    /// let f = splitfield::Field::new(3)?.parse("x^3 (x + 1)^3 (x + 2)")?;
    /// assert_eq!(f.squarefree()?.to_string(), "(x + 2) * (x^2 + x)^3");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn squarefree(&self) -> Result<Factorization> {
        self.squarefree_with(&Context::new())
    }

    /// [`squarefree`](Poly::squarefree) in a context.
    pub fn squarefree_with(&self, context: &Context) -> Result<Factorization> {
        let parts = self.run_on_monic(context, |ring, f, context| {
            squarefree::decompose(&**ring, &f, context)
        })?;
        Ok(Factorization::new(self.leading_coefficient(), parts))
    }

    /// For each degree of its factors, ascending, the monic product of those factors and that
    /// degree. The polynomial must be square-free.
    ///
    /// ```
    /// let f = splitfield::Field::new(2)?.parse("x^7 + 1")?;
    /// let parts = f.distinct_degree()?;
    /// assert_eq!((parts[1].0.degree(), parts[1].1), (Some(6), 3));
    /// assert_eq!(parts[1].0.equal_degree(3)?[0].to_string(), "x^3 + x + 1");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn distinct_degree(&self) -> Result<Vec<(Poly, usize)>> {
        self.distinct_degree_with(&Context::new())
    }

    /// [`distinct_degree`](Poly::distinct_degree) in a context.
    pub fn distinct_degree_with(&self, context: &Context) -> Result<Vec<(Poly, usize)>> {
        let parts = self.run_on_monic(context, degrees::by_degree)?;
        Ok(parts.into_iter().map(|(part, degree)| (self.field.wrap(part), degree)).collect())
    }

    /// The monic factors, sorted, of a product of distinct irreducibles of this degree.
    /// Any other polynomial is refused.
    pub fn equal_degree(&self, degree: usize) -> Result<Vec<Poly>> {
        self.equal_degree_with(degree, &Context::new())
    }

    /// [`equal_degree`](Poly::equal_degree) in a context.
    pub fn equal_degree_with(&self, degree: usize, context: &Context) -> Result<Vec<Poly>> {
        let factors = self.run_on_monic(context, |ring, f, context| {
            degrees::of_degree(ring, f, degree, context)
        })?;
        context.check()?;
        Ok(factors.into_iter().map(|factor| self.field.wrap(factor)).collect())
    }

    /// The roots in its field, in ascending order, each with its multiplicity.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// let roots = field.parse("x (x + 1)^2 (x^2 + 1)")?.roots()?;
    /// assert_eq!(roots, [(field.element(0)?, 1), (field.element(6)?, 2)]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(Element, usize)>> {
        self.roots_with(&Context::new())
    }

    /// [`roots`](Poly::roots) in a context.
    pub fn roots_with(&self, context: &Context) -> Result<Vec<(Element, usize)>> {
        let roots = self.ask_of_monic(context, roots::roots)?;
        Ok(roots
            .into_iter()
            .map(|(root, multiplicity)| (self.field.wrap_elem(root), multiplicity))
            .collect())
    }

    /// One root in its field, if there is any, for less work than all of them take. Which root it
    /// is may depend on the seed, the memory budget, the CPU and the release.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// assert_eq!(field.parse("(x + 1)^2 (x^2 + 1)")?.any_root()?, Some(field.element(6)?));
    /// assert_eq!(field.parse("x^2 + 1")?.any_root()?, None);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn any_root(&self) -> Result<Option<Element>> {
        self.any_root_with(&Context::new())
    }

    /// [`any_root`](Poly::any_root) in a context.
    pub fn any_root_with(&self, context: &Context) -> Result<Option<Element>> {
        let root = self.run_on_monic(context, roots::any_root)?;
        Ok(root.map(|root| self.field.wrap_elem(root)))
    }

    /// Whether no factor is repeated. Zero is not square-free.
    pub fn is_squarefree(&self) -> Result<bool> {
        self.is_squarefree_with(&Context::new())
    }

    /// [`is_squarefree`](Poly::is_squarefree) in a context.
    pub fn is_squarefree_with(&self, context: &Context) -> Result<bool> {
        self.field.check_budget(self.len(), context)?;
        Ok(self.gcd_with(&self.derivative(), context)?.is_one())
    }

    /// Whether it is irreducible, by Rabin's test. Constants and zero are not.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.is_irreducible_with(&Context::new())
    }

    /// [`is_irreducible`](Poly::is_irreducible) in a context.
    pub fn is_irreducible_with(&self, context: &Context) -> Result<bool> {
        Ok(!self.is_zero()
            && self.ask_of_monic(context, |ring, f, context| {
                is_irreducible(ring, f, Expecting::Either, context)
            })?)
    }

    /// The rows of Berlekamp's matrix T: row i is x^(qi) modulo this polynomial.
    pub fn frobenius_matrix(&self) -> Result<Vec<Poly>> {
        self.frobenius_matrix_with(&Context::new())
    }

    /// [`frobenius_matrix`](Poly::frobenius_matrix) in a context.
    pub fn frobenius_matrix_with(&self, context: &Context) -> Result<Vec<Poly>> {
        let rows = self.run_on_monic(context, frobenius_rows)?;
        Ok(rows.into_iter().map(|row| self.field.wrap(row)).collect())
    }

    /// The reduced echelon basis of the kernel of T - I: of the g with g^q = g modulo this
    /// polynomial. Its length is the number of distinct irreducible factors.
    ///
    /// ```
    /// let f = splitfield::Field::new(3)?.parse("x^5 + x^2 + 2x + 1")?;
    /// assert_eq!(f.berlekamp_basis()?.len(), 2);
    /// assert_eq!(f.factor()?.to_string(), "(x^2 + 1) * (x^3 + 2*x + 1)");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn berlekamp_basis(&self) -> Result<Vec<Poly>> {
        self.berlekamp_basis_with(&Context::new())
    }

    /// [`berlekamp_basis`](Poly::berlekamp_basis) in a context.
    pub fn berlekamp_basis_with(&self, context: &Context) -> Result<Vec<Poly>> {
        let basis = self.run_on_monic(context, |ring, f, context| {
            berlekamp::fixed_space(&**ring, frobenius_rows(ring, f, context)?, context)
        })?;
        Ok(basis.into_iter().map(|vector| self.field.wrap(vector)).collect())
    }

    /// The number of distinct irreducible factors, as the dimension of Berlekamp's kernel.
    pub fn factor_count(&self) -> Result<usize> {
        self.berlekamp_basis().map(|basis| basis.len())
    }

    pub(crate) fn nonzero_monic(&self) -> Result<Polynomial> {
        match self.is_zero() {
            true => Err(Error::ZeroPolynomial),
            false => Ok(self.ring().monic(self.terms.clone())),
        }
    }

    pub(crate) fn run_on_monic<T: Send>(
        &self,
        context: &Context,
        work: impl FnOnce(&RingRef, Polynomial, &Context) -> Result<T> + Send,
    ) -> Result<T> {
        self.run_long(context, |context| work(&self.field.ring, self.nonzero_monic()?, context))
    }

    fn run_long<T: Send>(
        &self,
        context: &Context,
        work: impl FnOnce(&Context) -> Result<T> + Send,
    ) -> Result<T> {
        self.field.run(self.len(), context, |context| {
            parallel::enter(self.ring().product_work(LONGEST_FORK, self.len()), || work(context))
        })
    }

    /// The same for `work` that takes no longer than factoring, and needs no copy of its own.
    fn ask_of_monic<T: Send>(
        &self,
        context: &Context,
        work: impl FnOnce(&RingRef, &Terms, &Context) -> Result<T> + Send,
    ) -> Result<T> {
        let ring = &self.field.ring;
        let ask = |context: &Context| match ring.lead(&self.terms) == *ring.one() {
            true => work(ring, &self.terms, context),
            false => work(ring, &self.nonzero_monic()?, context),
        };
        match ring.is_brief(self.len()) && context.allows_brief_call() {
            true => ask(context),
            false => self.run_long(context, ask),
        }
    }
}

fn frobenius_rows(ring: &RingRef, f: Polynomial, context: &Context) -> Result<Vec<Polynomial>> {
    match ring.degree(&f) {
        0 => Ok(Vec::new()),
        _ => berlekamp::frobenius_matrix(&Arc::new(Modulus::new(ring, f)), context),
    }
}
