//! Telling a comment from a spreadsheet's error value. Both start with `#`, and a value that is
//! skipped would silently shift or cut the cells after it.

use super::lexer::error_at;
use crate::runtime::Result;

/// Error values whatever follows them, without their `#`.
const KNOWN: [&str; 9] =
    ["CALC!", "DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "SPILL!", "VALUE!"];
/// The values that end in neither `!` nor `?`. Most are `#N/A` in another language.
const UNMARKED: [&str; 13] = [
    "N/A",
    "NA",
    "NV",
    "N/B",
    "N/D",
    "N.D.",
    "I/T",
    "Н/Д",
    "Δ/Υ",
    "YOK",
    "HIÁNYZIK",
    "NENÍ_K_DISPOZICI",
    "GETTING_DATA",
];
/// Words that start a comment in capitals.
const REMARKS: [&str; 8] = ["NOTE", "NB", "TODO", "FIXME", "XXX", "WARNING", "IMPORTANT", "TEST"];
/// No error value has more characters.
const LONGEST: usize = 24;
const SEPARATORS: [char; 4] = [',', ';', '\t', '"'];

/// Whether `#word` is spelled as error values are in any language: `#FIELD!`, `#¿NOMBRE?`.
fn is_error_word(word: &str) -> bool {
    let is_shouted = |name: &str| {
        name.starts_with(char::is_uppercase)
            && !REMARKS.contains(&name)
            && name.chars().all(|c| c.is_uppercase() || "0/_.".contains(c))
    };
    let marked = word.trim_start_matches(['¡', '¿']).strip_suffix(['!', '?']);
    let capitals = word.to_uppercase();
    marked.is_some_and(is_shouted) || KNOWN.iter().chain(&UNMARKED).any(|name| *name == capitals)
}

/// Refuses the `#` at `position` unless it starts a comment.
pub fn check(text: &str, position: usize) -> Result<()> {
    let (before, rest) = (&text[..position], &text[position + 1..]);
    let ends_word = |c: char| c.is_whitespace() || SEPARATORS.contains(&c) || ")]}".contains(c);
    let end = rest.char_indices().take(LONGEST).find(|&(_, c)| ends_word(c)).map(|(i, _)| i);
    let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
    // Another cell starts with a number, or is an error too.
    let starts_remark = |c: char| !(c.is_ascii_digit() || c.is_whitespace() || "-#,;]".contains(c));
    let is_prose =
        after.starts_with(' ') && after.trim_start_matches(' ').starts_with(starts_remark);
    // A number that is too wide for its column shows as `####`, and so does a comment's ruler.
    let is_overflow = word.len() >= 2
        && word.bytes().all(|byte| byte == b'#')
        && (after.starts_with(SEPARATORS) || before.ends_with([',', ';', '"']));
    let is_error = KNOWN.iter().any(|name| rest.starts_with(name))
        || !is_prose && (is_overflow || word.chars().nth(LONGEST).is_none() && is_error_word(word));
    match is_error {
        true => Err(error_at(text, position, "this is a spreadsheet's error value, not a number")),
        false => Ok(()),
    }
}

/// Where the code ends on the line of `text` from `start` to `end`.
pub fn end_of_code(text: &str, start: usize, end: usize) -> Result<usize> {
    match text[start..end].find('#') {
        Some(offset) => check(text, start + offset).map(|()| start + offset),
        None => Ok(end),
    }
}
