//! Algorithms in F\[x\], written once for every ring.

mod basics;
pub mod bivariate;
mod division;
pub mod elimination;
pub mod evaluation;
mod gcd;
#[cfg(not(bundle))]
pub mod matrix;
mod products;
mod radicals;
mod resultant;
pub mod series;
mod short_resultant;
mod weights;

pub use products::{OpenSum, Operand, Products};
