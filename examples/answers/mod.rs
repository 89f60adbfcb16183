//! For solutions that are a function from the input to lines of numbers, and so can be tested.
#![allow(dead_code)] // Each solution uses its own part.

use crate::judge::{print_line, Input, Outcome};
use splitfield::{Element, Poly};

/// No line at all is printed as -1.
pub type Answer = Vec<Vec<u64>>;

type Solve = fn(&mut Input) -> Outcome<Answer>;

impl Input {
    pub fn count(&mut self) -> Outcome<usize> {
        Ok(self.number()? as usize)
    }

    /// `len` numbers, which are zero but for this many `terms`: each a place and its value.
    pub fn sparse(&mut self, len: usize, terms: u64) -> Outcome<Vec<u64>> {
        let mut numbers = vec![0; len];
        for _ in 0..terms {
            let place = numbers.get_mut(self.count()?).ok_or("a term lies past the end")?;
            *place = self.number()?;
        }
        Ok(numbers)
    }
}

pub fn run(solve: Solve) -> Outcome {
    let answer = solve(&mut Input::read()?)?;
    if answer.is_empty() {
        println!("-1");
    }
    answer.iter().try_for_each(|line| print_line(line))
}

pub fn check(solve: Solve, input: &str, expected: &str) {
    let numbers = |line: &str| -> Vec<u64> {
        line.split_ascii_whitespace().map(|word| word.parse().unwrap()).collect()
    };
    let lines: Answer = expected.split('\n').filter(|&line| line != "-1").map(numbers).collect();
    assert_eq!(solve(&mut Input(numbers(input).into_iter())).unwrap(), lines);
}

/// The first `len` coefficients.
pub fn padded(f: &Poly, len: usize) -> Vec<u64> {
    let mut coefficients = f.to_u64s().unwrap_or_default();
    coefficients.resize(len, 0);
    coefficients
}

pub fn integers(elements: &[Element]) -> Vec<u64> {
    elements.iter().filter_map(Element::to_u64).collect()
}

pub fn geometric(first: Element, ratio: Element, count: usize) -> Outcome<Vec<Element>> {
    let mut terms = vec![first];
    while terms.len() < count {
        terms.push((&terms[terms.len() - 1] * &ratio)?);
    }
    terms.truncate(count);
    Ok(terms)
}
