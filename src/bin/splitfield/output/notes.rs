//! What the command says on standard error.

use super::outlets::writing;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

/// More would bury the results of a long stream.
const MOST_REMARKS: usize = 20;

/// Writes a line. If standard error is closed, there is no one left to tell.
pub fn note(message: impl Display) {
    let _ = writing(|| io::stderr().write_all(format!("{message}\n").as_bytes()));
}

/// Says, once a run, that something may not be what was meant.
pub fn remark(message: impl Display) {
    static MADE: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let message = message.to_string();
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    if made.len() > MOST_REMARKS || made.contains(&message) {
        return;
    }
    match made.len() {
        MOST_REMARKS => note("splitfield: further notes are left out"),
        _ => note(format_args!("splitfield: note: {message}")),
    }
    made.push(message);
}
