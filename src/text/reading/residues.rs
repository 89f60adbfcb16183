//! Reading integer polynomials modulo any number.

use super::algebra::{Algebra, Quotient};
use super::evaluate::Evaluator;
use super::lists::{HexDigits, List};
use super::Reader;
use crate::api::{IntegersModulo, PrimePower, ResidueRing};
use crate::integral::residues::{residue, up, Residues};
use crate::ring::{integers_modulo, Operations, Polynomial, RingRef};
use crate::runtime::{limits, Context, Error, Natural, Result};
use crate::strategy::tuning::Settings;
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::{Hint, Signed};
use crate::text::Format;
use crate::univariate::cyclotomic::cyclotomic;
use crate::univariate::Division;

/// A power modulo an integer is brief if the bits of exponent and modulus multiply to no more.
const BRIEF_POWER: usize = 1 << 24;

impl Reader {
    /// Reads an integer polynomial modulo p^k, constant term first.
    pub fn residues(&mut self, text: &str, ring: &PrimePower) -> Result<Vec<Natural>> {
        self.in_context(|reader| reader.read_residues(text, ring.residues(), ring.context()))
    }

    /// Reads an integer polynomial modulo n, constant term first.
    pub fn residues_modulo(&mut self, text: &str, ring: &IntegersModulo) -> Result<Vec<Natural>> {
        self.residues(text, &ring.whole)
    }

    /// The same for a modulus that is not factored.
    pub fn residues_in(&mut self, text: &str, ring: &ResidueRing) -> Result<Vec<Natural>> {
        let context = self.context.clone();
        self.in_context(|reader| reader.read_residues(text, ring.residues(), &context))
    }

    /// The polynomial must leave room in the `budget` for its products.
    fn read_residues(
        &mut self,
        text: &str,
        residues: Residues,
        budget: &Context,
    ) -> Result<Vec<Natural>> {
        let check = |hint: &Hint| match hint.size == residues.modulus {
            true => Ok(()),
            false => Err(error_at(
                text,
                hint.position,
                format!("this modulus is not {}", residues.modulus.abbreviated()),
            )),
        };
        let format = self.format_of(text, None)?;
        if format != Format::Expression {
            let List { entries, hint } = self.list(text, format, HexDigits::HighestFirst)?;
            hint.iter().try_for_each(check)?;
            residues.reserve(entries.len(), budget)?;
            let value =
                |Signed { negative, size }| if negative { residues.neg(&size) } else { size };
            let values = entries.into_iter().map(|entry| entry.integer(text).map(value));
            return Ok(residues.collect(values.collect::<Result<Vec<_>>>()?.into_iter()));
        }
        let (node, names) = self.integer_expression(text, &check)?;
        let degree = node.degree_bound(&vec![1; names]);
        Error::check_limit("the degree", degree, limits::DEGREE)?;
        residues.reserve(degree, budget)?;
        let algebra = &OverResidues {
            ring: integers_modulo(&residues.modulus, Settings::detect()?),
            residues,
        };
        let evaluator =
            Evaluator { algebra, text, context: &self.context, names: vec![(1, 1.into()); names] };
        self.context.guard(|| Ok(up(&*algebra.ring, &evaluator.poly(&node)?)))
    }
}

struct OverResidues {
    residues: Residues,
    ring: RingRef,
}

impl Algebra for OverResidues {
    type Scalar = Natural;
    type Poly = Polynomial;

    fn integer(&self, value: &Natural) -> Result<Natural> {
        Ok(value.rem(self.ring.order()))
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a.add(b).rem(self.ring.order())
    }

    fn neg(&self, a: &Natural) -> Natural {
        self.residues.neg(a)
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a.mul(b).rem(self.ring.order())
    }

    fn pow(&self, a: &Natural, exponent: &Natural, context: &Context) -> Result<Natural> {
        context.check()?;
        if exponent.bits().saturating_mul(self.ring.order().bits()) <= BRIEF_POWER {
            return Ok(a.pow_mod(exponent, self.ring.order()));
        }
        (0..exponent.bits()).rev().try_fold(Natural::from(1), |power, bit| {
            context.check()?;
            let square = self.mul(&power, &power);
            Ok(if exponent.bit(bit) { self.mul(&square, a) } else { square })
        })
    }

    fn invert(&self, a: &Natural) -> Option<Natural> {
        a.inverse_mod(self.ring.order())
    }

    fn assemble(&self, terms: Vec<(usize, Natural)>) -> Result<Polynomial> {
        let (ring, mut poly) = (&*self.ring, Polynomial::ZERO);
        terms
            .iter()
            .rev()
            .for_each(|(degree, c)| ring.add_at(&mut poly, &residue(ring, c), *degree));
        Ok(poly)
    }

    fn cyclotomic(&self, index: usize, stride: usize, _: &Context) -> Result<Polynomial> {
        Ok(self.ring.inflate(&cyclotomic(&*self.ring, index), stride))
    }

    fn add_polys(&self, mut a: Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.ring.add_at(&mut a, b, 0);
        Ok(a)
    }

    fn neg_poly(&self, a: &Polynomial) -> Polynomial {
        self.ring.neg(a)
    }

    fn product(&self, factors: &[Polynomial], context: &Context) -> Result<Polynomial> {
        context.check().map(|()| self.ring.product(factors))
    }

    fn power(&self, base: &Polynomial, exponent: usize, context: &Context) -> Result<Polynomial> {
        context.check().map(|()| self.ring.pow(base, exponent))
    }

    fn divide(
        &self,
        a: &Polynomial,
        b: &Polynomial,
        context: &Context,
    ) -> Result<Quotient<Polynomial>> {
        let ring = &*self.ring;
        if b.is_zero() || ring.check_unit(&ring.lead(b)).is_err() {
            return Ok(Quotient::Undefined);
        }
        context.reserve(ring.bytes(8 * ring.len(a).max(ring.len(b))), "")?;
        let mut rest = a.clone();
        let quotient = ring.divide(&mut rest, b);
        Ok(if rest.is_zero() { Quotient::Exact(quotient) } else { Quotient::Inexact })
    }

    fn words(&self, poly: &Polynomial) -> usize {
        poly.capacity()
    }

    fn bytes(&self, len: usize) -> f64 {
        self.residues.bytes(len)
    }
}
