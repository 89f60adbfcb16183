//! The three stages: factors are separated by multiplicity, by degree, and then from each other.

pub mod bisection;
pub mod characters;
pub mod distinct_degree;
pub mod equal_degree;
mod known_steps;
mod minimal;
pub mod rest;
pub mod squarefree;
mod trace;

pub use characters::Wanted;
pub use known_steps::{KnownSteps, Sequence};
pub use rest::Rest;
