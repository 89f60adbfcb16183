//! The C interface. The conventions are at the top of the header, which comes from `cbindgen.toml`.
//!
//! Every function is unsafe for one reason: the caller vouches that each pointer is null, or
//! valid for the length given with it.
#![allow(clippy::missing_safety_doc)]
#![deny(unsafe_op_in_unsafe_fn)]

mod arrays;
mod calls;
mod contexts;
mod elements;
mod embeddings;
mod factoring;
mod handles;
mod lifting;
mod multivariate;
mod operations;
mod points;
mod polys;
mod prepared;
mod rationals;
mod residues;
mod series;
mod signed;
mod status;
mod sweep;
mod text;
mod vectors;
mod version;
