//! The values of --from, --to, --integers and --print-elements, and which flags go with them.

use super::Options;
use crate::failure::{Failure, Outcome};
use clap::ValueEnum;
use splitfield::text::{Format, Style};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Integers {
    Residues,
    Elements,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ElementForm {
    Hex,
    Decimal,
    Power,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Source {
    Auto,
    Expr,
    Ntl,
    Flint,
    Json,
    Ascending,
    Descending,
    Hex,
    Exponents,
    Binary,
    Decimal,
    Taps,
    Crc,
    CrcReflected,
    Koopman,
    Octal,
}

impl Source {
    pub fn format(self) -> Format {
        match self {
            Source::Auto | Source::Json => Format::Auto,
            Source::Expr => Format::Expression,
            Source::Ntl => Format::Ntl,
            Source::Flint => Format::Flint,
            Source::Ascending => Format::Ascending,
            Source::Descending => Format::Descending,
            Source::Hex => Format::Hex,
            Source::Exponents => Format::Exponents,
            Source::Binary => Format::Binary,
            Source::Decimal => Format::Decimal,
            Source::Taps => Format::Taps,
            Source::Crc => Format::Crc,
            Source::CrcReflected => Format::CrcReflected,
            Source::Koopman => Format::Koopman,
            Source::Octal => Format::Octal,
        }
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Target {
    Text,
    Json,
    Pari,
    Sage,
    Sympy,
    Ntl,
    Flint,
    Latex,
    Degrees,
    Hex,
    Exponents,
    Binary,
    Decimal,
    Taps,
    Crc,
    CrcReflected,
    Koopman,
    Octal,
}

impl Target {
    pub fn style(self) -> Style {
        match self {
            Target::Text | Target::Json | Target::Degrees => Style::Plain,
            Target::Pari => Style::Pari,
            Target::Sage => Style::Sage,
            Target::Sympy => Style::Sympy,
            Target::Ntl => Style::Ntl,
            Target::Flint => Style::Flint,
            Target::Latex => Style::Latex,
            Target::Hex => Style::Hex,
            Target::Exponents => Style::Exponents,
            Target::Binary => Style::Binary,
            Target::Decimal => Style::Decimal,
            Target::Taps => Style::Taps,
            Target::Crc => Style::Crc,
            Target::CrcReflected => Style::CrcReflected,
            Target::Koopman => Style::Koopman,
            Target::Octal => Style::Octal,
        }
    }
}

impl Options {
    /// A CRC word needs `--width`, unless it is a Verilog literal.
    pub fn check_width(&self, operand: &str) -> Outcome<()> {
        let is_crc = matches!(self.from, Source::Crc | Source::CrcReflected);
        if is_crc && self.width.is_none() && !operand.contains(['\'', '’']) {
            let fault =
                "a CRC word does not say its degree: give --width, or write it as in 16'h1021";
            return Err(Failure::Usage(fault.into()));
        }
        Ok(())
    }

    /// For answers that have no one field.
    pub fn check_integer_notation(&self) -> Outcome<()> {
        if self.print_elements.is_some() || self.to.style().rational(&0.into()).is_err() {
            let fault =
                "--print-elements and the forms that list bits are for one field, from -p or -q";
            return Err(Failure::Usage(fault.into()));
        }
        Ok(())
    }

    pub fn check_notation(&self, has_factors: bool) -> Outcome<()> {
        let takes_width = matches!(self.from, Source::Crc | Source::CrcReflected | Source::Koopman)
            || matches!(self.to, Target::Crc | Target::CrcReflected | Target::Koopman);
        let fault = if self.width.is_some() && !takes_width {
            "--width is for the formats crc, crc-reflected and koopman"
        } else if self.to == Target::Degrees && !has_factors {
            "--to degrees is for factor, squarefree and distinct-degree"
        } else if self.print_elements.is_some() && !matches!(self.to, Target::Text | Target::Latex)
        {
            "--print-elements is for --to text and latex; the other formats have their own form for an element"
        } else {
            return Ok(());
        };
        Err(Failure::Usage(fault.into()))
    }
}
