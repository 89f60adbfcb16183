//! Joins operands that are all single terms into one sequence.

use super::records::Record;
use crate::options::notation::Source;
use crate::output::notes::remark;
use crate::run::session::Session;
use splitfield::text::Reader;
use std::collections::VecDeque;

/// What one operand looks like on its own.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    /// A digit that names an element.
    Digit,
    /// Several such digits: one unreduced term, or a term each.
    Run,
    /// Any other single term.
    Term,
    Sequence,
    /// It will be refused, alone or with its column.
    Unreadable,
}

/// Holds operands back for as long as they may be the terms of one sequence.
pub struct Column {
    reader: Reader,
    /// The number of elements, or 0 where a digit each is not enough to name them.
    digits: u8,
    takes_integers: bool,
    held: Vec<Record>,
    /// Each look that a held operand has.
    looks: Vec<Look>,
    /// Whether each operand is known to be a sequence of its own.
    is_ruled_out: bool,
    pub ready: VecDeque<Record>,
}

impl Column {
    pub fn new(session: &Session) -> Column {
        let (reader, field) = session.reader();
        let order = field.and_then(|field| field.order().to_u64());
        Column {
            reader,
            digits: order.filter(|&order| order <= 10).unwrap_or(0) as u8,
            takes_integers: matches!(
                session.options.from,
                Source::Auto | Source::Ascending | Source::Ntl
            ),
            held: Vec::new(),
            looks: Vec::new(),
            is_ruled_out: false,
            ready: VecDeque::new(),
        }
    }

    pub fn push(&mut self, record: Record) {
        if self.is_ruled_out {
            return self.ready.push_back(record);
        }
        let look = self.look(&record);
        // Lines of bits are so usual that they are answered as they arrive.
        let is_bits = look == Look::Run && self.digits == 2 && !self.looks.contains(&Look::Term);
        self.held.push(record);
        if look == Look::Sequence || is_bits {
            self.is_ruled_out = true;
            self.ready.extend(self.held.drain(..));
        } else if !self.looks.contains(&look) {
            self.looks.push(look);
        }
    }

    /// The input has ended.
    pub fn end(&mut self) {
        let held = std::mem::take(&mut self.held);
        match self.looks.iter().any(|look| matches!(look, Look::Digit | Look::Term)) {
            true => self.ready.extend(joined(held)),
            false => self.ready.extend(held),
        }
    }

    fn look(&self, record: &Record) -> Look {
        let code = record.text.split('#').next().unwrap_or_default();
        let code = code.trim_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        let bare = code.trim_matches('"');
        if self.takes_integers && !bare.is_empty() && bare.bytes().all(|byte| byte.is_ascii_digit())
        {
            return match (bare.bytes().all(|byte| byte - b'0' < self.digits), bare.len()) {
                (false, _) => Look::Term,
                (true, 1) => Look::Digit,
                (true, _) => Look::Run,
            };
        }
        // A long row shows itself by its start, and need not be read twice.
        if code.starts_with('[') || starts_with_two_integers(code) {
            return Look::Sequence;
        }
        match self.reader.clone().sequence(&record.text) {
            Ok(terms) if terms.len() == 1 => Look::Term,
            Ok(_) => Look::Sequence,
            Err(_) if code.contains(',') && bare == code && !code.contains('(') => Look::Sequence,
            Err(_) => Look::Unreadable,
        }
    }
}

fn starts_with_two_integers(code: &str) -> bool {
    fn after_integer(text: &str) -> Option<&str> {
        let size = text.strip_prefix('-').unwrap_or(text);
        let rest = size.trim_start_matches(|c: char| c.is_ascii_digit());
        (rest.len() < size.len()).then_some(rest)
    }
    let second = after_integer(code).and_then(|rest| rest.strip_prefix([',', ';', ' ', '\t']));
    second.and_then(|second| after_integer(second.trim_start())).is_some()
}

/// A spreadsheet's empty cell is a blank line, and a number too wide for its column looks like a
/// comment: `####`.
pub fn note_gap(line: usize) {
    remark(format_args!("line {line} holds no term, so those after it move up; write 0 for zero"));
}

/// One record, in which each term keeps its line.
fn joined(terms: Vec<Record>) -> Option<Record> {
    let mut terms = terms.into_iter();
    let mut column = terms.next()?;
    let lines_in = |record: &Record| 1 + record.text.matches('\n').count();
    let mut next_line = column.line.map(|line| line + lines_in(&column));
    for term in terms {
        let skipped = term.line.zip(next_line).map_or(0, |(line, next)| line.saturating_sub(next));
        if let Some(line) = next_line.filter(|_| skipped > 0) {
            note_gap(line);
        }
        column.text.extend(std::iter::repeat_n('\n', skipped + 1));
        column.text.push_str(&term.text);
        column.fault = column.fault.or(term.fault);
        next_line = term.line.map(|line| line + lines_in(&term));
    }
    Some(column)
}
