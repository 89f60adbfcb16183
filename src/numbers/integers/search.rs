//! Takes a composite of several words through the schedule.

use super::modular::ModuloComposite;
use super::montgomery::Fixed;
use super::{curves, rho, sieve, Composite};
use crate::numbers::{as_perfect_power, MultiPrime};
use crate::runtime::{parallel, Context, Natural, Random, Result};
use crate::strategy::integers::{is_time_to_sieve, sieve_nanoseconds, Attempt, Effort};
use crate::strategy::tuning::Settings;

/// A proper divisor, unless the effort runs out first.
pub fn divisor(
    piece: &mut Composite,
    effort: &mut Effort,
    context: &Context,
) -> Result<Option<Natural>> {
    let (n, bits, settings) = (&piece.value, piece.value.bits(), Settings::detect()?);
    if let (root, 2..) = as_perfect_power(n.clone()) {
        return Ok(Some(root));
    }
    let seed = context.random().word();
    while !is_time_to_sieve(bits, piece.attempts) {
        context.check()?;
        let (first, cost) = (piece.attempts, Attempt::number(piece.attempts).nanoseconds(bits));
        let work = settings.work(cost);
        let is_afforded =
            |&index: &usize| effort.spend(Attempt::number(index).nanoseconds(bits), bits);
        let found = parallel::map_next(work, (first..).take_while(is_afforded), |index| {
            let choice = Random::new(seed.wrapping_add(index as u64)).word();
            attempt(n, Attempt::number(index), choice)
        });
        if found.is_empty() {
            return Ok(None);
        }
        piece.attempts += found.len();
        if let Some(divisor) = found.into_iter().flatten().find(|divisor| divisor != n) {
            return Ok(Some(divisor));
        }
    }
    let is_afforded = effort.spend(sieve_nanoseconds(bits), bits);
    is_afforded.then(|| sieve::divisor(n, settings, context)).transpose()
}

/// A divisor other than 1, perhaps `n`. `choice` picks the base or the curve.
pub fn attempt(n: &Natural, attempt: Attempt, choice: u64) -> Option<Natural> {
    fn within<M: ModuloComposite>(ring: M, attempt: Attempt, choice: u64) -> Option<Natural> {
        match attempt {
            Attempt::Rho { steps } => rho::divisor(&ring, steps),
            Attempt::MinusOne { bound } => curves::minus_one(&ring, choice, bound).err(),
            Attempt::Curve { bound } => curves::elliptic(&ring, choice, bound).err(),
        }
    }
    match n.bits().div_ceil(64) {
        ..=2 => within(Fixed::<2>::new(n), attempt, choice),
        3 => within(Fixed::<3>::new(n), attempt, choice),
        4 => within(Fixed::<4>::new(n), attempt, choice),
        5 => within(Fixed::<5>::new(n), attempt, choice),
        6 => within(Fixed::<6>::new(n), attempt, choice),
        7 | 8 => within(Fixed::<8>::new(n), attempt, choice),
        _ => within(MultiPrime::new(n.clone()), attempt, choice),
    }
}
