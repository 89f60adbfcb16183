//! The public types. They check their arguments, and leave the work to the modules below.

mod bivariate;
#[cfg(not(bundle))]
mod budget;
mod checkpoint;
#[cfg(not(bundle))]
mod congruences;
pub(crate) mod display;
mod element;
#[cfg(not(bundle))]
mod embeddings;
mod extensions;
mod factoring;
mod factorization;
mod field;
mod irreducibles;
mod lifting;
#[cfg(not(bundle))]
mod logarithms;
mod operators;
mod orders;
mod points;
mod poly;
mod prepared;
mod radicals;
mod recurrences;
mod resultants;
mod root_sets;
mod running;
mod series;
mod stages;

pub use bivariate::BivariatePoly;
pub use checkpoint::CheckpointFile;
#[cfg(not(bundle))]
pub use congruences::IntegersModulo;
pub use element::{Coefficient, Element};
#[cfg(not(bundle))]
pub use embeddings::Embedding;
pub use factoring::{Factoring, Outcome};
pub use factorization::Factorization;
pub use field::{backend, Field};
pub use irreducibles::IrreducibleSearch;
pub use lifting::PrimePower;
pub use poly::Poly;
pub use prepared::{Composition, PreparedModulus};
pub use root_sets::{ResidueClass, RootSet};
