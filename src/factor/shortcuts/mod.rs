//! Ways around the stages.

pub mod conjugates;
pub mod short;
