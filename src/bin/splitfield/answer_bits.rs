//! Results in the notations for bits: laid out as plain text, with each polynomial as a word or a
//! list of exponents.

use crate::answer::{cofactor_remark, counted, joined, list, Answer};
use crate::failure::Outcome;
use crate::spelling::Spelling;
use splitfield::text::Style;
use splitfield::{Field, Poly};

impl Answer {
    pub fn bits(&self, field: Option<&Field>, style: Style, width: Option<u32>) -> Outcome<String> {
        field.map(|field| style.check(field)).transpose()?;
        // A CRC word names its width, unless that is --width, or without the flag fills its digits.
        let alone = |poly: &Poly| -> Outcome<String> {
            let (text, degree) = (style.poly(poly)?, poly.degree().unwrap_or(0));
            let is_implied = width.map_or(degree % 4 == 0, |width| width as usize == degree);
            match style {
                Style::Crc | Style::CrcReflected if !is_implied => {
                    counted(Style::Plain, text, "width", degree)
                }
                _ => Ok(text),
            }
        };
        let item = |poly: &Poly| match style {
            Style::Exponents | Style::Taps if !poly.is_zero() => Ok(format!("[{}]", alone(poly)?)),
            _ => alone(poly),
        };
        match self {
            Answer::Factors { found, cofactor: None, .. } => match found.factors() {
                [(only, 1)] if found.unit().to_u64() == Some(1) => alone(only),
                _ => Ok(style.factorization(found)?),
            },
            Answer::Factors { found, cofactor: Some(rest), partial } => {
                let is_one = found.factors().is_empty() && found.unit().to_u64() == Some(1);
                let found = if is_one { String::new() } else { style.factorization(found)? + ", " };
                let rest = if rest.degree() == Some(0) { rest.to_string() } else { item(rest)? };
                Ok(format!("{found}({rest})  # {}", cofactor_remark(*partial)))
            }
            Answer::Parts(parts) => list(Style::Plain, parts, "no factors", |(part, degree)| {
                counted(Style::Plain, item(part)?, "degree", *degree)
            }),
            Answer::Roots(roots) => list(Style::Plain, roots, "no roots", |(root, times)| {
                counted(Style::Plain, style.element(root)?, "multiplicity", times.unwrap_or(1))
            }),
            Answer::Poly(poly) => alone(poly),
            Answer::Named(polys) => {
                joined(polys, ", ", |(name, poly)| Ok(format!("{name} = {}", item(poly)?)))
            }
            Answer::Basis(vectors) => list(Style::Plain, vectors, "no vectors", item),
            Answer::Element(element) => Ok(style.element(element)?),
            Answer::Field(field) => alone(&field.modulus().unwrap_or_else(|| field.x())),
            Answer::Truth(..) | Answer::Integer(_) | Answer::Lifted(..) => {
                self.text(&mut Spelling::plain())
            }
        }
    }
}
