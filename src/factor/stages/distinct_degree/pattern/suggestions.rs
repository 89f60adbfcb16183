//! A large defect means many degrees, related ones, or a symmetry. The divisor then only suggests degrees,
//! and gcds try them.

use super::super::steps::GiantSteps;
use super::divisor::Divisor;
use crate::factor::stages::Rest;
use crate::numbers::divisors;
use crate::runtime::{Context, Result};
use crate::strategy::pattern as strategy;
use crate::strategy::tuning;
use std::collections::BTreeSet;

/// Takes out the factors of the degrees that the divisor shows, and then of those that it may hide.
pub fn try_all(
    rest: &mut Rest,
    divisor: &mut Divisor,
    steps: &mut GiantSteps,
    context: &Context,
) -> Result<()> {
    let is_stuck = |rest: &Rest, divisor: &Divisor| {
        rest.is_open() && !strategy::is_by_chance(divisor.defect(), rest.cleared())
    };
    if strategy::periods_pay(rest.outlook(steps.modulus()), divisor.defect()) {
        let periods = divisor.periods(rest.cleared() + 1..=rest.bound(), context)?;
        take_out(rest, divisor, steps, periods, context)?;
    }
    if is_stuck(rest, divisor) {
        let multiples = divisor.multiplied_periods(context)?;
        take_out(rest, divisor, steps, multiples, context)?;
    }
    for multiple in 1..=tuning::HIDDEN_MULTIPLE {
        if is_stuck(rest, divisor) {
            let shown = divisor.suggestions(rest.cleared(), context)?;
            let multiples = shown.iter().map(|degree| multiple * degree).collect();
            take_out(rest, divisor, steps, multiples, context)?;
        }
    }
    Ok(())
}

/// The factors whose degrees divide one of these `multiples`, or the lowest of them if memory is short.
fn take_out(
    rest: &mut Rest,
    divisor: &mut Divisor,
    steps: &mut GiantSteps,
    multiples: Vec<usize>,
    context: &Context,
) -> Result<()> {
    let possible = rest.cleared() + 1..=rest.degree();
    let all = multiples.into_iter().flat_map(divisors).filter(|degree| possible.contains(degree));
    let most = rest.outlook(steps.modulus()).list_len();
    let degrees: Vec<usize> = BTreeSet::from_iter(all).into_iter().take(most).collect();
    if degrees.is_empty() {
        return Ok(());
    }
    degrees.iter().try_for_each(|&degree| steps.provide_for(degree))?;
    rest.divide_out_degrees(steps.modulus(), &degrees, &|degree| steps.term(degree))?;
    divisor.forget(&rest.take_removals(), context)
}
