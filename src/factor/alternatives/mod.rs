//! The algorithms that run only when a caller names them.

pub mod berlekamp;
mod classical;
mod gathen_shoup;
mod kedlaya_umans;
pub(super) mod methods;
