//! Telling factors apart by a polynomial that is a constant of the field modulo each of them.
//!
//! A power character of (values + c) takes few values, and a gcd collects the factors of each. In
//! characteristic 2, the absolute trace of c times the values takes its place.

use crate::factor::{joined, Splitting, Unfinished};
use crate::group::radicals::root_of_unity;
use crate::ring::{Elem, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{parallel, Context, Natural, Random, Result};
use crate::strategy::tuning;
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};

/// Each attempt to split fails with probability at most 3/4, so this many failures show that the
/// factors do not have the degree claimed. Only a forged checkpoint can claim that.
pub const ATTEMPTS: usize = 400;

/// Splits a modulus by the first `attempt` that succeeds, and then each piece by `refine`, with a
/// seed of its own.
pub fn split_and_refine<S: Sync>(
    modulus: &Modulus,
    (mut state, seed): (S, u64),
    attempt: impl Fn(&mut S, &mut Random) -> Result<Vec<Polynomial>>,
    refine: impl Fn(Polynomial, &S, u64) -> Splitting + Sync,
) -> Splitting {
    let (mut random, whole) = (Random::new(seed), || modulus.poly().clone());
    for _ in 0..ATTEMPTS {
        let pieces =
            attempt(&mut state, &mut random).map_err(|cause| Unfinished::whole(whole(), cause))?;
        if pieces.len() > 1 {
            let seeded = pieces.into_iter().map(|piece| (piece, random.word())).collect();
            let work = modulus.ring().work(modulus.costs.gcd);
            return joined(parallel::map_items(work, seeded, |(piece, seed)| {
                refine(piece, &state, seed)
            }));
        }
    }
    Err(Unfinished::forged(whole()))
}

/// Which roots, or which pieces of a split, are sought.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    All,
    One,
}

pub struct Characters<'a> {
    ring: &'a RingRef,
    pub context: &'a Context,
    /// For `One`, only the smallest class of each character is followed, and the others are lost.
    pub wanted: Wanted,
    degree: usize,
    /// The primes, with repeats, of the largest character order in use.
    primes: Vec<u64>,
    /// A root of unity whose order is their product.
    unity: Elem,
}

impl<'a> Characters<'a> {
    /// For up to `count` factors of this degree.
    pub fn new(
        ring: &'a RingRef,
        degree: usize,
        count: usize,
        context: &'a Context,
    ) -> Characters<'a> {
        let (wanted, unity) = (Wanted::All, ring.neg_elem(ring.one()));
        let mut characters = Characters { ring, context, wanted, degree, primes: vec![2], unity };
        if count > 4 && !ring.is_characteristic_two() {
            let (mut cofactor, mut order) = (ring.order().sub(&1.into()), 1);
            characters.primes.clear();
            for prime in tuning::CHARACTER_PRIMES {
                while cofactor.rem_word(prime) == 0 && order < 2 * count as u64 {
                    (cofactor, order) = (cofactor.div(&prime.into()), order * prime);
                    characters.primes.push(prime);
                }
            }
            characters.unity = root_of_unity(
                &**ring,
                &order.into(),
                &characters.primes.iter().map(|&prime| prime.into()).collect::<Vec<_>>(),
            );
        }
        characters
    }

    /// The largest order in use.
    pub fn order(&self) -> u64 {
        self.primes.iter().product()
    }

    /// One random attempt to split the modulus by `values`, which is constant modulo each factor.
    pub fn separate(
        &self,
        modulus: &Modulus,
        values: &Terms,
        random: &mut Random,
    ) -> Result<Vec<Polynomial>> {
        let (ring, f) = (&**self.ring, modulus.poly());
        let (c, mut pieces) = (ring.random_elem(random), Vec::new());
        if ring.len(values) <= 1 {
            return Ok(vec![f.clone()]);
        }
        if ring.is_characteristic_two() {
            let scaled = if c.is_zero() { values.to_poly() } else { ring.mul(values, &c) };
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
        let (count, full) = ((modulus.degree() / self.degree) as u64, self.order());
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
        character: Polynomial,
        primes: &[u64],
        unity: &Elem,
    ) -> Result<Vec<Polynomial>> {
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
        if self.wanted == Wanted::One {
            let occupied = (0..classes.len()).filter(|&j| ring.degree(&classes[j]) > 0);
            return refine(occupied.min_by_key(|&j| ring.degree(&classes[j])).unwrap_or(0));
        }
        let work = ring.work(if later.is_empty() { 0.0 } else { modulus.costs.gcd });
        Ok(parallel::try_map(work, classes.len(), refine)?.into_iter().flatten().collect())
    }
}

/// a + a^2 + a^4 + ..., with this many terms.
pub fn absolute_trace(
    modulus: &Modulus,
    a: Polynomial,
    terms: usize,
    context: &Context,
) -> Result<Polynomial> {
    let ring = modulus.ring();
    (1..terms)
        .try_fold(a.clone(), |sum, _| context.check().map(|()| ring.add(&modulus.square(&sum), &a)))
}
