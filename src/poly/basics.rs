//! Short operations that follow from the ring's own.

use crate::error::{Error, Result};
use crate::interrupt;
use crate::limits;
use crate::natural::Natural;
use crate::parallel;
use crate::random::Random;
use crate::ring::{Elem, Ring, Words};
use crate::tuning::Crossovers;
use std::cmp::Ordering;

impl dyn Ring {
    pub fn crossovers(&self) -> &'static Crossovers {
        self.facts().settings.crossovers
    }

    /// Whether work that takes this long is worth spreading over threads.
    pub fn spreads(&self, nanoseconds: f64) -> bool {
        nanoseconds >= self.crossovers().parallel_work && parallel::threads() > 1
    }

    /// `spreads` for `count` products of `len` terms.
    pub fn spreads_products(&self, count: f64, len: usize) -> bool {
        // The estimate itself would show in the time of a tiny job.
        len > 64 && self.spreads(count * self.costs(len).product)
    }

    /// The memory for gcds and modular products of `len` terms, without any table.
    pub fn working_bytes(&self, len: usize) -> f64 {
        16.0 * self.bytes(len) + 14.0 * self.costs(len).operand_bytes
    }

    /// The memory for a product of polynomials of these lengths.
    pub fn product_bytes(&self, a: usize, b: usize) -> f64 {
        2.0 * self.bytes(a + b) + 2.0 * self.costs(a.min(b)).operand_bytes
    }

    /// The memory of a polynomial of `len` terms.
    pub fn bytes(&self, len: usize) -> f64 {
        len as f64 * self.facts().coefficient_bytes
    }

    /// Refuses a degree that is past the limits.
    pub fn check_degree(&self, degree: usize) -> Result<()> {
        Error::check_limit("the degree", degree, limits::DEGREE)?;
        Error::check_limit(
            "the size of the polynomial in words",
            (self.bytes(degree) / 8.0) as usize,
            limits::POLYNOMIAL_WORDS,
        )
    }

    pub fn one(&self) -> &Elem {
        &self.facts().one
    }

    pub fn order(&self) -> &Natural {
        &self.facts().order
    }

    pub fn is_characteristic_two(&self) -> bool {
        !self.facts().characteristic.bit(0)
    }

    pub fn neg_elem(&self, a: &Elem) -> Elem {
        self.sub_elems(&Elem::ZERO, a)
    }

    pub fn pow_elem(&self, a: &Elem, exponent: &Natural) -> Elem {
        if let (Some(prime), Some(exponent)) = (self.word_prime(), exponent.to_u64()) {
            return Elem::Word(prime.pow(a.word(), exponent));
        }
        (0..exponent.bits()).rev().fold(self.one().clone(), |power, bit| {
            interrupt::poll(power.len());
            let square = self.mul_elems(&power, &power);
            if exponent.bit(bit) {
                self.mul_elems(&square, a)
            } else {
                square
            }
        })
    }

    pub fn random_elem(&self, random: &mut Random) -> Elem {
        match self.word_prime() {
            Some(_) => self.integer(random.word()),
            None => Elem::new(&self.random(1, random)),
        }
    }

    /// 0 for zero too.
    pub fn degree(&self, a: &[u64]) -> usize {
        self.len(a).saturating_sub(1)
    }

    pub fn lead(&self, a: &[u64]) -> Elem {
        self.coeff(a, self.degree(a))
    }

    pub fn coefficients<'a>(
        &'a self,
        a: &'a [u64],
    ) -> impl DoubleEndedIterator<Item = Elem> + ExactSizeIterator + 'a {
        (0..self.len(a)).map(move |i| self.coeff(a, i))
    }

    pub fn monomial(&self, degree: usize) -> Words {
        self.shift(self.one(), degree)
    }

    /// x - `root`.
    pub fn linear(&self, root: &Elem) -> Words {
        self.collect(&mut [self.neg_elem(root), self.one().clone()].into_iter())
    }

    pub fn shift(&self, a: &[u64], places: usize) -> Words {
        let mut shifted = Words::new();
        self.add_at(&mut shifted, a, places);
        shifted
    }

    /// a / x^`places`, rounded down.
    pub fn above(&self, a: &[u64], places: usize) -> Words {
        self.slice(a, places..usize::MAX)
    }

    pub fn add(&self, a: &[u64], b: &[u64]) -> Words {
        let mut sum = a.to_vec();
        self.add_at(&mut sum, b, 0);
        sum
    }

    pub fn sub(&self, a: &[u64], b: &[u64]) -> Words {
        let mut difference = a.to_vec();
        self.sub_at(&mut difference, b, 0);
        difference
    }

    pub fn neg(&self, a: &[u64]) -> Words {
        self.sub(&[], a)
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        self.mul_window(a, b, 0..usize::MAX)
    }

    /// Zero stays zero.
    pub fn monic(&self, a: Words) -> Words {
        match self.lead(&a) {
            lead if lead.is_zero() || lead == *self.one() => a,
            _ if self.len(&a) == 1 => self.one().to_vec(),
            lead => self.mul(&a, &self.invert(&lead)),
        }
    }

    pub fn pow(&self, a: &[u64], exponent: usize) -> Words {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(self.one().to_vec(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                self.mul(&square, a)
            } else {
                square
            }
        })
    }

    /// Splits where half of the total length lies, so that unequal factors cost no more.
    pub fn product(&self, factors: &[Words]) -> Words {
        match factors {
            [] => self.one().to_vec(),
            [only] => only.clone(),
            [a, b] => self.mul(a, b),
            _ => {
                let total: usize = factors.iter().map(|factor| self.len(factor)).sum();
                let mut running = 0;
                let middle = factors.iter().position(|factor| {
                    running += self.len(factor);
                    2 * running > total
                });
                let (left, right) = factors
                    .split_at(middle.unwrap_or(factors.len() / 2).clamp(1, factors.len() - 1));
                let spread = total > 64 && self.spreads(self.costs(total).product);
                let (left, right) =
                    parallel::join(spread, || self.product(left), || self.product(right));
                self.mul(&left, &right)
            }
        }
    }

    pub fn evaluate(&self, a: &[u64], point: &Elem) -> Elem {
        self.coefficients(a)
            .rev()
            .fold(Elem::ZERO, |value, c| self.add_elems(&self.mul_elems(&value, point), &c))
    }

    /// By degree, and then by coefficients from the highest term down.
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.len(a).cmp(&self.len(b)).then_with(|| {
            if let Some(prime) = self.word_prime() {
                return a
                    .iter()
                    .rev()
                    .map(|&c| prime.decode(c))
                    .cmp(b.iter().rev().map(|&c| prime.decode(c)));
            }
            let difference =
                self.coefficients(a).zip(self.coefficients(b)).rev().find(|(a, b)| a != b);
            difference.map_or(Ordering::Equal, |(a, b)| self.index(&a).cmp(&self.index(&b)))
        })
    }
}
