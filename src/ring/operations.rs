//! Short operations, written once from those that a ring supplies.

use super::native::Space;
use super::natively::{self, on_elements};
use super::{Elem, FieldRing, Polynomial, Ring, Terms};
use crate::runtime::parallel::{self, Work};
use crate::runtime::{interrupt, limits, Error, Natural, Random, Result};
use crate::strategy::tuning::{self, Crossovers};
use std::cmp::Ordering;
use std::ops::Range;

/// What follows from any ring's own operations.
pub trait Operations: Ring {
    fn crossovers(&self) -> &'static Crossovers {
        self.facts().settings.crossovers
    }

    fn work(&self, nanoseconds: f64) -> Work {
        self.facts().settings.work(nanoseconds)
    }

    /// The work of `count` products of `len` terms.
    fn product_work(&self, count: f64, len: usize) -> Work {
        match len > tuning::NEVER_SHARED {
            true => self.work(count * self.costs(len).product),
            false => Work::BRIEF,
        }
    }

    /// Whether factoring a polynomial of `len` terms is sure to be over in a moment.
    fn is_brief(&self, len: usize) -> bool {
        len <= self.crossovers().brief_factoring && self.order().bits() <= 64
    }

    /// The same for a gcd of two such polynomials.
    fn has_brief_gcds(&self, a: &Terms) -> bool {
        self.len(a).max(a.words().len()) <= self.crossovers().brief_gcd
    }

    /// The same for a product of these lengths, or for a division with that quotient and divisor.
    fn has_brief_product(&self, a: usize, b: usize) -> bool {
        let words = |len: usize| (self.bytes(len) / 8.0).max(1.0);
        words(a) * words(b) <= self.crossovers().brief_gcd.pow(2) as f64
    }

    /// The memory for gcds and modular products of `len` terms, without any table.
    fn working_bytes(&self, len: usize) -> f64 {
        16.0 * self.bytes(len) + 14.0 * self.costs(len).operand_bytes
    }

    /// The memory for a product of polynomials of these lengths.
    fn product_bytes(&self, a: usize, b: usize) -> f64 {
        2.0 * self.bytes(a + b) + 2.0 * self.costs(a.min(b)).operand_bytes
    }

    /// The memory of a polynomial of `len` terms.
    fn bytes(&self, len: usize) -> f64 {
        len as f64 * self.facts().coefficient_bytes
    }

    /// Refuses a degree that is past the limits.
    fn check_degree(&self, degree: usize) -> Result<()> {
        Error::check_limit("the degree", degree, limits::DEGREE)?;
        Error::check_limit(
            "the size of the polynomial in words",
            (self.bytes(degree) / 8.0) as usize,
            limits::POLYNOMIAL_WORDS,
        )
    }

    fn one(&self) -> &Elem {
        &self.facts().one
    }

    fn order(&self) -> &Natural {
        &self.facts().order
    }

    fn is_characteristic_two(&self) -> bool {
        !self.facts().characteristic.bit(0)
    }

    fn neg_elem(&self, a: &Elem) -> Elem {
        self.sub_elems(&Elem::ZERO, a)
    }

    fn pow_elem(&self, a: &Elem, exponent: &Natural) -> Elem {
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

    fn random_elem(&self, random: &mut Random) -> Elem {
        match self.word_prime() {
            Some(_) => self.integer(random.word()),
            None => Elem::Many(self.random(1, random)),
        }
    }

    /// 0 for zero too.
    fn degree(&self, a: &Terms) -> usize {
        self.len(a).saturating_sub(1)
    }

    fn lead(&self, a: &Terms) -> Elem {
        self.coeff(a, self.degree(a))
    }

    fn coefficients<'a>(&'a self, a: &'a Terms) -> EachCoefficient<'a, Self> {
        EachCoefficient { ring: self, poly: a, exponents: 0..self.len(a) }
    }

    /// Where the first `len` coefficients are zero. `a` has no more than those.
    fn zero_places(&self, a: &Terms, len: usize) -> Vec<usize> {
        let mut places: Vec<usize> = match self.word_prime() {
            Some(_) => a.words().iter().enumerate().filter(|c| *c.1 == 0).map(|c| c.0).collect(),
            None => {
                self.coefficients(a).enumerate().filter(|c| c.1.is_zero()).map(|c| c.0).collect()
            }
        };
        places.extend(self.len(a)..len);
        places
    }

    /// Those of the terms that are not zero, highest first. Runs of zeros cost a look at their words.
    fn exponents<'a>(&self, a: &'a Terms) -> Exponents<'a> {
        Exponents { words: a.words(), slot_bits: self.slot_bits(), end: 64 * a.words().len() }
    }

    /// a(x^`k`).
    fn inflate(&self, a: &Terms, k: usize) -> Polynomial {
        self.regroup(a, 1, 0..1, k)
    }

    /// Undoes `inflate`, and drops any other terms.
    fn deflate(&self, a: &Terms, k: usize) -> Polynomial {
        self.regroup(a, k, 0..1, 1)
    }

    fn monomial(&self, degree: usize) -> Polynomial {
        self.shift(self.one(), degree)
    }

    /// x - `root`.
    fn linear(&self, root: &Elem) -> Polynomial {
        self.collect(&mut [self.neg_elem(root), self.one().clone()].into_iter())
    }

    fn shift(&self, a: &Terms, places: usize) -> Polynomial {
        let mut shifted = Polynomial::ZERO;
        self.add_at(&mut shifted, a, places);
        shifted
    }

    /// a / x^`places`, rounded down.
    fn above(&self, a: &Terms, places: usize) -> Polynomial {
        self.slice(a, places..usize::MAX)
    }

    fn add(&self, a: &Terms, b: &Terms) -> Polynomial {
        let mut sum = a.to_poly();
        self.add_at(&mut sum, b, 0);
        sum
    }

    fn sub(&self, a: &Terms, b: &Terms) -> Polynomial {
        let mut difference = a.to_poly();
        self.sub_at(&mut difference, b, 0);
        difference
    }

    fn neg(&self, a: &Terms) -> Polynomial {
        self.sub(&Elem::ZERO, a)
    }

    fn mul(&self, a: &Terms, b: &Terms) -> Polynomial {
        self.mul_window(a, b, 0..usize::MAX)
    }

    fn pow(&self, a: &Terms, exponent: usize) -> Polynomial {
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

    fn product(&self, factors: &[Polynomial]) -> Polynomial {
        match factors {
            [] => self.one().to_poly(),
            [only] => only.clone(),
            [a, b] => self.mul(a, b),
            _ => {
                let (left, right) = balanced_halves(factors, |factor| self.len(factor));
                let work = self.product_work(1.0, factors.iter().map(|f| self.len(f)).sum());
                let (left, right) =
                    parallel::join(work, || self.product(left), || self.product(right));
                self.mul(&left, &right)
            }
        }
    }

    /// The sum of the `vectors`, each times its coefficient of `weights`.
    fn combination(&self, vectors: &[Polynomial], weights: &Terms) -> Polynomial {
        let mut sum = Polynomial::ZERO;
        for (vector, weight) in vectors.iter().zip(self.coefficients(weights)) {
            if !weight.is_zero() {
                interrupt::poll(vector.words().len());
                self.sub_multiple(&mut sum, vector, &self.neg_elem(&weight));
            }
        }
        sum
    }

    fn evaluate(&self, a: &Terms, point: &Elem) -> Elem {
        if point.is_zero() || self.len(a) <= 1 {
            return self.coeff(a, 0);
        }
        if self.packs_bits() {
            return self
                .integer(a.words().iter().fold(0, |sum, word| sum ^ word).count_ones().into());
        }
        if let Some(prime) = self.word_prime() {
            let ([short, medium], words, point) =
                (tuning::EVALUATED_TERMS, a.words(), point.word());
            match words.len() {
                len if len < short => return Elem::Word(prime.evaluate::<4>(words, point)),
                len if len < medium => return Elem::Word(prime.evaluate::<16>(words, point)),
                _ if prime.p >> 32 > 0 => return Elem::Word(prime.evaluate::<64>(words, point)),
                _ => {}
            }
        }
        let step = |value: Elem, c: Elem| self.add_elems(&self.mul_elems(&value, point), &c);
        match self.native() {
            Some(native) => natively::evaluate(native, a, point),
            None => self.coefficients(a).rfold(Elem::ZERO, step),
        }
    }

    /// By degree, and then by coefficients from the highest term down.
    fn compare(&self, a: &Terms, b: &Terms) -> Ordering {
        if self.tower().is_some() {
            let indices = |a| self.coefficients(a).rev().map(|c| self.index(&c));
            return self.len(a).cmp(&self.len(b)).then_with(|| indices(a).cmp(indices(b)));
        }
        let (left, right) = (a.words(), b.words());
        // More words mean a higher degree, or a leading coefficient with more digits.
        left.len().cmp(&right.len()).then_with(|| {
            let Some(place) = left.iter().zip(right).rposition(|(a, b)| a != b) else {
                return Ordering::Equal;
            };
            if let Some(prime) = self.word_prime() {
                return prime.decode(left[place]).cmp(&prime.decode(right[place]));
            }
            let exponent = highest_bit(place, left[place] ^ right[place]) / self.slot_bits();
            self.index(&self.coeff(a, exponent)).cmp(&self.index(&self.coeff(b, exponent)))
        })
    }

    /// Every ring gives its coefficients slots of this size, and zero has no bit set.
    fn slot_bits(&self) -> usize {
        (8.0 * self.facts().coefficient_bytes) as usize
    }
}

/// Of a `word` that is not zero, at this `place` among others.
fn highest_bit(place: usize, word: u64) -> usize {
    64 * place + 63 - word.leading_zeros() as usize
}

/// What follows from a field's own operations.
pub trait FieldOperations: FieldRing {
    /// p, if this is a prime field and that fits a word.
    fn prime_order(&self) -> Option<u64> {
        self.order().to_u64().filter(|_| self.base().is_none())
    }

    /// `pow_elem`, which first takes a long exponent modulo q - 1.
    fn field_power(&self, a: &Elem, exponent: &Natural) -> Elem {
        if exponent <= self.order() {
            return self.pow_elem(a, exponent);
        }
        // It stays above 0, for the sake of zero.
        let one = Natural::from(1);
        self.pow_elem(a, &exponent.sub(&one).rem(&self.order().sub(&one)).add(&one))
    }

    /// The largest power of p that divides `n`, which is not zero.
    fn inseparable_part(&self, n: usize) -> usize {
        let (mut power, p) = (1, self.facts().characteristic.to_usize());
        while let Some(p) = p.filter(|p| (n / power) % p == 0) {
            power *= p;
        }
        power
    }

    /// The root of `a` whose degree is this `power` of p. In GF(p^k), the p-th root of a coefficient
    /// is its power p^(k-1).
    fn inseparable_root(&self, a: &Terms, power: usize) -> Polynomial {
        let (kept, k) = (self.deflate(a, power), self.facts().degree);
        let times = Natural::from(power as u64).remove(&self.facts().characteristic).0;
        match times % k {
            0 => kept,
            times => self.conjugate(&kept, k - times),
        }
    }

    /// Zero stays zero.
    fn monic(&self, a: Polynomial) -> Polynomial {
        match self.lead(&a) {
            lead if lead.is_zero() || lead == *self.one() => a,
            _ if self.len(&a) == 1 => self.one().to_poly(),
            lead => self.mul(&a, &self.invert(&lead)),
        }
    }

    /// None of the `elements` is zero.
    fn invert_all(&self, elements: &[Elem]) -> Vec<Elem> {
        let Some(prime) = self.word_prime() else {
            return elements.iter().map(|a| self.invert(a)).collect();
        };
        let mut words: Vec<u64> = elements.iter().map(Elem::word).collect();
        prime.invert_all(&mut words);
        words.into_iter().map(Elem::Word).collect()
    }

    /// Raises each coefficient to the power p^`times`.
    fn conjugate(&self, a: &Terms, times: usize) -> Polynomial {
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

    /// Whether `conjugate` takes a matrix, where it otherwise takes a power.
    fn conjugates_cheaply(&self) -> bool {
        self.native().is_some()
    }

    /// The smaller square root of `a` if it has one, by Tonelli and Shanks on a bare word. None
    /// for another field, and where so many twos divide p - 1 that their quadratic cost would show.
    #[inline(always)]
    fn word_sqrt(&self, a: &Elem) -> Option<Option<Elem>> {
        let serves = |p: u64| p > 2 && (p - 1).trailing_zeros() <= tuning::WORD_SQRT_TWOS;
        let prime = self.word_prime().filter(|prime| serves(prime.p))?;
        let smaller = |root| [root, prime.neg(root)][usize::from(prime.decode(root) > prime.p / 2)];
        Some(prime.sqrt(a.word()).map(|root| Elem::Word(smaller(root))))
    }

    /// For odd q, by a Jacobi symbol of the norm. None without native arithmetic.
    fn is_square(&self, a: &Elem) -> Option<bool> {
        let native = self.native()?;
        Space::with(native.element_space() + native.width, |mut space| {
            let row = space.take(native.width);
            native.load(a.words(), row);
            Some(native.is_square(row, space))
        })
    }

    /// Either square root of `a` if it has one, in native arithmetic. None where there is no such way.
    fn native_sqrt(&self, a: &Elem) -> Option<Option<Elem>> {
        let native = self.native()?;
        let roots = native.square_roots()?;
        Some(on_elements(native, [a], |root, [a], space| roots.sqrt(native, root, a, space)))
    }
}

impl<R: Ring + ?Sized> Operations for R {}
impl<R: FieldRing + ?Sized> FieldOperations for R {}

/// That over GF(p), among whose polynomials are the elements of `ring`.
pub fn prime_ring(ring: &dyn FieldRing) -> &dyn FieldRing {
    ring.base().map_or(ring, |base| &**base)
}

pub struct Exponents<'a> {
    words: &'a [u64],
    slot_bits: usize,
    /// The bits from here on have been seen.
    end: usize,
}

impl Iterator for Exponents<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let (whole, spare) = (self.end / 64, self.end % 64);
        let (place, word) = match self.words.get(whole).map(|word| word & ((1 << spare) - 1)) {
            Some(word) if word != 0 => (whole, word),
            _ => self.words[..whole].iter().copied().enumerate().rfind(|word| word.1 != 0)?,
        };
        let exponent = highest_bit(place, word) / self.slot_bits;
        self.end = exponent * self.slot_bits;
        Some(exponent)
    }
}

/// Splits two or more `factors` where half of the total length lies, so that unequal ones cost no more.
pub fn balanced_halves<T>(factors: &[T], len: impl Fn(&T) -> usize) -> (&[T], &[T]) {
    let total: usize = factors.iter().map(&len).sum();
    let mut running = 0;
    let middle = factors.iter().position(|factor| {
        running += len(factor);
        2 * running > total
    });
    factors.split_at(middle.unwrap_or(factors.len() / 2).clamp(1, factors.len() - 1))
}

/// The coefficients of a polynomial, constant term first.
pub struct EachCoefficient<'a, R: ?Sized> {
    ring: &'a R,
    poly: &'a Terms,
    exponents: Range<usize>,
}

impl<R: Ring + ?Sized> Iterator for EachCoefficient<'_, R> {
    type Item = Elem;

    fn next(&mut self) -> Option<Elem> {
        self.exponents.next().map(|i| self.ring.coeff(self.poly, i))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.exponents.size_hint()
    }
}

impl<R: Ring + ?Sized> DoubleEndedIterator for EachCoefficient<'_, R> {
    fn next_back(&mut self) -> Option<Elem> {
        self.exponents.next_back().map(|i| self.ring.coeff(self.poly, i))
    }
}

impl<R: Ring + ?Sized> ExactSizeIterator for EachCoefficient<'_, R> {}
