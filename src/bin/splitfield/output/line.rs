//! The text of one result. It can be far larger than the result itself, so a long one goes out as
//! it is written, and what must be held whole is first checked to fit.

use crate::failure::{Failure, Outcome};
use splitfield::Poly;
use std::fmt::{self, Display, Write};
use std::io;

/// The most text that is held back. A result that fails before this has printed nothing.
const HELD_BYTES: usize = 1 << 20;
/// A string that grows can take this many times its length for a moment.
const GROWTH: usize = 3;

pub struct Line<'a> {
    /// What has not gone out yet. Its last character always stays.
    pub text: String,
    /// None for a result that must wait its turn.
    outlet: Option<&'a mut dyn io::Write>,
    is_begun: bool,
    failure: Option<io::Error>,
}

impl<'a> Line<'a> {
    pub fn new(outlet: Option<&'a mut dyn io::Write>) -> Line<'a> {
        Line { text: String::new(), outlet, is_begun: false, failure: None }
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.spill_if_long();
    }

    pub fn show(&mut self, value: impl Display) {
        write!(self, "{value}").expect("a line takes any text");
    }

    #[inline(always)]
    pub fn spill_if_long(&mut self) {
        if self.text.len() > HELD_BYTES {
            self.spill();
        }
    }

    #[cold]
    fn spill(&mut self) {
        let Some(outlet) = &mut self.outlet else { return };
        let last = self.text.pop();
        if self.failure.is_none() {
            self.failure = outlet.write_all(self.text.as_bytes()).err();
        }
        self.is_begun = true;
        self.text.clear();
        self.text.extend(last);
    }

    /// The rest of the text, given how `writing` it ended.
    pub fn finish(self, writing: Outcome<()>) -> Outcome<String> {
        match (self.failure, writing, self.outlet.filter(|_| self.is_begun)) {
            (Some(error), ..) => Err(Failure::Output(error)),
            (None, Err(failure), Some(outlet)) => {
                // Nothing reads this back as a result.
                outlet.write_all(b" ...\n").map_err(Failure::Output).and(Err(failure))
            }
            (None, writing, _) => writing.map(|()| self.text),
        }
    }
}

impl Write for Line<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }
}

/// Refuses polynomials whose text the system has no memory for.
pub fn check_room<'a>(polys: impl Iterator<Item = &'a Poly> + Clone) -> Outcome<()> {
    let fits = |bytes: usize| {
        let mut room = Vec::<u8>::new();
        let is_granted =
            bytes <= HELD_BYTES || room.try_reserve_exact(bytes.saturating_mul(GROWTH)).is_ok();
        // An allocation that is never used may be optimised away.
        std::hint::black_box(&mut room);
        is_granted
    };
    if fits(polys.clone().map(most_bytes).fold(0, usize::saturating_add)) {
        return Ok(());
    }
    let mut length = Length(0);
    polys.for_each(|poly| write!(length, "{poly}").expect("counting cannot fail"));
    fits(length.0).then_some(()).ok_or_else(|| {
        Failure::Message(format!(
            "the system has no memory for the {} MiB of this result's text; --to text and json need none",
            length.0 >> 20
        ))
    })
}

/// As though no coefficient were zero, down to the prime field.
fn most_bytes(poly: &Poly) -> usize {
    const POWER: usize = "*x^{67108864} + ".len();
    let (field, terms) = (poly.field(), poly.degree().map_or(1, |degree| degree + 1));
    terms.saturating_mul(field.order().bits() / 3 + (field.degree() + 1) * POWER)
}

struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.saturating_add(text.len());
        Ok(())
    }
}
