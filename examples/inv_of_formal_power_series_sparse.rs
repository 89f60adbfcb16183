//! Library Checker: the inverse of a series of few terms.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let (len, terms) = (input.count()?, input.number()?);
    let f = Field::new(998_244_353)?.poly(input.sparse(len, terms)?)?;
    Ok(vec![answers::padded(&f.series_inverse(len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "5 2 0 1 2 1", "1 0 998244352 0 1");
}
