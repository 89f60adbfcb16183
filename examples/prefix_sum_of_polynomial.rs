//! Library Checker: the g with g(n) = f(0) + ... + f(n - 1).

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::Field;

fn solve(input: &mut Input) -> Outcome<Answer> {
    let len = input.count()?;
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    // With D for the derivative, the sum is the integral of D / (exp(D) - 1) applied to f.
    let (field, mut factorials) = (f.field(), vec![f.field().one()]);
    for i in 1..=len {
        factorials.push((&factorials[i - 1] * i)?);
    }
    let bernoulli = (field.x().series_exp(len + 1)? >> 1).series_inverse(len)?;
    let weighted = f.coefficients().zip(&factorials).map(|(c, factorial)| c * factorial);
    let reversed = field.poly(weighted.collect::<Result<Vec<_>, _>>()?)?.reciprocal();
    let (sums, terms) = ((reversed * bernoulli)?, f.coefficients().len());
    let integral = (0..terms).map(|i| sums.coefficient(terms - 1 - i) / &factorials[i + 1]);
    let g = (field.poly(integral.collect::<Result<Vec<_>, _>>()?)? << 1)?;
    Ok(vec![answers::padded(&g, len + 1)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 0 0 6", "0 1 998244350 2");
    answers::check(solve, "2 5 0", "0 5 0");
}
