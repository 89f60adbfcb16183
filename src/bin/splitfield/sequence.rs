//! Reads a sequence of elements. Unlike a list of coefficients, it keeps the zeros at its end.

use crate::notation::Source;
use splitfield::text::Reader;
use splitfield::{Element, Error, Field, Result};

/// The terms have commas between them, or else spaces, and perhaps brackets around them all. An
/// integer names an element as it does in a list. Over GF(2), bits need nothing between them.
pub fn read(text: &str, field: &Field, from: Source, reader: &mut Reader) -> Result<Vec<Element>> {
    if from == Source::Descending {
        return Err(Error::InvalidArgument("a sequence is read from its first term on".into()));
    }
    let lines = text.lines().map(|line| line.split_once('#').map_or(line, |(code, _)| code));
    let code =
        lines.map(|line| line.trim_end().trim_end_matches('\\')).collect::<Vec<_>>().join("\n");
    let code = code.trim().trim_end_matches(';');
    let inner = unbracketed(code).trim();
    let is_decimal = matches!(from, Source::Auto | Source::Ascending | Source::Ntl);
    let is_bits = || inner.chars().all(|c| c == '0' || c == '1' || c.is_whitespace());
    if is_decimal && field.order().to_u64() == Some(2) && is_bits() {
        return inner.chars().filter_map(|c| c.to_digit(2)).map(|bit| field.element(bit)).collect();
    }
    let cells: Vec<&str> = match inner.contains(',') {
        true => inner.lines().flat_map(|line| line.trim_end().split_terminator(',')).collect(),
        false => inner.split_whitespace().collect(),
    };
    let term = |(index, cell): (usize, &str)| {
        let cell = cell.trim();
        let digits = cell.strip_prefix('-').unwrap_or(cell);
        let element = match is_decimal && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            true => integer(digits, field).map(|size| if digits == cell { size } else { -size }),
            false => reader.element(cell),
        };
        element.map_err(|error| match error {
            Error::Parse(place) => {
                Error::InvalidArgument(format!("term {}: {}", index + 1, place.message))
            }
            other => other,
        })
    };
    cells.into_iter().enumerate().map(term).collect()
}

/// Without one pair of brackets, if they enclose all of it and no others.
fn unbracketed(code: &str) -> &str {
    let inside = |(open, close)| {
        code.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.contains(close))
    };
    [('[', ']'), ('(', ')'), ('{', '}')].into_iter().find_map(inside).unwrap_or(code)
}

fn integer(digits: &str, field: &Field) -> Result<Element> {
    match digits.parse::<u64>() {
        Ok(word) => field.element(word),
        Err(_) => field.element(digits.parse::<splitfield::Natural>()?),
    }
}
