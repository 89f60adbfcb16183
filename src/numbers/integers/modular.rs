//! Arithmetic modulo an odd composite, over which each method of factoring is written once.

use crate::numbers::WordPrime;
use crate::runtime::Natural;

pub trait ModuloComposite: Sync {
    type Value: Clone;

    fn modulus(&self) -> Natural;
    fn encode(&self, value: &Natural) -> Self::Value;
    fn decode(&self, a: &Self::Value) -> Natural;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn integer(&self, value: u64) -> Self::Value {
        self.encode(&value.into())
    }

    /// The gcd with the modulus, unless that is 1.
    fn shared_factor(&self, a: &Self::Value) -> Option<Natural> {
        Some(self.modulus().gcd(&self.decode(a))).filter(|gcd| !gcd.is_one())
    }
}

impl ModuloComposite for WordPrime {
    type Value = u64;

    fn modulus(&self) -> Natural {
        self.p.into()
    }

    fn encode(&self, value: &Natural) -> u64 {
        WordPrime::encode(*self, value.rem_word(self.p))
    }

    fn decode(&self, a: &u64) -> Natural {
        WordPrime::decode(*self, *a).into()
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        WordPrime::add(*self, *a, *b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        WordPrime::sub(*self, *a, *b)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        WordPrime::mul(*self, *a, *b)
    }
}
