//! Library Checker: a shortest recurrence a_i = c_1 a_(i-1) + ... + c_d a_(i-d).

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let len = input.number()?;
    let characteristic = field.berlekamp_massey(input.numbers(len)?)?;
    let order = characteristic.degree().unwrap_or(0);
    Ok(vec![vec![order as u64], answers::padded(&-(characteristic.reciprocal() >> 1), order)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "6 3 4 6 10 18 34", "2\n3 998244351");
    answers::check(solve, "2 0 0", "0\n");
}
