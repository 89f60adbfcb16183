//! Plain sums of terms in several variables, such as `3*x0^2*x1 - y`. A name is a letter, and perhaps
//! a number.

use super::names::Role;
use super::plain::Scanner;
use crate::api::Field;
use crate::multivariate::{Multi, Polys};
use crate::runtime::{limits, Result};
use crate::text::syntax::{Mentions, Name};
use crate::text::Reader;

/// A name's place among those of its text, and its exponent.
type Power = (usize, u32);

impl Reader {
    /// The text is scanned twice: its names must be known before a term can be stored.
    pub(super) fn plain_several(&mut self, text: &str) -> Result<Option<(Field, Multi)>> {
        let (Some(field), context) = (self.field.clone(), self.context.clone()) else {
            return Ok(None);
        };
        let start = Scanner::of_prime_field(text, &field, &context);
        let Some(start) = start else { return Ok(None) };
        let (mut names, mut count) = (Names::new(text), 0);
        let is_plain = start.sum(&mut names, |_, _| count += 1).is_some();
        context.check()?;
        let is_known = |name: &Name| self.declared.is_none() || self.is_declared(name.text);
        if !is_plain || !names.mentions.names.iter().all(is_known) {
            return Ok(None);
        }
        let place = |role| match role {
            Role::Numbered(place) => place,
            _ => unreachable!("a prime field has no generator"),
        };
        let roles = self.roles_among_several((text, &field), &names.mentions, &[])?;
        let (places, arity): (Vec<usize>, _) =
            (roles.into_iter().map(place).collect(), self.several().len());
        Polys { ring: &field.ring, context: &context }.admit(f64::from(count), arity)?;
        let terms = context.guard(|| {
            let (mut terms, mut monomial) = (Multi::zero(arity), vec![0; arity]);
            start.sum(&mut names, |c, powers| {
                powers.iter().for_each(|&(name, exponent)| monomial[places[name]] += exponent);
                terms.push(&monomial, field.ring.integer(start.prime.decode(c)));
                monomial.fill(0);
            });
            context.check().map(|()| terms.sorted(&*field.ring))
        })?;
        Ok(Some((field, terms)))
    }
}

/// Those of one text, in the order in which they first stand.
struct Names<'t> {
    /// Without the space at its end, as a scanner has it.
    text: &'t str,
    mentions: Mentions<'t>,
    /// The bytes of each, in a word.
    keys: Vec<u64>,
}

impl<'t> Names<'t> {
    fn new(text: &'t str) -> Self {
        Names { text: text.trim_ascii_end(), mentions: Mentions::default(), keys: Vec::new() }
    }

    /// The place and the length of the name that starts the `rest` of the text.
    #[inline(always)]
    fn find(&mut self, rest: &[u8]) -> Option<(usize, usize)> {
        let (letter, after) = rest.split_first().filter(|start| start.0.is_ascii_alphabetic())?;
        let (mut key, mut len) = (u64::from(*letter), 1);
        for &byte in after.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b'_') {
            (key, len) = (key << 8 | u64::from(byte), len + 1);
        }
        if len > size_of::<u64>() {
            return None;
        }
        let known = self.keys.iter().position(|&known| known == key);
        if known.is_none() {
            let position = self.text.len() - rest.len();
            let text = &self.text[position..position + len];
            self.mentions.names.push(Name { text, position, doubt: None });
            self.keys.push(key);
        }
        (self.keys.len() <= limits::VARIABLES)
            .then_some((known.unwrap_or(self.keys.len() - 1), len))
    }
}

impl Scanner<'_> {
    /// Shows each term to `visit`: its coefficient, and its powers.
    fn sum(mut self, names: &mut Names, mut visit: impl FnMut(u64, &[Power])) -> Option<()> {
        let (mut powers, mut is_negative) = (Vec::new(), self.eat(b"-"));
        loop {
            let c = self.product(names, &mut powers)?;
            visit(if is_negative { self.prime.neg(c) } else { c }, &powers);
            if self.rest.is_empty() {
                return Some(());
            }
            is_negative = self.sign()?;
        }
    }

    /// The coefficient. The `powers` are replaced.
    #[inline(always)]
    fn product(&mut self, names: &mut Names, powers: &mut Vec<Power>) -> Option<u64> {
        let (mut c, mut degree) = (self.prime.one, 0u64);
        powers.clear();
        if self.rest.first()?.is_ascii_digit() {
            c = self.prime.encode(self.word()?);
            if !self.eat(b"*") {
                return Some(c);
            }
        }
        loop {
            let (name, len) = names.find(self.rest)?;
            self.rest = &self.rest[len..];
            let exponent = self.exponent()?;
            degree = degree.checked_add(exponent).filter(|&sum| sum <= limits::DEGREE as u64)?;
            powers.push((name, exponent as u32));
            if !self.eat(b"*") {
                return Some(c);
            }
            // No program repeats its variables, and this bounds the list.
            (powers.len() < limits::VARIABLES).then_some(())?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;
    use crate::tests::damaged;

    #[test]
    fn damaged_texts_are_read_as_the_general_reader_does_or_left_to_it() {
        let samples = [
            "3*x0^2*x1 - x1*y + 18446744073709551615",
            " -y**3+0*x_1-2*x0^1*y*x0+x1^0*e\n",
            "x + x2*x3 + a*A",
            "x0^67108864 + y^99999999999",
            "12",
        ];
        let alphabet = "0127xXyez_^*+- ,=(.\n".as_bytes();
        let (fields, mut random) =
            ([7, 2, u64::MAX - 58].map(|p| Field::new(p).unwrap()), Random::new(1));
        let mut plain = 0;
        for round in 0..20_000 {
            let text = damaged(samples[round % samples.len()], alphabet, &mut random);
            let mut quick = Reader::new().field(&fields[round % 3]);
            if round % 2 == 0 {
                quick = quick.variables(["y", "x1", "x0", "x_1", "e", "x"]);
            }
            let mut general = quick.clone();
            if quick.clone().plain_several(&text) != Ok(None) {
                let outcome = quick.multivariate_poly(&text);
                // No plain text has a comment.
                assert_eq!(
                    general.multivariate_poly(&format!("{text}\n# end")),
                    outcome,
                    "{text:?}"
                );
                assert_eq!(quick.take_notes(), general.take_notes());
                plain += usize::from(outcome.is_ok());
            }
        }
        assert!(plain > 5000, "{plain}");
    }
}
