//! Library Checker: the values of a polynomial at a, a r, a r^2 and so on.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let (len, count) = (input.number()?, input.count()?);
    let points = answers::geometric(
        field.element(input.number()?)?,
        field.element(input.number()?)?,
        count,
    )?;
    Ok(vec![answers::integers(&field.poly(input.numbers(len)?)?.evaluate_many(points)?)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 3 1 2 1 1 1", "3 7 21");
    answers::check(solve, "2 3 5 0 1 1", "6 1 1");
}
