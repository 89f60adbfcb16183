//! Problems that may have several variables.

use super::problem::Problem;
use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Variables;
use crate::output::answer::Answer;
use splitfield::{Context, Error, MultivariatePoly};

/// How the library's refusal starts when a text has more than one.
const SECOND_VARIABLE: &str = "a second variable";

impl<'a> Problem<'a> {
    /// The problem `in_one` variable, unless the flag names the variables, or the `N` operands have several.
    pub fn in_any_variables<const N: usize>(
        (operands, records): (&mut Operands<'a>, &[Record]),
        Variables { variables }: &Variables,
        in_one: impl FnOnce(&mut Operands<'a>) -> Outcome<Problem<'a>>,
        solve: impl Fn(&[MultivariatePoly; N], &Context) -> Outcome<Answer> + 'a,
    ) -> Outcome<Problem<'a>> {
        if variables.is_none() && !records.iter().any(|record| operands.has_variables(record)) {
            match in_one(operands) {
                Err(Failure::Refused(Error::Parse(cause)))
                    if cause.message.starts_with(SECOND_VARIABLE) => {}
                problem => return problem,
            }
            *operands = Operands::new(operands.session, operands.is_alone);
        }
        let polys =
            records.iter().map(|record| operands.multivariate_poly(record, variables.as_deref()));
        let polys: [_; N] = polys.collect::<Outcome<Vec<_>>>()?.try_into().expect("N is the arity");
        // The work follows the dense images in two variables, and their number the terms.
        let size = |f: &MultivariatePoly| {
            let degree = f.degrees().into_iter().max().unwrap_or(0) as usize;
            degree.saturating_mul(degree) / 8 + f.terms().len()
        };
        let size = polys.iter().map(size).max().unwrap_or(0);
        Ok(Problem::new(size, move |context| solve(&polys, context)))
    }
}
