//! Every algorithm runs the default stages.

use crate::factor::algorithm::{Algorithm, Method};

pub fn of(_: Algorithm) -> Option<Method> {
    None
}
