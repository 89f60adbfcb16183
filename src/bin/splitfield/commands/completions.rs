//! `splitfield completions`.

use super::Cli;
use crate::failure::Outcome;
use crate::run::command::{report, Command};
use crate::run::session::Session;
use clap::{Args, CommandFactory};
use std::time::Duration;

/// Print a completion script
#[derive(Args)]
#[command(
    after_help = "Example: splitfield completions bash > ~/.local/share/bash-completion/completions/splitfield"
)]
pub struct Completions {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

impl Command for Completions {
    fn run(&self, _: &Session, computing: &mut Duration) -> Outcome<bool> {
        report(computing, || {
            let mut script = Vec::new();
            clap_complete::generate(self.shell, &mut Cli::command(), "splitfield", &mut script);
            Ok(script)
        })
    }
}
