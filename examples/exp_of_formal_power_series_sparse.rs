//! Library Checker: the exponential of a series of few terms.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let (len, terms) = (input.count()?, input.number()?);
    let f = Field::new(998_244_353)?.poly(input.sparse(len, terms)?)?;
    Ok(vec![answers::padded(&f.series_exp(len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "4 1 1 6", "1 6 18 36");
    answers::check(solve, "2 0", "1 0");
}
