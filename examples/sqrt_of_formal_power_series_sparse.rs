//! Library Checker: a square root of a series of few terms.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let (len, terms) = (input.count()?, input.number()?);
    let f = Field::new(998_244_353)?.poly(input.sparse(len, terms)?)?;
    Ok(f.series_sqrt(len)?.map_or_else(Answer::new, |root| vec![answers::padded(&root, len)]))
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "4 2 2 9 3 12", "0 3 2 0");
    answers::check(solve, "2 1 1 1", "-1");
}
