//! The self-initialising quadratic sieve, with one large prime.
//!
//! A relation is a y for which y^2 - k n has only small prime factors. With more relations than
//! primes, some of them multiply to a square: X^2 = Y^2 modulo n. Then gcd(X - Y, n) is a proper
//! divisor at least half of the time.

mod base;
mod family;
mod kernel;
mod relations;

use crate::runtime::{parallel, Context, Natural, Result};
use crate::strategy::integers::{sieve_nanoseconds, SieveSizes, SIEVE_FAMILIES};
use crate::strategy::tuning::Settings;
use base::{FactorBase, Leads};
use family::Family;
use relations::Relations;

/// The relations beyond the number of primes. Each gives another chance at a divisor.
const SURPLUS: usize = 24;

/// A proper divisor of the odd composite `n`, which is no perfect power.
pub fn divisor(n: &Natural, settings: Settings, context: &Context) -> Result<Natural> {
    let sizes = SieveSizes::new(n.bits());
    context.reserve(Relations::bytes(sizes.primes), "")?;
    let base = match FactorBase::new(n, sizes) {
        Ok(base) => base,
        Err(prime) => return Ok(prime.into()),
    };
    let (mut leads, mut random) = (Leads::new(&base), context.random());
    let (mut relations, mut wanted) = (Relations::new(n), base.primes.len());
    let work = settings.work(sieve_nanoseconds(n.bits()) / SIEVE_FAMILIES);
    loop {
        wanted += SURPLUS;
        while relations.len() < wanted {
            context.check()?;
            let chosen = std::iter::repeat_with(|| leads.choose(&mut random));
            let sieve = |lead| Family::new(&base, lead).relations(settings.backend);
            for relation in parallel::map_next(work, chosen, sieve).into_iter().flatten() {
                relations.insert(relation);
            }
        }
        if let Some(divisor) = relations.divisor(&base.primes, settings.backend, &mut random) {
            return Ok(divisor);
        }
    }
}
