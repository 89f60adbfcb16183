//! Text that other systems read.

use crate::api::display::decimal::write_spaced;
use crate::api::display::Notation;
use crate::api::{Element, Factorization, Field, Poly};
use crate::ring::{Elem, FieldRing, Operations, Terms};
use crate::runtime::{Error, Result};
use crate::text::Style;
use std::fmt::{self, Write};

pub const PYTHON: Notation = Notation { power: ["**", ""], ..Notation::PLAIN };
pub const LATEX: Notation = Notation { times: " ", between: " ", power: ["^{", "}"] };
/// PARI/GP and Python nest a sum as deep as it is long, and add it up in quadratic time. Python gives
/// up near 3,000 terms, so a polynomial with more than this many is written as a list.
pub const LONGEST_SUM: usize = 1024;

pub fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut text = String::new();
    write(&mut text).expect("a string takes any text");
    text
}

pub fn joined(items: impl Iterator<Item = String>, separator: &str) -> String {
    items
        .enumerate()
        .fold(String::new(), |text, (i, item)| text + if i == 0 { "" } else { separator } + &item)
}

fn is_long(poly: &Poly) -> bool {
    let mut terms = poly.ring().coefficients(&poly.terms).filter(|c| !c.is_zero());
    poly.len() > LONGEST_SUM && terms.nth(LONGEST_SUM).is_some()
}

/// The coefficients with commas between them, highest term first.
fn descending(poly: &Poly) -> String {
    written(|out| {
        poly.ring().coefficients(&poly.terms).rev().enumerate().try_for_each(|(i, c)| {
            out.push_str(if i == 0 { "" } else { ", " });
            Notation::PLAIN.elem(out, poly.ring(), &c)
        })
    })
}

fn ntl_element(ring: &dyn FieldRing, c: &Elem) -> String {
    ring.base().map_or_else(|| ring.index(c).to_string(), |base| ntl_list(&**base, c))
}

fn ntl_list(ring: &dyn FieldRing, poly: &Terms) -> String {
    written(|out| {
        out.push('[');
        spaced(out, ring, poly)?;
        out.write_char(']')
    })
}

/// The coefficients, constant term first.
fn spaced(out: &mut String, ring: &dyn FieldRing, poly: &Terms) -> fmt::Result {
    match ring.word_prime() {
        Some(prime) => write_spaced(out, prime, poly.words()),
        None => out.write_str(&joined(ring.coefficients(poly).map(|c| ntl_element(ring, &c)), " ")),
    }
}

/// The 1 of the field, by which PARI/GP brings an integer expression into it.
pub fn pari_one(field: &Field) -> String {
    let one = format!("Mod(1, {})", field.characteristic());
    field
        .modulus()
        .map_or(one.clone(), |modulus| format!("Mod({one}, {one}*({}))", modulus.in_variable("a")))
}

pub fn sage_field(field: &Field) -> String {
    let p = field.characteristic();
    field.modulus().map_or(format!("GF({p})"), |modulus| {
        format!(
            "GF({p}**{}, 'a', modulus=[{}])",
            field.degree(),
            joined(modulus.coefficients().map(|c| c.to_string()), ", ")
        )
    })
}

impl Style {
    /// Refuses a field that this style has no form for.
    pub fn check(self, field: &Field) -> Result<()> {
        let is_foreign =
            matches!(self, Style::Pari | Style::Sage | Style::Sympy | Style::Ntl | Style::Flint);
        if is_foreign && field.ring.tower().is_some() {
            return Err(Error::invalid(
                "a tower is written as plain text, LaTeX or JSON; for other systems, embed it in a field with one modulus",
            ));
        }
        if matches!(self, Style::Sympy | Style::Flint) && field.ring.base().is_some() {
            return Err(Error::invalid("the SymPy and FLINT forms are for prime fields; the PARI, Sage and NTL forms take extensions"));
        }
        if self.is_bitwise() && field.characteristic().to_u64() != Some(2) {
            return Err(Error::invalid(format!(
                "the forms that list bits or exponents are for characteristic 2, not {field}"
            )));
        }
        Ok(())
    }

    /// A field element.
    pub fn element(self, element: &Element) -> Result<String> {
        let field = element.field();
        self.check(field)?;
        Ok(match self {
            Style::Plain | Style::Sympy | Style::Flint => element.to_string(),
            Style::Pari => format!("{}*({element})", pari_one(field)),
            Style::Sage => format!("{}('{element}')", sage_field(field)),
            Style::Ntl => ntl_element(&*field.ring, &element.value),
            Style::Latex => written(|out| LATEX.elem(out, &*field.ring, &element.value)),
            _ => self.element_bits(element),
        })
    }

    /// A polynomial.
    pub fn poly(self, poly: &Poly) -> Result<String> {
        let (field, p) = (poly.field(), poly.field().characteristic());
        self.check(field)?;
        let spelled =
            |notation: Notation| written(|out| notation.poly(out, poly.ring(), &poly.terms, "x"));
        Ok(match self {
            Style::Plain => poly.to_string(),
            Style::Pari if is_long(poly) => {
                format!("{}*Pol([{}])", pari_one(field), descending(poly))
            }
            Style::Sympy if is_long(poly) => {
                format!("Poly([{}], x, modulus={p})", descending(poly))
            }
            Style::Pari => format!("{}*({poly})", pari_one(field)),
            Style::Sage => format!("{}['x']('{poly}')", sage_field(field)),
            Style::Sympy => format!("Poly({}, x, modulus={p})", spelled(PYTHON)),
            Style::Ntl => ntl_list(poly.ring(), &poly.terms),
            Style::Flint if poly.is_zero() => format!("0 {p}"),
            Style::Flint => written(|out| {
                write!(out, "{} {p}  ", poly.len())?;
                spaced(out, poly.ring(), &poly.terms)
            }),
            Style::Latex => spelled(LATEX),
            _ => self.poly_bits(poly)?,
        })
    }

    /// A factorization, in the structure that the system's own factoring returns.
    pub fn factorization(self, factorization: &Factorization) -> Result<String> {
        let unit = factorization.unit();
        self.check(unit.field())?;
        let factors = factorization.factors().iter().map(|(f, times)| Ok((self.poly(f)?, *times)));
        Ok(match self {
            Style::Plain => factorization.to_string(),
            Style::Latex => written(|out| LATEX.factorization(out, factorization)),
            _ if self.is_bitwise() => self.factorization_bits(factorization)?,
            _ => self.structured(Structure {
                unit: self.element(unit)?,
                constant: self.poly(&unit.clone().into())?,
                is_one: unit.to_natural().is_one(),
                factors: factors.collect::<Result<_>>()?,
            }),
        })
    }

    /// For the styles of other systems.
    pub(super) fn structured(
        self,
        Structure { unit, constant, is_one, factors }: Structure,
    ) -> String {
        // Where the structure has no place for a unit, it goes first as a constant factor.
        let list = |with_unit: bool, entry: &dyn Fn(&String, usize) -> String, separator: &str| {
            let factors = factors.iter().map(|(factor, times)| entry(factor, *times));
            joined(with_unit.then(|| entry(&constant, 1)).into_iter().chain(factors), separator)
        };
        let pairs = || list(false, &|f, e| format!("({f}, {e})"), ", ");
        match self {
            Style::Pari if is_one && factors.is_empty() => "matrix(0, 2)".into(),
            Style::Pari => format!("Mat([{}])", list(!is_one, &|f, e| format!("{f}, {e}"), "; ")),
            Style::Sage => format!("Factorization([{}], unit={unit})", pairs()),
            Style::Sympy => format!("({unit}, [{}])", pairs()),
            Style::Ntl => format!("[{}]", list(!is_one, &|f, e| format!("[{f} {e}]"), " ")),
            _ => list(!is_one || factors.is_empty(), &|f, e| format!("{f} ^ {e}"), "; "),
        }
    }
}

/// The parts of a factorization, each written in one style.
pub struct Structure {
    pub unit: String,
    /// The unit as a polynomial.
    pub constant: String,
    pub is_one: bool,
    pub factors: Vec<(String, usize)>,
}
