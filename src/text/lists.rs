//! The formats that list coefficients or exponents.

use super::lexer::{error_at, Lexer, Token};
use super::syntax::{Hint, Signed};
use super::Format;
use crate::error::{Error, Result};
use crate::limits;
use crate::natural::Natural;

pub enum Entry {
    Integer(Signed),
    /// An element of an extension as NTL writes it, and where.
    Digits(Vec<Signed>, usize),
}

/// Coefficients, constant term first, and the field if the list names it.
pub struct List {
    pub entries: Vec<Entry>,
    pub hint: Option<Hint>,
}

/// The format of `text`, where its form leaves no doubt.
pub fn detect(text: &str, is_binary: bool) -> Result<Format> {
    let mut lexer = Lexer::new(text, &[])?;
    let start = lexer.clone();
    let unordered = || {
        start.error(
            "a list does not say its order: choose the format `ascending` or `descending` (--from)",
        )
    };
    if lexer.is('[') {
        let code = |line: &str| {
            line.split('#').next().is_some_and(|code| {
                code.trim_end_matches([',', ' ', '\t', '\r', ';']).contains(',')
            })
        };
        return if text.lines().any(code) { Err(unordered()) } else { Ok(Format::Ntl) };
    }
    let is_hex = text[lexer.start..].starts_with("0x") || text[lexer.start..].starts_with("0X");
    let _ = lexer.eat('{')? || lexer.eat('(')?;
    lexer.eat('-')?;
    if !matches!(lexer.advance()?, Token::Number(_)) {
        return Ok(Format::Expression);
    }
    if lexer.clone().finish().is_ok() {
        return Ok(if is_hex && is_binary { Format::Hex } else { Format::Expression });
    }
    if !(matches!(lexer.token, Token::Number(_)) || lexer.is(',') || lexer.is(';')) {
        return Ok(Format::Expression);
    }
    // FLINT alone puts two spaces before the first coefficient, and one everywhere else.
    let fields: Vec<&str> = text[start.start..].splitn(4, ' ').collect();
    let is_number =
        |field: &&str| !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit());
    match fields[..] {
        [length, p, "", _] if [length, p].iter().all(is_number) => Ok(Format::Flint),
        _ if lexer.is(',') && lexer.advance().is_ok() && lexer.is_name("Modulus") => {
            Ok(Format::Expression)
        }
        _ => Err(unordered()),
    }
}

fn integer(lexer: &mut Lexer) -> Result<Signed> {
    let negative = lexer.eat('-')?;
    if let Token::Number(_) = lexer.token {
        // `1 - 2` is not the list 1, -2.
        if negative && lexer.start > lexer.previous_end {
            return Err(lexer.error("a minus sign must touch its coefficient"));
        }
        if let Token::Number(size) = lexer.advance()? {
            if lexer.is('-') && lexer.start == lexer.previous_end {
                return Err(lexer.error("expected a separator after the coefficient"));
            }
            return Ok(Signed { negative, size });
        }
    }
    Err(lexer.error("expected an integer coefficient"))
}

/// Reads entries until `ended`, within the limit on the degree.
fn entries_until(
    lexer: &mut Lexer,
    ended: impl Fn(&Lexer) -> bool,
    mut entry: impl FnMut(&mut Lexer) -> Result<Entry>,
) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    while !ended(lexer) {
        Error::check_limit("the degree", entries.len(), limits::DEGREE)?;
        entries.push(entry(lexer)?);
    }
    Ok(entries)
}

/// The usual case of `ntl`, quickly: numbers that fit a word, with one space between them.
pub fn plain_ntl(text: &str) -> Option<Vec<u64>> {
    let inner = text.strip_prefix('[')?.strip_suffix(']')?.as_bytes();
    let spaces = inner.iter().filter(|&&byte| byte == b' ').count();
    let mut values = Vec::with_capacity((spaces <= limits::DEGREE).then_some(spaces + 1)?);
    let (mut value, mut digits) = (0u64, 0usize);
    for &byte in inner {
        match byte.wrapping_sub(b'0') {
            // Nineteen digits cannot overflow.
            digit @ 0..=9 if digits < 19 => value = value * 10 + u64::from(digit),
            digit @ 0..=9 => value = value.checked_mul(10)?.checked_add(digit.into())?,
            _ if byte == b' ' && digits > 0 => {
                values.push(std::mem::take(&mut value));
                digits = 0;
                continue;
            }
            _ => return None,
        }
        digits += 1;
    }
    values.push(value);
    (digits > 0).then_some(values)
}

/// `[c0 c1 c2]`.
pub fn ntl(text: &str) -> Result<List> {
    let mut lexer = Lexer::new(text, &[])?;
    lexer.expect('[')?;
    let entries = entries_until(
        &mut lexer,
        |lexer| lexer.is(']') || lexer.token == Token::End,
        |lexer| {
            let (position, mut digits) = (lexer.start, Vec::new());
            if !lexer.eat('[')? {
                return integer(lexer).map(Entry::Integer);
            }
            while !lexer.eat(']')? {
                digits.push(integer(lexer)?);
            }
            Ok(Entry::Digits(digits, position))
        },
    )?;
    lexer.expect(']')?;
    lexer.finish().map(|()| List { entries, hint: None })
}

/// `length p  c0 c1 c2`.
pub fn flint(text: &str) -> Result<List> {
    let mut lexer = Lexer::new(text, &[])?;
    let (start, length) = (lexer.start, integer(&mut lexer)?);
    let (position, p) = (lexer.start, integer(&mut lexer)?);
    let entries = entries_until(
        &mut lexer,
        |lexer| lexer.is(';') || lexer.token == Token::End,
        |lexer| integer(lexer).map(Entry::Integer),
    )?;
    if length.negative || p.negative {
        return Err(error_at(text, start, "the length and the modulus must not be negative"));
    }
    if length.size.to_usize() != Some(entries.len()) {
        return Err(error_at(
            text,
            start,
            format!(
                "the length is {}, but {} coefficients follow",
                length.size.abbreviated(),
                entries.len()
            ),
        ));
    }
    lexer
        .finish()
        .map(|()| List { entries, hint: Some(Hint { size: p.size, is_order: false, position }) })
}

/// Integers, perhaps in brackets or each in quotes, with one kind of separator between them.
pub fn cells(text: &str) -> Result<Vec<Entry>> {
    let mut lexer = Lexer::new(text, &[])?;
    let close = [('[', ']'), ('(', ')'), ('{', '}')]
        .into_iter()
        .find(|pair| lexer.is(pair.0))
        .map(|pair| pair.1);
    if close.is_some() {
        lexer.advance()?;
    }
    let ended =
        |lexer: &Lexer| lexer.token == Token::End || close.is_some_and(|close| lexer.is(close));
    let mut separator = None;
    let entries = entries_until(&mut lexer, ended, |lexer| {
        let quoted = lexer.eat('"')?;
        let value = integer(lexer)?;
        if quoted {
            lexer.expect('"')?;
        }
        let (cell_end, mut marks) = (lexer.previous_end, 0);
        while lexer.eat(',')? || lexer.eat(';')? {
            marks += 1;
        }
        // Empty cells may pad a row. Between two values, one would be a guess at zero.
        let gap = &text[cell_end..lexer.start];
        if !ended(lexer) && !gap.contains('\n') {
            let mark = gap
                .chars()
                .find(|c| ",;\t".contains(*c))
                .filter(|&c| c != '\t' || marks == 0)
                .unwrap_or(if marks > 0 { ',' } else { ' ' });
            if marks > 1 || (marks == 0 && gap.matches('\t').count() > 1) {
                return Err(error_at(text, cell_end, "a coefficient is missing: write 0 for zero"));
            }
            if *separator.get_or_insert(mark) != mark {
                return Err(error_at(
                    text,
                    cell_end,
                    "the coefficients must all have the same separator",
                ));
            }
        }
        Ok(Entry::Integer(value))
    })?;
    if let Some(close) = close {
        lexer.expect(close)?;
    } else if entries.is_empty() {
        return Err(lexer.error("expected an integer coefficient"));
    }
    lexer.finish().map(|()| entries)
}

/// The exponents of a polynomial over GF(2), which must be distinct.
pub fn exponents(text: &str) -> Result<Vec<usize>> {
    let exponent = |entry: Entry| match entry {
        Entry::Integer(Signed { negative: false, size }) => {
            Ok(size.to_usize().unwrap_or(usize::MAX))
        }
        _ => Err(error_at(text, 0, "an exponent must not be negative")),
    };
    let mut exponents = cells(text)?.into_iter().map(exponent).collect::<Result<Vec<usize>>>()?;
    exponents.sort_unstable();
    match exponents.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(error_at(text, 0, format!("the exponent {} is listed twice", pair[0]))),
        None => Ok(exponents),
    }
}

/// Hexadecimal digits, with or without `0x`. Bit i is the coefficient of x^i.
pub fn hex(text: &str) -> Result<Natural> {
    let code = text.split('#').next().unwrap_or_default().trim_end().trim_end_matches(';');
    let trimmed = code.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let digits = trimmed.strip_prefix("0x").or(trimmed.strip_prefix("0X")).unwrap_or(trimmed);
    Error::check_limit("the degree", (4 * digits.len()).saturating_sub(4), limits::DEGREE)?;
    let stray = digits.find(|c: char| !c.is_ascii_hexdigit());
    let value = stray.is_none().then(|| Natural::from_digits(digits, 16)).flatten();
    value.ok_or_else(|| {
        error_at(
            text,
            code.len() - digits.len() + stray.unwrap_or(0),
            "expected a hexadecimal digit",
        )
    })
}
