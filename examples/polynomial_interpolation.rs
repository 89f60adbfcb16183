//! Library Checker: the polynomial with given values at given points.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let len = input.count()?;
    let (points, values) = (input.numbers(len as u64)?, input.numbers(len as u64)?);
    Ok(vec![answers::padded(&field.interpolate(points, values)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "4 5 6 0 1 586 985 1 10", "1 2 3 4");
    answers::check(solve, "2 1 2 7 7", "7 0");
}
