//! Telling a text's format from its look.

use crate::api::Field;
use crate::runtime::{Context, Result};
use crate::text::syntax::lexer::{Lexer, Token};
use crate::text::syntax::words::{prefix_radix, verilog, Word};
use crate::text::Format;

/// The format of `text`, where its form leaves no doubt.
pub fn detect(text: &str, field: Option<&Field>, context: &Context) -> Result<Format> {
    if let Some(format) = field.and_then(|field| word_format(text, field)) {
        return Ok(format);
    }
    let mut lexer = Lexer::new(text, &[], context)?;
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
    if is_quoted_cell(lexer.clone()) {
        return Err(unordered());
    }
    let _ = lexer.eat('{')? || lexer.eat('(')?;
    lexer.eat('-')?;
    if !matches!(lexer.advance()?, Token::Number(_)) {
        return Ok(Format::Expression);
    }
    if lexer.clone().finish().is_ok() {
        let radix = prefix_radix(&text[start.start..]);
        return Ok(radix
            .zip(field)
            .and_then(|(radix, field)| bit_format(radix, field))
            .unwrap_or(Format::Expression));
    }
    if !(matches!(lexer.token, Token::Number(_)) || lexer.is(',') || lexer.is(';')) {
        return Ok(Format::Expression);
    }
    if is_sympy_factorization(lexer.clone()) {
        return Ok(Format::Expression);
    }
    if is_flint_zero(start.clone(), field) {
        return Ok(Format::Flint);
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

/// The format that a lone number with the prefix for `radix` has, if that is bits. In an extension,
/// `0x53` is more likely an element.
fn bit_format(radix: u32, field: &Field) -> Option<Format> {
    match (radix, field.characteristic().to_u64()?, field.degree()) {
        (2, 2, _) => Some(Format::Binary),
        (8, 2, 1) => Some(Format::Octal),
        (16, 2, 1) => Some(Format::Hex),
        _ => None,
    }
}

/// The format of bits that are not one token: digits in groups, or a Verilog literal.
fn word_format(text: &str, field: &Field) -> Option<Format> {
    let code = text.trim_start();
    if verilog(code).is_some() {
        return bit_format(16, field);
    }
    let radix = prefix_radix(code)?;
    let is_word = || Word::read(text, radix).is_ok_and(|word| !word.may_be_several);
    bit_format(radix, field)
        .filter(|_| code.contains([' ', '_']) && !code.contains('\n') && is_word())
}

/// Whether the text starts as a row does whose cells are quoted: `"1",2` or `"1,250"`.
fn is_quoted_cell(mut lexer: Lexer) -> bool {
    let mut starts_row = || -> Result<bool> {
        if !(lexer.eat('"')? && matches!(lexer.advance()?, Token::Number(_))) {
            return Ok(false);
        }
        lexer.eat('"')?;
        let is_parted = lexer.eat(',')? || lexer.eat(';')?;
        Ok(is_parted && matches!(lexer.token, Token::Number(_) | Token::Symbol('"' | '-')))
    };
    starts_row() == Ok(true)
}

/// Whether `, [` follows the first number, as in `(3, [(f, e)])`.
fn is_sympy_factorization(mut lexer: Lexer) -> bool {
    lexer.eat(',') == Ok(true) && lexer.is('[')
}

/// `0 p`. Taken as a list modulo p, it is zero too.
fn is_flint_zero(mut lexer: Lexer, field: Option<&Field>) -> bool {
    let (Ok(Token::Number(length)), Ok(Token::Number(p))) = (lexer.advance(), lexer.advance())
    else {
        return false;
    };
    let is_modulus = field.map_or(p.bits() > 1, |field| *field.characteristic() == p);
    length.is_zero() && is_modulus && lexer.finish().is_ok()
}
