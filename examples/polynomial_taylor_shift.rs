//! Library Checker: f(x + c).

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let (len, shift) = (input.count()?, input.number()?);
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    Ok(vec![answers::padded(&f.taylor_shift(shift)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 2 1 0 1", "5 4 1");
}
