//! Factoring, roots and irreducibility, for monic polynomials over any ring.

mod algorithm;
pub mod berlekamp;
pub mod bisection;
mod characters;
mod classical;
mod conjugates;
pub mod distinct_degree;
pub mod equal_degree;
mod gathen_shoup;
mod graeffe;
pub mod irreducible;
mod linear;
mod minimal;
mod pieces;
pub mod pipeline;
mod rest;
pub mod roots;
mod short;
pub mod squarefree;
mod trace;

pub use algorithm::Algorithm;
pub use characters::Wanted;
pub use pieces::{Knowledge, Part, Piece};
pub use rest::Rest;
