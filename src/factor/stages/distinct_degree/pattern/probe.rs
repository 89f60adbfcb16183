//! A sample of the low degrees, on the pattern's first steps. Where most factors are short, there are
//! so many that it meets some, and trying each degree ends long before the pattern would.

use super::super::steps::GiantSteps;
use crate::factor::stages::Rest;
use crate::runtime::{Context, Result};
use crate::strategy::pattern::{self as strategy, Plan};
use crate::univariate::quotient::Visitor;

/// Once the samples have met two factors, tries each degree up to there, and on while factors keep coming.
pub fn clear_crowds(
    rest: &mut Rest,
    steps: &mut GiantSteps,
    plan: Plan,
    context: &Context,
) -> Result<()> {
    let (whole, cost) = (rest.degree(), strategy::forms_cost(&steps.modulus().costs, plan.width));
    steps.iterates.foresee(plan.giants().saturating_sub(steps.iterates.reach()));
    let mut met = 0;
    for (giants, mut sample) in plan.samples(whole, rest.cleared()) {
        sample.retain(|&degree| degree > rest.cleared());
        if sample.is_empty() || !rest.is_open() || strategy::has_collapsed(whole, rest.degree()) {
            continue;
        }
        let visitor = Visitor { visit: &|_, _| Ok(()), cost, suffices: |_| false };
        steps.iterates.walk(1..giants + 1, visitor, context)?;
        rest.report.stepped(steps.known());
        rest.report.advanced(plan.hundredths(plan.stride));
        rest.report.paused()?;
        let total = rest.degree_among(steps.modulus(), &sample, &|degree| steps.term(degree))?;
        // The degree of a lone factor divides one of the sample.
        met += match total {
            0 => 0,
            _ if sample.iter().any(|degree| degree % total == 0) => 1,
            _ => 2,
        };
        if met >= 2 {
            let (last, mut is_thick) = (giants * plan.stride, true);
            while rest.is_open() && (rest.cleared() < last || is_thick) {
                let before = rest.degree();
                steps.clear_up_to(rest, rest.cleared() + whole.isqrt())?;
                is_thick = before - rest.degree() > rest.cleared();
            }
            met = 0;
        }
    }
    Ok(())
}
