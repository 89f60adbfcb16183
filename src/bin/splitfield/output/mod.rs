//! From answers to standard output, and what is said on standard error.

pub mod answer;
mod layout;
mod line;
pub mod notes;
pub mod outlets;
pub mod printer;
pub mod progress;
mod spelling;
