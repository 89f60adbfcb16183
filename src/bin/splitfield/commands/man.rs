//! `splitfield man`.

use super::Cli;
use crate::failure::{Failure, Outcome};
use crate::options::negatives::unmarked;
use crate::run::command::{report, Command};
use crate::run::session::Session;
use clap::{Args, CommandFactory};
use std::time::Duration;

/// Print the man page, or that of one command
#[derive(Args)]
#[command(after_help = "Example: splitfield man factor | man -l -")]
pub struct Man {
    /// The command to describe
    #[arg(value_parser = unmarked)]
    name: Option<String>,
}

impl Command for Man {
    fn run(&self, _: &Session, computing: &mut Duration) -> Outcome<bool> {
        report(computing, || man_page(self.name.as_deref()))
    }
}

fn man_page(name: Option<&str>) -> Outcome<Vec<u8>> {
    let (mut whole, mut page) = (Cli::command(), Vec::new());
    whole.build();
    let described = match name {
        Some(name) => whole
            .find_subcommand(name)
            .cloned()
            .ok_or_else(|| Failure::Usage(format!("there is no command {name:?}")))?,
        None => whole,
    };
    clap_mangen::Man::new(described).render(&mut page).map(|()| page).map_err(Failure::Output)
}
