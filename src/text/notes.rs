//! Remarks on text that was read, but perhaps not as its author meant.

use std::fmt;

/// A remark on a text that is legal, but probably not what was meant, or on something that had
/// to be assumed. It changes no result. Its `Display` text says what was read, and the way forward.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Note(pub(super) String);

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
