//! `splitfield embed`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{TargetField, Texts};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{Problem, Solver};
use clap::Args;

/// The image of an element in a larger field, or under another modulus
#[derive(Args)]
#[command(after_help = "Example: splitfield embed -q 2^4 --into 2^8 \"a + 1\"")]
#[command(mut_group("TargetField", |group| group.required(true)))]
pub struct Embed {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    into: TargetField,
}

impl Solver for Embed {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { into: Some(&self.into), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let a = operands.element(&records[0])?;
        let embedding = operands.session.embedding.as_ref().expect("clap requires a target");
        Ok(Problem::new(1, move |_| Ok(Answer::Element(embedding.apply(&a)?))))
    }
}
