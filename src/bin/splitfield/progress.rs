//! The progress bar of `factor` and `roots`.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use splitfield::{Context, Poly};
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
    let style = ProgressStyle::with_template(
        "{elapsed_precise} {prefix:15} {wide_bar} degree {pos}/{len}, {msg} factors found",
    );
    let bar = ProgressBar::new(0)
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
        bar.set_prefix(progress.stage.to_string());
        bar.set_length(progress.degree_bound as u64);
        bar.set_position(progress.degree_reached as u64);
        bar.set_message(progress.factors_found.to_string());
    })
}
