//! Products of long runs of words: residue systems, transforms, and matrix and carry-less products.

pub mod batch;
pub mod carryless;
pub mod convolution;
pub mod matrix;
pub mod ntt;
pub mod residue;
