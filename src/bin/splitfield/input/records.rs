//! Groups lines into operands: skips blanks, comments, fences and headings, and joins wrapped
//! polynomials.

use super::column::note_gap;
use super::headings::{is_heading, runs_backwards};
use crate::options::notation::Source;
use crate::output::notes::remark;
use splitfield::limits::TEXT_BYTES;
use splitfield::Natural;
use std::collections::VecDeque;

/// The text of one operand.
#[derive(Clone)]
pub struct Record {
    pub text: String,
    /// Where it starts in a stream; none for an argument.
    pub line: Option<usize>,
    /// Why it cannot be read, if its lines already show that.
    pub fault: Option<&'static str>,
}

const UNCLEAR: &str =
    "a later line starts with a minus sign, and may or may not continue this one: \
    end the line before it with `\\` to join them, or with `;` to part them";
const LATE: &str = "this line continues a polynomial that was already answered without it: \
    end the line before it with `\\`";
const RAGGED: &str =
    "this line has one value, so it starts a column, but a later line has several: \
    write a constant above rows in brackets, as `[5]`, and numbers without a thousands separator";

/// A text with more lines of words than this above its first operand is not a list of operands.
const MOST_HEADINGS: usize = 4;
/// The characters of a heading that its note quotes.
const QUOTED: usize = 40;

/// The lines of an operand that may not be complete yet.
struct Open {
    record: Record,
    depth: isize,
    /// Whether its last line asks for another.
    continues: bool,
    skipped_lines: usize,
    /// Whether the stream is one column of coefficients.
    is_column: bool,
}

pub struct Records {
    source: Source,
    /// Whether a line may be one term of a sequence.
    has_terms: bool,
    number: usize,
    open: Option<Open>,
    /// Whether the last operand was released because the input paused.
    released_early: bool,
    started: bool,
    /// Lines that are skipped if an operand follows, each with its number.
    headings: Vec<(usize, String)>,
    pub ready: VecDeque<Record>,
}

/// A line without its comment, and how many more brackets it opens than it closes.
fn scan(line: &str) -> (&str, isize) {
    let (mut depth, mut quoted, mut escaped) = (0, false, false);
    // Most lines have nothing to look at but their ends, and this test of that vectorises.
    let inner = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')).unwrap_or(line);
    if inner.bytes().fold(true, |plain, byte| plain & (byte.is_ascii_digit() | (byte == b' '))) {
        return (line.trim(), 0);
    }
    for (i, byte) in line.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut escaped) => {}
            b'"' => quoted = !quoted,
            _ if quoted => escaped = byte == b'\\',
            b'#' if is_comment(&line[i..]) => return (line[..i].trim(), depth),
            b'#' => break,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    (line.trim(), depth)
}

/// Whether the library skips the text from this `#` on. It refuses a cell such as `#N/A`.
fn is_comment(text: &str) -> bool {
    let start: String = text.chars().take(40).collect();
    format!("0 {start}").parse::<Natural>().is_ok()
}

/// A Markdown fence, perhaps with the name of a language.
fn is_fence(code: &str) -> bool {
    let language = code.trim_start_matches(['`', '~']);
    code.len() - language.len() >= 3 && language.trim_start().chars().all(char::is_alphabetic)
}

fn is_single_cell(code: &str) -> bool {
    let cell = code.trim_end_matches([',', ';']);
    let encloses = |open: &str, close: char| {
        let inner = cell.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        inner.is_some_and(|inner| !inner.contains(close))
    };
    encloses("\"", '"')
        || encloses("Mod(", ')')
        || !cell.contains(|c: char| c.is_whitespace() || ",;([{".contains(c))
}

impl Records {
    pub fn new(source: Source, has_terms: bool) -> Records {
        Records {
            source,
            has_terms,
            number: 0,
            open: None,
            released_early: false,
            started: false,
            headings: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    pub fn push(&mut self, line: String) {
        self.push_line(line, true);
    }

    /// `may_close` is false where the brackets that this line opens are known never to close.
    fn push_line(&mut self, line: String, may_close: bool) {
        self.number += 1;
        let (code, depth) = scan(&line);
        // Among coefficients, a quoted empty cell is a missing one.
        let is_padding =
            |c| ",;\u{200b}\u{1a}".contains(c) || c == '"' && !self.headings.is_empty();
        if is_fence(code) || code.chars().all(|c| c.is_whitespace() || is_padding(c)) {
            self.open.iter_mut().for_each(|open| open.skipped_lines += 1);
            return;
        }
        // Among terms, a sign belongs to its number and continues nothing.
        let is_term = self.has_terms
            && code
                .strip_prefix(['+', '-'])
                .is_some_and(|size| size.starts_with(|c: char| c.is_ascii_digit()));
        let is_expression = matches!(self.source, Source::Auto | Source::Expr) && !is_term;
        let continues = code.ends_with('\\')
            || is_expression
                && (code.ends_with(['+', '-', '*', '^', '/', '=', '≡', '−', '·', '×', '⋅'])
                    || code.ends_with("\\cdot"));
        let follows = is_expression && code.starts_with(['+', '*', '^', '·', '×', '⋅']);
        let spaced_minus = code
            .strip_prefix(['-', '−'])
            .is_some_and(|rest| rest.starts_with(' ') || line.starts_with([' ', '\t']));
        if !self.started {
            let is_heading = !continues && is_heading(code, self.source);
            if is_heading && self.headings.len() < MOST_HEADINGS {
                self.headings.push((self.number, line));
                return;
            }
            self.settle_headings(!(is_heading || follows || is_expression && spaced_minus));
        }
        let is_list = matches!(
            self.source,
            Source::Ascending | Source::Descending | Source::Exponents | Source::Taps
        );
        let (is_cell, closed) =
            (is_list && is_single_cell(code), code.ends_with(';') || !may_close);
        let late =
            std::mem::take(&mut self.released_early) && (follows || is_expression && spaced_minus);

        let open = match self.open.take() {
            Some(mut open)
                if open.depth > 0
                    || open.continues
                    || open.is_column
                    || follows
                    || is_expression && spaced_minus =>
            {
                if open.is_column && !is_cell {
                    open.record.fault = Some(RAGGED);
                } else if !(open.depth > 0 || open.continues || open.is_column || follows) {
                    open.record.fault = Some(UNCLEAR);
                }
                let is_ordered = matches!(self.source, Source::Ascending | Source::Descending);
                if open.is_column && is_ordered && open.skipped_lines > 0 {
                    note_gap(self.number - open.skipped_lines);
                }
                if open.record.text.len() <= TEXT_BYTES {
                    open.record.text.extend(std::iter::repeat_n('\n', open.skipped_lines + 1));
                    open.record.text.push_str(&line);
                }
                Open { depth: open.depth + depth, continues, skipped_lines: 0, ..open }
            }
            earlier => {
                self.ready.extend(earlier.map(|open| open.record));
                let record =
                    Record { text: line, line: Some(self.number), fault: late.then_some(LATE) };
                Open {
                    record,
                    depth: if may_close { depth } else { 0 },
                    continues,
                    skipped_lines: 0,
                    is_column: is_cell && !self.started,
                }
            }
        };
        self.started = true;
        if (closed || !is_expression) && open.is_complete() {
            self.ready.push_back(open.record);
        } else {
            self.open = Some(open);
        }
    }

    /// Skips the lines held as headings, or else takes them as operands after all.
    fn settle_headings(&mut self, skip: bool) {
        let current = self.number;
        for (number, line) in std::mem::take(&mut self.headings) {
            if skip {
                let start: String = line.trim().chars().take(QUOTED).collect();
                remark(format_args!("line {number} is skipped as a title or header: {start:?}"));
                if runs_backwards(&line, self.source) {
                    remark("the header numbers its columns in the other order than --from");
                }
            } else {
                (self.started, self.number) = (true, number - 1);
                self.push_line(line, true);
            }
        }
        self.number = current;
    }

    /// The input has paused: release an operand that only a leading `+` could still continue.
    pub fn pause(&mut self) {
        if let Some(open) = self.open.take_if(|open| open.is_complete()) {
            self.ready.push_back(open.record);
            self.released_early = true;
        }
    }

    /// The input has ended. A bracket that never closed spoils its own line, not those after it.
    pub fn end(&mut self) {
        self.settle_headings(false);
        if let Some(Open { record, .. }) =
            self.open.take_if(|open| open.depth > 0 && !open.is_column)
        {
            let lines: Vec<&str> = record.text.split('\n').collect();
            // The lowest that the depth falls over the lines from each one on.
            let mut lowest = vec![isize::MAX; lines.len() + 1];
            for (i, line) in lines.iter().enumerate().rev() {
                lowest[i] = scan(line).1 + lowest[i + 1].min(0);
            }
            self.number = record.line.unwrap_or(1) - 1;
            for (line, lowest) in lines.into_iter().zip(lowest) {
                self.push_line(line.into(), lowest <= 0);
            }
        }
        self.ready.extend(self.open.take().map(|open| open.record));
    }
}

impl Open {
    fn is_complete(&self) -> bool {
        self.depth <= 0 && !self.continues && !self.is_column
    }
}
