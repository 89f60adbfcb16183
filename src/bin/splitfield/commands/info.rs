//! `splitfield info`.

use crate::failure::Outcome;
use crate::input::json;
use crate::options::notation::Target;
use crate::run::command::{report, Command};
use crate::run::session::Session;
use clap::Args;
use std::time::Duration;

/// Show the version, the SIMD back end and the thread count
#[derive(Args)]
pub struct Info {}

impl Command for Info {
    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        report(computing, || Ok(info(session)?.into_bytes()))
    }
}

fn info(session: &Session) -> Outcome<String> {
    let (version, backend, threads) =
        (env!("CARGO_PKG_VERSION"), splitfield::backend()?, session.threads);
    let field = session.field.as_ref().map(|field| format!("{field:?}"));
    if session.options.to == Target::Json {
        let facts = serde_json::json!({ "version": version, "backend": backend, "threads": threads, "field": field, "format": json::FORMAT });
        return Ok(format!("{facts}\n"));
    }
    let field = field.map_or(String::new(), |field| format!("field: {field}\n"));
    Ok(format!("version: {version}\nbackend: {backend}\nthreads: {threads}\n{field}"))
}
