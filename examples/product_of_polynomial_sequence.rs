//! Library Checker: the product of many polynomials.

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let mut factors = Vec::new();
    for _ in 0..input.number()? {
        let degree = input.number()?;
        factors.push(field.poly(input.numbers(degree + 1)?)?);
    }
    Ok(vec![field.product(&factors)?.to_u64s().unwrap_or_default()])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 1 1 1 0 2 1 3 1", "6 8 2");
    answers::check(solve, "0", "1");
}
