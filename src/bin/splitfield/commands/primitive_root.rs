//! `splitfield primitive-root`.

use crate::failure::Outcome;
use crate::options::shared::KnownFactors;
use crate::output::answer::Answer;
use crate::run::command::{about_field, Command};
use crate::run::session::Session;
use clap::Args;
use std::time::Duration;

/// The least generator of the field's multiplicative group
#[derive(Args)]
#[command(after_help = "Example: splitfield primitive-root -p 998244353")]
pub struct PrimitiveRoot {
    #[command(flatten)]
    known: KnownFactors,
}

impl Command for PrimitiveRoot {
    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        about_field(session, computing, |field, context| {
            Ok(Answer::Element(field.primitive_root_with(&self.known.factors, context)?))
        })
    }
}
