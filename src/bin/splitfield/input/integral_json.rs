//! Reads back the command's own JSON over the rationals or modulo an integer. It is rewritten as an
//! expression, so that the library's reader applies its limits and its budget.

use super::json::{self, fault, natural};
use crate::failure::Outcome;
use serde_json::Value;
use splitfield::Natural;

/// A polynomial, or a factorization as its product. Any modulus that it names must be this one.
pub fn expression(text: &str, modulus: Option<&Natural>) -> Outcome<String> {
    let object = json::object(text)?;
    let named = object.get("modulo").map(natural).transpose()?;
    let is_foreign = ["error", "power", "p"].iter().any(|key| object.get(key).is_some());
    if is_foreign
        || named.is_some() && named.as_ref() != modulus
        || object.get("over").is_some_and(|ring| ring != "Q")
    {
        return Err(fault("this result is not a polynomial over the ring that the flags name"));
    }
    match (object.get("coeffs"), object.get("unit"), object["factors"].as_array()) {
        (Some(coefficients), _, _) => sum(coefficients),
        (None, Some(unit), Some(factors)) => {
            factors.iter().try_fold(number(unit)?, |product, factor| {
                Ok(format!(
                    "{product}*({})^{}",
                    sum(&factor["coeffs"])?,
                    natural(&factor["multiplicity"])?
                ))
            })
        }
        _ => Err(fault("expected the key \"coeffs\", or \"unit\" and \"factors\"")),
    }
}

fn sum(coefficients: &Value) -> Outcome<String> {
    let list = coefficients.as_array().ok_or_else(|| fault("expected a list of coefficients"))?;
    let term = |(degree, c)| Ok(format!("{}*x^{degree} + ", number(c)?));
    Ok(list.iter().enumerate().map(term).collect::<Outcome<String>>()? + "0")
}

/// In brackets.
fn number(value: &Value) -> Outcome<String> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_fraction =
        |text: &&str| text.strip_prefix('-').unwrap_or(text).splitn(2, '/').all(is_digits);
    let text = json::digits(value).filter(is_fraction);
    Ok(format!(
        "({})",
        text.ok_or_else(|| fault("expected an integer, or a fraction such as \"-3/2\""))?
    ))
}
