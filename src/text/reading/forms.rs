//! The names that the command gives the forms of text.

use crate::runtime::{Error, Result};
use crate::text::{Format, Style};
use std::str::FromStr;

const FORMATS: &[(&str, Format)] = &[
    ("auto", Format::Auto),
    ("expr", Format::Expression),
    ("ntl", Format::Ntl),
    ("flint", Format::Flint),
    ("ascending", Format::Ascending),
    ("descending", Format::Descending),
    ("hex", Format::Hex),
    ("exponents", Format::Exponents),
    ("binary", Format::Binary),
    ("octal", Format::Octal),
    ("decimal", Format::Decimal),
    ("taps", Format::Taps),
    ("crc", Format::Crc),
    ("crc-reflected", Format::CrcReflected),
    ("koopman", Format::Koopman),
];
const STYLES: &[(&str, Style)] = &[
    ("text", Style::Plain),
    ("pari", Style::Pari),
    ("sage", Style::Sage),
    ("sympy", Style::Sympy),
    ("ntl", Style::Ntl),
    ("flint", Style::Flint),
    ("latex", Style::Latex),
    ("hex", Style::Hex),
    ("exponents", Style::Exponents),
    ("binary", Style::Binary),
    ("octal", Style::Octal),
    ("decimal", Style::Decimal),
    ("taps", Style::Taps),
    ("crc", Style::Crc),
    ("crc-reflected", Style::CrcReflected),
    ("koopman", Style::Koopman),
];

fn named<T: Copy>(name: &str, choices: &[(&str, T)]) -> Result<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(|choice| format!("'{}'", choice.0)).collect();
        Error::invalid(format!("there is no format {name:?}; the choices are {}", names.join(", ")))
    })
}

/// By its name after the command's `--from`, such as `ntl` or `crc-reflected`.
impl FromStr for Format {
    type Err = Error;
    fn from_str(name: &str) -> Result<Format> {
        named(name, FORMATS)
    }
}

/// By its name after the command's `--to`, such as `text` or `pari`.
impl FromStr for Style {
    type Err = Error;
    fn from_str(name: &str) -> Result<Style> {
        named(name, STYLES)
    }
}
