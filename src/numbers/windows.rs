//! Sliding windows over an exponent.

use crate::runtime::Natural;

/// From the highest bit down: how often to square, and then the odd power to multiply by, or 0.
/// Each odd power is below 2^`width`.
pub fn windows(exponent: &Natural, width: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
    let mut left = exponent.bits();
    std::iter::from_fn(move || {
        let top = (0..left).rev().find(|&bit| exponent.bit(bit)).map_or(0, |bit| bit + 1);
        let end = (top.saturating_sub(width)..top).find(|&bit| exponent.bit(bit)).unwrap_or(0);
        let odd = (end..top).rev().fold(0, |odd, bit| odd << 1 | usize::from(exponent.bit(bit)));
        let squarings = std::mem::replace(&mut left, end) - end;
        (squarings > 0).then_some((squarings, odd))
    })
}
