//! Factoring, roots and irreducibility, for monic polynomials over any ring.

mod algorithm;
pub mod alternatives;
pub mod irreducible;
mod pieces;
pub mod pipeline;
pub mod roots;
pub mod search;
mod shortcuts;
pub mod stages;

pub use algorithm::Algorithm;
pub use pieces::{Knowledge, Part, Piece};
