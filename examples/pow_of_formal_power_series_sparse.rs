//! Library Checker: a power of a series of few terms.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let (len, terms, exponent) = (input.count()?, input.number()?, input.number()?);
    let f = Field::new(998_244_353)?.poly(input.sparse(len, terms)?)?;
    Ok(vec![answers::padded(&f.series_pow(exponent, len)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "5 2 3 1 1 2 1", "0 0 0 1 3");
    answers::check(solve, "2 0 0", "1 0");
}
