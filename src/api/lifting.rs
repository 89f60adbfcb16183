//! Equations modulo a prime power.

use super::radicals::check_root_degree;
use super::running::run;
use super::{Field, Poly};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::hensel::{Class, Lifter, Residues};
use crate::limits;
use crate::natural::Natural;

/// The integers modulo p^k. A polynomial over them is a list of coefficients, constant term first.
///
/// ```
/// use splitfield::{Field, PrimePower};
///
/// let ring = PrimePower::new(&Field::new(2)?, 10)?;
/// let roots = ring.sqrt(ring.residue(-7))?;
/// assert_eq!(roots.list()?, [181.into(), 331.into(), 693.into(), 843.into()]);
///
/// let many = PrimePower::new(&Field::new(3)?, 200)?.sqrt(0)?;
/// assert_eq!((many.classes().len(), many.count()), (1, "3^100".parse()?));
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PrimePower {
    field: Field,
    exponent: usize,
    modulus: Natural,
    context: Context,
}

impl PrimePower {
    /// Modulo the order of the prime `field`, to the power `exponent`.
    pub fn new(field: &Field, exponent: usize) -> Result<PrimePower> {
        PrimePower::new_with(field, exponent, &Context::new())
    }

    /// [`new`](PrimePower::new) with a context, which all its methods then obey.
    pub fn new_with(field: &Field, exponent: usize, context: &Context) -> Result<PrimePower> {
        if exponent == 0 || field.modulus().is_some() {
            return Err(Error::invalid(
                "lifting needs a prime field and an exponent of at least 1",
            ));
        }
        let bits = field.order().sub(&1.into()).bits().saturating_mul(exponent);
        Error::check_limit("the size of p^k in bits", bits, limits::INTEGER_BITS)?;
        Ok(PrimePower {
            field: field.clone(),
            exponent,
            modulus: field.order().pow(exponent),
            context: context.clone(),
        })
    }

    /// GF(p).
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// p^k.
    pub fn modulus(&self) -> &Natural {
        &self.modulus
    }

    /// The residue of an integer that may be negative.
    pub fn residue(&self, value: i128) -> Natural {
        let size = Natural::from_u128(value.unsigned_abs());
        if value < 0 {
            self.residues().neg(&size)
        } else {
            size.rem(&self.modulus)
        }
    }

    /// All square roots of `a`.
    pub fn sqrt(&self, a: impl Into<Natural>) -> Result<RootSet> {
        let a = a.into();
        let roots = run(0.0, &self.context, |_| self.lifter().square_roots(&a, self.exponent))?;
        Ok(self.root_set(roots))
    }

    /// Every x with x^`degree` equal to `a`. More than [`LISTED_ROOTS`](limits::LISTED_ROOTS) of
    /// them modulo p are refused.
    ///
    /// ```
    /// let ring = splitfield::PrimePower::new(&splitfield::Field::new(7)?, 4)?;
    /// assert_eq!(ring.nth_roots(6, 3)?.list()?, [769.into(), 808.into(), 824.into()]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn nth_roots(&self, a: impl Into<Natural>, degree: impl Into<Natural>) -> Result<RootSet> {
        let (a, degree) = (a.into(), degree.into());
        check_root_degree(&degree)?;
        let modulo_p = |unit: &Natural| {
            let roots = self.field.element(unit)?.nth_roots_with(&degree, &self.context)?;
            self.reserve(roots.len().div_ceil(8))?;
            Ok(roots.iter().map(|root| root.to_natural()).collect())
        };
        let lift = |_: &Context| self.lifter().nth_roots(&a, &degree, self.exponent, modulo_p);
        Ok(self.root_set(run(0.0, &self.context, lift)?))
    }

    /// All roots of `f`, which may have multiple roots modulo p, or vanish there.
    pub fn roots(&self, f: &[Natural]) -> Result<RootSet> {
        self.reserve(f.len())?;
        Ok(self.root_set(run(0.0, &self.context, |_| self.lifter().roots(f, self.exponent))?))
    }

    /// Lifts pairwise coprime `factors` of `f` from modulo p. The results are monic and in the
    /// same order, and their product times the leading coefficient of f is f. That coefficient
    /// must not be a multiple of p.
    ///
    /// ```
    /// use splitfield::{Field, PrimePower};
    ///
    /// let field = Field::new(5)?;
    /// let ring = PrimePower::new(&field, 3)?;
    /// let lifted = ring.lift_factors(&ring.parse("x^2 + 1")?, &[field.parse("x + 2")?, field.parse("x + 3")?])?;
    /// assert_eq!(lifted, [ring.parse("x + 57")?, ring.parse("x + 68")?]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn lift_factors(&self, f: &[Natural], factors: &[Poly]) -> Result<Vec<Vec<Natural>>> {
        self.reserve(f.len())?;
        let (residues, lifter) = (self.residues(), self.lifter());
        let f = residues.reduce(f);
        let inverse = f.last().ok_or(Error::ZeroPolynomial)?.inverse_mod(&self.modulus);
        let f = residues
            .mul(&f, &[inverse.ok_or(Error::NotInvertible("p divides the leading coefficient"))?]);
        let factors: Vec<Poly> = factors.iter().map(Poly::monic).collect();
        if self.field.product_with(&factors, &self.context)?.terms != lifter.down(&f) {
            return Err(Error::invalid(
                "the factors to lift do not multiply to the polynomial modulo p",
            ));
        }
        let factors: Vec<_> = factors.into_iter().map(|factor| factor.terms).collect();
        run(0.0, &self.context, |_| lifter.factors(f, &factors, self.exponent))
    }

    /// The same with any modulus, which serves only to read and reduce.
    pub(super) fn reading_modulo(&self, modulus: Natural) -> PrimePower {
        PrimePower { modulus, ..self.clone() }
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn residues(&self) -> Residues {
        Residues { modulus: self.modulus.clone() }
    }

    /// Refuses a polynomial of `len` terms whose products would not fit the budget.
    pub(crate) fn reserve(&self, len: usize) -> Result<()> {
        self.context.reserve(16.0 * len as f64 * (32 + self.modulus.bits() / 8) as f64, "")
    }

    fn lifter(&self) -> Lifter<'_> {
        Lifter { ring: &self.field.ring, context: &self.context }
    }

    fn root_set(&self, classes: Vec<Class>) -> RootSet {
        let class = |(residue, digits): Class| ResidueClass {
            residue,
            modulus: self.field.order().pow(digits),
        };
        RootSet { classes: classes.into_iter().map(class).collect(), modulus: self.modulus.clone() }
    }
}

/// The integers that leave one remainder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ResidueClass {
    /// The least of them.
    pub residue: Natural,
    /// The step between them, which divides the modulus of the equation.
    pub modulus: Natural,
}

/// Solutions modulo an integer, of which there may be far too many to list.
#[derive(Clone, Debug)]
pub struct RootSet {
    pub(super) classes: Vec<ResidueClass>,
    pub(super) modulus: Natural,
}

impl RootSet {
    /// Disjoint classes that hold exactly the solutions, by ascending residue.
    pub fn classes(&self) -> &[ResidueClass] {
        &self.classes
    }

    /// The number of solutions below the modulus.
    pub fn count(&self) -> Natural {
        self.classes
            .iter()
            .fold(Natural::default(), |count, class| count.add(&self.modulus.div(&class.modulus)))
    }

    /// The solutions below the modulus, in ascending order. More than
    /// [`LISTED_ROOTS`](limits::LISTED_ROOTS) are refused.
    pub fn list(&self) -> Result<Vec<Natural>> {
        let count = self.count().to_usize().unwrap_or(usize::MAX);
        Error::check_limit("the number of roots", count, limits::LISTED_ROOTS)?;
        Error::check_limit(
            "the size of the roots in words",
            count * (self.modulus.bits() / 64),
            limits::POLYNOMIAL_WORDS,
        )?;
        let members = self.classes.iter().flat_map(|ResidueClass { residue, modulus }| {
            std::iter::successors(Some(residue.clone()), |root| Some(root.add(modulus)))
                .take_while(|root| *root < self.modulus)
        });
        let mut roots: Vec<Natural> = members.collect();
        roots.sort();
        Ok(roots)
    }
}
