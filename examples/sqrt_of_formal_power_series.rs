//! Library Checker: a square root of a series.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let len = input.count()?;
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    Ok(f.series_sqrt(len)?.map_or_else(Answer::new, |root| vec![answers::padded(&root, len)]))
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "4 0 0 9 12", "0 3 2 0");
    answers::check(solve, "2 0 1", "-1");
}
