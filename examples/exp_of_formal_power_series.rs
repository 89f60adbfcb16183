//! Library Checker: the exponential of a series.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let len = input.count()?;
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    Ok(vec![answers::padded(&f.series_exp(len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "4 0 6 0 0", "1 6 18 36");
    answers::check(solve, "2 0 0", "1 0");
}
