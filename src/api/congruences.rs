//! Equations modulo any integer: solved modulo each prime power, and joined by the Chinese
//! remainder theorem.

use super::running::run;
use super::{Field, PrimePower, ResidueClass, RootSet};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::integers::Factors;
use crate::interrupt;
use crate::limits;
use crate::natural::Natural;
use crate::text::Reader;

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
    whole: PrimePower,
}

impl IntegersModulo {
    /// Factors `modulus`, which is at least 2. If a bounded effort does not find its primes, the
    /// result is [`Error::Unfactored`].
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
        if modulus.bits() < 2 {
            return Err(Error::invalid("a modulus must be at least 2"));
        }
        Error::check_limit(
            "the size of the modulus in bits",
            modulus.bits(),
            limits::INTEGER_BITS,
        )?;
        let primes =
            run(0.0, context, |context| Factors::all_of(&modulus, known_factors, context))?;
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

    /// Reads an integer polynomial.
    pub fn parse(&self, text: &str) -> Result<Vec<Natural>> {
        self.whole.parse(text)
    }

    /// All square roots of `a`.
    pub fn sqrt(&self, a: impl Into<Natural>) -> Result<RootSet> {
        self.nth_roots(a, 2)
    }

    /// Every x with x^`degree` equal to `a`.
    pub fn nth_roots(&self, a: impl Into<Natural>, degree: impl Into<Natural>) -> Result<RootSet> {
        let (a, degree) = (a.into(), degree.into());
        self.solve(|part| part.nth_roots(&a, &degree))
    }

    /// All roots of `f`. More than [`LISTED_ROOTS`](limits::LISTED_ROOTS) classes are refused.
    pub fn roots(&self, f: &[Natural]) -> Result<RootSet> {
        self.solve(|part| part.roots(f))
    }

    /// Each choice of one class modulo each prime power makes a class modulo n.
    fn solve(&self, solve_part: impl Fn(&PrimePower) -> Result<RootSet>) -> Result<RootSet> {
        let sets = self.parts.iter().map(solve_part).collect::<Result<Vec<_>>>()?;
        let count = sets.iter().map(|set| set.classes().len()).fold(1, usize::saturating_mul);
        Error::check_limit("the number of classes of roots", count, limits::LISTED_ROOTS)?;
        let bytes = 4.0 * count as f64 * (32 + self.modulus().bits() / 8) as f64;
        run(bytes, self.whole.context(), |_| {
            let everything = ResidueClass { residue: 0.into(), modulus: 1.into() };
            let mut classes = vec![everything; count.min(1)];
            for set in &sets {
                let meet = |a| set.classes().iter().map(move |b| intersection(a, b));
                classes = classes.iter().flat_map(meet).collect();
            }
            classes.sort_by(|a, b| a.residue.cmp(&b.residue));
            Ok(RootSet { classes, modulus: self.modulus().clone() })
        })
    }
}

/// Of classes whose moduli are coprime.
fn intersection(a: &ResidueClass, b: &ResidueClass) -> ResidueClass {
    interrupt::poll(a.modulus.bits() + b.modulus.bits());
    if b.modulus.is_one() {
        return a.clone();
    }
    let inverse = a.modulus.inverse_mod(&b.modulus).expect("the primes are distinct");
    let gap = b.residue.add(&b.modulus).sub(&a.residue.rem(&b.modulus));
    let steps = gap.mul(&inverse).rem(&b.modulus);
    ResidueClass {
        residue: a.residue.add(&a.modulus.mul(&steps)),
        modulus: a.modulus.mul(&b.modulus),
    }
}

impl Reader {
    /// Reads an integer polynomial modulo n, constant term first.
    pub fn residues_modulo(&mut self, text: &str, ring: &IntegersModulo) -> Result<Vec<Natural>> {
        self.residues(text, &ring.whole)
    }
}
