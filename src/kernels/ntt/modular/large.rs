//! The engines for primes above 2^30: a word modulus that has the roots of unity, and with IFMA,
//! fixed primes of 50 bits.

use super::{engine, Basis, MIN_POINTS};
use crate::kernels::ntt::Engine;
use crate::kernels::residue::large::{Goldilocks, Prime};
use crate::kernels::residue::{Codec, Codecs, DirectCodec, IfmaCodec, Modular, IFMA_PRIMES};
use crate::numbers::WordPrime;
use crate::simd::Backend;
use crate::strategy::{tuning, Shape};
use std::marker::PhantomData;
use std::sync::Arc;

/// Puts them in their places among `engines`, whose last is over the fixed primes below 2^30.
pub fn add_engines(
    engines: &mut Vec<Arc<dyn Engine>>,
    backend: Backend,
    codecs: &Arc<dyn Codecs>,
    longest: usize,
) {
    if backend.has_ifma() && codecs.modulus_and_scale()[0].bit(0) {
        engines.insert(engines.len() - 1, over_ifma_primes(backend, codecs.clone(), longest));
    }
    if let Some((own, weight)) = direct(backend, &**codecs, tuning::DIRECT_REACH * longest) {
        // Where residues are faster, it is left with the shapes that are too long for them.
        let is_slower = |engine: &Arc<dyn Engine>| {
            engine
                .load(Shape::full(1, tuning::TYPICAL_TERMS))
                .is_some_and(|load| load.weight >= weight)
        };
        engines.insert(engines.iter().position(is_slower).unwrap_or(engines.len()), own);
    }
}

/// The engine that transforms modulo a word prime itself, and its weight.
pub fn direct(
    backend: Backend,
    codecs: &dyn Codecs,
    longest: usize,
) -> Option<(Arc<dyn Engine>, f64)> {
    let (p, scale) = codecs.word_prime().filter(|&(p, _)| p % MIN_POINTS as u64 == 1)?;
    let weights = tuning::prime_weights(backend);
    let (engine, weight): (fn(Own, usize) -> _, _) = match p.ilog2() + 1 {
        ..=30 => return None,
        31 => (Own::engine::<Prime<31>>, weights.bits31),
        32 => (Own::engine::<Prime<32>>, weights.bits32),
        33..=50 if backend.has_ifma() => (Own::engine::<Prime<50>>, weights.bits50),
        33..=62 => (Own::engine::<Prime<62>>, weights.bits62),
        _ if p == Goldilocks::PRIME => (Own::engine::<Goldilocks>, weights.goldilocks),
        _ => (Own::engine::<Prime<64>>, weights.bits64),
    };
    Some((engine(Own { backend, p, scale, weight }, longest), weight))
}

/// A modulus that is its own basis.
struct Own {
    backend: Backend,
    p: u64,
    scale: u64,
    weight: f64,
}

impl Own {
    fn engine<P: Modular>(self, longest: usize) -> Arc<dyn Engine> {
        engine::<P>(self.backend, Box::new(OwnBasis::<P>(self, PhantomData)), longest)
    }
}

struct OwnBasis<P>(Own, PhantomData<P>);

impl<P: Modular> Basis for OwnBasis<P> {
    fn primes(&self) -> &[u64] {
        std::slice::from_ref(&self.0.p)
    }

    fn count(&self, _terms: usize) -> Option<usize> {
        Some(1)
    }

    fn is_direct(&self) -> bool {
        true
    }

    fn is_shared(&self) -> bool {
        false
    }

    fn weight(&self) -> f64 {
        self.0.weight
    }

    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec> {
        let field = WordPrime::new(primes[0]);
        let weight = field.mul(field.encode(self.0.scale), corrections[0]);
        Box::new(DirectCodec::<P>::new(self.0.backend, field.p, weight))
    }
}

/// The engine over fixed primes of 50 bits. The lanes must have IFMA, and the modulus must be odd.
pub fn over_ifma_primes(
    backend: Backend,
    codecs: Arc<dyn Codecs>,
    longest: usize,
) -> Arc<dyn Engine> {
    let weight = tuning::ifma_residue_weight(codecs.bits());
    engine::<Prime<50>>(backend, Box::new(IfmaBasis { backend, codecs, weight }), longest)
}

struct IfmaBasis {
    backend: Backend,
    codecs: Arc<dyn Codecs>,
    weight: f64,
}

impl Basis for IfmaBasis {
    fn primes(&self) -> &[u64] {
        IFMA_PRIMES
    }

    fn count(&self, terms: usize) -> Option<usize> {
        let count = self.codecs.primes_needed(IFMA_PRIMES, terms)?;
        // The primes below 2^30 are lighter where they are few, as they are for some words.
        let narrow = || self.codecs.primes_needed(self.codecs.lists().transform, terms);
        let is_heavier = |narrow: usize| count as f64 * self.weight >= narrow as f64;
        (!narrow().is_some_and(is_heavier)).then_some(count)
    }

    fn is_direct(&self) -> bool {
        false
    }

    fn is_shared(&self) -> bool {
        true
    }

    fn weight(&self) -> f64 {
        self.weight
    }

    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec> {
        Box::new(IfmaCodec::new(
            self.backend,
            &self.codecs.modulus_and_scale(),
            primes,
            corrections,
        ))
    }
}
