//! Arithmetic in F\[x\]/(f). Each precomputation is a type.

mod composition;
mod frobenius;
mod iterates;
mod modulus;
mod powers;
#[cfg(not(bundle))]
mod spreading;

pub use composition::{Composer, Sizing};
pub use frobenius::Frobenius;
pub use iterates::Iterates;
pub use modulus::{Modulus, Multiplier};
#[cfg(not(bundle))]
pub use spreading::{Spreader, Spreading};
