//! Distinct-degree factoring, in two ways that share their steps.
//!
//! An irreducible g divides x^(q^i) - x^(q^j) exactly when its degree divides i - j. With l baby
//! steps h_i = x^(q^i) and giant steps H_j = x^(q^(lj)), each degree is such a difference. The scan
//! tries one degree after another. The degree pattern computes which of them occur.

mod intervals;
mod pace;
mod pattern;
mod scan;
mod steps;

pub use pattern::separate;
pub use scan::scan;
