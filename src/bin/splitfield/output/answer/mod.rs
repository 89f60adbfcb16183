//! Results, and their text forms.

mod bits;
mod degrees;
mod json;

use super::layout::separator;
use super::line::Line;
use super::spelling::Spelling;
use crate::failure::Outcome;
use crate::options::notation::{ElementForm, Target};
use crate::run::session::Session;
use splitfield::text::Style;
use splitfield::{
    Element, Factorization, Field, MultivariateFactorization, MultivariatePoly, Natural, Poly,
    Rational, RationalFactorization, RationalPoly, ResidueClass, ResidueRing,
};
use std::io;

/// What a line says where a prime of a range divides every coefficient.
const ZERO: &str = "the polynomial is zero";

pub enum Answer {
    Factors {
        found: Factorization,
        cofactor: Option<Poly>,
        partial: bool,
    },
    /// The degree and multiplicity of each factor. Only `--to degrees` gets this.
    Degrees(Vec<(usize, usize)>),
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
    Multivariate(MultivariatePoly),
    /// With the variables, which a constant has too.
    MultivariateFactors(MultivariateFactorization, Vec<String>),
    /// One of the three below, or a truth.
    OverRationals(Box<Answer>),
    RationalFactors(RationalFactorization),
    RationalPoly(RationalPoly),
    /// Roots that are plain numbers, with their multiplicities.
    Values(Vec<(Rational, usize)>),
    /// None if the polynomial is zero modulo this prime.
    AtPrime(u64, Option<Box<Answer>>),
}

/// Polynomials modulo an integer. One alone has no name.
pub type Named = Vec<(&'static str, Vec<Natural>)>;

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
    Polys(Named),
    Value(Natural),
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
    /// Roots that have no multiplicities.
    pub fn plain_roots(roots: impl IntoIterator<Item = Element>) -> Answer {
        Answer::Roots(roots.into_iter().map(|root| (root, None)).collect())
    }

    pub fn modulo(ring: &ResidueRing, result: Lifted) -> Answer {
        Answer::Lifted(result, Modulo::Integer(ring.modulus().clone()))
    }

    pub fn over_rationals(self) -> Answer {
        Answer::OverRationals(Box::new(self))
    }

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

    /// One line, without its end. If it is long, its start goes straight to the `outlet`. An
    /// answer over the rationals, modulo any integer or at a prime of a range has no field.
    pub fn render(
        &self,
        field: Option<&Field>,
        session: &Session,
        outlet: Option<&mut dyn io::Write>,
    ) -> Outcome<String> {
        let mut line = Line::new(outlet);
        let writing = self.write(&mut line, field, session);
        line.finish(writing)
    }

    fn write(&self, line: &mut Line, field: Option<&Field>, session: &Session) -> Outcome<()> {
        let Session { options, context, .. } = session;
        let field = if let Answer::Field(own) = self { Some(own) } else { field };
        if let (Answer::AtPrime(p, answer), false) = (self, options.to == Target::Json) {
            line.show(format_args!("{p}: "));
            let Some(answer) = answer else { return line.word(ZERO) };
            let field = if let Answer::Factors { found, .. } = &**answer {
                Some(found.unit().field())
            } else {
                None
            };
            return answer.write(line, field, session);
        }
        match options.to {
            Target::Json => self.json(line, field),
            Target::Degrees => line.push(&self.degrees()),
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
                let form = form.filter(|_| self.has_elements());
                self.text(line, &mut Spelling::new(options.to.style(), form, field, context)?)?
            }
            _ => self.bits(line, field, options.to.style(), options.width)?,
        }
        Ok(())
    }

    pub fn text(&self, line: &mut Line, spelling: &mut Spelling) -> Outcome<()> {
        let style = spelling.style;
        match self {
            Answer::Factors { found, cofactor: None, .. } => spelling.factorization(line, found),
            Answer::Factors { found, cofactor: Some(rest), partial } => {
                with_cofactor(line, spelling, (found, rest), *partial)
            }
            Answer::Degrees(_) => line.word(self.degrees()),
            Answer::Parts(parts) => {
                line.list(style, parts, "no factors", |line, (part, degree)| {
                    line.counted(style, ("degree", *degree), |line| spelling.poly(line, part))
                })
            }
            Answer::Roots(roots) => line.list(style, roots, "no roots", |line, (root, times)| {
                let text = spelling.element(root)?;
                match times {
                    Some(times) => {
                        line.counted(style, ("multiplicity", *times), |line| line.word(text))
                    }
                    None => line.word(text),
                }
            }),
            Answer::Truth(_, truth) => line.word(
                match style {
                    Style::Plain | Style::Latex => ["no", "yes"],
                    Style::Sage | Style::Sympy => ["False", "True"],
                    _ => ["0", "1"],
                }[usize::from(*truth)],
            ),
            Answer::Poly(poly) => spelling.poly(line, poly),
            Answer::Named(polys) => line.list(style, polys, "", |line, (name, poly)| {
                if style == Style::Plain {
                    line.show(format_args!("{name} = "));
                }
                spelling.poly(line, poly)
            }),
            Answer::Basis(vectors) => {
                line.list(style, vectors, "no vectors", |line, vector| spelling.poly(line, vector))
            }
            Answer::Element(element) => line.word(spelling.element(element)?),
            Answer::Integer(value) => line.word(value),
            Answer::Field(field) if style == Style::Plain => line.word(format_args!("{field:?}")),
            Answer::Field(field) => {
                spelling.poly(line, &field.modulus().unwrap_or_else(|| field.x()))
            }
            Answer::Lifted(lifted, _) => lifted.text(line, style),
            Answer::Multivariate(f) => spelling.multivariate_poly(line, f),
            Answer::MultivariateFactors(found, _) => {
                spelling.multivariate_factorization(line, found)
            }
            Answer::OverRationals(answer) => answer.text(line, spelling),
            Answer::RationalFactors(found) if style == Style::Plain => line.word(found),
            Answer::RationalFactors(found) => line.word(style.rational_factorization(found)?),
            Answer::RationalPoly(poly) => line.word(style.rational_poly(poly)?),
            Answer::Values(roots) => line.list(style, roots, "no roots", |line, (root, times)| {
                line.counted(style, ("multiplicity", *times), |line| {
                    line.word(style.rational(root)?)
                })
            }),
            Answer::AtPrime(..) => unreachable!("its prime is written first"),
        }
    }
}

fn with_cofactor(
    line: &mut Line,
    spelling: &mut Spelling,
    (found, rest): (&Factorization, &Poly),
    partial: bool,
) -> Outcome<()> {
    let style = spelling.style;
    let (times, comment) = match style {
        Style::Plain => (" * ", '#'),
        Style::Latex => (" \\cdot ", '%'),
        _ => {
            line.push("[");
            spelling.factorization(line, found)?;
            line.push(separator(style));
            spelling.poly(line, rest)?;
            if partial {
                line.show(format_args!("{}\"partial\"", separator(style)));
            }
            return line.word("]");
        }
    };
    let is_sum = match found.factors() {
        [] => spelling.element(found.unit())?.contains(" + "),
        // Only x is irreducible and has one term.
        [(only, _), ..] => !is_product(found) && *only != only.field().x(),
    };
    line.push(if is_sum { "(" } else { "" });
    spelling.factorization(line, found)?;
    line.show(format_args!("{}{times}(", if is_sum { ")" } else { "" }));
    spelling.poly(line, rest)?;
    line.word(format_args!(")  {comment} {}", cofactor_remark(partial)))
}

impl Lifted {
    fn text(&self, line: &mut Line, style: Style) -> Outcome<()> {
        match self {
            Lifted::Roots(roots) => {
                line.list(style, roots, "no roots", |line, root| line.word(root))
            }
            Lifted::Classes(classes, _) => line.list(style, classes, "no roots", |line, class| {
                let ResidueClass { residue, modulus, .. } = class;
                match style {
                    Style::Plain => line.word(format_args!("{residue} (mod {modulus})")),
                    _ => line.list(style, &[residue, modulus], "", |line, n| line.word(n)),
                }
            }),
            Lifted::Value(value) => line.word(value),
            Lifted::Polys(polys) => {
                let poly = |line: &mut Line, (name, f): &(&str, Vec<Natural>)| match style {
                    Style::Plain => {
                        line.show(format_args!(
                            "{name}{}",
                            if name.is_empty() { "" } else { " = " }
                        ));
                        line.push(if f.is_empty() { "0" } else { "" });
                        line.integer_poly(f)
                    }
                    _ => line.list(style, f, "", |line, c| line.word(c)),
                };
                match &polys[..] {
                    [only] => poly(line, only),
                    _ => line.list(style, polys, "", poly),
                }
            }
            Lifted::Factors(unit, factors) => {
                let unit =
                    (unit.bits() != 1 || factors.is_empty()).then(|| std::slice::from_ref(unit));
                let factors: Vec<_> =
                    unit.into_iter().chain(factors.iter().map(Vec::as_slice)).collect();
                match style {
                    Style::Plain => line.joined(factors, " * ", |line, f| {
                        line.push(if f.len() > 1 { "(" } else { "" });
                        line.integer_poly(f)?;
                        line.word(if f.len() > 1 { ")" } else { "" })
                    }),
                    _ => line.list(style, &factors, "", |line, factor| {
                        line.list(style, factor, "", |line, c| line.word(c))
                    }),
                }
            }
        }
    }
}
