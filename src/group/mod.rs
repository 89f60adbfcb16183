//! The multiplicative group of a field: roots, orders and logarithms of its elements.

pub mod bounded;
mod large_orders;
pub mod logarithms;
mod order;
pub mod radicals;
pub mod series;

pub use order::{least_generator, GroupOrder};
