//! Short operations that follow from the ring's own.

use crate::ring::native::Space;
use crate::ring::natively::on_elements;
use crate::ring::{Elem, Polynomial, Ring, Terms};
use crate::runtime::parallel::{self, Work};
use crate::runtime::{interrupt, limits, Error, Natural, Random, Result};
use crate::strategy::tuning::{self, Crossovers};
use std::cmp::Ordering;

impl dyn Ring {
    pub fn crossovers(&self) -> &'static Crossovers {
        self.facts().settings.crossovers
    }

    pub fn work(&self, nanoseconds: f64) -> Work {
        self.facts().settings.work(nanoseconds)
    }

    /// The work of `count` products of `len` terms.
    pub fn product_work(&self, count: f64, len: usize) -> Work {
        match len > tuning::NEVER_SHARED {
            true => self.work(count * self.costs(len).product),
            false => Work::BRIEF,
        }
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
        let natively = |native| {
            on_elements(native, [a], |out, [a], space| {
                native.pow(out, a, exponent, space);
                true
            })
        };
        if let Some(power) = self.native().and_then(natively) {
            return power;
        }
        (0..exponent.bits()).rev().fold(self.one().clone(), |power, bit| {
            interrupt::poll(power.words().len());
            let square = self.mul_elems(&power, &power);
            if exponent.bit(bit) {
                self.mul_elems(&square, a)
            } else {
                square
            }
        })
    }

    /// Raises each coefficient to the power p^`times`.
    pub fn conjugate(&self, a: &Terms, times: usize) -> Polynomial {
        let Some(native) = self.native() else {
            let exponent = self.facts().characteristic.pow(times);
            return self.collect(&mut self.coefficients(a).map(|c| self.pow_elem(&c, &exponent)));
        };
        let (len, words) = (self.len(a), self.len(a).next_multiple_of(native.block) * native.width);
        Space::with(words, |mut space| {
            let row = space.take(words);
            native.load(a.words(), row);
            native.conjugate(row, len, times);
            Polynomial::from_words(native.store(row))
        })
    }

    pub fn random_elem(&self, random: &mut Random) -> Elem {
        match self.word_prime() {
            Some(_) => self.integer(random.word()),
            None => Elem::Many(self.random(1, random)),
        }
    }

    /// 0 for zero too.
    pub fn degree(&self, a: &Terms) -> usize {
        self.len(a).saturating_sub(1)
    }

    pub fn lead(&self, a: &Terms) -> Elem {
        self.coeff(a, self.degree(a))
    }

    pub fn coefficients<'a>(
        &'a self,
        a: &'a Terms,
    ) -> impl DoubleEndedIterator<Item = Elem> + ExactSizeIterator + 'a {
        (0..self.len(a)).map(move |i| self.coeff(a, i))
    }

    pub fn monomial(&self, degree: usize) -> Polynomial {
        self.shift(self.one(), degree)
    }

    /// x - `root`.
    pub fn linear(&self, root: &Elem) -> Polynomial {
        self.collect(&mut [self.neg_elem(root), self.one().clone()].into_iter())
    }

    pub fn shift(&self, a: &Terms, places: usize) -> Polynomial {
        let mut shifted = Polynomial::ZERO;
        self.add_at(&mut shifted, a, places);
        shifted
    }

    /// a / x^`places`, rounded down.
    pub fn above(&self, a: &Terms, places: usize) -> Polynomial {
        self.slice(a, places..usize::MAX)
    }

    pub fn add(&self, a: &Terms, b: &Terms) -> Polynomial {
        let mut sum = a.to_poly();
        self.add_at(&mut sum, b, 0);
        sum
    }

    pub fn sub(&self, a: &Terms, b: &Terms) -> Polynomial {
        let mut difference = a.to_poly();
        self.sub_at(&mut difference, b, 0);
        difference
    }

    pub fn neg(&self, a: &Terms) -> Polynomial {
        self.sub(&Elem::ZERO, a)
    }

    pub fn mul(&self, a: &Terms, b: &Terms) -> Polynomial {
        self.mul_window(a, b, 0..usize::MAX)
    }

    /// Zero stays zero.
    pub fn monic(&self, a: Polynomial) -> Polynomial {
        match self.lead(&a) {
            lead if lead.is_zero() || lead == *self.one() => a,
            _ if self.len(&a) == 1 => self.one().to_poly(),
            lead => self.mul(&a, &self.invert(&lead)),
        }
    }

    pub fn pow(&self, a: &Terms, exponent: usize) -> Polynomial {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(
            self.one().to_poly(),
            |power, bit| {
                let square = self.mul(&power, &power);
                if exponent >> bit & 1 == 1 {
                    self.mul(&square, a)
                } else {
                    square
                }
            },
        )
    }

    /// Splits where half of the total length lies, so that unequal factors cost no more.
    pub fn product(&self, factors: &[Polynomial]) -> Polynomial {
        match factors {
            [] => self.one().to_poly(),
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
                let work = self.product_work(1.0, total);
                let (left, right) =
                    parallel::join(work, || self.product(left), || self.product(right));
                self.mul(&left, &right)
            }
        }
    }

    pub fn evaluate(&self, a: &Terms, point: &Elem) -> Elem {
        self.coefficients(a)
            .rev()
            .fold(Elem::ZERO, |value, c| self.add_elems(&self.mul_elems(&value, point), &c))
    }

    /// By degree, and then by coefficients from the highest term down.
    pub fn compare(&self, a: &Terms, b: &Terms) -> Ordering {
        self.len(a).cmp(&self.len(b)).then_with(|| {
            if let Some(prime) = self.word_prime() {
                return a
                    .words()
                    .iter()
                    .rev()
                    .map(|&c| prime.decode(c))
                    .cmp(b.words().iter().rev().map(|&c| prime.decode(c)));
            }
            let difference =
                self.coefficients(a).zip(self.coefficients(b)).rev().find(|(a, b)| a != b);
            difference.map_or(Ordering::Equal, |(a, b)| self.index(&a).cmp(&self.index(&b)))
        })
    }
}
