//! Library Checker: a power of a series.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let (len, exponent) = (input.count()?, input.number()?);
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    Ok(vec![answers::padded(&f.series_pow(exponent, len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "5 3 0 1 1 0 0", "0 0 0 1 3");
    answers::check(solve, "2 0 0 0", "1 0");
}
