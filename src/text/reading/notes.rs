//! Remarks on text that was read, but perhaps not as its author meant.

use super::names::Wanted;
use crate::api::Field;
use crate::runtime::Natural;
use crate::text::syntax::{Mentions, Node};
use crate::text::Reader;
use std::fmt;

/// A reader whose notes are never taken keeps no more than this.
const MOST_NOTES: usize = 32;

/// A remark on a text that is legal, but probably not what was meant, or on something that had
/// to be assumed. It changes no result. Its `Display` text says what was read, and the way forward.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Note(String);

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Reader {
    /// A message holds no coefficient, so that a long stream repeats it word for word.
    pub(super) fn note(&mut self, message: impl Into<String>) {
        let note = Note(message.into());
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Notes integers that are reduced modulo p, but look like elements or like bits.
    pub(super) fn note_reduced_integers(
        &mut self,
        field: &Field,
        text: &str,
        node: &Node,
        mentions: &Mentions,
        wanted: Wanted,
    ) {
        let (p, q) = (field.characteristic(), field.order());
        if p != q && node.has_integer(&|value| p <= value && value < q) {
            let p = p.abbreviated();
            self.note(format!(
                "the integers in an expression are reduced modulo {p}; they can name the elements \
                 of {field} instead (--integers elements)"
            ));
        }
        if p.to_u64() != Some(2) || wanted != Wanted::Poly {
            return;
        }
        let word = text.trim();
        if mentions.names.is_empty() && node.has_integer(&|value: &Natural| value >= q) {
            self.note(
                "a bare number is a constant, reduced modulo 2; its bits are coefficients in the \
                 formats `binary`, `octal`, `decimal` and `hex` (--from)",
            );
        } else if p == q
            && word.len() > 1
            && !mentions.names.is_empty()
            && word.bytes().all(|byte| byte.is_ascii_hexdigit())
        {
            self.note("digits and letters are read as an expression; hex needs `0x`, or the format `hex` (--from)");
        }
    }
}
