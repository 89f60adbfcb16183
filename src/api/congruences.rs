//! Equations modulo any integer: solved modulo each prime power, and joined by the Chinese
//! remainder theorem.

use super::residue_ring::check_modulus;
use super::root_sets::{one_solution, Classes};
use super::{Field, PrimePower, RootSet};
use crate::factor::stages::Wanted;
use crate::numbers::integers::Factors;
use crate::runtime::{Context, Natural, Result};

/// The integers modulo n. A polynomial over them is a list of coefficients, constant term first.
///
/// ```
/// use splitfield::IntegersModulo;
///
/// let ring = IntegersModulo::new(60)?;
/// assert_eq!(ring.factors(), [(2.into(), 2), (3.into(), 1), (5.into(), 1)]);
/// assert_eq!(ring.sqrt(4)?.list()?, [2, 8, 22, 28, 32, 38, 52, 58].map(Into::into));
/// assert_eq!(ring.roots(&ring.parse("x^3 - x")?)?.count(), 27.into());
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IntegersModulo {
    factors: Vec<(Natural, usize)>,
    parts: Vec<PrimePower>,
    /// Reads and reduces modulo n. It must not be asked to solve.
    pub(crate) whole: PrimePower,
}

impl IntegersModulo {
    /// Factors `modulus`, which is at least 2. If a bounded effort does not find its primes, the
    /// result is [`Error::Unfactored`](crate::Error::Unfactored).
    pub fn new(modulus: impl Into<Natural>) -> Result<IntegersModulo> {
        IntegersModulo::new_with(modulus, &[], &Context::new())
    }

    /// [`new`](IntegersModulo::new) with a context, which all its methods then obey, given some
    /// factors of the modulus. They are checked, not trusted.
    pub fn new_with(
        modulus: impl Into<Natural>,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<IntegersModulo> {
        let modulus = modulus.into();
        check_modulus(&modulus)?;
        let primes =
            context.run(0.0, |context| Factors::all_of(&modulus, known_factors, context))?;
        let (mut factors, mut parts) = (Vec::new(), Vec::new());
        for prime in primes {
            let exponent = modulus.remove(&prime).0;
            parts.push(PrimePower::new_with(
                &Field::new_with(&prime, context)?,
                exponent,
                context,
            )?);
            factors.push((prime, exponent));
        }
        Ok(IntegersModulo { whole: parts[0].reading_modulo(modulus), factors, parts })
    }

    /// n.
    pub fn modulus(&self) -> &Natural {
        self.whole.modulus()
    }

    /// The primes of n in ascending order, each with its exponent.
    pub fn factors(&self) -> &[(Natural, usize)] {
        &self.factors
    }

    /// The residue of an integer that may be negative.
    pub fn residue(&self, value: i128) -> Natural {
        self.whole.residue(value)
    }

    /// All square roots of `a`.
    pub fn sqrt(&self, a: impl Into<Natural>) -> Result<RootSet> {
        self.nth_roots(a, 2)
    }

    /// Every x with x^`degree` equal to `a`.
    pub fn nth_roots(&self, a: impl Into<Natural>, degree: impl Into<Natural>) -> Result<RootSet> {
        let (a, degree) = (a.into(), degree.into());
        self.all(self.in_parts(|part| part.radicals(&a, &degree, Wanted::All))?)
    }

    /// All roots of `f`. More than [`LISTED_ROOTS`](crate::limits::LISTED_ROOTS) classes are refused.
    pub fn roots(&self, f: &[Natural]) -> Result<RootSet> {
        self.all(self.in_parts(|part| part.root_classes(f))?)
    }

    /// One x with x^`degree` equal to `a`, if there is any, however many there are. It is the least
    /// wherever [`nth_roots`](IntegersModulo::nth_roots) gives them all.
    ///
    /// ```
    /// let ring = splitfield::IntegersModulo::new(91)?;
    /// assert_eq!((ring.nth_root(90, 3)?, ring.nth_root(2, 3)?), (Some(10.into()), None));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn nth_root(
        &self,
        a: impl Into<Natural>,
        degree: impl Into<Natural>,
    ) -> Result<Option<Natural>> {
        let (a, degree) = (a.into(), degree.into());
        self.one(self.in_parts(|part| part.radicals(&a, &degree, Wanted::One))?)
    }

    /// One root of `f`, if there is any, however many there are. It is the least wherever
    /// [`roots`](IntegersModulo::roots) gives them all.
    pub fn any_root(&self, f: &[Natural]) -> Result<Option<Natural>> {
        self.one(self.in_parts(|part| part.root_classes(f))?)
    }

    fn in_parts(&self, solve: impl Fn(&PrimePower) -> Result<Classes>) -> Result<Vec<Classes>> {
        self.parts.iter().map(solve).collect()
    }

    fn all(&self, parts: Vec<Classes>) -> Result<RootSet> {
        RootSet::new(parts, self.modulus(), self.whole.context())
    }

    fn one(&self, parts: Vec<Classes>) -> Result<Option<Natural>> {
        one_solution(parts, self.modulus(), self.whole.context())
    }
}
