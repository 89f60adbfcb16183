//! Products of long runs of words: residue systems, transforms, matrix and carry-less products, lattices.

pub mod batch;
pub mod carryless;
pub mod convolution;
pub mod kronecker;
pub mod lattice;
pub mod matrix;
pub mod ntt;
pub mod residue;
