//! Input and output as contest judges have them: integers between spaces and line ends.
#![allow(dead_code)] // Each solution uses its own part.

use std::error::Error;
use std::io::{self, Read, Write};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub struct Input(pub std::vec::IntoIter<u64>);

impl Input {
    pub fn read() -> Outcome<Input> {
        let mut text = String::new();
        io::stdin().read_to_string(&mut text)?;
        let numbers =
            text.split_ascii_whitespace().map(str::parse).collect::<Result<Vec<u64>, _>>()?;
        Ok(Input(numbers.into_iter()))
    }

    pub fn number(&mut self) -> Outcome<u64> {
        self.0.next().ok_or_else(|| "the input ends too soon".into())
    }

    pub fn numbers(&mut self, count: u64) -> Outcome<Vec<u64>> {
        (0..count).map(|_| self.number()).collect()
    }

    /// Two lengths, and then that many numbers for each.
    pub fn two_lists(&mut self) -> Outcome<(Vec<u64>, Vec<u64>)> {
        let (first, second) = (self.number()?, self.number()?);
        Ok((self.numbers(first)?, self.numbers(second)?))
    }
}

pub fn print_line(numbers: &[u64]) -> Outcome {
    let mut out = io::BufWriter::new(io::stdout());
    for (i, number) in numbers.iter().enumerate() {
        write!(out, "{}{}", if i == 0 { "" } else { " " }, number)?;
    }
    writeln!(out)?;
    Ok(out.flush()?)
}
