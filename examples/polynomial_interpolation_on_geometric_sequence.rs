//! Library Checker: the polynomial with given values at a, a r, a r^2 and so on.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let len = input.count()?;
    let points =
        answers::geometric(field.element(input.number()?)?, field.element(input.number()?)?, len)?;
    Ok(vec![answers::padded(&field.interpolate(points, input.numbers(len as u64)?)?, len)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 1 2 3 7 21", "1 1 1");
    answers::check(solve, "0 1 2", "");
}
