//! Discrete logarithms, in the form that Pohlig and Hellman's method needs: the e with a g^e = 1.
//!
//! A group of order r^s is taken by halves, down to order r. There, Shanks's baby and giant steps
//! or Pollard's rho take about the root of r products, and index calculus far less in a field of one
//! word.

#[cfg(not(bundle))]
use super::{index_calculus, rho};
use crate::ring::{Elem, Ring};
use crate::runtime::{interrupt, Natural};
use std::collections::HashMap;

/// Below this order, trying each exponent is as fast as a table.
const SEARCHED_ORDER: u64 = 64;

/// Equal for equal elements, and distinct for distinct ones of one word. Its top bits are mixed.
#[inline]
pub fn fingerprint(words: &[u64]) -> u64 {
    words
        .iter()
        .fold(0, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e3779b97f4a7c15))
}

impl dyn Ring {
    /// The e with a g^e = 1, where g has order `prime`^`depth` and generates a group that holds a.
    pub fn cancelling_exponent(&self, a: Elem, g: Elem, prime: u64, depth: usize) -> Natural {
        if a == *self.one() {
            return Natural::default();
        }
        if depth == 1 {
            return Natural::from(match (prime, self.word_prime()) {
                (0..=SEARCHED_ORDER, _) => {
                    self.progression(a, &g).take_while(|a| a != self.one()).count() as u64
                }
                // A bundle has no field in which the square of such a prime divides q - 1.
                #[cfg(not(bundle))]
                (index_calculus::LEAST_ORDER.., Some(field)) => {
                    index_calculus::cancelling_exponent(field, a.word(), g.word(), prime)
                }
                #[cfg(not(bundle))]
                (rho::LEAST_ORDER.., _) => rho::cancelling_exponent(self, &a, &g, prime),
                _ => self.meet_in_the_middle(a, &g, prime),
            });
        }
        let (lower, upper) =
            (Natural::from(prime).pow(depth / 2), Natural::from(prime).pow(depth - depth / 2));
        let low = self.cancelling_exponent(
            self.pow_elem(&a, &upper),
            self.pow_elem(&g, &upper),
            prime,
            depth / 2,
        );
        let rest = self.mul_elems(&a, &self.pow_elem(&g, &low));
        self.cancelling_exponent(rest, self.pow_elem(&g, &lower), prime, depth - depth / 2)
            .mul(&lower)
            .add(&low)
    }

    /// Whether a g^`exponent` = 1.
    pub fn cancels(&self, a: &Elem, g: &Elem, exponent: &Natural) -> bool {
        self.mul_elems(a, &self.pow_elem(g, exponent)) == *self.one()
    }

    fn progression<'a>(&'a self, start: Elem, ratio: &'a Elem) -> impl Iterator<Item = Elem> + 'a {
        std::iter::successors(Some(start), move |term| {
            interrupt::poll(term.words().len());
            Some(self.mul_elems(term, ratio))
        })
    }

    /// A giant step a g^(m i) that equals a baby step g^j gives e = m i - j.
    fn meet_in_the_middle(&self, a: Elem, g: &Elem, order: u64) -> u64 {
        let stride = (order as f64).sqrt() as u64;
        let babies = self.progression(self.one().clone(), g).map(|baby| fingerprint(baby.words()));
        let (babies, giant): (HashMap<u64, u64>, _) =
            (babies.zip(0..stride).collect(), self.pow_elem(g, &stride.into()));
        let mut matches = self.progression(a.clone(), &giant).zip(0..).filter_map(|(step, i)| {
            Some((stride * i + order - babies.get(&fingerprint(step.words()))?) % order)
        });
        matches.find(|&e| self.cancels(&a, g, &e.into())).expect("the steps never end")
    }
}
