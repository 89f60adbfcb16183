//! Arithmetic in F\[x\]/(f). Each precomputation is a type.

mod composition;
mod forms;
pub mod frobenius;
mod image;
mod iterates;
mod modulus;
mod powers;
mod projection;
mod recurrence;

pub use composition::Composer;
pub use forms::FormTable;
pub use frobenius::{Frobenius, RelationMatrix};
pub use iterates::{Images, Iterates, Visitor};
pub use modulus::{Modulus, Multiplier};
pub use recurrence::recurrence_term;
