//! Roots of field elements: Tonelli-Shanks, and its generalisation by Adleman, Manders and Miller.
//!
//! With q - 1 = r^s t, a power of a is an r-th root up to an error of order dividing r^s. A
//! discrete logarithm in that subgroup removes the error; found by halves it takes O(s log s)
//! products, where the textbook method takes O(s^2).

use crate::ring::natively::on_elements;
use crate::ring::{Elem, Ring};
use crate::runtime::{Natural, Random};

impl dyn Ring {
    /// An element of exactly this order, which divides q - 1 and has these prime factors.
    pub fn root_of_unity(&self, order: &Natural, primes: &[Natural]) -> Elem {
        let (cofactor, mut random) = (self.order().sub(&1.into()).div(order), Random::new(0));
        loop {
            let candidate = self.pow_elem(&self.random_elem(&mut random), &cofactor);
            if !candidate.is_zero()
                && primes
                    .iter()
                    .all(|prime| self.pow_elem(&candidate, &order.div(prime)) != *self.one())
            {
                return candidate;
            }
        }
    }

    /// The square root with the smaller index, if there is one.
    #[inline(always)]
    pub fn sqrt_elem(&self, a: &Elem) -> Option<Elem> {
        // Past this many twos, the textbook method's quadratic cost shows.
        if let Some(prime) =
            self.word_prime().filter(|prime| prime.p > 2 && (prime.p - 1).trailing_zeros() <= 32)
        {
            let root = prime.sqrt(a.word())?;
            return Some(Elem::Word(
                [root, prime.neg(root)][usize::from(prime.decode(root) > prime.p / 2)],
            ));
        }
        self.general_sqrt(a)
    }

    fn general_sqrt(&self, a: &Elem) -> Option<Elem> {
        if self.is_characteristic_two() {
            return Some(self.pow_elem(a, &self.order().shr(1)));
        }
        let root = match self.native().and_then(|native| Some((native, native.square_roots()?))) {
            Some((native, roots)) => {
                on_elements(native, [a], |root, [a], space| roots.sqrt(native, root, a, space))
            }
            None => self.prime_power_root(a, 2, 1),
        }?;
        let other = self.neg_elem(&root);
        Some(if self.index(&other) < self.index(&root) { other } else { root })
    }

    /// A root of degree `prime`^`times`, which divides q - 1, if there is one.
    pub fn prime_power_root(&self, a: &Elem, prime: u64, times: usize) -> Option<Elem> {
        if a.is_zero() {
            return Some(Elem::ZERO);
        }
        let r = Natural::from(prime);
        let (depth, coprime) = self.order().sub(&1.into()).remove(&r);
        let degree = r.pow(times);
        // An exponent u >= 1 with u degree = 1 modulo t, so the error root^degree / a is a^(u degree - 1).
        let inverse = if coprime.is_one() { coprime } else { degree.inverse_mod(&coprime)? };
        let almost = self.pow_elem(a, &inverse.sub(&1.into()));
        let root = self.mul_elems(&almost, a);
        let error = self.mul_elems(&self.pow_elem(&root, &degree.sub(&1.into())), &almost);
        if error == *self.one() {
            return Some(root);
        }
        if self.pow_elem(&error, &r.pow(depth - times)) != *self.one() {
            return None;
        }
        let generator = self.root_of_unity(&r.pow(depth), std::slice::from_ref(&r));
        let exponent = self.cancelling_exponent(
            error,
            self.pow_elem(&generator, &degree),
            prime,
            depth - times,
        );
        Some(self.mul_elems(&root, &self.pow_elem(&generator, &exponent)))
    }
}
