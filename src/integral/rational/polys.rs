//! The arithmetic of polynomials over the integers.

use super::primes::TESTING_PRIMES;
use super::Integers;
use crate::integral::residues::{down_signed, up_signed};
use crate::kernels::kronecker;
use crate::numbers::prime_divisors;
use crate::ring::{integers_modulo, RingRef};
use crate::runtime::{interrupt, Integer, Natural, Result};
use crate::strategy::rational::{divides_classically, integer_product_bytes, lifting_bytes};
use crate::univariate::cyclotomic::cyclotomic;
use crate::univariate::Division;

/// Constant term first, with no zero at the end.
pub type IntegerPoly = Vec<Integer>;

pub fn trimmed(mut a: IntegerPoly) -> IntegerPoly {
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    a
}

/// `a` is not zero.
pub fn lead(a: &[Integer]) -> &Integer {
    &a[a.len() - 1]
}

/// The bits of the largest coefficient.
pub fn height(a: &[Integer]) -> usize {
    a.iter().map(Integer::bits).max().unwrap_or(0)
}

/// The bits of a count.
pub fn count_bits(count: usize) -> usize {
    (usize::BITS - count.leading_zeros()) as usize
}

/// Mignotte's bound, in bits, on a divisor of `f` of this `degree`, scaled to the leading coefficient of `f`.
pub fn divisor_height(f: &[Integer], degree: usize) -> usize {
    degree + height(f) + count_bits(f.len()).div_ceil(2)
}

/// Its content, with the sign of the leading coefficient, and its primitive part. Zero has the content 0.
pub fn split_content(a: IntegerPoly) -> (Integer, IntegerPoly) {
    let Some(top) = a.last() else { return (Integer::ZERO, a) };
    let mut size = top.size();
    for c in &a {
        if size.is_one() {
            break;
        }
        interrupt::poll(c.bits() / 8);
        size = size.gcd(&c.size());
    }
    match Integer::new(size, top.is_negative()) {
        content if content.is_one() => (content, a),
        content => (content.clone(), a.iter().map(|c| c.div(&content)).collect()),
    }
}

pub fn primitive(a: IntegerPoly) -> IntegerPoly {
    split_content(a).1
}

/// s a + t b.
pub fn combination(s: &Integer, a: &[Integer], t: &Integer, b: &[Integer]) -> IntegerPoly {
    let mut sum = vec![Integer::ZERO; a.len().max(b.len())];
    for (scale, poly) in [(s, a), (t, b)] {
        for (sum, c) in sum.iter_mut().zip(poly) {
            interrupt::poll((scale.bits() + c.bits()) / 8 + 1);
            sum.add_product(scale, c);
        }
    }
    trimmed(sum)
}

/// a(x^`k`).
pub fn inflate(a: &[Integer], k: usize) -> IntegerPoly {
    let mut wide = vec![Integer::ZERO; (a.len() * k).saturating_sub(k - 1)];
    wide.iter_mut().step_by(k).zip(a).for_each(|(wide, c)| *wide = c.clone());
    wide
}

impl Integers<'_> {
    pub fn mul(&self, a: &[Integer], b: &[Integer]) -> Result<IntegerPoly> {
        if a.is_empty() || b.is_empty() {
            return Ok(Vec::new());
        }
        let (len, bits) = (a.len() + b.len() - 1, height(a) + height(b));
        self.context.reserve(integer_product_bytes(len, bits), "")?;
        if a.len().min(b.len()) >= self.settings.crossovers.kronecker {
            return Ok(kronecker::convolve(a, b, 0..len, self.settings));
        }
        let mut product = vec![Integer::ZERO; len];
        for (i, a) in a.iter().enumerate() {
            for (sum, b) in product[i..].iter_mut().zip(b) {
                interrupt::poll(bits / 32 + 1);
                sum.add_product(a, b);
            }
        }
        Ok(product)
    }

    pub fn product(&self, factors: &[IntegerPoly]) -> Result<IntegerPoly> {
        match factors.split_at(factors.len() / 2) {
            ([], []) => Ok(vec![Integer::ONE]),
            ([], [only]) => Ok(only.clone()),
            (left, right) => self.mul(&self.product(left)?, &self.product(right)?),
        }
    }

    pub fn pow(&self, a: &[Integer], exponent: usize) -> Result<IntegerPoly> {
        (0..count_bits(exponent)).rev().try_fold(vec![Integer::ONE], |power, bit| {
            let square = self.mul(&power, &power)?;
            match exponent >> bit & 1 {
                0 => Ok(square),
                _ => self.mul(&square, a),
            }
        })
    }

    /// None unless `b`, which is not zero, divides `a` over the integers.
    pub fn div_exact(&self, a: &[Integer], b: &[Integer]) -> Result<Option<IntegerPoly>> {
        let Some(degree) = a.len().checked_sub(b.len()) else {
            return Ok(a.is_empty().then(Vec::new));
        };
        let bound = divisor_height(a, degree);
        if divides_classically(degree + 1, b.len(), self.settings.crossovers) {
            return Ok(divide_classically(a, b, bound));
        }
        if !self.may_divide(b, a) {
            return Ok(None);
        }
        // The quotient modulo a number that is longer than it, which is usually far below the bound.
        let mut bits = height(a).saturating_sub(height(b)) + 32;
        loop {
            self.context.reserve(lifting_bytes(a.len(), 1, bits), "")?;
            let ring = &*self.ring_past(bits, lead(b));
            let quotient =
                up_signed(ring, &ring.quotient(&down_signed(ring, a), &down_signed(ring, b)));
            if self.mul(&quotient, b)? == a {
                return Ok(Some(quotient));
            }
            if bits > bound {
                return Ok(None);
            }
            bits *= 2;
        }
    }

    /// False only if `b` does not divide `a`. It is one division modulo a prime that no lifting uses.
    pub fn may_divide(&self, b: &[Integer], a: &[Integer]) -> bool {
        let field =
            &*self.fields_from(TESTING_PRIMES, lead(b)).next().expect("the primes never end");
        field.remainder(down_signed(field, a), &down_signed(field, b)).is_zero()
    }

    /// A ring in which `unit` is one, and integers of these `bits` are their own residues of least size.
    fn ring_past(&self, bits: usize, unit: &Integer) -> RingRef {
        let (power, size) = (Natural::from(1).shl((bits + 2).next_multiple_of(64)), unit.size());
        let mut moduli = (1..).step_by(2).map(|odd: u64| power.sub(&odd.into()));
        let modulus = moduli.find(|modulus| size.gcd(modulus).is_one());
        integers_modulo(&modulus.expect("few of them share a factor with it"), self.settings)
    }

    pub fn cyclotomic(&self, index: usize) -> IntegerPoly {
        // Bateman, Pomerance and Vaughan: with odd primes p_1 < ... < p_k, no coefficient is past the
        // product of the p_i^(2^(k-i-1) - 1).
        let odd = prime_divisors(index).into_iter().filter(|&p| p > 2);
        let bits = odd.rev().skip(1).enumerate().map(|(i, p)| ((1 << i) - 1) * count_bits(p));
        let ring = &*self.ring_past(bits.sum::<usize>() + 1, &Integer::ONE);
        up_signed(ring, &cyclotomic(ring, index))
    }
}

/// It gives up once a term of the quotient is past these `bits`.
fn divide_classically(a: &[Integer], b: &[Integer], bits: usize) -> Option<IntegerPoly> {
    let (mut rest, degree) = (a.to_vec(), b.len() - 1);
    for place in (0..=a.len() - b.len()).rev() {
        let term = rest[place + degree].div_exact(lead(b)).filter(|term| term.bits() <= bits)?;
        interrupt::poll(b.len() * (term.bits() / 32 + 1));
        rest[place..].iter_mut().zip(&b[..degree]).for_each(|(rest, b)| rest.sub_product(&term, b));
        rest[place + degree] = term;
    }
    let quotient = rest.split_off(degree);
    rest.iter().all(Integer::is_zero).then_some(quotient)
}
