//! The degrees of all factors at once, from the characteristic polynomial of the Frobenius map.
//!
//! With factors of degrees d_i, that polynomial is C, the product of the 1 - t^(d_i). A sequence of
//! traces gives a divisor of C. If that lacks no more of C's degree than has been cleared, it
//! determines C, and so the d_i. `docs/algorithms.md` has the proof.

mod divisor;
mod probe;
mod sequence;
mod suggestions;
mod traces;

use super::pace::Pace;
use super::scan::{finish_by_giants, scan, Scan};
use super::steps::GiantSteps;
use crate::factor::stages::bisection::with_terms;
use crate::factor::stages::{KnownSteps, Rest, Sequence};
use crate::runtime::{Context, Result};
use crate::strategy::pattern::{self as strategy, Plan};
use crate::strategy::scan::KnownGiants;
use crate::strategy::tuning;
use crate::univariate::quotient::Frobenius;
use divisor::Divisor;
use std::sync::Arc;
use traces::Traces;

/// Takes the factors out of `rest`: by the degree pattern, or by the scan where that is faster.
pub fn separate(mut rest: Rest, known: KnownSteps, context: &Context) -> Result<()> {
    let saved = known.traces.clone();
    let mut start = Scan::new(&rest, known, context);
    let mut plan = plan_for(&mut rest, &start, &saved, context);
    let lead_in = plan.map(|plan| plan.lead_in).filter(|&degree| rest.cleared() < degree);
    if let Some(lead_in) = lead_in.filter(|_| saved.len == 0) {
        start.clear_up_to(&mut rest, lead_in)?;
        plan = plan_for(&mut rest, &start, &saved, context);
    }
    let Some(plan) = plan else { return start.finish(rest) };

    let saved = if saved.width == plan.width { saved } else { Sequence::empty(plan.width) };
    let (Scan { mut babies, pace }, whole, is_fresh) = (start, rest.degree(), saved.len == 0);
    let mut traces = Traces::new(babies.modulus(), &rest, saved, plan, context);
    let early = traces.by_baby_steps(&mut rest, &mut babies)?;
    let mut steps = GiantSteps::after(babies);
    let probe = (early.is_none() && is_fresh)
        .then(|| probe::find_crowd(&mut rest, &mut steps, plan, context));
    if let Some(last) = probe.transpose()?.flatten() {
        if plan.leaves_crowds_to_scan() {
            return hand_to_scan(rest, steps, pace, context);
        }
        probe::clear_crowd(&mut rest, &mut steps, plan, last)?;
        if !rest.is_open() || strategy::has_collapsed(whole, rest.degree()) {
            return hand_to_scan(rest, steps, pace, context);
        }
        rest.take_removals();
        let (none, plan) = (Sequence::empty(plan.width), plan.for_degree(rest.degree()));
        traces = Traces::new(steps.modulus(), &rest, none, plan, context);
    }
    let mut divisor = early.map_or_else(|| traces.by_giant_steps(&mut rest, &mut steps), Ok)?;
    suggestions::try_all(&mut rest, &mut divisor, &mut steps, context)?;
    let outlook = rest.outlook(steps.modulus());
    match divisor.defect().filter(|&defect| strategy::clearing_pays(outlook, defect)) {
        Some(defect) => finish_by_proof(rest, divisor, steps, defect, context),
        None => hand_to_scan(rest, steps, pace, context),
    }
}

/// It goes on with these very `steps` and their table, if they suit it.
fn hand_to_scan(rest: Rest, mut steps: GiantSteps, pace: Pace, context: &Context) -> Result<()> {
    let (modulus, stride) = (steps.modulus(), steps.stride());
    let known = Some(KnownGiants { stride, reach: stride * steps.iterates.reach() });
    let suits = rest.outlook(modulus).stride(known, &Frobenius::costs(modulus, context)) == stride;
    if suits && !strategy::has_collapsed(modulus.degree(), rest.degree()) {
        steps.go_on_from(rest.cleared());
        return finish_by_giants(rest, steps, pace);
    }
    let known = steps_for_scan(&rest, steps, context)?;
    scan(rest, known, context)
}

/// Without their tables. If little is left, they move to that, or start again there.
fn steps_for_scan(rest: &Rest, mut steps: GiantSteps, context: &Context) -> Result<KnownSteps> {
    let modulus = steps.modulus().clone();
    if rest.is_open() && strategy::has_collapsed(modulus.degree(), rest.degree()) {
        let smaller = modulus.other(rest.poly().clone());
        if !strategy::keeps_steps(
            &modulus.costs,
            steps.stride(),
            &Frobenius::costs(&smaller, context),
        ) {
            return KnownSteps::first(smaller, context);
        }
        steps.shrink(&Arc::new(smaller))?;
    }
    Ok(steps.known())
}

fn plan_for(rest: &mut Rest, start: &Scan, saved: &Sequence, context: &Context) -> Option<Plan> {
    let (babies, removals, cleared) = (&start.babies, rest.take_removals(), rest.cleared());
    let above =
        |halvings: u32| removals.iter().filter(move |removal| removal.degree > cleared >> halvings);
    let past = strategy::Past {
        removed: above(1).map(|removal| removal.total).sum(),
        factors: above(tuning::COUNTED_OCTAVES).map(|removal| removal.total / removal.degree).sum(),
        starts_late: babies.taken > 0
            && removals.iter().all(|removal| removal.degree > tuning::EARLY_DEGREES),
        giants: babies.known_giants(),
        width: (saved.len > 0).then_some(saved.width),
    };
    // The width stays below p, so that a coefficient can tell how many factors share a degree.
    let (modulus, p) = (babies.modulus(), &babies.modulus().ring().facts().characteristic);
    let widest = if modulus.has_panels() { p.to_usize().map_or(usize::MAX, |p| p - 1) } else { 1 };
    Plan::new(rest.outlook(modulus), past, widest, &Frobenius::costs(modulus, context))
}

/// Clears the degrees up to the `defect` of the divisor, which then gives all others.
fn finish_by_proof(
    mut rest: Rest,
    mut divisor: Divisor,
    mut steps: GiantSteps,
    defect: usize,
    context: &Context,
) -> Result<()> {
    steps.clear_up_to(&mut rest, defect)?;
    if !rest.is_open() {
        return rest.finish();
    }
    divisor.forget(&rest.take_removals(), context)?;
    let mut degrees = divisor.proven_degrees(rest.cleared(), context)?;
    if rest.report.accepts_degrees(&degrees) {
        return Ok(());
    }
    degrees.dedup();
    with_terms(&degrees, rest.degree()).iter().try_for_each(|&degree| steps.provide_for(degree))?;
    rest.finish_by_degrees(steps.modulus(), &degrees, &|degree| steps.term(degree))
}
