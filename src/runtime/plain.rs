//! Casts between types that are plain bits. The only module that names `bytemuck`.

pub use bytemuck::{bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned, Pod};

/// `len` zeros, in pages that the system zeroes as they are touched. None if it refuses them.
pub fn try_zeroed<T: Pod>(len: usize) -> Option<Vec<T>> {
    bytemuck::allocation::try_zeroed_vec(len).ok()
}
