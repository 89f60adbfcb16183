//! A sample of the low degrees, on the pattern's first steps. Where most factors are short, there are
//! so many that it meets some, and trying each degree ends long before the pattern would.

use super::super::steps::GiantSteps;
use crate::factor::stages::Rest;
use crate::runtime::{Context, Result};
use crate::strategy::pattern::{self as strategy, Plan};
use crate::univariate::quotient::Visitor;

/// Goes on through the samples until they show a crowd, and returns the last degree sampled then.
pub fn find_crowd(
    rest: &mut Rest,
    steps: &mut GiantSteps,
    plan: Plan,
    context: &Context,
) -> Result<Option<usize>> {
    let cost = strategy::forms_cost(&steps.modulus().costs, plan.width);
    steps.iterates.foresee(plan.giants().saturating_sub(steps.iterates.reach()));
    for sample in plan.samples(rest.degree(), rest.cleared()) {
        let (first, last) = (sample[0], sample[sample.len() - 1]);
        let visitor = Visitor { visit: &|_, _| Ok(()), cost, suffices: |_| false };
        steps.iterates.walk(1..last.div_ceil(plan.stride) + 1, visitor, context)?;
        rest.report.stepped(steps.known());
        rest.report.advanced(plan.hundredths(plan.stride));
        rest.report.paused()?;
        let met =
            |degrees: &[usize]| rest.degree_among(steps.modulus(), degrees, &|d| steps.term(d));
        let (mut total, crowd) = (met(&sample)?, strategy::least_crowd(&sample));
        // A random polynomial often has a factor here, but seldom another beside it.
        if (first..crowd).contains(&total) {
            total += met(&strategy::degrees_beside(&sample, rest.cleared()))?;
        }
        if total >= crowd {
            return Ok(Some(last));
        }
    }
    Ok(None)
}

/// Tries each degree up to the `last`, and on for as long as that promises to end sooner than the pattern.
pub fn clear_crowd(rest: &mut Rest, steps: &mut GiantSteps, plan: Plan, last: usize) -> Result<()> {
    let (batch, mut goes_on) = (rest.degree().isqrt(), true);
    while rest.is_open() && (rest.cleared() < last || goes_on) {
        let before = rest.degree();
        steps.clear_up_to(rest, rest.cleared() + batch)?;
        goes_on = plan.crowd_ends_first([batch, before - rest.degree()], rest.degree());
    }
    Ok(())
}
