//! Coefficients modulo an odd number of several words.

use super::coefficients::{Coefficients, EuclideanCoefficients};
use super::dense::Dense;
use super::native::{Base, Native};
use super::{Elem, RingRef};
use crate::kernels::residue::{Codecs, MultiCodec};
use crate::numbers::{is_prime, MultiPrime};
use crate::runtime::{limits, Error, Natural, Result};
use crate::strategy::tuning::{self, Settings};
use std::sync::Arc;

/// None unless `p` is prime.
pub fn ring(p: &Natural, settings: Settings) -> Result<Option<RingRef>> {
    Error::check_limit("the size of p in bits", p.bits(), limits::CHARACTERISTIC_BITS)?;
    let ring = || Arc::new(Dense::new(MultiCoefficients::new(p.clone(), settings), settings)) as _;
    Ok(is_prime(p).then(ring))
}

pub struct MultiCoefficients {
    prime: MultiPrime,
    is_prime: bool,
    settings: Settings,
}

impl MultiCoefficients {
    /// `p` is an odd prime.
    pub fn new(p: Natural, settings: Settings) -> MultiCoefficients {
        MultiCoefficients { prime: MultiPrime::new(p), is_prime: true, settings }
    }

    /// For a modulus that need not be prime.
    pub fn odd(modulus: Natural, settings: Settings) -> MultiCoefficients {
        MultiCoefficients { is_prime: false, ..Self::new(modulus, settings) }
    }
}

impl Coefficients for MultiCoefficients {
    fn characteristic(&self) -> Natural {
        self.prime.value.clone()
    }

    fn limbs(&self) -> usize {
        self.prime.words.len()
    }

    fn native(&self) -> Option<Native> {
        self.is_prime.then(|| Native::multi(&self.prime, self.settings))
    }

    fn native_base(&self) -> Option<Base> {
        Some(Base::Multi(self.prime.clone()))
    }

    fn codecs(&self) -> Arc<dyn Codecs> {
        let mut unit = vec![0; self.limbs()];
        unit[0] = 1;
        let (modulus, scale) = (self.characteristic(), self.prime.decode(&unit));
        Arc::new(MultiCodec::new(self.settings.backend, modulus, scale))
    }

    fn transform_crossover(&self, _weight: f64) -> usize {
        (self.settings.crossovers.multi_transform / self.limbs()).max(2)
    }

    fn multiply_add_cost(&self) -> f64 {
        tuning::scalar_multiply_add_cost(self.limbs() + 1)
    }

    fn encode(&self, value: &Natural) -> Elem {
        Elem::new(&self.prime.encode(value))
    }

    fn decode(&self, a: &Elem) -> Natural {
        if a.is_zero() {
            return Natural::default();
        }
        self.prime.decode(a.words())
    }

    fn invert(&self, a: &Elem) -> Elem {
        let mut inverse = a.words().to_vec();
        inverse.resize(self.limbs(), 0);
        self.prime.invert(&mut inverse);
        Elem::new(&inverse)
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        self.prime.add(a, b);
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        self.prime.sub(a, b);
    }

    fn scale(&self, a: &mut [u64], factor: &[u64]) {
        self.prime.scale(a, factor);
    }

    fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.prime.reversed_dot(out, a, b);
    }
}

impl EuclideanCoefficients for MultiCoefficients {
    fn half_gcd_crossover(&self) -> usize {
        self.settings.crossovers.general_half_gcd
    }

    fn is_known_prime(&self) -> bool {
        self.is_prime
    }
}
