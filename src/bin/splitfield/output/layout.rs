//! How lists and counts are laid out in each style.

use super::line::Line;
use crate::failure::Outcome;
use splitfield::text::Style;
use splitfield::Natural;
use std::fmt::Display;

impl Line<'_> {
    pub fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> Outcome<()>,
    ) -> Outcome<()> {
        items.into_iter().enumerate().try_for_each(|(index, item)| {
            self.push(if index == 0 { "" } else { separator });
            write(self, item)
        })
    }

    /// Plain text is bare, and has words for an empty list; other systems get their own brackets.
    pub fn list<T>(
        &mut self,
        style: Style,
        items: &[T],
        empty: &str,
        write: impl FnMut(&mut Self, &T) -> Outcome<()>,
    ) -> Outcome<()> {
        let [open, close] = match style {
            Style::Plain if items.is_empty() => [empty, ""],
            Style::Plain => ["", ""],
            _ => ["[", "]"],
        };
        self.push(open);
        self.joined(items, separator(style), write)?;
        self.word(close)
    }

    /// An item with a count: `[item, count]`, or in plain text with the count named.
    pub fn counted(
        &mut self,
        style: Style,
        (name, count): (&str, usize),
        write: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        self.push(if style == Style::Plain { "" } else { "[" });
        write(self)?;
        match style {
            Style::Plain if name == "multiplicity" && count == 1 => Ok(()),
            Style::Plain => self.word(format_args!(" ({name} {count})")),
            _ => self.word(format_args!("{}{count}]", separator(style))),
        }
    }

    /// `show`, where a writer that can fail is expected.
    pub fn word(&mut self, value: impl Display) -> Outcome<()> {
        self.show(value);
        Ok(())
    }

    pub fn integer_poly(&mut self, coefficients: &[Natural]) -> Outcome<()> {
        let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| c.bits() > 0);
        self.joined(terms, " + ", |line, (degree, c)| match (degree, c.bits()) {
            (0, _) => line.word(c),
            (1, 1) => line.word("x"),
            (1, _) => line.word(format_args!("{c}*x")),
            (_, 1) => line.word(format_args!("x^{degree}")),
            _ => line.word(format_args!("{c}*x^{degree}")),
        })
    }
}

pub fn separator(style: Style) -> &'static str {
    match style {
        Style::Ntl => " ",
        _ => ", ",
    }
}
