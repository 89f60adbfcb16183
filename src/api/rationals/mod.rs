//! The rationals, and polynomials over them.

mod display;
mod factoring;
mod number;
mod poly;
mod sweep;

pub use display::Spelled;
pub use factoring::RationalFactorization;
pub use number::Rational;
pub use poly::RationalPoly;
pub use sweep::{PrimeBlock, PrimeSweep};

use crate::integral::rational::Integers;
use crate::runtime::{Context, Result};
use crate::strategy::tuning::Settings;

/// How a public call on integer polynomials runs. Its steps reserve their own memory.
pub(crate) fn over_integers<T>(
    context: &Context,
    work: impl FnOnce(&Integers) -> Result<T>,
) -> Result<T> {
    let settings = Settings::detect()?;
    context.check()?;
    context.run(0.0, |context| work(&Integers { settings, context }))
}
