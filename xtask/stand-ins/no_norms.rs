//! Only prime fields are made.

use super::{Native, Space};

pub fn is_square(_: &Native, _: &[u64], _: Space) -> bool {
    unreachable!("there is no extension")
}

pub fn sqrt(_: &Native, _: &mut [u64], _: &[u64], _: Space) {
    unreachable!("there is no extension")
}

pub fn invert(_: &Native, _: &mut [u64], _: Space) {
    unreachable!("there is no extension")
}
