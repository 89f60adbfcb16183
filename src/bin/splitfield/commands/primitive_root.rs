//! `splitfield primitive-root`.

use crate::failure::{Failure, Outcome};
use crate::options::shared::{AnyModulus, KnownFactors};
use crate::output::answer::{Answer, Lifted};
use crate::run::command::{about_field, report, Command, Needs};
use crate::run::session::Session;
use clap::Args;
use std::time::Duration;

/// The least generator of the multiplicative group
#[derive(Args)]
#[command(after_help = "Example: splitfield primitive-root -p 998244353")]
pub struct PrimitiveRoot {
    #[command(flatten)]
    known: KnownFactors,
    #[command(flatten)]
    any: AnyModulus,
}

impl Command for PrimitiveRoot {
    fn needs(&self) -> Needs<'_> {
        Needs { modulus: self.any.modulo.as_ref(), ..Needs::default() }
    }

    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        if let Some(ring) = &session.residues {
            return report(computing, || {
                let none = "there is no primitive root: the modulus is not 2, 4, p^k or 2 p^k for an odd prime p";
                let root = ring.primitive_root_with(&self.known.factors, &session.context)?;
                let root = Lifted::Value(root.ok_or_else(|| Failure::Message(none.into()))?);
                Ok((Answer::modulo(ring, root).render(None, session, None)? + "\n").into_bytes())
            });
        }
        about_field(session, computing, |field, context| {
            Ok(Answer::Element(field.primitive_root_with(&self.known.factors, context)?))
        })
    }
}
