//! Library Checker: f(c), f(c + 1), ... from f(0), f(1), ...

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let field = Field::new(998_244_353)?;
    let (len, count, start) = (input.number()?, input.count()?, input.number()?);
    Ok(vec![answers::integers(&field.shift_samples(input.numbers(len)?, start, count)?)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 4 998244352 0 1 4", "1 0 1 4");
}
