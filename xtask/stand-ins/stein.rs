//! Only words are ever moduli.

pub fn jacobi(_: &[u64], _: &[u64]) -> i8 {
    unreachable!("p fits a word")
}
