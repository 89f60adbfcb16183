//! The formats that list coefficients or exponents.

use crate::api::Field;
use crate::ring::tower::from_digits;
use crate::ring::{Elem, Operations};
use crate::runtime::{limits, Context, Error, Natural, Result};
use crate::text::syntax::lexer::{error_at, Lexer, Token, SCIENTIFIC};
use crate::text::syntax::{Hint, Signed};

/// Entries between two checks of the memory budget.
const UNCHECKED_ENTRIES: usize = 4096;

pub const GROUPED_DIGITS: &str = "a quoted cell must hold one integer: this may be a thousands \
                                  separator or a decimal comma, so write the digits alone";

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

/// How the digits after `0x` run in a list in NTL's form.
#[derive(Clone, Copy, PartialEq)]
pub enum HexDigits {
    HighestFirst,
    /// As NTL writes an element of GF(2^k).
    LowestFirst,
    Unknown,
}

pub fn integer(lexer: &mut Lexer) -> Result<Signed> {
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
            if lexer.is_name("e") || lexer.is_name("E") {
                return Err(lexer.error(SCIENTIFIC));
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
        if entries.len() % UNCHECKED_ENTRIES == 0 {
            lexer.context.reserve(size_of_val(&entries[..]) as f64, "")?;
        }
    }
    Ok(entries)
}

/// `[c0 c1 c2]`.
pub fn ntl(text: &str, hex: HexDigits, context: &Context) -> Result<List> {
    let mut lexer = Lexer::new(text, &[], context)?;
    lexer.expect('[')?;
    let entries = entries_until(
        &mut lexer,
        |lexer| lexer.is(']') || lexer.token == Token::End,
        |lexer| {
            let (position, mut digits) = (lexer.start, Vec::new());
            if !lexer.eat('[')? {
                return ntl_integer(lexer, hex).map(Entry::Integer);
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

fn ntl_integer(lexer: &mut Lexer, hex: HexDigits) -> Result<Signed> {
    let (position, value) = (lexer.start, integer(lexer)?);
    if hex == HexDigits::HighestFirst {
        return Ok(value);
    }
    let written = lexer.text[position..lexer.previous_end].rsplit_once(['x', 'X']);
    match written
        .and_then(|(_, digits)| Natural::from_digits(&digits.chars().rev().collect::<String>(), 16))
    {
        Some(size) if hex == HexDigits::LowestFirst => Ok(Signed { size, ..value }),
        Some(size) if size != value.size => Err(error_at(
            lexer.text,
            position,
            "NTL writes hex with its lowest digit first: choose the format `ntl` for that, \
             or `ascending` for the usual order (--from)",
        )),
        _ => Ok(value),
    }
}

/// `length p  c0 c1 c2`.
pub fn flint(text: &str, context: &Context) -> Result<List> {
    let mut lexer = Lexer::new(text, &[], context)?;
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

/// An integer, or a residue as PARI/GP and SymPy print it: `Mod(3, 7)` or `3 mod 7`. Its modulus
/// becomes the `hint`, or must agree with it.
fn residue(lexer: &mut Lexer, hint: &mut Option<Hint>) -> Result<Signed> {
    let is_pari = lexer.is_name("Mod");
    if is_pari {
        lexer.advance()?;
        lexer.expect('(')?;
    }
    let value = integer(lexer)?;
    if is_pari {
        lexer.expect(',')?;
    } else if lexer.is_name("mod") {
        lexer.advance()?;
    } else {
        return Ok(value);
    }
    let (position, size) = (lexer.start, integer(lexer)?.size);
    if is_pari {
        lexer.expect(')')?;
    }
    let first = hint.get_or_insert_with(|| Hint { size: size.clone(), is_order: false, position });
    if first.size != size {
        return Err(error_at(lexer.text, position, "this modulus differs from the one before"));
    }
    // Unreduced, it would name an element of an extension by its digits.
    Ok(if size.is_zero() { value } else { Signed { size: value.size.rem(&size), ..value } })
}

/// Integers, perhaps in brackets or each in quotes, with one kind of separator between them.
pub fn cells(text: &str, context: &Context) -> Result<List> {
    let mut lexer = Lexer::new(text, &[], context)?;
    let close = [('[', ']'), ('(', ')'), ('{', '}')]
        .into_iter()
        .find(|pair| lexer.is(pair.0))
        .map(|pair| pair.1);
    if close.is_some() {
        lexer.advance()?;
    }
    let ended =
        |lexer: &Lexer| lexer.token == Token::End || close.is_some_and(|close| lexer.is(close));
    let (mut separator, mut hint) = (None, None);
    let entries = entries_until(&mut lexer, ended, |lexer| {
        let quoted = lexer.eat('"')?;
        let value = residue(lexer, &mut hint)?;
        if quoted && (lexer.is(',') || matches!(lexer.token, Token::Number(_))) {
            return Err(lexer.error(GROUPED_DIGITS));
        }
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
                    "the coefficients must all have the same separator, and no thousands separator or \
                     decimal comma",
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
    lexer.finish().map(|()| List { entries, hint })
}

/// The exponents of a polynomial over GF(2), which must be distinct.
pub fn exponents(text: &str, context: &Context) -> Result<Vec<usize>> {
    let exponent = |entry: Entry| match entry {
        Entry::Integer(Signed { negative: false, size }) => {
            Ok(size.to_usize().unwrap_or(usize::MAX))
        }
        _ => Err(error_at(text, 0, "an exponent must not be negative")),
    };
    let List { entries, hint } = cells(text, context)?;
    if let Some(hint) = hint {
        return Err(error_at(text, hint.position, "an exponent has no modulus"));
    }
    let mut exponents = entries.into_iter().map(exponent).collect::<Result<Vec<usize>>>()?;
    exponents.sort_unstable();
    match exponents.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(error_at(text, 0, format!("the exponent {} is listed twice", pair[0]))),
        None => Ok(exponents),
    }
}

impl Entry {
    pub fn integer(self, text: &str) -> Result<Signed> {
        match self {
            Entry::Integer(value) => Ok(value),
            Entry::Digits(_, position) => {
                Err(error_at(text, position, "expected an integer coefficient"))
            }
        }
    }

    /// Its value as a coefficient over `field`.
    pub fn element(&self, field: &Field, text: &str) -> Result<Elem> {
        let signed = |field: &Field, Signed { negative, size }: &Signed| {
            let value = if field.ring.base().is_none() {
                field.ring.element(size)
            } else {
                field.element(size)?.value
            };
            Ok(if *negative { field.ring.neg_elem(&value) } else { value })
        };
        match self {
            Entry::Integer(value) => signed(field, value),
            Entry::Digits(digits, _)
                if field.ring.base().is_some() && digits.len() <= field.degree() =>
            {
                let base = field.prime_field();
                let digits = digits
                    .iter()
                    .map(|digit| signed(&base, digit))
                    .collect::<Result<Vec<Elem>>>()?;
                Ok(from_digits(&*field.ring, base.ring.collect(&mut digits.into_iter())))
            }
            Entry::Digits(_, position) => {
                Err(error_at(text, *position, format!("this list is not an element of {field}")))
            }
        }
    }
}
