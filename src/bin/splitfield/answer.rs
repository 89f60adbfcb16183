//! Results, and their text and JSON forms.

use crate::args::Target;
use crate::failure::Outcome;
use crate::json::FORMAT;
use splitfield::text::Style;
use splitfield::{Element, Factorization, Field, Natural, Poly, ResidueClass};
use std::fmt::{Display, Write};

pub enum Answer {
    Factors {
        found: Factorization,
        cofactor: Option<Poly>,
        partial: bool,
    },
    /// Products of factors, each with their degree.
    Parts(Vec<(Poly, usize)>),
    /// Each with its multiplicity, if the equation gives it one.
    Roots(Vec<(Element, Option<usize>)>),
    Truth(&'static str, bool),
    Poly(Poly),
    Named(Vec<(&'static str, Poly)>),
    Basis(Vec<Poly>),
    Element(Element),
    Integer(String),
    /// An answer modulo p^k, and k.
    Lifted(Lifted, usize),
}

pub enum Lifted {
    Roots(Vec<Natural>),
    Classes(Vec<ResidueClass>, Natural),
    /// The leading coefficient, and the monic factors.
    Factors(Natural, Vec<Vec<Natural>>),
}

fn joined<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    show: impl FnMut(T) -> Outcome<String>,
) -> Outcome<String> {
    Ok(items.into_iter().map(show).collect::<Outcome<Vec<_>>>()?.join(separator))
}

/// Plain text is bare, and has words for an empty list; other systems get their own brackets.
fn list<T>(
    style: Style,
    items: impl IntoIterator<Item = T>,
    empty: &str,
    show: impl FnMut(T) -> Outcome<String>,
) -> Outcome<String> {
    let inner = joined(items, if style == Style::Ntl { " " } else { ", " }, show)?;
    Ok(match style {
        Style::Plain if inner.is_empty() => empty.into(),
        Style::Plain => inner,
        _ => format!("[{inner}]"),
    })
}

/// An item with a count: `[item, count]`, or in plain text with the count named.
fn counted(style: Style, item: String, name: &str, count: usize) -> Outcome<String> {
    match style {
        Style::Plain if name == "multiplicity" && count == 1 => Ok(item),
        Style::Plain => Ok(format!("{item} ({name} {count})")),
        _ => list(style, [item, count.to_string()], "", Ok),
    }
}

fn integer_poly(coefficients: &[Natural]) -> Outcome<String> {
    let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| c.bits() > 0);
    joined(terms, " + ", |(degree, c)| {
        let (factor, power) = (
            if c.bits() == 1 { String::new() } else { format!("{c}*") },
            if degree == 1 { String::new() } else { format!("^{degree}") },
        );
        Ok(if degree == 0 { c.to_string() } else { format!("{factor}x{power}") })
    })
}

impl Answer {
    pub fn is_partial(&self) -> bool {
        matches!(self, Answer::Factors { partial: true, .. })
    }

    /// One line, without its end.
    pub fn render(&self, field: &Field, target: Target) -> Outcome<String> {
        match target {
            Target::Json => Ok(self.json(field)),
            _ => self.text(target.style()),
        }
    }

    fn text(&self, style: Style) -> Outcome<String> {
        match self {
            Answer::Factors { found, cofactor: None, .. } => Ok(style.factorization(found)?),
            Answer::Factors { found, cofactor: Some(rest), partial } => {
                let remark = if *partial {
                    "partial: the last bracket is not factored"
                } else {
                    "the last bracket is the cofactor"
                };
                match (style, style.factorization(found)?, style.poly(rest)?) {
                    (Style::Plain | Style::Latex, text, rest) => {
                        let is_bare = !text.contains('(') && text.contains(" + ");
                        let (times, comment) =
                            if style == Style::Plain { (" * ", '#') } else { (" \\cdot ", '%') };
                        Ok(format!(
                            "{}{times}({rest})  {comment} {remark}",
                            if is_bare { format!("({text})") } else { text }
                        ))
                    }
                    (_, text, rest) => list(
                        style,
                        [text, rest].into_iter().chain(partial.then(|| "\"partial\"".into())),
                        "",
                        Ok,
                    ),
                }
            }
            Answer::Parts(parts) => list(style, parts, "no factors", |(part, degree)| {
                counted(style, style.poly(part)?, "degree", *degree)
            }),
            Answer::Roots(roots) => {
                list(style, roots, "no roots", |(root, multiplicity)| match multiplicity {
                    Some(multiplicity) => {
                        counted(style, style.element(root)?, "multiplicity", *multiplicity)
                    }
                    None => Ok(style.element(root)?),
                })
            }
            Answer::Truth(_, truth) => Ok(match style {
                Style::Plain | Style::Latex => ["no", "yes"],
                Style::Sage | Style::Sympy => ["False", "True"],
                _ => ["0", "1"],
            }[usize::from(*truth)]
            .into()),
            Answer::Poly(poly) => Ok(style.poly(poly)?),
            Answer::Named(polys) => list(style, polys, "", |(name, poly)| {
                Ok(if style == Style::Plain {
                    format!("{name} = {poly}")
                } else {
                    style.poly(poly)?
                })
            }),
            Answer::Basis(vectors) => {
                list(style, vectors, "no vectors", |vector| Ok(style.poly(vector)?))
            }
            Answer::Element(element) => Ok(style.element(element)?),
            Answer::Integer(value) => Ok(value.clone()),
            Answer::Lifted(Lifted::Roots(roots), _) => {
                list(style, roots, "no roots", |root| Ok(root.to_string()))
            }
            Answer::Lifted(Lifted::Classes(classes, _), _) => list(
                style,
                classes,
                "no roots",
                |ResidueClass { residue, modulus, .. }| match style {
                    Style::Plain => Ok(format!("{residue} (mod {modulus})")),
                    _ => list(style, [residue, modulus], "", |number| Ok(number.to_string())),
                },
            ),
            Answer::Lifted(Lifted::Factors(unit, factors), _) => {
                let unit =
                    (unit.bits() != 1 || factors.is_empty()).then(|| std::slice::from_ref(unit));
                let factors = unit.into_iter().chain(factors.iter().map(Vec::as_slice));
                match style {
                    Style::Plain => joined(factors, " * ", |f| {
                        Ok(if f.len() > 1 {
                            format!("({})", integer_poly(f)?)
                        } else {
                            integer_poly(f)?
                        })
                    }),
                    _ => list(style, factors, "", |factor| {
                        list(style, factor, "", |c| Ok(c.to_string()))
                    }),
                }
            }
        }
    }

    fn json(&self, field: &Field) -> String {
        let mut json = Json(String::with_capacity(512));
        json.object(|json| {
            self.json_members(json);
            json.key("p").natural(field.characteristic());
            if let Some(modulus) = field.modulus() {
                json.key("modulus").coefficients(&modulus);
            }
            json.key("format").count(FORMAT as usize);
        });
        json.0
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
            Answer::Element(element) => json.key("value").quoted(element.to_natural()),
            Answer::Integer(value) => json.key("value").quoted(value),
            Answer::Lifted(lifted, power) => {
                lifted.json_members(json);
                json.key("power").count(*power);
            }
        }
    }
}

impl Lifted {
    fn json_members(&self, json: &mut Json) {
        match self {
            Lifted::Roots(roots) => {
                json.key("roots").objects(roots, |json, root| json.key("value").quoted(root))
            }
            Lifted::Classes(classes, count) => {
                json.key("count").quoted(count);
                json.key("classes").objects(classes, |json, class| {
                    json.key("residue").quoted(&class.residue);
                    json.key("modulus").quoted(&class.modulus);
                });
            }
            Lifted::Factors(unit, factors) => {
                json.key("unit").quoted(unit);
                json.key("factors").objects(factors, |json, factor| {
                    json.key("coeffs").array(factor, |json, c| json.quoted(c))
                });
            }
        }
    }
}

/// Writes JSON whose strings are all digits or fixed keys, so nothing needs escaping. Building
/// `serde_json` values would take longer than factoring a small polynomial does.
struct Json(String);

impl Json {
    fn separate(&mut self) {
        if !matches!(self.0.as_bytes().last(), Some(b'{' | b'[')) {
            self.0.push(',');
        }
    }

    #[inline(always)]
    fn key(&mut self, name: &str) -> &mut Json {
        self.separate();
        self.0.push('"');
        self.0.push_str(name);
        self.0.push_str("\":");
        self
    }

    fn bare(&mut self, value: impl Display) {
        write!(self.0, "{value}").expect("a string takes any text");
    }

    #[inline]
    fn digits(&mut self, value: u64) {
        match value {
            // Copying a text of unknown length costs more than one digit does.
            0..=9 => self.0.push((b'0' + value as u8).into()),
            _ => self.0.push_str(itoa::Buffer::new().format(value)),
        }
    }

    fn count(&mut self, count: usize) {
        self.digits(count as u64);
    }

    fn quoted(&mut self, value: impl Display) {
        self.bare(format_args!("\"{value}\""));
    }

    fn word(&mut self, value: u64) {
        self.0.push('"');
        self.digits(value);
        self.0.push('"');
    }

    fn natural(&mut self, value: &Natural) {
        match value.to_u64() {
            Some(word) => self.word(word),
            None => self.quoted(value),
        }
    }

    fn object(&mut self, members: impl FnOnce(&mut Json)) {
        self.0.push('{');
        members(self);
        self.0.push('}');
    }

    fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Json, T),
    ) {
        self.0.push('[');
        for item in items {
            self.separate();
            write(self, item);
        }
        self.0.push(']');
    }

    fn objects<T>(&mut self, items: impl IntoIterator<Item = T>, members: impl Fn(&mut Json, T)) {
        self.array(items, |json, item| json.object(|json| members(json, item)));
    }

    fn coefficients(&mut self, poly: &Poly) {
        match poly.to_u64s() {
            Some(words) => self.array(words, |json, word| json.word(word)),
            None => self.array(poly.coefficients(), |json, c| json.quoted(c.to_natural())),
        }
    }
}
