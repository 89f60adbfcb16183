//! What a notebook shows: LaTeX or plain text, with the middle left out of whatever is long.

use splitfield::text::Style;
use splitfield::{Element, Field, Natural, Poly};
use std::fmt::Display;

/// The terms that are kept at the start and at the end of a long sum.
const KEPT_TERMS: (usize, usize) = (10, 5);
/// The digits that are kept at each end of a long integer.
const KEPT_DIGITS: usize = 40;

#[derive(Clone, Copy)]
pub struct Spelling {
    times: &'static str,
    power: [&'static str; 2],
    gap: &'static str,
}

pub const PLAIN: Spelling = Spelling { times: "*", power: ["^", ""], gap: "..." };
pub const LATEX: Spelling = Spelling { times: " ", power: ["^{", "}"], gap: "\\cdots " };

impl Spelling {
    pub fn has_gap(self, text: &str) -> bool {
        text.contains(self.gap)
    }

    fn integer(self, value: &Natural) -> String {
        let digits = value.to_string();
        match digits.len().checked_sub(KEPT_DIGITS).filter(|&end| end > KEPT_DIGITS) {
            Some(end) => format!("{}{}{}", &digits[..KEPT_DIGITS], self.gap, &digits[end..]),
            None => digits,
        }
    }

    fn raised(self, base: impl Display, exponent: usize) -> String {
        match exponent {
            1 => base.to_string(),
            _ => format!("{base}{}{exponent}{}", self.power[0], self.power[1]),
        }
    }

    /// The terms of a sum from the highest down, with a gap for those left out.
    fn abridged<T>(
        self,
        mut terms: impl DoubleEndedIterator<Item = T>,
        spell: impl Fn(T) -> String,
    ) -> String {
        let mut shown: Vec<_> = terms.by_ref().take(KEPT_TERMS.0).map(&spell).collect();
        let last: Vec<_> = terms.by_ref().rev().take(KEPT_TERMS.1).map(&spell).collect();
        shown.extend(terms.next().map(|_| self.gap.trim_end().into()));
        shown.extend(last.into_iter().rev());
        if shown.is_empty() {
            return "0".into();
        }
        shown.join(" + ")
    }

    pub fn element(self, element: &Element) -> String {
        if element.field().degree() == 1 {
            return self.integer(&element.to_natural());
        }
        if element.field().steps().len() > 1 {
            let style = if self.times == LATEX.times { Style::Latex } else { Style::Plain };
            return style.element(element).unwrap_or_default();
        }
        // A sum of terms c*a^e, as `docs/formats.md` has it.
        self.abridged(element.to_string().split('+'), |term| {
            let term = term.trim().replace('*', self.times);
            match term.split_once('^') {
                Some((base, exponent)) => [base, self.power[0], exponent, self.power[1]].concat(),
                None => term,
            }
        })
    }

    pub fn poly(self, poly: &Poly) -> String {
        let terms = poly.coefficients().enumerate().rev().filter(|(_, c)| !c.is_zero());
        self.abridged(terms, |(degree, c)| match (self.element(&c), degree) {
            (constant, 0) => constant,
            (c, _) if c == "1" => self.raised('x', degree),
            (c, _) if c.contains('+') => format!("({c}){}{}", self.times, self.raised('x', degree)),
            (c, _) => format!("{c}{}{}", self.times, self.raised('x', degree)),
        })
    }

    pub fn field(self, field: &Field) -> String {
        format!("({})", self.raised(self.integer(field.characteristic()), field.degree()))
    }
}
