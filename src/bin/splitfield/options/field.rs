//! The field that -p, -q and --modulus describe, and the one that --into leads to.

use super::notation::{Source, Target};
use super::shared::TargetField;
use super::Options;
use crate::failure::{Failure, Outcome};
use crate::output::notes::{note, remark};
use crate::run::session::Session;
use splitfield::text::Reader;
use splitfield::{Context, Embedding, Error, Field, Natural, Poly};

fn at(flag: &'static str) -> impl Fn(Error) -> Failure {
    move |error| Failure::from(error).within(flag)
}

fn number(text: Option<&str>, flag: &'static str) -> Outcome<Option<Natural>> {
    text.into_iter().for_each(note_curve);
    text.map(|text| text.parse().map_err(at(flag))).transpose()
}

/// A curve has two fields, so its bare name gets a note that says which is meant.
fn note_curve(name: &str) {
    let prime = |suffix| format!("{name}{suffix}").parse::<Natural>().ok();
    if let Some(base) = name.starts_with(char::is_alphabetic).then(|| prime("-base")).flatten() {
        let [meant, other] =
            if prime("") == Some(base) { ["base", "scalar"] } else { ["scalar", "base"] };
        remark(format_args!(
            "{name} is the curve's {meant} field; its {other} field is {name}-{other}"
        ));
    }
}

fn prime_field(p: Natural, context: &Context) -> Outcome<Field> {
    Field::new_with(&p, context).map_err(|error| {
        let Error::NotPrime(q) = &error else { return at("-p")(error) };
        let Ok(base) = Field::prime_field_of_order_with(&p, context) else {
            let advice =
                if p.bits() > 1 { "; --modulo finds roots modulo any integer" } else { "" };
            return Failure::Message(format!("-p: {error}{advice}"));
        };
        Failure::Message(format!(
            "-p: {error}; use -q for the field with {q} elements, or -p {} with --power K for \
             roots modulo its K-th power",
            base.order()
        ))
    })
}

/// The field, if there is one, and the letter that its modulus was written in.
pub fn from_flags(
    options: &Options,
    context: &Context,
) -> Outcome<(Option<Field>, Option<String>)> {
    let prime = number(options.prime.as_deref(), "-p")?;
    let order = number(options.order.as_deref(), "-q")?;
    let prime = prime.map(|p| prime_field(p, context)).transpose()?;
    let mut reader = Reader::new().context(context);
    let field = match (options.modulus.split_first(), &order) {
        (None, None) => return Ok((prime, None)),
        (None, Some(order)) => Field::with_order_with(order, context).map_err(at("-q"))?,
        (Some((modulus, upper)), _) => {
            let of_order =
                order.as_ref().map(|order| Field::prime_field_of_order_with(order, context));
            let of_order = of_order.transpose().map_err(at("-q"))?;
            reader = prime.iter().chain(&of_order).take(1).fold(reader, Reader::field);
            note_digit_order(modulus, "--modulus", options);
            let modulus = reader.poly(modulus);
            reader.take_notes().iter().for_each(remark);
            if modulus.as_ref().is_ok_and(|modulus| modulus.degree() < Some(2)) {
                remark(
                    "--modulus has a degree below 2; it takes powers as in `x^2`, or modulo 2 its \
                     bits after `0x` or `0b`",
                );
            }
            let field = modulus.and_then(|modulus| match upper {
                [] => Field::extension_with(&modulus, context),
                _ => tower(step(&modulus, &reader, context)?, upper, context),
            });
            field.map_err(at("--modulus"))?
        }
    };
    if prime.is_some_and(|prime| prime != field.prime_field())
        || order.is_some_and(|order| order != *field.order())
    {
        return Err(Failure::Message("-p, -q and --modulus do not describe the same field".into()));
    }
    if options.modulus.is_empty() {
        note_modulus(&field, options);
    }
    Ok((Some(field), reader.variable().map(String::from)))
}

/// The extension by a `modulus` that the `reader` has just read. Its variable names the root, unless
/// that is `x`.
fn step(modulus: &Poly, reader: &Reader, context: &Context) -> splitfield::Result<Field> {
    let Some(name) = reader.variable().filter(|&name| name != "x") else {
        return Field::extension_with(modulus, context);
    };
    let too_long =
        |_| Error::InvalidArgument(format!("a tower takes single letters, not {name:?}"));
    Field::extension_named_with(modulus, name.parse().map_err(too_long)?, context)
}

fn tower(first: Field, upper_moduli: &[String], context: &Context) -> splitfield::Result<Field> {
    upper_moduli.iter().try_fold(first, |below, text| {
        let mut reader = Reader::new().context(context).field(&below);
        let modulus = reader.poly(text);
        reader.take_notes().iter().for_each(remark);
        step(&modulus?, &reader, context)
    })
}

/// NTL writes hex backwards, and `--from ntl` reverses only the operands.
fn note_digit_order(modulus: &str, flag: &str, options: &Options) {
    let lowered = modulus.trim().to_ascii_lowercase();
    let Some(digits) = lowered.strip_prefix("0x") else { return };
    let reversed: String = digits.chars().rev().collect();
    if options.from == Source::Ntl
        && reversed != digits
        && digits.chars().all(|c| c.is_ascii_hexdigit())
    {
        remark(format_args!(
            "{flag} is read with its highest digit first, unlike the operands; if NTL printed it, \
             reverse the order of its digits: 0x{reversed}"
        ));
    }
}

/// Says which default modulus is in use, unless the results do.
fn note_modulus(field: &Field, options: &Options) {
    if let Some(modulus) = field.modulus().filter(|_| options.to != Target::Json) {
        note(format_args!("{field} has the modulus {}", modulus.in_variable("a")));
    }
}

/// From the session's field into the one that the flags name, if they name one.
pub fn embedding(into: &TargetField, session: &Session) -> Outcome<Option<Embedding>> {
    let context = &session.context;
    let target = match (&into.into, &into.into_modulus) {
        (Some(order), _) => {
            let target = Field::with_order_with(order, context).map_err(at("--into"))?;
            note_modulus(&target, &session.options);
            target
        }
        (_, Some(modulus)) => {
            note_digit_order(modulus, "--into-modulus", &session.options);
            let base = session.required_field()?.prime_field();
            let mut reader = Reader::new().context(context).field(&base);
            let modulus = reader.poly(modulus);
            let target = modulus.and_then(|modulus| Field::extension_with(&modulus, context));
            target.map_err(at("--into-modulus"))?
        }
        _ => return Ok(None),
    };
    Ok(Some(Embedding::new_with(session.required_field()?, &target, context)?))
}
