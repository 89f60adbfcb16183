//! Writes polynomials and elements in a style, with elements as `--print-elements` asks.

use super::line::{check_room, Line};
use crate::failure::{Failure, Outcome};
use crate::options::notation::ElementForm;
use splitfield::text::Style;
use splitfield::{
    Context, Element, Factorization, Field, MultivariateFactorization, MultivariatePoly, Natural,
    Poly,
};
use std::collections::HashMap;

pub struct Spelling<'a> {
    pub style: Style,
    /// None where the style writes the elements itself.
    elements: Option<Elements<'a>>,
}

enum Elements<'a> {
    Hex,
    Decimal,
    Powers(Powers<'a>),
}

struct Powers<'a> {
    /// The least primitive element, which is `a` if the modulus is primitive.
    base: Element,
    base_text: String,
    logarithms: HashMap<Natural, Natural>,
    context: &'a Context,
}

fn in_flag(error: splitfield::Error) -> Failure {
    Failure::from(error).within("--print-elements power")
}

impl<'a> Powers<'a> {
    fn new(field: &Field, context: &'a Context) -> Outcome<Powers<'a>> {
        let base = field.primitive_root_with(&[], context).map_err(in_flag)?;
        let is_generator = field.generator().as_ref() == Some(&base);
        let base_text = if is_generator { base.to_string() } else { format!("({base})") };
        Ok(Powers { base, base_text, logarithms: HashMap::new(), context })
    }

    /// For an element other than 0 and 1.
    fn text(&mut self, element: &Element, style: Style) -> Outcome<String> {
        let index = element.to_natural();
        if !self.logarithms.contains_key(&index) {
            let logarithm = element.log_with(&self.base, &[], self.context).map_err(in_flag)?;
            self.logarithms.insert(index.clone(), logarithm.expect("the base is primitive"));
        }
        Ok(power(style, &self.base_text, &self.logarithms[&index].to_string()))
    }
}

fn power(style: Style, base: &str, exponent: &str) -> String {
    match (exponent, style) {
        ("1", _) => base.into(),
        (_, Style::Latex) => format!("{base}^{{{exponent}}}"),
        _ => format!("{base}^{exponent}"),
    }
}

fn hex(value: &Natural) -> String {
    let digits: String =
        value.to_le_bytes().iter().rev().map(|byte| format!("{byte:02x}")).collect();
    format!("0x{:0>1}", digits.trim_start_matches('0'))
}

impl<'a> Spelling<'a> {
    pub fn plain() -> Spelling<'a> {
        Spelling { style: Style::Plain, elements: None }
    }

    /// For results in `field`. A `form` comes only with plain text or LaTeX.
    pub fn new(
        style: Style,
        form: Option<ElementForm>,
        field: Option<&Field>,
        context: &'a Context,
    ) -> Outcome<Spelling<'a>> {
        let elements = match form.zip(field.filter(|field| field.degree() > 1)) {
            None => None,
            Some((ElementForm::Hex, _)) => Some(Elements::Hex),
            Some((ElementForm::Decimal, _)) => Some(Elements::Decimal),
            Some((ElementForm::Power, field)) => {
                Some(Elements::Powers(Powers::new(field, context)?))
            }
        };
        Ok(Spelling { style, elements })
    }

    pub fn element(&mut self, element: &Element) -> Outcome<String> {
        match &mut self.elements {
            None => Ok(self.style.element(element)?),
            Some(Elements::Hex) => Ok(hex(&element.to_natural())),
            Some(Elements::Powers(powers)) if element.to_natural().bits() > 1 => {
                powers.text(element, self.style)
            }
            Some(_) => Ok(element.to_natural().to_string()),
        }
    }

    pub fn poly(&mut self, line: &mut Line, poly: &Poly) -> Outcome<()> {
        match (&self.elements, self.style) {
            (Some(_), _) => self.terms(line, poly),
            (None, Style::Plain) => line.word(poly),
            (None, style) => {
                check_room([poly].into_iter())?;
                line.word(style.poly(poly)?)
            }
        }
    }

    pub fn factorization(&mut self, line: &mut Line, found: &Factorization) -> Outcome<()> {
        match (&self.elements, self.style) {
            (Some(_), _) => self.product(
                line,
                (found.unit(), found.factors()),
                |f| *f == f.field().x(),
                Self::terms,
            ),
            (None, Style::Plain) => line.word(found),
            (None, style) => {
                check_room(found.factors().iter().map(|(factor, _)| factor))?;
                line.word(style.factorization(found)?)
            }
        }
    }

    pub fn multivariate_poly(&mut self, line: &mut Line, f: &MultivariatePoly) -> Outcome<()> {
        match (&self.elements, self.style) {
            (Some(_), _) => {
                let terms = f.terms().map(|(exponents, c)| (exponents.to_vec(), c));
                self.sum(line, (f.field(), f.variables()), terms)
            }
            (None, Style::Plain) => line.word(f),
            (None, style) => line.word(style.multivariate_poly(f)?),
        }
    }

    pub fn multivariate_factorization(
        &mut self,
        line: &mut Line,
        found: &MultivariateFactorization,
    ) -> Outcome<()> {
        let is_variable =
            |f: &MultivariatePoly| f.terms().len() == 1 && f.total_degree() == Some(1);
        match (&self.elements, self.style) {
            (Some(_), _) => self.product(
                line,
                (found.unit(), found.factors()),
                is_variable,
                Self::multivariate_poly,
            ),
            (None, Style::Plain) => line.word(found),
            (None, style) => line.word(style.multivariate_factorization(found)?),
        }
    }

    fn terms(&mut self, line: &mut Line, poly: &Poly) -> Outcome<()> {
        let terms = poly.coefficients().enumerate().rev().filter(|(_, c)| !c.is_zero());
        self.sum(line, (poly.field(), &["x".into()]), terms.map(|(e, c)| (vec![e as u32], c)))
    }

    fn sum(
        &mut self,
        line: &mut Line,
        (field, variables): (&Field, &[String]),
        terms: impl Iterator<Item = (Vec<u32>, Element)>,
    ) -> Outcome<()> {
        let (style, times) = (self.style, if self.style == Style::Latex { " " } else { "*" });
        let mut terms = terms.peekable();
        if terms.peek().is_none() {
            return line.word(self.element(&field.zero())?);
        }
        line.joined(terms, " + ", |line, (exponents, c)| {
            let powers = variables.iter().zip(exponents).filter(|power| power.1 > 0);
            let mut factors: Vec<_> =
                powers.map(|(name, e)| power(style, name, &e.to_string())).collect();
            if factors.is_empty() || !c.is_one() {
                factors.insert(0, self.element(&c)?);
            }
            line.word(factors.join(times))
        })
    }

    fn product<P>(
        &mut self,
        line: &mut Line,
        (unit, factors): (&Element, &[(P, usize)]),
        is_variable: impl Fn(&P) -> bool,
        write: fn(&mut Self, &mut Line, &P) -> Outcome<()>,
    ) -> Outcome<()> {
        let between = if self.style == Style::Latex { " " } else { " * " };
        if !unit.is_one() || factors.is_empty() {
            line.push(&self.element(unit)?);
            line.push(if factors.is_empty() { "" } else { between });
        }
        let is_alone = unit.is_one() && matches!(factors, [(_, 1)]);
        line.joined(factors, between, |line, (factor, multiplicity)| {
            let is_bracketed = !is_alone && !is_variable(factor);
            line.push(if is_bracketed { "(" } else { "" });
            write(self, line, factor)?;
            let close = if is_bracketed { ")" } else { "" };
            line.word(power(self.style, close, &multiplicity.to_string()))
        })
    }
}
