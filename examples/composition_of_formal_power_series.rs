//! Library Checker: f(g) for two series. It solves the large form of the problem too.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let len = input.count()?;
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    let g = f.field().poly(input.numbers(len as u64)?)?;
    Ok(vec![answers::padded(&f.series_compose(&g, len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "5 5 4 3 2 1 0 1 2 3 4", "5 4 11 26 59");
}
