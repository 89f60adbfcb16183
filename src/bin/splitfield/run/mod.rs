//! How a command runs: what its problems share, their order, its threads, and how it is stopped.

pub mod batch;
pub mod checkpoint;
pub mod command;
pub mod equations;
pub mod problem;
pub mod session;
mod several;
pub mod solver;
pub mod stop;
pub mod stream;
pub mod sweep;
pub mod workers;
