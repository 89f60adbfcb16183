//! The progress bar of `factor` and `roots`.

use super::outlets::writing;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use splitfield::{Context, Poly, Progress, Stage};
use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::time::Duration;

/// An input of fewer bits is done with before a bar could be read.
const WATCHED_BITS: usize = 20_000;

/// `context`, with a bar on a terminal if `f` is long and `alone` in being solved.
pub fn watching<'a>(f: &Poly, context: &'a Context, alone: bool) -> Cow<'a, Context> {
    let size = f.degree().unwrap_or(0).saturating_mul(f.field().order().bits());
    match alone && size >= WATCHED_BITS && io::stderr().is_terminal() {
        true => Cow::Owned(with_bar(context)),
        false => Cow::Borrowed(context),
    }
}

/// The bar is cleared when the context, which owns it, is dropped.
fn with_bar(context: &Context) -> Context {
    let style = ProgressStyle::with_template("{elapsed_precise} {prefix:15} {wide_bar} {msg}");
    let bar = ProgressBar::no_length()
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear);
    // The bar's own ticker would panic where no thread can start.
    let ticked = bar.downgrade();
    let _ = std::thread::Builder::new().spawn(move || {
        while ticked.upgrade().map(|bar| bar.tick()).is_some() {
            std::thread::sleep(Duration::from_millis(250));
        }
    });
    context.clone().on_progress(move |progress| {
        let Progress { stage, degree_reached: done, degree_bound: whole, factors_found, .. } =
            *progress;
        writing(|| {
            bar.set_prefix(stage.to_string());
            bar.set_length(whole as u64);
            bar.set_position(done as u64);
            bar.set_message(match stage {
                Stage::Roots => format!("{done}% of this pass, {factors_found} roots found"),
                Stage::DegreePattern => format!("{done}%, {factors_found} factors found"),
                _ => format!("degree {done}/{whole}, {factors_found} factors found"),
            })
        });
    })
}
