//! The engines for primes below 2^30: the modulus itself, and the fixed ones.

use super::{engine, Basis};
use crate::kernels::ntt::Engine;
use crate::kernels::residue::{Codec, Codecs, Narrow};
use crate::simd::Backend;
use std::sync::Arc;

struct NarrowBasis {
    codecs: Arc<dyn Codecs>,
    own: Option<u64>,
}

/// Over the prime `own`, or else over the fixed primes.
pub fn over(
    own: Option<u64>,
    backend: Backend,
    codecs: Arc<dyn Codecs>,
    longest: usize,
) -> Arc<dyn Engine> {
    engine::<Narrow>(backend, Box::new(NarrowBasis { codecs, own }), longest)
}

impl Basis for NarrowBasis {
    fn primes(&self) -> &[u64] {
        self.own.as_ref().map_or(self.codecs.lists().transform, std::slice::from_ref)
    }

    fn count(&self, terms: usize) -> Option<usize> {
        self.own.map_or_else(|| self.codecs.primes_needed(self.primes(), terms), |_| Some(1))
    }

    fn is_direct(&self) -> bool {
        self.own.is_some()
    }

    fn is_shared(&self) -> bool {
        self.codecs.lists().transform.contains(&self.primes()[0])
    }

    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec> {
        self.codecs.codec(primes, corrections)
    }
}
