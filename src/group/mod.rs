//! The multiplicative group of a field: roots, orders and logarithms of its elements.

#[cfg(not(bundle))]
mod index_calculus;
mod logarithms;
mod order;
mod radicals;
#[cfg(not(bundle))]
mod rho;

pub use order::GroupOrder;
