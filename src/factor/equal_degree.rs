//! Cantor-Zassenhaus splitting of a product of irreducibles of one degree d.
//!
//! The trace a + a^q + ... + a^(q^(d-1)) of a random a, found by doubling, is a constant of the
//! field modulo each factor. It serves the whole subtree: factors are told apart by a power
//! character of (trace + c), or in characteristic 2 by the absolute trace of c times it. Where
//! those powers are long, the trace's minimal polynomial is split in the place of f.

use super::graeffe;
#[cfg(not(bundle))]
use super::minimal;
use crate::context::Context;
use crate::error::Result;
use crate::natural::Natural;
use crate::parallel;
use crate::quotient::{Frobenius, Modulus};
use crate::random::Random;
use crate::ring::{Elem, Ring, RingRef, Words};
use std::sync::Arc;

/// Prime orders of characters. Each costs as many gcds as it has values, less one.
const CHARACTER_PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

/// Each attempt to split fails with probability at most 3/4, so this many failures show that the
/// factors do not have the degree claimed. Only a forged checkpoint can claim that.
pub const ATTEMPTS: usize = 400;

/// The factors of `f`, all of this degree. `image` is x^q modulo a multiple of f, or empty.
/// If the context is cancelled, some of the pieces returned are still products.
pub fn split(
    ring: &RingRef,
    mut f: Words,
    degree: usize,
    image: &[u64],
    context: &Context,
) -> Vec<Words> {
    let (mut random, mut factors) = (context.random(), Vec::new());
    if degree == 1 {
        factors.extend(
            graeffe::take_simple_roots(&**ring, &mut f, &mut random, context)
                .iter()
                .map(|root| ring.linear(root)),
        );
    }
    if ring.degree(&f) > 0 {
        let splitter = Splitter::new(ring, degree, ring.degree(&f) / degree, context);
        let values = if degree == 1 { ring.monomial(1) } else { Words::new() };
        factors.extend(splitter.subtree(f, image, &values, random.word()));
    }
    factors
}

pub struct Splitter<'a> {
    ring: &'a RingRef,
    context: &'a Context,
    degree: usize,
    /// The primes, with repeats, of the largest character order in use.
    primes: Vec<u64>,
    /// A root of unity whose order is their product.
    unity: Elem,
}

impl<'a> Splitter<'a> {
    pub fn new(
        ring: &'a RingRef,
        degree: usize,
        count: usize,
        context: &'a Context,
    ) -> Splitter<'a> {
        let mut splitter =
            Splitter { ring, context, degree, primes: vec![2], unity: ring.neg_elem(ring.one()) };
        if count > 4 && !ring.is_characteristic_two() {
            let (mut cofactor, mut order) = (ring.order().sub(&1.into()), 1);
            splitter.primes.clear();
            for prime in CHARACTER_PRIMES {
                while cofactor.rem_word(prime) == 0 && order < 2 * count as u64 {
                    (cofactor, order) = (cofactor.div(&prime.into()), order * prime);
                    splitter.primes.push(prime);
                }
            }
            splitter.unity = ring.root_of_unity(
                &order.into(),
                &splitter.primes.iter().map(|&prime| prime.into()).collect::<Vec<_>>(),
            );
        }
        splitter
    }

    /// `values` is constant modulo each factor. It and `image` need not be reduced.
    fn subtree(&self, f: Words, image: &[u64], values: &[u64], seed: u64) -> Vec<Words> {
        let ring = &**self.ring;
        if ring.degree(&f) < 2 * self.degree {
            return vec![f];
        }
        if let Some(roots) = (ring.degree(&f) == 2).then(|| ring.quadratic_roots(&f)).flatten() {
            return roots.iter().map(|root| ring.linear(root)).collect();
        }
        let (modulus, mut random) = (Arc::new(Modulus::new(self.ring, f)), Random::new(seed));
        let mut image = if self.degree > 1 { modulus.reduce(image.to_vec()) } else { Words::new() };
        let mut values = modulus.reduce(values.to_vec());
        let mut attempt = || {
            if ring.len(&values) <= 1 {
                if image.is_empty() {
                    image = modulus.frobenius_image(self.context)?;
                }
                values = trace(
                    &modulus,
                    &image,
                    ring.random(modulus.degree(), &mut random),
                    self.degree,
                    self.context,
                )?;
            }
            #[cfg(not(bundle))]
            if self.prefers_minimal_polynomial(&modulus) {
                let (ring, count) = (self.ring, modulus.degree() / self.degree);
                return minimal::split(ring, &modulus, &values, count, &mut random, self.context);
            }
            self.separate(&modulus, &values, &mut random)
        };
        match (0..ATTEMPTS).map_while(|_| attempt().ok()).find(|pieces| pieces.len() > 1) {
            Some(pieces) => {
                let (seed, spread) = (random.word(), ring.spreads(modulus.costs.gcd));
                let subtree = |i: usize| {
                    self.subtree(pieces[i].clone(), &image, &values, seed.wrapping_add(i as u64))
                };
                parallel::map(spread, pieces.len(), subtree).into_iter().flatten().collect()
            }
            None => vec![modulus.poly().clone()],
        }
    }

    #[cfg(not(bundle))]
    fn prefers_minimal_polynomial(&self, modulus: &Modulus) -> bool {
        let (ring, count) = (&**self.ring, modulus.degree() / self.degree);
        if self.degree == 1 || ring.is_characteristic_two() {
            return false;
        }
        // Each round of characters takes one power. The minimal polynomial takes them too, but is
        // shorter by the factors' degree.
        let rounds = (2.0 * count as f64).log(self.primes.iter().product::<u64>() as f64).max(1.0);
        let saved = rounds * modulus.power_cost(ring.order()) * (1.0 - 1.0 / self.degree as f64);
        ring.crossovers().minimal_gain * minimal::cost(modulus, count, self.context) < saved
    }

    /// One random attempt to split the modulus by `values`, which is constant modulo each factor.
    pub fn separate(
        &self,
        modulus: &Modulus,
        values: &[u64],
        random: &mut Random,
    ) -> Result<Vec<Words>> {
        let (ring, f) = (&**self.ring, modulus.poly());
        let (c, mut pieces) = (ring.random_elem(random), Vec::new());
        if ring.len(values) <= 1 {
            return Ok(vec![f.clone()]);
        }
        if ring.is_characteristic_two() {
            let scaled = if c.is_zero() { values.to_vec() } else { ring.mul(values, &c) };
            let part = ring.gcd(
                f,
                &absolute_trace(modulus, scaled, ring.facts().degree, self.context)?,
                self.context,
            )?;
            pieces.extend(
                [ring.quotient(f, &part), part].into_iter().filter(|piece| ring.degree(piece) > 0),
            );
            return Ok(pieces);
        }
        let (count, full) =
            ((modulus.degree() / self.degree) as u64, self.primes.iter().product::<u64>());
        let used = (1..self.primes.len())
            .find(|&used| self.primes[..used].iter().product::<u64>() >= 2 * count);
        let primes = &self.primes[..used.unwrap_or(self.primes.len())];
        let order: u64 = primes.iter().product();
        let exponent = ring.order().sub(&1.into()).div(&order.into());
        let character = modulus.pow(&ring.add(values, &c), &exponent, self.context)?;
        let unity = ring.pow_elem(&self.unity, &(full / order).into());
        self.by_character(modulus, character, primes, &unity)
    }

    /// Splits by the value of `character`, which modulo each factor is zero or a power of `unity`.
    /// The order of `unity` is the product of `primes`.
    fn by_character(
        &self,
        modulus: &Modulus,
        character: Words,
        primes: &[u64],
        unity: &Elem,
    ) -> Result<Vec<Words>> {
        let (ring, later) = (&**self.ring, &primes[1..]);
        let exponent = Natural::from(later.iter().product::<u64>());
        let (residue, step) =
            (modulus.pow(&character, &exponent, self.context)?, ring.pow_elem(unity, &exponent));
        let (mut rest, mut value, mut classes) =
            (modulus.poly().clone(), ring.one().clone(), Vec::new());
        for _ in 1..primes[0] {
            let class = ring.gcd(&rest, &ring.sub(&residue, &value), self.context)?;
            (rest, value) = (ring.quotient(&rest, &class), ring.mul_elems(&value, &step));
            classes.push(class);
        }
        classes.push(rest);
        let refine = |j: usize| match ring.degree(&classes[j]) {
            0 => Ok(Vec::new()),
            degree if later.is_empty() || degree <= self.degree.max(2) => {
                Ok(vec![classes[j].clone()])
            }
            _ => {
                // In class j the exponent of `unity` is j modulo the first prime: take that part out.
                let modulus = Modulus::new(self.ring, classes[j].clone());
                let offset =
                    ring.pow_elem(unity, &(primes.iter().product::<u64>() - j as u64).into());
                let character = ring.mul(&modulus.reduce(character.clone()), &offset);
                self.by_character(
                    &modulus,
                    character,
                    later,
                    &ring.pow_elem(unity, &primes[0].into()),
                )
            }
        };
        let spread = !later.is_empty() && ring.spreads(modulus.costs.gcd);
        Ok(parallel::try_map(spread, classes.len(), refine)?.into_iter().flatten().collect())
    }
}

/// a + a^2 + a^4 + ..., with this many terms.
pub fn absolute_trace(
    modulus: &Modulus,
    a: Words,
    terms: usize,
    context: &Context,
) -> Result<Words> {
    let ring: &dyn Ring = modulus.ring();
    (1..terms)
        .try_fold(a.clone(), |sum, _| context.check().map(|()| ring.add(&modulus.square(&sum), &a)))
}

/// a + a^q + ..., with this many terms, from `image` = x^q.
fn trace(
    modulus: &Arc<Modulus>,
    image: &[u64],
    a: Words,
    terms: usize,
    context: &Context,
) -> Result<Words> {
    let ring = modulus.ring();
    let doubling: f64 =
        (0..terms.ilog2()).map(|level| Frobenius::cost(modulus, 1 << level, 2, context)).sum();
    let odd_steps = 2 * terms.count_ones() as usize - 2;
    if Frobenius::cost(modulus, 1, terms - 1, context)
        <= doubling + Frobenius::cost(modulus, 1, odd_steps, context)
    {
        let step = Frobenius::new(modulus, image, 1, terms - 1, context)?;
        return (1..terms)
            .try_fold(a.clone(), |sum, _| Ok(ring.add(&step.apply(&sum, context)?, &a)));
    }
    let step = (odd_steps > 0)
        .then(|| Frobenius::new(modulus, image, 1, odd_steps, context))
        .transpose()?;
    let (mut sum, mut power) = (a.clone(), image.to_vec());
    for bit in (0..terms.ilog2()).rev() {
        let leap = Frobenius::new(
            modulus,
            &power,
            terms >> (bit + 1),
            if bit > 0 { 2 } else { 1 },
            context,
        )?;
        let step = step.as_ref().filter(|_| terms >> bit & 1 == 1);
        let next_sum = || {
            let doubled = ring.add(&leap.apply(&sum, context)?, &sum);
            step.map_or(Ok(doubled.clone()), |step| {
                Ok(ring.add(&step.apply(&doubled, context)?, &a))
            })
        };
        let next_power = || {
            let doubled =
                if bit > 0 { leap.apply(&power, context)? } else { return Ok(Words::new()) };
            step.map_or(Ok(doubled.clone()), |step| step.apply(&doubled, context))
        };
        let next: (Result<Words>, Result<Words>) =
            parallel::join(ring.spreads(leap.each), next_sum, next_power);
        (sum, power) = (next.0?, next.1?);
    }
    Ok(sum)
}
