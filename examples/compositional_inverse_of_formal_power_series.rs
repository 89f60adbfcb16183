//! Library Checker: the g with f(g) = x. It solves the large form of the problem too.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let len = input.count()?;
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    Ok(vec![answers::padded(&f.series_reversion(len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "5 0 1 2 3 4", "0 1 998244351 5 998244339");
}
