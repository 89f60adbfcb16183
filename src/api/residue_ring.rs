//! Arithmetic modulo any integer, which is factored only where a job needs that.

use crate::integral::residues::{down, residue, up, Residues};
use crate::integral::units::Units;
use crate::ring::{integers_modulo, FieldOperations, FieldRing, Operations, Polynomial, RingRef};
use crate::runtime::{limits, Context, Error, Natural, Result};
use crate::strategy::tuning::Settings;
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};
use std::fmt;

/// The integers modulo n, without the factors of n. A polynomial over them is a list of coefficients,
/// constant term first. Operands need not be reduced.
///
/// Where a value has no inverse, the result is [`Error::ZeroDivisor`], with the factor of n that it shows.
/// To solve equations, see [`IntegersModulo`](crate::IntegersModulo).
///
/// ```
/// use splitfield::ResidueRing;
///
/// let ring = ResidueRing::new(1009 * 1013)?;
/// let (a, b) = (ring.parse("(x + 5) (x^2 + 3)")?, ring.parse("(x + 5) (x - 7)")?);
/// assert_eq!(ring.gcd(&a, &b)?, [5.into(), 1.into()]);
///
/// let failure = ring.gcd(&ring.parse("x^2 + 1009x")?, &ring.parse("x^2 + 5")?).unwrap_err();
/// assert_eq!(failure.factor(), Some(1009.into()));
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone)]
pub struct ResidueRing {
    pub(crate) ring: RingRef,
}

impl ResidueRing {
    /// `modulus` is at least 2.
    pub fn new(modulus: impl Into<Natural>) -> Result<ResidueRing> {
        let modulus = modulus.into();
        check_modulus(&modulus)?;
        Ok(ResidueRing { ring: integers_modulo(&modulus, Settings::detect()?) })
    }

    /// n.
    pub fn modulus(&self) -> &Natural {
        self.ring.order()
    }

    /// The product of two polynomials.
    pub fn mul(&self, a: &[Natural], b: &[Natural]) -> Result<Vec<Natural>> {
        self.mul_with(a, b, &Context::new())
    }

    /// [`mul`](ResidueRing::mul) in a context.
    pub fn mul_with(
        &self,
        a: &[Natural],
        b: &[Natural],
        context: &Context,
    ) -> Result<Vec<Natural>> {
        self.ring.check_degree((a.len() + b.len()).saturating_sub(2))?;
        self.run([a, b], context, |ring, [a, b], _| Ok([ring.mul(&a, &b)])).map(|[product]| product)
    }

    /// The quotient and remainder. The leading coefficient of `b` must be a unit.
    pub fn div_rem(&self, a: &[Natural], b: &[Natural]) -> Result<(Vec<Natural>, Vec<Natural>)> {
        self.div_rem_with(a, b, &Context::new())
    }

    /// [`div_rem`](ResidueRing::div_rem) in a context.
    pub fn div_rem_with(
        &self,
        a: &[Natural],
        b: &[Natural],
        context: &Context,
    ) -> Result<(Vec<Natural>, Vec<Natural>)> {
        let both = self.run([a, b], context, |ring, [mut a, b], _| {
            check_divisor(ring, &b)?;
            Ok([ring.divide(&mut a, &b), a])
        });
        both.map(Into::into)
    }

    /// The monic gcd by Euclid's algorithm, or zero for two zeros. It fails if the leading coefficient of
    /// a remainder is no unit.
    pub fn gcd(&self, a: &[Natural], b: &[Natural]) -> Result<Vec<Natural>> {
        self.gcd_with(a, b, &Context::new())
    }

    /// [`gcd`](ResidueRing::gcd) in a context.
    pub fn gcd_with(
        &self,
        a: &[Natural],
        b: &[Natural],
        context: &Context,
    ) -> Result<Vec<Natural>> {
        self.run([a, b], context, |ring, [a, b], context| Ok([ring.gcd(&a, &b, context)?]))
            .map(|[gcd]| gcd)
    }

    /// `[g, u, v]` with `u a + v b = g`, where g is the [`gcd`](ResidueRing::gcd).
    pub fn xgcd(&self, a: &[Natural], b: &[Natural]) -> Result<[Vec<Natural>; 3]> {
        self.xgcd_with(a, b, &Context::new())
    }

    /// [`xgcd`](ResidueRing::xgcd) in a context.
    pub fn xgcd_with(
        &self,
        a: &[Natural],
        b: &[Natural],
        context: &Context,
    ) -> Result<[Vec<Natural>; 3]> {
        self.run([a, b], context, |ring, [a, b], context| ring.extended_gcd(&a, &b, context))
    }

    /// A power of `base` modulo the polynomial `modulus`, whose leading coefficient must be a unit.
    pub fn pow_mod(
        &self,
        base: &[Natural],
        exponent: impl Into<Natural>,
        modulus: &[Natural],
    ) -> Result<Vec<Natural>> {
        self.pow_mod_with(base, exponent, modulus, &Context::new())
    }

    /// [`pow_mod`](ResidueRing::pow_mod) in a context.
    pub fn pow_mod_with(
        &self,
        base: &[Natural],
        exponent: impl Into<Natural>,
        modulus: &[Natural],
        context: &Context,
    ) -> Result<Vec<Natural>> {
        let power = self.run([base, modulus], context, |ring, [base, modulus], context| {
            check_divisor(ring, &modulus)?;
            if ring.len(&modulus) == 1 {
                return Ok([Polynomial::ZERO]);
            }
            let modulus = Modulus::new(&self.ring, ring.monic(modulus));
            Ok([modulus.pow(&modulus.reduce(base), &exponent.into(), context)?])
        });
        power.map(|[power]| power)
    }

    /// The inverse of `a` modulo the polynomial `modulus`, by Euclid's algorithm.
    pub fn inverse_mod(&self, a: &[Natural], modulus: &[Natural]) -> Result<Vec<Natural>> {
        self.inverse_mod_with(a, modulus, &Context::new())
    }

    /// [`inverse_mod`](ResidueRing::inverse_mod) in a context.
    pub fn inverse_mod_with(
        &self,
        a: &[Natural],
        modulus: &[Natural],
        context: &Context,
    ) -> Result<Vec<Natural>> {
        let inverse = self.run([a, modulus], context, |ring, [a, modulus], context| {
            check_divisor(ring, &modulus)?;
            Ok([ring.inverse_modulo(&a, &modulus, context)?])
        });
        inverse.map(|[inverse]| inverse)
    }

    /// The inverse of an integer.
    pub fn inverse(&self, a: impl Into<Natural>) -> Result<Natural> {
        let a = self.unit(&a.into())?;
        Ok(self.ring.index(&self.ring.invert(&self.ring.element(&a))))
    }

    /// A power of an integer.
    pub fn pow(&self, base: impl Into<Natural>, exponent: impl Into<Natural>) -> Result<Natural> {
        self.pow_with(base, exponent, &Context::new())
    }

    /// [`pow`](ResidueRing::pow) in a context.
    pub fn pow_with(
        &self,
        base: impl Into<Natural>,
        exponent: impl Into<Natural>,
        context: &Context,
    ) -> Result<Natural> {
        let (ring, base) = (&*self.ring, base.into());
        context.run_on_elements(|| {
            Ok(ring.index(&ring.pow_elem(&residue(ring, &base), &exponent.into())))
        })
    }

    /// The least e >= 1 for which the unit `a` has the power 1. It needs the primes p of n, and those of
    /// each p - 1.
    ///
    /// ```
    /// let ring = splitfield::ResidueRing::new(1000)?;
    /// assert_eq!(ring.multiplicative_order(3)?, 100.into());
    /// assert_eq!((ring.log(ring.pow(2, 57)?, 2)?, ring.log(3, 2)?), (Some(57.into()), None));
    /// assert_eq!(ring.primitive_root()?, None);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn multiplicative_order(&self, a: impl Into<Natural>) -> Result<Natural> {
        self.multiplicative_order_with(a, &[], &Context::new())
    }

    /// [`multiplicative_order`](ResidueRing::multiplicative_order) in a context, given some factors of n or
    /// of a p - 1.
    pub fn multiplicative_order_with(
        &self,
        a: impl Into<Natural>,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Natural> {
        let a = self.unit(&a.into())?;
        self.on_units(known_factors, context, |units| units.order(&a))
    }

    /// The least e >= 0 for which `base`^e is `a`, if there is one. The base need not be a unit. It takes a
    /// logarithm modulo each prime of n, as [`Element::log`](crate::Element::log) does.
    pub fn log(&self, a: impl Into<Natural>, base: impl Into<Natural>) -> Result<Option<Natural>> {
        self.log_with(a, base, &[], &Context::new())
    }

    /// [`log`](ResidueRing::log) in a context, given some factors of n or of a p - 1.
    pub fn log_with(
        &self,
        a: impl Into<Natural>,
        base: impl Into<Natural>,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Option<Natural>> {
        let [a, base] = [a.into(), base.into()].map(|value| value.rem(self.modulus()));
        self.on_units(known_factors, context, |units| units.log(&a, &base, None))
    }

    /// The least such e below `bound`. Up to 2^56, it does without factors that are out of reach, in about
    /// the square root of the bound in products.
    pub fn log_below(
        &self,
        a: impl Into<Natural>,
        base: impl Into<Natural>,
        bound: impl Into<Natural>,
    ) -> Result<Option<Natural>> {
        self.log_below_with(a, base, bound, &[], &Context::new())
    }

    /// [`log_below`](ResidueRing::log_below) in a context, given some factors of n or of a p - 1.
    pub fn log_below_with(
        &self,
        a: impl Into<Natural>,
        base: impl Into<Natural>,
        bound: impl Into<Natural>,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Option<Natural>> {
        let [a, base] = [a.into(), base.into()].map(|value| value.rem(self.modulus()));
        self.on_units(known_factors, context, |units| units.log(&a, &base, Some(&bound.into())))
    }

    /// The least generator of the units. There is none unless n is 2, 4, p^k or 2 p^k for an odd prime p.
    pub fn primitive_root(&self) -> Result<Option<Natural>> {
        self.primitive_root_with(&[], &Context::new())
    }

    /// [`primitive_root`](ResidueRing::primitive_root) in a context, given some factors of p - 1.
    pub fn primitive_root_with(
        &self,
        known_factors: &[Natural],
        context: &Context,
    ) -> Result<Option<Natural>> {
        self.on_units(known_factors, context, |units| units.least_generator())
    }

    /// `a`, reduced, unless it has no inverse.
    fn unit(&self, a: &Natural) -> Result<Natural> {
        let a = a.rem(self.modulus());
        if a.is_zero() {
            return Err(Error::NotInvertible("it is zero"));
        }
        self.ring.check_unit(&self.ring.element(&a)).map(|()| a)
    }

    fn on_units<T>(
        &self,
        hints: &[Natural],
        context: &Context,
        work: impl FnOnce(&Units) -> Result<T>,
    ) -> Result<T> {
        let (modulus, settings) = (self.modulus(), self.ring.facts().settings);
        context.check()?;
        context.run(0.0, |context| work(&Units { modulus, hints, settings, context }))
    }

    fn run<const N: usize>(
        &self,
        operands: [&[Natural]; 2],
        context: &Context,
        work: impl FnOnce(
            &(dyn FieldRing + 'static),
            [Polynomial; 2],
            &Context,
        ) -> Result<[Polynomial; N]>,
    ) -> Result<[Vec<Natural>; N]> {
        let (ring, len) = (&*self.ring, operands[0].len().max(operands[1].len()));
        ring.check_degree(len.saturating_sub(1))?;
        context.check()?;
        let bytes = ring.working_bytes(len) + self.residues().bytes(2 * len);
        context.run(bytes, |context| {
            Ok(work(ring, operands.map(|a| down(ring, a)), context)?
                .map(|result| up(ring, &result)))
        })
    }

    pub(crate) fn residues(&self) -> Residues {
        Residues { modulus: self.modulus().clone() }
    }
}

pub(super) fn check_modulus(modulus: &Natural) -> Result<()> {
    if modulus.bits() < 2 {
        return Err(Error::invalid("a modulus must be at least 2"));
    }
    Error::check_limit("the size of the modulus in bits", modulus.bits(), limits::INTEGER_BITS)
}

fn check_divisor(ring: &dyn FieldRing, b: &Polynomial) -> Result<()> {
    if b.is_zero() {
        return Err(Error::DivisionByZero);
    }
    ring.check_unit(&ring.lead(b))
}

impl fmt::Debug for ResidueRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ResidueRing").field(self.modulus()).finish()
    }
}
