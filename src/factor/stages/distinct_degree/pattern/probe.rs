//! A sample of the low degrees, on the pattern's first steps. Where most factors are short, there are
//! so many that it meets some, and trying each degree ends long before the pattern would.

use super::super::steps::GiantSteps;
use crate::factor::stages::Rest;
use crate::runtime::{Context, Result};
use crate::strategy::pattern::{self as strategy, Plan};
use crate::univariate::quotient::Visitor;

/// Takes out the factors of each stretch of degrees whose sample meets two or more.
pub fn clear_crowds(
    rest: &mut Rest,
    steps: &mut GiantSteps,
    plan: Plan,
    context: &Context,
) -> Result<()> {
    let (whole, cost) = (rest.degree(), strategy::forms_cost(&steps.modulus().costs, plan.width));
    steps.iterates.foresee(plan.giants().saturating_sub(steps.iterates.reach()));
    for (giants, sample) in plan.samples(whole, rest.cleared()) {
        if strategy::has_collapsed(whole, rest.degree()) {
            break;
        }
        let visitor = Visitor { visit: &|_, _| Ok(()), cost, suffices: |_| false };
        steps.iterates.walk(1..giants + 1, visitor, context)?;
        rest.report.stepped(steps.known());
        rest.report.paused()?;
        let met = rest.degree_among(steps.modulus(), &sample, &|degree| steps.term(degree))?;
        // The degree of a lone factor divides one of the sample.
        let is_crowded = met > 0 && sample.iter().all(|degree| degree % met != 0);
        let last = giants * plan.stride;
        while is_crowded && rest.is_open() && rest.cleared() < last {
            steps.clear_up_to(rest, last.min(rest.cleared() + whole.isqrt()))?;
        }
    }
    Ok(())
}
