//! Library Checker: one far term of a linear recurrence.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let (order, index) = (input.number()?, input.number()?);
    let (initial, mut weights) = (input.numbers(order)?, input.numbers(order)?);
    weights.reverse();
    let characteristic = (field.x().pow(order as usize) - field.poly(weights)?)?;
    Ok(vec![answers::integers(&[characteristic.recurrence_term(initial, index)?])])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "2 30 0 1 1 1", "832040");
    answers::check(solve, "2 3 1 1 2 0", "4");
}
