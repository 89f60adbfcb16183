//! Algorithms on polynomials in one variable, each written once for every ring or field.

pub mod bivariate;
pub mod composition;
pub mod cyclotomic;
mod division;
pub mod elimination;
pub mod evaluation;
mod extension;
pub mod flattening;
mod gcd;
pub mod matrix;
mod products;
pub mod quotient;
pub mod resultant;
pub mod series;
pub mod span;
pub mod sparse;
mod tree;

pub use division::Division;
pub use extension::ExtensionRing;
pub use gcd::Gcd;
pub use products::{OpenSum, Operand, Products};
pub use tree::ProductTree;
