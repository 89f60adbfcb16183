//! Reading what programs print, without a lexer: lists and sums of terms whose numbers fit a word,
//! modulo a word prime. Any other text, and any fault, is left to the general reader.

use crate::api::display::decimal::leading_word;
use crate::api::{Field, Poly};
use crate::numbers::WordPrime;
use crate::runtime::{limits, Context, Result};
use crate::text::syntax::lexer::UNCHECKED_BYTES;
use crate::text::{Format, Reader};

impl Reader {
    pub(super) fn plain(&mut self, text: &str) -> Result<Option<Poly>> {
        let (Some(field), context) = (&self.field, &*self.context) else { return Ok(None) };
        let Some(start) = Scanner::of_prime_field(text, field, context) else { return Ok(None) };
        // Modulo 2, an expression may get a note or be taken as bits.
        let takes_terms = start.prime.p > 2
            && !self.integers_are_elements
            && self.variable.as_deref().is_none_or(|name| name == "x");
        let words = match self.format {
            Format::Auto | Format::Ntl if start.rest.starts_with(b"[") => start.ntl(),
            Format::Flint => start.flint(),
            Format::Ascending => start.cells(),
            Format::Descending => start.cells().map(|mut words| {
                words.reverse();
                words
            }),
            Format::Auto | Format::Expression => {
                let list = (self.format == Format::Auto).then(|| start.flint()).flatten();
                list.or_else(|| {
                    let words = takes_terms.then(|| start.terms()).flatten()?;
                    self.variable.get_or_insert_with(|| "x".into());
                    Some(words)
                })
            }
            _ => None,
        };
        context.check()?;
        let stored = |words: Vec<u64>| if field.ring.packs_bits() { packed(&words) } else { words };
        Ok(words.map(|words| field.wrap(field.ring.finish(stored(words)))))
    }
}

/// Coefficients modulo 2, with 64 in a word.
fn packed(bits: &[u64]) -> Vec<u64> {
    bits.chunks(64).map(|run| run.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect()
}

/// Its methods give nothing for a text that is not plain, and once the context is cancelled.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub rest: &'a [u8],
    pub prime: WordPrime,
    context: &'a Context,
    /// The most coefficients, and the most terms.
    room: usize,
    /// The length of the rest at the last look at the context.
    checked: usize,
}

impl<'a> Scanner<'a> {
    /// For any `field` whose order is a word prime, even if it packs its coefficients.
    pub fn of_prime_field(text: &'a str, field: &Field, context: &'a Context) -> Option<Self> {
        let is_binary = field.order().to_u64() == Some(2) && field.ring.base().is_none();
        let prime = field.ring.word_prime().or_else(|| is_binary.then(|| WordPrime::new(2)))?;
        // A list that grows may take twice its length. A sparse text gets no room before it is checked.
        let room = ((context.budget() / 16.0) as usize).min(limits::DEGREE).min(text.len() + 256);
        let rest = text.trim_ascii().as_bytes();
        (text.len() <= limits::TEXT_BYTES).then_some(Scanner {
            rest,
            prime,
            context,
            room,
            checked: rest.len(),
        })
    }

    #[inline(always)]
    pub fn eat(&mut self, prefix: &[u8]) -> bool {
        let found = self.rest.len() >= prefix.len()
            && prefix.iter().zip(self.rest).all(|(wanted, byte)| wanted == byte);
        if found {
            self.rest = &self.rest[prefix.len()..];
        }
        found
    }

    #[inline(always)]
    pub fn word(&mut self) -> Option<u64> {
        let (value, len) = leading_word(self.rest)?;
        self.rest = &self.rest[len..];
        Some(value)
    }

    #[inline(always)]
    fn poll(&mut self) -> Option<()> {
        if self.checked - self.rest.len() > UNCHECKED_BYTES {
            self.checked = self.rest.len();
            self.context.check().ok()?;
        }
        Some(())
    }

    /// Integers with the `separator` between them, and then only `close`.
    #[inline(always)]
    fn list(mut self, separator: &[u8], close: &[u8]) -> Option<Vec<u64>> {
        let mut words = Vec::with_capacity((self.rest.len() / 2 + 1).min(256));
        while words.len() < self.room {
            let (is_negative, value) = (self.eat(b"-"), self.prime.encode(self.word()?));
            words.push(if is_negative { self.prime.neg(value) } else { value });
            if !self.eat(separator) {
                return (self.eat(close) && self.rest.is_empty()).then_some(words);
            }
            self.poll()?;
        }
        None
    }

    /// `[c0 c1 c2]`.
    fn ntl(mut self) -> Option<Vec<u64>> {
        self.eat(b"[").then(|| self.list(b" ", b"]"))?
    }

    /// `length p  c0 c1 c2`.
    fn flint(mut self) -> Option<Vec<u64>> {
        let len = self.word()?;
        let is_ours = self.eat(b" ") && self.word()? == self.prime.p && self.eat(b"  ");
        is_ours.then(|| self.list(b" ", b""))?.filter(|words| words.len() as u64 == len)
    }

    /// Integers, perhaps in square brackets, with the same separator throughout.
    fn cells(mut self) -> Option<Vec<u64>> {
        let close: &[u8] = if self.eat(b"[") { b"]" } else { b"" };
        let after = self.rest.iter().position(|byte| !matches!(byte, b'-' | b'0'..=b'9'))?;
        let separators: [&[u8]; 6] = [b", ", b",", b" ", b"\t", b"\n", b"\r\n"];
        let separator = separators.into_iter().find(|mark| self.rest[after..].starts_with(mark))?;
        self.list(separator, close)
    }

    /// A sum of terms such as `3*x^2`, in any order. x stands in it.
    fn terms(mut self) -> Option<Vec<u64>> {
        let (mut words, mut has_variable, mut is_negative) = (Vec::new(), false, self.eat(b"-"));
        for _ in 0..self.room {
            let (c, exponent) = self.term()?;
            has_variable |= exponent.is_some();
            let degree = usize::try_from(exponent.unwrap_or(0)).ok().filter(|&d| d < self.room)?;
            if degree >= words.len() {
                words.resize(degree + 1, 0);
            }
            let c = if is_negative { self.prime.neg(c) } else { c };
            words[degree] = self.prime.add(words[degree], c);
            if self.rest.is_empty() {
                return has_variable.then_some(words);
            }
            is_negative = self.sign()?;
        }
        None
    }

    /// Whether the sign between two terms is a minus.
    #[inline(always)]
    pub fn sign(&mut self) -> Option<bool> {
        self.eat(b" ");
        let is_negative = !self.eat(b"+");
        if is_negative && !self.eat(b"-") {
            return None;
        }
        self.eat(b" ");
        self.poll().map(|()| is_negative)
    }

    /// Of the name that was just read.
    #[inline(always)]
    pub fn exponent(&mut self) -> Option<u64> {
        match self.eat(b"^") || self.eat(b"**") {
            true => self.word(),
            false => Some(1),
        }
    }

    /// The coefficient, and the exponent if x is written.
    #[inline(always)]
    fn term(&mut self) -> Option<(u64, Option<u64>)> {
        let mut c = self.prime.one;
        if !self.eat(b"x") {
            c = self.prime.encode(self.word()?);
            if !(self.eat(b"*x") || self.eat(b"x")) {
                return Some((c, None));
            }
        }
        Some((c, Some(self.exponent()?)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;
    use crate::tests::damaged;
    use crate::text::Style;
    use crate::{CancelToken, Error};

    const FORMATS: [Format; 6] = [
        Format::Auto,
        Format::Expression,
        Format::Ntl,
        Format::Flint,
        Format::Ascending,
        Format::Descending,
    ];

    /// Whether the text is plain. If so, the general reader must agree in everything.
    fn is_plain(field: &Field, format: Format, text: &str) -> bool {
        let mut quick = Reader::new().field(field).format(format);
        let mut general = quick.clone();
        let Some(poly) = quick.plain(text).unwrap() else { return false };
        // No plain text has a comment.
        assert_eq!(general.poly(&format!("{text}\n# end")), Ok(poly), "{format:?} {text:?}");
        assert_eq!((quick.take_notes(), quick.variable), (general.take_notes(), general.variable));
        true
    }

    #[test]
    fn printed_polynomials_are_plain_and_read_back() {
        for p in [3, 998_244_353, u64::MAX - 58] {
            let field = Field::new(p).unwrap();
            let f = field.random_poly(2000, p).unwrap();
            let list: Vec<String> = f.coefficients().map(|c| c.to_string()).collect();
            assert_eq!(Style::Ntl.poly(&f), Ok(format!("[{}]", list.join(" "))));
            let mut texts = vec![(Format::Ascending, format!("[{}]", list.join(", ")))];
            texts.push((Format::Ascending, list.join("\n") + "\n"));
            for style in [Style::Plain, Style::Ntl, Style::Flint] {
                texts.push((Format::Auto, style.poly(&f).unwrap()));
            }
            for (format, text) in texts {
                assert!(is_plain(&field, format, &text), "{text:.40}");
                let mut reader = Reader::new().field(&field).format(format);
                assert_eq!(reader.poly(&text).as_ref(), Ok(&f));
                let token = CancelToken::new();
                token.cancel();
                let mut stopped = reader.context(&Context::new().cancel_token(token));
                assert_eq!(stopped.poly(&text), Err(Error::Cancelled));
            }
        }
    }

    #[test]
    fn lists_modulo_two_are_plain_across_words() {
        let field = Field::new(2).unwrap();
        for degree in [0, 1, 62, 63, 64, 127, 128, 1000] {
            let f = field.random_poly(degree, 1).unwrap();
            for style in [Style::Ntl, Style::Flint] {
                assert!(is_plain(&field, Format::Auto, &style.poly(&f).unwrap()), "{degree}");
            }
        }
    }

    #[test]
    fn damaged_texts_are_read_as_the_general_reader_does_or_left_to_it() {
        let samples = [
            "3*x^2 - x + 18446744073709551615",
            "-x**3+0x-2x^1+x^0",
            "[1 0 -12]",
            "3 7  1 0 5",
            "[1, 0, -12]",
            "4\t0\t1",
            "1,2",
        ];
        let alphabet = "0127xXbe^*+- ,;[]().\n\t\x0b\x0c".as_bytes();
        let (fields, mut random) = ([7, 2].map(|p| Field::new(p).unwrap()), Random::new(1));
        let mut plain = 0;
        for round in 0..20_000 {
            let text = damaged(samples[round % samples.len()], alphabet, &mut random);
            let field = &fields[round % 5 / 4];
            plain += FORMATS.into_iter().filter(|&format| is_plain(field, format, &text)).count();
        }
        assert!(plain > 5000, "{plain}");
    }
}
