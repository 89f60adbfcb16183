//! Reads back the command's own JSON: a polynomial, or a factorization as its product.

use crate::failure::{Failure, Outcome};
use serde_json::Value;
use splitfield::{Context, Field, Natural, Poly};

/// The version in each result's `"format"` key.
pub const FORMAT: u64 = 1;
/// That of a result over a tower, which a reader of version 1 would take for one over GF(p).
pub const TOWER_FORMAT: u64 = 2;

pub fn fault(message: impl std::fmt::Display) -> Failure {
    Failure::Message(format!("JSON: {message}"))
}

/// Whether it starts as an object does, or as an array of objects.
pub fn looks_like_json(text: &str) -> bool {
    let text = text.trim_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_start();
    object.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// The refusal of JSON where no polynomial over a field is expected.
pub fn misplaced() -> Failure {
    fault("it is read only as a polynomial to factor or compute with, and with --from json or auto")
}

/// Some tools write 1 as `1.0`. With 16 digits or more, such a float may have been rounded.
fn without_fraction(number: &str) -> &str {
    number.strip_suffix(".0").filter(|digits| digits.len() < 16).unwrap_or(number)
}

/// The text of a string or a number.
pub fn digits(value: &Value) -> Option<&str> {
    value.as_str().or(value.as_number().map(|number| without_fraction(number.as_str())))
}

pub fn natural(value: &Value) -> Outcome<Natural> {
    let digits = digits(value)
        .filter(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()));
    let digits = digits.ok_or_else(|| fault("expected a whole number, not negative"))?;
    // The library's reader takes whole expressions, and is several times slower.
    Ok(digits.parse().map(Natural::from_u128).or_else(|_| digits.parse())?)
}

fn poly(field: &Field, coefficients: &Value) -> Outcome<Poly> {
    let list = coefficients.as_array().ok_or_else(|| fault("expected a list of coefficients"))?;
    Ok(field.poly(list.iter().map(natural).collect::<Outcome<Vec<_>>>()?)?)
}

/// The field that `object` names, which must be the one given, if there is one.
pub fn field_of(object: &Value, given: Option<&Field>, context: &Context) -> Outcome<Field> {
    let Some(p) = object.get("p").map(natural).transpose()? else {
        return given
            .cloned()
            .ok_or_else(|| fault("it does not name its field, and none was given (-p or -q)"));
    };
    let base = match given {
        Some(given) if *given.characteristic() == p => given.prime_field(),
        Some(given) => {
            return Err(fault(format_args!("its modulus conflicts with the field {given}")))
        }
        None => Field::new_with(p, context)?,
    };
    if let Some(steps) = object.get("tower") {
        let steps = steps.as_array().ok_or_else(|| fault("expected a list of a tower's steps"))?;
        return steps.iter().try_fold(base, |below, step| {
            let letter = step["letter"].as_str().and_then(|letter| letter.parse().ok());
            let letter = letter.ok_or_else(|| fault("expected one letter for each step"))?;
            extension(&poly(&below, &step["coeffs"])?, letter, given, context)
        });
    }
    match object.get("modulus") {
        Some(modulus) => extension(&poly(&base, modulus)?, 'a', given, context),
        None => Ok(base),
    }
}

/// It must be the `given` field, or a step towards that.
fn extension(
    modulus: &Poly,
    letter: char,
    given: Option<&Field>,
    context: &Context,
) -> Outcome<Field> {
    let Some(given) = given else {
        return Ok(Field::extension_named_with(modulus, letter, context)?);
    };
    let steps = given.steps();
    let place = steps.iter().position(|step| step.1 == modulus.monic());
    let conflict = || fault(format_args!("its modulus conflicts with the field {given:?}"));
    Ok(steps.get(place.ok_or_else(conflict)? + 1).map_or(given, |next| next.1.field()).clone())
}

/// One result, in a version that this release reads.
pub fn object(text: &str) -> Outcome<Value> {
    let object: Value = serde_json::from_str(text).map_err(fault)?;
    if object.is_array() {
        return Err(fault(
            "this is an array: give one object a line, as `jq -c '.[]'` prints them",
        ));
    }
    match object.get("format").map(natural) {
        Some(Err(_)) => Err(fault("\"format\" must be a whole number")),
        Some(Ok(format)) if format > TOWER_FORMAT.into() => {
            Err(fault("its format needs a later release"))
        }
        _ => Ok(object),
    }
}

pub fn read(text: &str, given: Option<&Field>, context: &Context) -> Outcome<Poly> {
    let object = object(text)?;
    if ["error", "power", "modulo", "over"].iter().any(|key| object.get(key).is_some()) {
        return Err(fault("this result is not a polynomial over a field"));
    }
    if object.get("variables").is_some() {
        return Err(fault("this job takes a polynomial in one variable, without \"variables\""));
    }
    let field = field_of(&object, given, context)?;
    let product = match (
        object.get("coeffs"),
        object.get("unit"),
        object.get("factors").and_then(Value::as_array),
    ) {
        (Some(coefficients), _, _) => poly(&field, coefficients)?,
        (None, Some(unit), Some(factors)) => {
            let mut powers = vec![(field.poly([natural(unit)?])?, 1)];
            for factor in factors {
                let multiplicity = natural(&factor["multiplicity"])?
                    .to_u64()
                    .and_then(|count| count.try_into().ok());
                powers.push((poly(&field, &factor["coeffs"])?, multiplicity.unwrap_or(usize::MAX)));
            }
            powers.extend(
                object
                    .get("cofactor")
                    .map(|rest| poly(&field, &rest["coeffs"]))
                    .transpose()?
                    .map(|rest| (rest, 1)),
            );
            let degree = powers.iter().fold(0usize, |sum, (factor, times)| {
                sum.saturating_add(factor.degree().unwrap_or(0).saturating_mul(*times))
            });
            if degree > splitfield::limits::DEGREE {
                return Err(fault(format_args!(
                    "the degree is past the limit of {}",
                    splitfield::limits::DEGREE
                )));
            }
            let powers = powers.iter().map(|(factor, times)| factor.pow_with(*times, context));
            field.product_with(&powers.collect::<Result<Vec<_>, _>>()?, context)?
        }
        _ => return Err(fault("expected the key \"coeffs\", or \"unit\" and \"factors\"")),
    };
    // It may be taken into an extension that was given.
    Ok(match given.filter(|&given| *given != field) {
        Some(given) => product.over(given)?,
        None => product,
    })
}
