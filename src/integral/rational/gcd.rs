//! Gcds and square-free parts: found modulo one prime, lifted, and proved by exact division.

use super::polys::{combination, count_bits, height, lead, IntegerPoly};
use super::recognition::{full_bits, recognise};
use super::{Factor, Integers};
use crate::factor::stages::squarefree::decompose;
use crate::integral::hensel::Lifting;
use crate::integral::residues::{down_signed, residue};
use crate::ring::{FieldOperations, Operations, Polynomial, RingRef};
use crate::runtime::{interrupt, Integer, Natural, Result};
use crate::univariate::resultant::resultant;
use crate::univariate::{Division, Gcd};

impl Integers<'_> {
    /// Of primitive polynomials with positive leading coefficients.
    ///
    /// Modulo a prime that keeps both degrees, the gcd can only grow. So a common divisor with the
    /// degree of that image is the gcd.
    pub fn gcd(&self, a: &[Integer], b: &[Integer]) -> Result<IntegerPoly> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let common_lead = Integer::from(lead(a).size().gcd(&lead(b).size()));
        for field in self.fields_keeping(&lead(a).mul(lead(b))) {
            let image =
                field.gcd(&self.image(&field, a)?, &self.image(&field, b)?, self.context)?;
            let candidate = match field.len(&image) {
                1 => return Ok(vec![Integer::ONE]),
                len if len == b.len() => Some(b.to_vec()),
                _ => {
                    let multiple = self.multiple_with_coprime_rest(&field, [a, b], &image)?;
                    self.lift_divisor(&multiple, &field, image, (b, &common_lead))?
                }
            };
            let Some(gcd) = candidate else { continue };
            if self.div_exact(a, &gcd)?.is_some() && self.div_exact(b, &gcd)?.is_some() {
                return Ok(gcd);
            }
        }
        unreachable!("only the primes of a resultant fail")
    }

    /// The first b + t a in which the `gcd` modulo p is coprime to the rest. Each of its factors rules
    /// out at most one t.
    fn multiple_with_coprime_rest(
        &self,
        field: &RingRef,
        [a, b]: [&[Integer]; 2],
        gcd: &Polynomial,
    ) -> Result<IntegerPoly> {
        for t in 0.. {
            let multiple = combination(&t.into(), a, &Integer::ONE, b);
            let rest = field.quotient(&down_signed(&**field, &multiple), gcd);
            if field.len(&field.gcd(&rest, gcd, self.context)?) == 1 {
                return Ok(multiple);
            }
        }
        unreachable!("p is past the degree")
    }

    /// The size of Res(f, f'), from its residues modulo enough primes for Hadamard's bound. `f` is not constant.
    pub fn derivative_resultant(&self, f: &[Integer]) -> Result<Natural> {
        let bits = 2 * f.len() * (height(f) + 2 * count_bits(f.len()));
        let (mut value, mut modulus) = (Natural::default(), Natural::from(1));
        for field in self.fields_keeping(lead(f)) {
            let (ring, image) = (&*field, down_signed(&*field, f));
            let own = resultant(ring, &image, &ring.derivative(&image), self.context)?;
            let gap = ring.sub_elems(&own, &residue(ring, &value));
            let digit = ring.index(&ring.mul_elems(&gap, &ring.invert(&residue(ring, &modulus))));
            (value, modulus) = (value.add(&modulus.mul(&digit)), modulus.mul(ring.order()));
            if modulus.bits() > bits {
                break;
            }
        }
        Ok(Integer::nearest(value, &modulus).size())
    }

    /// The coprime square-free parts of the primitive `f`, by ascending multiplicity.
    ///
    /// A part of multiplicity k divides the derivative of order k - 1 once, and is lifted there. Parts
    /// whose powers divide f are square-free and coprime, since their images are.
    pub fn square_free_parts(&self, f: &[Integer]) -> Result<Vec<Factor>> {
        for field in self.fields_keeping(lead(f)) {
            let images = decompose(&*field, &field.monic(self.image(&field, f)?), self.context)?;
            if let Some(parts) = self.lift_parts(f, &field, images)? {
                return Ok(parts);
            }
        }
        unreachable!("only the primes of a discriminant fail")
    }

    fn lift_parts(
        &self,
        f: &[Integer],
        field: &RingRef,
        images: Vec<(Polynomial, usize)>,
    ) -> Result<Option<Vec<Factor>>> {
        let (mut parts, mut powers) = (Vec::new(), Vec::new());
        for (image, times) in images.into_iter().filter(|image| image.1 > 1) {
            let derivative = divided_derivative(f, times - 1);
            let Some(part) = self.lift_divisor(&derivative, field, image, (f, lead(f)))? else {
                return Ok(None);
            };
            powers.push(self.pow(&part, times)?);
            parts.push((part, times));
        }
        let rest = match parts.is_empty() {
            true => Some(f.to_vec()),
            false => self.div_exact(f, &self.product(&powers)?)?,
        };
        Ok(rest
            .map(|rest| (rest.len() > 1).then_some((rest, 1)).into_iter().chain(parts).collect()))
    }

    /// Lifts the factor `image` of a `multiple` until it looks like a divisor of `f` whose leading
    /// coefficient divides `lead`. None if there is no such divisor.
    fn lift_divisor(
        &self,
        multiple: &[Integer],
        field: &RingRef,
        image: Polynomial,
        (f, lead): (&[Integer], &Integer),
    ) -> Result<Option<IntegerPoly>> {
        let bits = full_bits(f, field.degree(&image));
        let mut lifting = Lifting::new(multiple, field, &[image], self.context)?;
        let target = lifting.exponent_for(bits);
        loop {
            let candidate = recognise(lifting.ring(), &lifting.factors()[0], lead);
            if let Some(divisor) = candidate.filter(|g| self.may_divide(g, f)) {
                return Ok(Some(divisor));
            }
            if lifting.exponent() == target {
                return Ok(None);
            }
            lifting.step_towards(target)?;
        }
    }
}

/// The derivative of this `order`, over the factorial of that.
fn divided_derivative(f: &[Integer], order: usize) -> IntegerPoly {
    let mut binomial = Integer::ONE;
    let term = |(i, c): (usize, &Integer)| {
        interrupt::poll((c.bits() + binomial.bits()) / 8 + 1);
        let term = c.mul(&binomial);
        binomial = binomial.mul(&((i + order + 1) as i64).into()).div(&(i as i64 + 1).into());
        term
    };
    f[order..].iter().enumerate().map(term).collect()
}
