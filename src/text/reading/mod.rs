//! From text to values: telling the format, giving names their meaning, and evaluating.

pub mod algebra;
pub mod bits;
pub mod detect;
pub mod evaluate;
pub mod fields;
pub mod forms;
mod generators;
pub mod lists;
pub mod names;
pub mod notes;
pub mod plain;
mod plain_several;
mod rationals;
pub mod reader;
mod residues;
pub mod sequence;
mod several;
pub mod shortcuts;
pub mod sparse;

pub use notes::Note;
pub use reader::Reader;
pub use sparse::Reading;
