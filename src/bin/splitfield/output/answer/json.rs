//! The JSON form of results.

use super::{Answer, Lifted, Modulo};
use crate::input::json::{FORMAT, TOWER_FORMAT};
use crate::output::line::Line;
use splitfield::{Field, MultivariatePoly, Natural, Poly, Rational, RationalPoly};
use std::fmt::Display;

/// Shorter polynomials are copied into words, which print sooner than elements do.
const COPIED_TERMS: usize = 1 << 22;

impl Answer {
    pub fn json(&self, line: &mut Line, field: Option<&Field>) {
        line.text.reserve(512);
        Json(line).object(|json| {
            self.json_members(json);
            field.iter().for_each(|field| json.key("p").natural(field.characteristic()));
            let steps = field.map(Field::steps).unwrap_or_default();
            match &steps[..] {
                [] => {}
                [(_, modulus)] => json.key("modulus").coefficients(modulus),
                _ => json.key("tower").objects(&steps, |json, (letter, modulus)| {
                    json.key("letter").quoted(letter);
                    json.key("coeffs").coefficients(modulus);
                }),
            }
            json.key("format").count(if steps.len() > 1 { TOWER_FORMAT } else { FORMAT } as usize);
        });
    }

    fn json_members(&self, json: &mut Json) {
        let poly = |json: &mut Json, poly: &Poly| json.key("coeffs").coefficients(poly);
        match self {
            Answer::Factors { found, cofactor, partial } => {
                json.key("unit").natural(&found.unit().to_natural());
                json.key("factors").objects(found.factors(), |json, (factor, multiplicity)| {
                    poly(json, factor);
                    json.key("multiplicity").count(*multiplicity);
                });
                cofactor
                    .iter()
                    .for_each(|rest| json.key("cofactor").object(|json| poly(json, rest)));
                if *partial {
                    json.key("partial").bare(true);
                }
            }
            Answer::Degrees(_) => unreachable!("only --to degrees gets them"),
            Answer::Parts(parts) => json.key("parts").objects(parts, |json, (part, degree)| {
                poly(json, part);
                json.key("degree").count(*degree);
            }),
            Answer::Roots(roots) => {
                json.key("roots").objects(roots, |json, (root, multiplicity)| {
                    json.key("value").natural(&root.to_natural());
                    multiplicity
                        .iter()
                        .for_each(|&multiplicity| json.key("multiplicity").count(multiplicity));
                })
            }
            Answer::Truth(name, truth) => json.key(name).bare(truth),
            Answer::Poly(only) => poly(json, only),
            Answer::Named(polys) => polys
                .iter()
                .for_each(|(name, named)| json.key(name).object(|json| poly(json, named))),
            Answer::Basis(vectors) => json.key("basis").objects(vectors, poly),
            Answer::Element(element) => json.key("value").natural(&element.to_natural()),
            Answer::Integer(value) => json.key("value").quoted(value),
            Answer::Field(field) => json.key("degree").count(field.degree()),
            Answer::Lifted(lifted, modulo) => {
                lifted.json_members(json);
                match modulo {
                    Modulo::Power(power) => json.key("power").count(*power),
                    Modulo::Integer(n) => json.key("modulo").natural(n),
                }
            }
            Answer::Multivariate(only) => {
                json.key("variables").array(only.variables(), |json, name| json.quoted(name));
                json.key("terms").terms(only);
            }
            Answer::MultivariateFactors(found, variables) => {
                json.key("variables").array(variables, |json, name| json.quoted(name));
                json.key("unit").natural(&found.unit().to_natural());
                json.key("factors").objects(found.factors(), |json, (factor, multiplicity)| {
                    json.key("terms").terms(factor);
                    json.key("multiplicity").count(*multiplicity);
                });
            }
            Answer::OverRationals(answer) => {
                answer.json_members(json);
                json.key("over").quoted("Q");
            }
            Answer::RationalFactors(found) => {
                json.key("unit").rational(found.unit());
                json.key("factors").objects(found.factors(), |json, (factor, multiplicity)| {
                    json.key("coeffs").rationals(factor);
                    json.key("multiplicity").count(*multiplicity);
                });
            }
            Answer::RationalPoly(only) => json.key("coeffs").rationals(only),
            Answer::Values(roots) => {
                json.key("roots").objects(roots, |json, (root, multiplicity)| {
                    json.key("value").rational(root);
                    json.key("multiplicity").count(*multiplicity);
                })
            }
            Answer::AtPrime(p, answer) => {
                match answer {
                    Some(answer) => answer.json_members(json),
                    None => json.key("zero").bare(true),
                }
                json.key("p").word(*p);
            }
        }
    }
}

impl Lifted {
    fn json_members(&self, json: &mut Json) {
        match self {
            Lifted::Roots(roots) => {
                json.key("roots").objects(roots, |json, root| json.key("value").natural(root))
            }
            Lifted::Classes(classes, count) => {
                json.key("count").quoted(count);
                json.key("classes").objects(classes, |json, class| {
                    json.key("residue").quoted(&class.residue);
                    json.key("modulus").quoted(&class.modulus);
                });
            }
            Lifted::Value(value) => json.key("value").natural(value),
            Lifted::Polys(polys) => polys.iter().for_each(|(name, f)| {
                let poly = |json: &mut Json| json.key("coeffs").array(f, |json, c| json.natural(c));
                match *name {
                    "" => poly(json),
                    _ => json.key(name).object(poly),
                }
            }),
            Lifted::Factors(unit, factors) => {
                json.key("unit").quoted(unit);
                json.key("factors").objects(factors, |json, factor| {
                    json.key("coeffs").array(factor, |json, c| json.natural(c))
                });
            }
        }
    }
}

/// Writes JSON whose strings are all numbers, variables or fixed keys, so nothing needs escaping. Building
/// `serde_json` values would take longer than factoring a small polynomial does.
struct Json<'a, 'b>(&'a mut Line<'b>);

impl Json<'_, '_> {
    #[inline(always)]
    fn key(&mut self, name: &str) -> &mut Self {
        if !self.0.text.ends_with('{') {
            self.0.text.push(',');
        }
        self.0.text.push('"');
        self.0.text.push_str(name);
        self.0.text.push_str("\":");
        self
    }

    fn bare(&mut self, value: impl Display) {
        self.0.show(value);
    }

    #[inline(always)]
    fn digits(&mut self, value: u64) {
        match value {
            // Copying a text of unknown length costs more than one digit does.
            0..=9 => self.0.text.push((b'0' + value as u8).into()),
            _ => self.0.text.push_str(itoa::Buffer::new().format(value)),
        }
    }

    fn count(&mut self, count: usize) {
        self.digits(count as u64);
    }

    fn quoted(&mut self, value: impl Display) {
        self.bare(format_args!("\"{value}\""));
    }

    #[inline(always)]
    fn word(&mut self, value: u64) {
        self.0.text.push('"');
        self.digits(value);
        self.0.text.push('"');
    }

    fn natural(&mut self, value: &Natural) {
        match value.to_u64() {
            Some(word) => self.word(word),
            None => self.quoted(value),
        }
    }

    fn rational(&mut self, value: &Rational) {
        match value.to_i64().and_then(|value| u64::try_from(value).ok()) {
            Some(word) => self.word(word),
            None => self.quoted(value),
        }
    }

    fn terms(&mut self, poly: &MultivariatePoly) {
        self.array(poly.terms(), |json, (exponents, c)| {
            json.0.text.push('[');
            json.array(exponents, |json, &exponent| json.count(exponent as usize));
            json.0.text.push(',');
            json.natural(&c.to_natural());
            json.0.text.push(']');
        });
    }

    fn rationals(&mut self, poly: &RationalPoly) {
        self.array(poly.coefficients(), |json, c| json.rational(&c));
    }

    fn object(&mut self, members: impl FnOnce(&mut Json)) {
        self.0.text.push('{');
        members(self);
        self.0.text.push('}');
    }

    fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Json, T),
    ) {
        self.0.text.push('[');
        for item in items {
            write(self, item);
            self.0.text.push(',');
            self.0.spill_if_long();
        }
        if self.0.text.ends_with(',') {
            self.0.text.pop();
        }
        self.0.text.push(']');
    }

    fn objects<T>(&mut self, items: impl IntoIterator<Item = T>, members: impl Fn(&mut Json, T)) {
        self.array(items, |json, item| json.object(|json| members(json, item)));
    }

    fn coefficients(&mut self, poly: &Poly) {
        match poly.degree().filter(|&degree| degree < COPIED_TERMS).and_then(|_| poly.to_u64s()) {
            Some(words) => self.array(words, |json, word| json.word(word)),
            None => self.array(poly.coefficients(), |json, c| json.natural(&c.to_natural())),
        }
    }
}
