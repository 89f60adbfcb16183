//! Algorithms in F\[x\], written once for every ring.

mod basics;
pub mod bivariate;
mod division;
pub mod elimination;
pub mod evaluation;
mod extension;
mod gcd;
#[cfg(not(bundle))]
pub mod matrix;
mod products;
pub mod quotient;
mod resultant;
pub mod series;
mod short_resultant;
mod weights;

pub use extension::ExtensionRing;
pub use products::{OpenSum, Operand, Products};
