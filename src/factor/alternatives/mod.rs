//! The algorithms that run only when a caller names them.

pub mod berlekamp;
pub mod classical;
pub mod gathen_shoup;
#[cfg(not(bundle))]
pub mod kedlaya_umans;
