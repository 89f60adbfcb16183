//! Only words are ever tested.

use crate::runtime::Natural;

pub fn passes(_: &Natural) -> bool {
    unreachable!("every number that is tested divides p - 1")
}
