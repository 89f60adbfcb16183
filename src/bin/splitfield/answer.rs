//! Results, and their text forms.

use crate::failure::Outcome;
use crate::notation::{ElementForm, Target};
use crate::session::Session;
use crate::spelling::Spelling;
use splitfield::text::Style;
use splitfield::{Element, Factorization, Field, Natural, Poly, ResidueClass};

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
    Field(Field),
    Lifted(Lifted, Modulo),
}

/// What a congruence is taken modulo.
pub enum Modulo {
    /// This power of p.
    Power(usize),
    Integer(Natural),
}

pub enum Lifted {
    Roots(Vec<Natural>),
    Classes(Vec<ResidueClass>, Natural),
    /// The leading coefficient, and the monic factors.
    Factors(Natural, Vec<Vec<Natural>>),
}

pub fn joined<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    show: impl FnMut(T) -> Outcome<String>,
) -> Outcome<String> {
    Ok(items.into_iter().map(show).collect::<Outcome<Vec<_>>>()?.join(separator))
}

/// Plain text is bare, and has words for an empty list; other systems get their own brackets.
pub fn list<T>(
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
pub fn counted(style: Style, item: String, name: &str, count: usize) -> Outcome<String> {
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

/// Whether it is written with its sums in brackets, and not as one polynomial or element.
pub fn is_product(found: &Factorization) -> bool {
    match found.factors() {
        [] => false,
        [(_, 1)] => found.unit().to_u64() != Some(1),
        _ => true,
    }
}

pub fn cofactor_remark(partial: bool) -> &'static str {
    match partial {
        true => "partial: the last bracket is not factored",
        false => "the last bracket is the cofactor",
    }
}

impl Answer {
    pub fn is_partial(&self) -> bool {
        matches!(self, Answer::Factors { partial: true, .. })
    }

    /// Whether it holds elements of the field that it names. A field's own modulus is over GF(p).
    fn has_elements(&self) -> bool {
        !matches!(
            self,
            Answer::Truth(..) | Answer::Integer(_) | Answer::Field(_) | Answer::Lifted(..)
        )
    }

    /// One line, without its end. Only an answer modulo any integer has no field.
    pub fn render(&self, field: Option<&Field>, session: &Session) -> Outcome<String> {
        let Session { options, context, .. } = session;
        let field = if let Answer::Field(own) = self { Some(own) } else { field };
        match options.to {
            Target::Json => Ok(self.json(field)),
            Target::Degrees => Ok(self.degrees()),
            Target::Text
            | Target::Pari
            | Target::Sage
            | Target::Sympy
            | Target::Ntl
            | Target::Flint
            | Target::Latex => {
                // A run that was stopped has no time left for logarithms.
                let form = options
                    .print_elements
                    .filter(|&form| form != ElementForm::Power || !self.is_partial());
                self.text(&mut Spelling::new(
                    options.to.style(),
                    form.filter(|_| self.has_elements()),
                    field,
                    context,
                )?)
            }
            _ => self.bits(field, options.to.style(), options.width),
        }
    }

    pub fn text(&self, spelling: &mut Spelling) -> Outcome<String> {
        let style = spelling.style;
        match self {
            Answer::Factors { found, cofactor: None, .. } => spelling.factorization(found),
            Answer::Factors { found, cofactor: Some(rest), partial } => {
                let remark = cofactor_remark(*partial);
                match (style, spelling.factorization(found)?, spelling.poly(rest)?) {
                    (Style::Plain | Style::Latex, text, rest) => {
                        let is_bare = !is_product(found) && text.contains(" + ");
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
                counted(style, spelling.poly(part)?, "degree", *degree)
            }),
            Answer::Roots(roots) => {
                list(style, roots, "no roots", |(root, multiplicity)| match multiplicity {
                    Some(multiplicity) => {
                        counted(style, spelling.element(root)?, "multiplicity", *multiplicity)
                    }
                    None => spelling.element(root),
                })
            }
            Answer::Truth(_, truth) => Ok(match style {
                Style::Plain | Style::Latex => ["no", "yes"],
                Style::Sage | Style::Sympy => ["False", "True"],
                _ => ["0", "1"],
            }[usize::from(*truth)]
            .into()),
            Answer::Poly(poly) => spelling.poly(poly),
            Answer::Named(polys) => list(style, polys, "", |(name, poly)| {
                let text = spelling.poly(poly)?;
                Ok(if style == Style::Plain { format!("{name} = {text}") } else { text })
            }),
            Answer::Basis(vectors) => {
                list(style, vectors, "no vectors", |vector| spelling.poly(vector))
            }
            Answer::Element(element) => spelling.element(element),
            Answer::Integer(value) => Ok(value.clone()),
            Answer::Field(field) if style == Style::Plain => Ok(format!("{field:?}")),
            Answer::Field(field) => spelling.poly(&field.modulus().unwrap_or_else(|| field.x())),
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
}
