//! For solutions that are a function from the input to lines of numbers, and so can be tested.
#![allow(dead_code)] // Each solution uses its own part.

use crate::judge::{write_line, Input, Outcome};
use splitfield::{Element, Poly};
use std::io::{self, Write};

/// No line at all is printed as -1.
pub type Answer = Vec<Vec<u64>>;

type Solve = fn(&mut Input) -> Outcome<Answer>;

pub fn run(solve: Solve) -> Outcome {
    write(&mut io::BufWriter::new(io::stdout()), solve(&mut Input::read()?)?)
}

pub fn check(solve: Solve, input: &str, expected: &str) {
    let mut output = Vec::new();
    Input::parse(input).and_then(|mut input| write(&mut output, solve(&mut input)?)).unwrap();
    assert_eq!(String::from_utf8_lossy(&output), format!("{}\n", expected));
}

fn write(out: &mut impl Write, answer: Answer) -> Outcome {
    if answer.is_empty() {
        writeln!(out, "-1")?;
    }
    answer.iter().try_for_each(|line| write_line(out, line))?;
    Ok(out.flush()?)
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
