//! Factoring, roots and irreducibility, for monic polynomials over any finite field.

mod algorithm;
pub mod alternatives;
pub mod degrees;
mod eigenspace;
pub mod embedding;
pub mod index_calculus;
pub mod irreducible;
mod pieces;
pub mod pipeline;
pub mod roots;
pub mod search;
pub mod shortcuts;
pub mod square_roots;
pub mod stages;

pub use algorithm::Algorithm;
pub use pieces::{joined, Knowledge, Part, Piece, Splitting, Unfinished};
pub use shortcuts::Goal;
