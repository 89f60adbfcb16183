//! Results in the notations for bits: laid out as plain text, with each polynomial as a word or a
//! list of exponents.

use super::{cofactor_remark, Answer};
use crate::failure::Outcome;
use crate::output::line::{check_room, Line};
use crate::output::spelling::Spelling;
use splitfield::text::Style;
use splitfield::{Field, Poly};

impl Answer {
    pub fn bits(
        &self,
        line: &mut Line,
        field: Option<&Field>,
        style: Style,
        width: Option<u32>,
    ) -> Outcome<()> {
        field.map(|field| style.check(field)).transpose()?;
        let lists_terms = matches!(style, Style::Exponents | Style::Taps);
        // A CRC word names its width, unless that is --width, or without the flag fills its digits.
        let alone = |line: &mut Line, poly: &Poly| {
            check_room(lists_terms.then_some(poly).into_iter())?;
            let (text, degree) = (style.poly(poly)?, poly.degree().unwrap_or(0));
            let is_implied = width.map_or(degree % 4 == 0, |width| width as usize == degree);
            match style {
                Style::Crc | Style::CrcReflected if !is_implied => {
                    line.counted(Style::Plain, ("width", degree), |line| line.word(text))
                }
                _ => line.word(text),
            }
        };
        let item = |line: &mut Line, poly: &Poly| {
            let [open, close] = if lists_terms && !poly.is_zero() { ["[", "]"] } else { ["", ""] };
            line.push(open);
            alone(line, poly)?;
            line.word(close)
        };
        match self {
            Answer::Factors { found, cofactor: None, .. } => match found.factors() {
                [(only, 1)] if found.unit().to_u64() == Some(1) => alone(line, only),
                _ => line.word(style.factorization(found)?),
            },
            Answer::Factors { found, cofactor: Some(rest), partial } => {
                if !found.factors().is_empty() || found.unit().to_u64() != Some(1) {
                    line.show(format_args!("{}, ", style.factorization(found)?));
                }
                line.push("(");
                match rest.degree() {
                    Some(0) => line.show(rest),
                    _ => item(line, rest)?,
                }
                line.word(format_args!(")  # {}", cofactor_remark(*partial)))
            }
            Answer::Parts(parts) => {
                line.list(Style::Plain, parts, "no factors", |line, (part, degree)| {
                    line.counted(Style::Plain, ("degree", *degree), |line| item(line, part))
                })
            }
            Answer::Roots(roots) => {
                line.list(Style::Plain, roots, "no roots", |line, (root, times)| {
                    let count = ("multiplicity", times.unwrap_or(1));
                    line.counted(Style::Plain, count, |line| line.word(style.element(root)?))
                })
            }
            Answer::Poly(poly) => alone(line, poly),
            Answer::Named(polys) => line.joined(polys, ", ", |line, (name, poly)| {
                line.show(format_args!("{name} = "));
                item(line, poly)
            }),
            Answer::Basis(vectors) => line.list(Style::Plain, vectors, "no vectors", item),
            Answer::Element(element) => line.word(style.element(element)?),
            Answer::Field(field) => alone(line, &field.modulus().unwrap_or_else(|| field.x())),
            _ => self.text(line, &mut Spelling::plain()),
        }
    }
}
