//! The operands of a run: its arguments, or the records of a file or pipe as they arrive.

mod column;
mod headings;
mod integral_json;
pub mod json;
mod lines;
pub mod operands;
pub mod records;
mod several_json;

use crate::failure::{Failure, Outcome};
use crate::output::notes::remark;
use crate::run::session::Session;
use column::Column;
use lines::{Chunks, Lines};
use records::{Record, Records};
use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

/// How long a pipe or terminal may pause before the last line is taken as complete.
const PAUSE: Duration = Duration::from_millis(200);

pub struct Input {
    /// None once the input has ended.
    source: Option<Source>,
    records: Records,
    /// For a command whose operands are sequences.
    column: Option<Column>,
    /// Why reading stopped early.
    failure: Option<Failure>,
}

struct Source {
    chunks: Chunks,
    lines: Lines,
    name: String,
}

impl Input {
    pub fn open(
        arguments: &[String],
        takes_sequence: bool,
        session: &Session,
        arity: usize,
    ) -> Outcome<Input> {
        let options = &session.options;
        let column = takes_sequence.then(|| Column::new(session));
        let records = Records::new(options.from, column.is_some());
        let mut input = Input { source: None, records, column, failure: None };
        if arguments.is_empty() {
            input.source =
                Some(match options.input.as_deref().filter(|path| path.as_os_str() != "-") {
                    None => Source::new(Box::new(io::stdin()), "standard input".into(), true)?,
                    Some(path) => {
                        let name = path.display().to_string();
                        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
                        Source::new(Box::new(file), name, !path.is_file())?
                    }
                });
        } else if options.input.is_some() {
            return Err(Failure::Usage(
                "give operands as arguments or with --input, not both".into(),
            ));
        } else if arguments.len() % arity != 0 {
            return Err(Failure::Usage(format!("this command takes {arity} operands at a time")));
        }
        input.records.ready.extend(arguments.iter().map(|text| argument(text)));
        Ok(input)
    }

    pub fn ready(&mut self) -> &mut VecDeque<Record> {
        let Some(column) = &mut self.column else { return &mut self.records.ready };
        self.records.ready.drain(..).for_each(|record| column.push(record));
        // A column that a failure cut short gets no answer.
        if self.source.is_none() && self.failure.is_none() {
            column.end();
        }
        &mut column.ready
    }

    /// Waits a moment for more text. False if none will ever come.
    pub fn wait(&mut self) -> Outcome<bool> {
        let Some(source) = &mut self.source else {
            return self.failure.take().map_or(Ok(false), Err);
        };
        match source.chunks.next(PAUSE) {
            Ok(chunk) => self.accept(chunk),
            Err(RecvTimeoutError::Timeout) => self.records.pause(),
            Err(RecvTimeoutError::Disconnected) => {
                if let Some(mut source) = self.source.take() {
                    self.records.push(source.lines.take());
                }
                self.records.end();
            }
        }
        Ok(true)
    }

    /// Takes text that has already arrived, until `count` records are ready.
    pub fn top_up(&mut self, count: usize) {
        for _ in 0..lines::CHUNKS_AHEAD {
            let has_room = self.ready().len() < count;
            let source = self.source.as_mut().filter(|_| has_room);
            match source.and_then(|source| source.chunks.next(Duration::ZERO).ok()) {
                Some(chunk) => self.accept(chunk),
                None => return,
            }
        }
    }

    fn accept(&mut self, chunk: io::Result<Vec<u8>>) {
        let Some(source) = &mut self.source else { return };
        match chunk {
            Ok(chunk) => source.lines.push(&chunk, &mut |line| self.records.push(line)),
            Err(error) => {
                (self.failure, self.source) = (Some(unreadable(&source.name, &error)), None)
            }
        }
    }
}

impl Source {
    fn new(reader: Box<dyn Read + Send>, name: String, may_pause: bool) -> Outcome<Source> {
        let chunks = Chunks::new(reader, may_pause).map_err(|error| unreadable(&name, &error))?;
        Ok(Source { chunks, lines: Lines::default(), name })
    }
}

fn argument(text: &str) -> Record {
    let mut fault = None;
    let is_word = |part: &str| {
        part.starts_with(char::is_alphabetic) && part.chars().all(char::is_alphanumeric)
    };
    // No polynomial has a letter after a full stop, outside a comment.
    if !text.contains(['#', '+', '^'])
        && text.rsplit_once('.').is_some_and(|(_, ending)| is_word(ending))
    {
        fault = Some("this looks like the name of a file: read one with --input");
    } else if text.len() > 1 && !text.contains(['+', '^', '[']) && Path::new(text).is_file() {
        remark(format_args!("{text:?} is read as an operand; read the file with --input"));
    }
    Record { text: text.into(), line: None, fault }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Message(format!("cannot read {name}: {error}"))
}
