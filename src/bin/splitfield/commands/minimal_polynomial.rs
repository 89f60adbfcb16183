//! `splitfield minimal-polynomial`.

use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::output::notes::remark;
use crate::run::problem::{Problem, Solver};
use clap::Args;
use splitfield::{Context, Embedding, Field, Natural};

/// The minimal polynomial of an element over the prime field, or over any subfield
#[derive(Args)]
#[command(after_help = "Example: splitfield minimal-polynomial -q 2^8 a^17")]
pub struct MinimalPolynomial {
    /// Take it over the subfield with Q elements: a step of a tower, or else with the default modulus
    #[arg(long, value_name = "Q")]
    subfield: Option<Natural>,
    #[command(flatten)]
    operands: Texts,
}

impl Solver for MinimalPolynomial {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let a = operands.element(&records[0])?;
        let subfield = match &self.subfield {
            Some(order) => subfield(a.field(), order, &operands.session.context)?,
            None => a.field().prime_field(),
        };
        operands.session.options.to.style().check(&subfield)?;
        operands.field = Some(subfield.clone());
        Ok(Problem::new(1, move |context| {
            Ok(Answer::Poly(match subfield.modulus() {
                None => a.minimal_polynomial_with(context)?,
                Some(_) => Embedding::new_with(&subfield, a.field(), context)?
                    .minimal_polynomial_with(&a, context)?,
            }))
        }))
    }
}

fn subfield(field: &Field, order: &Natural, context: &Context) -> Outcome<Field> {
    let steps = field.steps().into_iter().map(|(_, modulus)| modulus.field().clone());
    if let Some(step) = steps.chain([field.clone()]).find(|step| step.order() == order) {
        return Ok(step);
    }
    let made = Field::with_order_with(order, context)?;
    if made.characteristic() != field.characteristic() {
        return Err(Failure::Message(format!("{made} is not a subfield of {field}")));
    }
    if made.degree() > 1 {
        remark(format_args!("the coefficients lie in {made:?}, as `embed` takes it into {field}"));
    }
    Ok(made)
}
