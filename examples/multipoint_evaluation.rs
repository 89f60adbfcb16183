//! Library Checker: the values of a polynomial at many points.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let (f, points) = input.two_lists()?;
    Ok(vec![answers::integers(&field.poly(f)?.evaluate_many(points)?)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "4 3 1 2 3 4 5 6 0", "586 985 1");
}
