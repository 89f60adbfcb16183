//! Casts between integers and vectors of them, which is all that the library casts.

use std::mem::{size_of, size_of_val};

pub trait Pod: Copy {}
impl<T: Copy> Pod for T {}

#[inline(always)]
pub fn cast_slice<A, B>(a: &[A]) -> &[B] {
    // SAFETY: the library casts only to smaller integers, for which any bits are valid.
    unsafe { std::slice::from_raw_parts(a.as_ptr().cast(), size_of_val(a) / size_of::<B>()) }
}

#[inline(always)]
pub fn cast_slice_mut<A, B>(a: &mut [A]) -> &mut [B] {
    let len = size_of_val(a) / size_of::<B>();
    // SAFETY: as above, in both directions.
    unsafe { std::slice::from_raw_parts_mut(a.as_mut_ptr().cast(), len) }
}

#[inline(always)]
pub fn bytes_of<T>(a: &T) -> &[u8] {
    cast_slice(std::slice::from_ref(a))
}

#[inline(always)]
pub fn pod_read_unaligned<T>(bytes: &[u8]) -> T {
    // SAFETY: the slice is cut to one value, and any bits are a valid vector.
    unsafe { bytes[..size_of::<T>()].as_ptr().cast::<T>().read_unaligned() }
}

pub fn try_zeroed<T: Copy + Default>(len: usize) -> Option<Vec<T>> {
    Some(vec![T::default(); len])
}
