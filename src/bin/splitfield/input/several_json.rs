//! Reads back the command's own JSON in several variables: a polynomial, or a factorization as its product.

use super::json::{self, fault, field_of, natural};
use crate::failure::Outcome;
use serde_json::Value;
use splitfield::{Context, Field, MultivariatePoly, Natural};

/// Whether a result in JSON has the key that only those in several variables have.
pub fn has_variables(text: &str) -> bool {
    text.contains("\"variables\"")
}

fn list<'a>(value: &'a Value, what: &str) -> Outcome<&'a [Value]> {
    value
        .as_array()
        .map(Vec::as_slice)
        .ok_or_else(|| fault(format_args!("expected a list of {what}")))
}

fn count(value: &Value) -> Outcome<u32> {
    Ok(natural(value)?.to_u64().and_then(|count| count.try_into().ok()).unwrap_or(u32::MAX))
}

fn term(value: &Value) -> Outcome<(Vec<u32>, Natural)> {
    let [exponents, c] = list(value, "exponents and a coefficient")? else {
        return Err(fault("a term is a list of exponents, and a coefficient"));
    };
    Ok((list(exponents, "exponents")?.iter().map(count).collect::<Outcome<_>>()?, natural(c)?))
}

/// Where variables are `declared`, it may have no others.
pub fn read(
    text: &str,
    given: Option<&Field>,
    declared: Option<&[String]>,
    context: &Context,
) -> Outcome<MultivariatePoly> {
    let object = json::object(text)?;
    let own = field_of(&object, given, context)?;
    let names = list(&object["variables"], "variables")?.iter().map(Value::as_str);
    let names: Vec<&str> =
        names.collect::<Option<_>>().ok_or_else(|| fault("a variable is a string"))?;
    // It may be taken into an extension that was given.
    let field = given.unwrap_or(&own);
    let with_terms = |terms: Vec<(Vec<u32>, Natural)>| -> Outcome<MultivariatePoly> {
        let terms = terms.into_iter().map(|(exponents, c)| Ok((exponents, own.element(c)?)));
        Ok(MultivariatePoly::new(
            field,
            names.iter().copied(),
            terms.collect::<Outcome<Vec<_>>>()?,
        )?)
    };
    let poly = |owner: &Value| {
        with_terms(list(&owner["terms"], "terms")?.iter().map(term).collect::<Outcome<_>>()?)
    };
    let f = match object.get("unit") {
        None => poly(&object)?,
        Some(unit) => {
            let mut product = with_terms(vec![(vec![0; names.len()], natural(unit)?)])?;
            for factor in list(&object["factors"], "factors")? {
                let power =
                    poly(factor)?.pow_with(count(&factor["multiplicity"])? as usize, context)?;
                product = product.mul_with(&power, context)?;
            }
            product
        }
    };
    let Some(declared) = declared else { return Ok(f) };
    let f = (MultivariatePoly::new(field, declared, Vec::<(Vec<u32>, u64)>::new())? + f)?;
    match f.variables() == declared {
        true => Ok(f),
        false => Err(fault("it has a variable that --variables does not name")),
    }
}
