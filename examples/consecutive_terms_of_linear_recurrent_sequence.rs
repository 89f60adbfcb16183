//! Library Checker: a run of far terms of a linear recurrence.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let (order, index, len) = (input.count()?, input.number()?, input.count()?);
    let (mut initial, mut weights) = (input.numbers(order as u64)?, input.numbers(order as u64)?);
    initial.reverse();
    weights.reverse();
    let characteristic = (field.x().pow(order) - field.poly(weights)?)?;
    // The sequence is the expansion of a fraction in 1/x, and a factor x drops its first term.
    let numerator = (field.poly(initial)? * &characteristic)? >> order;
    let advanced = (field.x().pow_mod(index, &characteristic) * numerator % &characteristic)?;
    let mut terms = answers::padded(&((advanced << len) / characteristic)?, len);
    terms.reverse();
    Ok(vec![terms])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "2 10 4 0 1 1 1", "55 89 144 233");
    answers::check(solve, "2 0 4 5 1 2 0", "5 1 2 4");
}
