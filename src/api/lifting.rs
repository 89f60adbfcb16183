//! Equations modulo a prime power.

use super::radicals::check_root_degree;
use super::root_sets::{check_listable, Classes, ResidueClass, RootSet};
use super::{Field, Poly};
use crate::factor::stages::Wanted;
use crate::integral::hensel::lift_factorization;
use crate::integral::residues::down;
use crate::integral::{Class, Lifter, Orbit, Residues};
use crate::ring::{FieldOperations, Operations};
use crate::runtime::{limits, Context, Error, Integer, Natural, Result};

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
        let roots = self.context.run(0.0, |_| self.lifter().square_roots(&a, self.exponent))?;
        Ok(self.root_set(self.classes(roots)))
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
        let classes = self.radicals(&a.into(), &degree.into(), Wanted::All)?;
        RootSet::new(vec![classes], &self.modulus, &self.context)
    }

    /// One x with x^`degree` equal to `a`, if there is any, however many there are. It is the least
    /// wherever [`nth_roots`](PrimePower::nth_roots) gives them all.
    ///
    /// ```
    /// let ring = splitfield::PrimePower::new(&splitfield::Field::new(7)?, 4)?;
    /// assert_eq!((ring.nth_root(6, 3)?, ring.nth_root(5, 3)?), (Some(769.into()), None));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn nth_root(
        &self,
        a: impl Into<Natural>,
        degree: impl Into<Natural>,
    ) -> Result<Option<Natural>> {
        let classes = self.radicals(&a.into(), &degree.into(), Wanted::One)?;
        self.context.run(0.0, |_| Ok(classes.map(|class| class.residue).min()))
    }

    /// Where they are too many to list and only one is wanted, one stands for them all.
    pub(super) fn radicals(
        &self,
        a: &Natural,
        degree: &Natural,
        wanted: Wanted,
    ) -> Result<Classes> {
        check_root_degree(degree)?;
        let modulo_p = |unit: &Natural| {
            let unit = self.field.element(unit)?;
            let Some(count) = unit.root_count(degree)? else { return Ok(None) };
            let listed = count.to_usize().unwrap_or(usize::MAX);
            let is_cut = wanted == Wanted::One && check_listable(listed, &self.modulus).is_err();
            let taken = if is_cut { 1 } else { listed };
            Error::check_limit("the number of roots", taken, limits::LISTED_ROOTS)?;
            let root = unit.one_root(degree, &count, &self.context)?;
            let unity = self.field.root_of_unity(taken, &self.context)?;
            let [root, unity] = [root, unity].map(|element| self.field.ring.index(&element));
            Ok(Some(Orbit { root, unity, count: taken }))
        };
        let lift = |_: &Context| self.lifter().nth_roots(a, degree, self.exponent, modulo_p);
        let Some(radicals) = self.context.run(0.0, lift)? else {
            return Ok(self.classes(Vec::new()));
        };
        let modulus = radicals.modulus().clone();
        let class = move |residue| ResidueClass { residue, modulus: modulus.clone() };
        Ok(Box::new(radicals.residues().map(class)))
    }

    /// All roots of `f`, which may have multiple roots modulo p, or vanish there.
    pub fn roots(&self, f: &[Natural]) -> Result<RootSet> {
        Ok(self.root_set(self.root_classes(f)?))
    }

    pub(super) fn root_classes(&self, f: &[Natural]) -> Result<Classes> {
        self.residues().reserve(f.len(), &self.context)?;
        Ok(self.classes(self.context.run(0.0, |_| self.lifter().roots(f, self.exponent))?))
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
        self.residues().reserve(f.len(), &self.context)?;
        let (f, ring) = (self.residues().reduce(f), &self.field.ring);
        if f.last().ok_or(Error::ZeroPolynomial)?.rem(ring.order()).is_zero() {
            return Err(Error::NotInvertible("p divides the leading coefficient"));
        }
        let factors: Vec<Poly> = factors.iter().map(Poly::monic).collect();
        if self.field.product_with(&factors, &self.context)?.terms != ring.monic(down(&**ring, &f))
        {
            return Err(Error::invalid(
                "the factors to lift do not multiply to the polynomial modulo p",
            ));
        }
        let f: Vec<Integer> = f.into_iter().map(Integer::from).collect();
        let factors: Vec<_> = factors.into_iter().map(|factor| factor.terms).collect();
        self.context
            .run(0.0, |context| lift_factorization(&f, ring, &factors, self.exponent, context))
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

    fn lifter(&self) -> Lifter<'_> {
        Lifter { ring: &self.field.ring, context: &self.context }
    }

    fn classes(&self, classes: Vec<Class>) -> Classes {
        let p = self.field.order().clone();
        let class =
            move |(residue, digits): Class| ResidueClass { residue, modulus: p.pow(digits) };
        Box::new(classes.into_iter().map(class))
    }

    /// Of a part that is already listed, and so takes nothing more of the budget.
    fn root_set(&self, classes: Classes) -> RootSet {
        RootSet::of_sorted(classes.collect(), &self.modulus)
    }
}
