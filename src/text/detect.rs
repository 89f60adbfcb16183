//! Telling a text's format from its look.

use super::lexer::{Lexer, Token};
use super::Format;
use crate::api::Field;
use crate::context::Context;
use crate::error::Result;
use crate::natural::Natural;

/// The format of `text`, where its form leaves no doubt.
pub fn detect(text: &str, field: Option<&Field>, context: &Context) -> Result<Format> {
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
    let _ = lexer.eat('{')? || lexer.eat('(')?;
    lexer.eat('-')?;
    if !matches!(lexer.advance()?, Token::Number(_)) {
        return Ok(Format::Expression);
    }
    if lexer.clone().finish().is_ok() {
        let is_two = |size: &Natural| size.to_u64() == Some(2);
        return Ok(match (&text.as_bytes()[start.start..], field) {
            ([b'0', b'x' | b'X', ..], Some(field)) if is_two(field.order()) => Format::Hex,
            ([b'0', b'b' | b'B', ..], Some(field)) if is_two(field.characteristic()) => {
                Format::Binary
            }
            _ => Format::Expression,
        });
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
