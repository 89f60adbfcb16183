//! Products over GF(2) stay with Karatsuba's method.

use super::Plan;
use crate::simd::Backend;
use crate::strategy::tuning::Crossovers;
use crate::strategy::Shape;

pub struct Additive;

impl Additive {
    pub fn serves(_: usize, _: &Crossovers) -> bool {
        false
    }

    pub fn plan(_: Backend, _: Shape) -> Plan {
        unreachable!("it serves no length")
    }
}
