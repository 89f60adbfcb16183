//! Input and output as contest judges have them: integers between spaces and line ends.
#![allow(dead_code)] // Each solution uses its own part.

use std::error::Error;
use std::io::{self, Read, Write};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub struct Input(std::vec::IntoIter<u64>);

impl Input {
    pub fn read() -> Outcome<Input> {
        let mut text = String::new();
        io::stdin().read_to_string(&mut text)?;
        Input::parse(&text)
    }

    pub fn parse(text: &str) -> Outcome<Input> {
        let numbers =
            text.split_ascii_whitespace().map(str::parse).collect::<Result<Vec<u64>, _>>()?;
        Ok(Input(numbers.into_iter()))
    }

    pub fn number(&mut self) -> Outcome<u64> {
        self.0.next().ok_or_else(|| "the input ends too soon".into())
    }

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
    write_line(&mut io::BufWriter::new(io::stdout()), numbers)
}

pub fn write_line(out: &mut impl Write, numbers: &[u64]) -> Outcome {
    for (i, number) in numbers.iter().enumerate() {
        write!(out, "{}{}", if i == 0 { "" } else { " " }, number)?;
    }
    writeln!(out)?;
    Ok(out.flush()?)
}
