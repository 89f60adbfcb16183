//! Cuts the text of a sequence into the cells that hold its terms.

use super::comments::end_of_code;
use crate::runtime::Result;

/// `text` with spaces in place of its comments and of the backslashes that continue its lines.
pub fn blanked(text: &str) -> Result<String> {
    let mut code = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let (start, len) = (code.len(), line.trim_end_matches('\n').len());
        let kept = &text[start..end_of_code(text, start, start + len)?];
        code.push_str(kept.trim_end().trim_end_matches('\\'));
        code.extend(std::iter::repeat_n(' ', start + len - code.len()));
        code.push_str(&line[len..]);
    }
    Ok(code)
}

/// Where `part` starts in `whole`, of which it is a slice.
pub fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr() as usize - whole.as_ptr() as usize
}

/// Says of each character in turn whether it stands outside all brackets and quotes.
fn outside() -> impl FnMut(char) -> bool {
    let (mut depth, mut quoted) = (0isize, false);
    move |c| {
        match c {
            '"' => quoted = !quoted,
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        depth <= 0 && !quoted
    }
}

fn split_outside(text: &str, parts: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut is_outside = outside();
    text.split(move |c| is_outside(c) && parts(c))
}

/// Without one pair of brackets, if they enclose all of it.
pub fn unbracketed(code: &str) -> &str {
    let inside = |(open, close)| code.strip_prefix(open)?.strip_suffix(close);
    let inner = [('[', ']'), ('(', ')'), ('{', '}')].into_iter().find_map(inside);
    inner.filter(|_| code.find(outside()) == Some(code.len() - 1)).unwrap_or(code)
}

/// Whether words with spaces between them are one term, as `a^2 + a + 1` is. `1 - 2` may be two.
fn is_one_term(line: &str, words: &[&str]) -> bool {
    let is_operator = |word: &&str| {
        matches!(*word, "+" | "*" | "mod") || *word == "-" && line.contains(char::is_alphabetic)
    };
    words.len() % 2 == 1 && words.iter().skip(1).step_by(2).all(is_operator)
}

/// The text of each term. Empty cells may pad a line; any other stays, to be refused.
pub fn cells(code: &str) -> Vec<&str> {
    let occurs =
        |&mark: &char| code.contains(mark) && split_outside(code, |c| c == mark).nth(1).is_some();
    let separator = [';', ','].into_iter().find(occurs);
    let mut cells = Vec::new();
    for line in code.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if let Some(mark) = separator {
            let line = line.trim_end_matches(|c: char| c == mark || c.is_whitespace());
            cells.extend(split_outside(line, |c| c == mark).map(str::trim));
            continue;
        }
        for column in split_outside(line, |c| c == '\t').map(str::trim) {
            let start = cells.len();
            cells
                .extend(split_outside(column, char::is_whitespace).filter(|word| !word.is_empty()));
            if column.is_empty() || is_one_term(column, &cells[start..]) {
                cells.splice(start.., [column]);
            }
        }
    }
    cells
}

pub fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}
