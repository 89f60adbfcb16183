//! `splitfield resultant`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The resultant of two polynomials
#[derive(Args)]
#[command(
    after_help = "Example: splitfield resultant -p 101 --eliminate y \"x^2 + y^2 - 1\" \"x y - 3\""
)]
pub struct Resultant {
    #[command(flatten)]
    operands: Texts,
    /// Eliminate this variable from two polynomials in two variables
    #[arg(long, value_name = "VARIABLE")]
    eliminate: Option<String>,
    /// Also give u and v with u A + v B equal to the resultant
    #[arg(long, conflicts_with = "eliminate")]
    cofactors: bool,
}

impl Solver for Resultant {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if let Some(name) = &self.eliminate {
            let [a, b] = [0, 1]
                .map(|i| operands.read(&records[i], |reader, text| reader.bivariate(text, name)));
            let (a, b) = (a?, b?);
            operands.field = Some(a.field().clone());
            return Ok(Problem::large(move |context| {
                Ok(Answer::Poly(a.resultant_with(&b, context)?))
            }));
        }
        let (a, b) = (operands.poly(&records[0])?, operands.poly(&records[1])?);
        Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
            if !self.cofactors {
                return Ok(Answer::Element(a.resultant_with(&b, context)?));
            }
            let (resultant, u, v) = a.resultant_cofactors_with(&b, context)?;
            Ok(Answer::Named(vec![("resultant", resultant.into()), ("u", u), ("v", v)]))
        }))
    }
}
