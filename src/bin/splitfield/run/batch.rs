//! Solves short polynomials together, where the library gains from that.

use super::session::Session;
use super::solver::Solved;
use super::stop;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::output::answer::Answer;
use splitfield::{Context, Field, Poly};
use std::time::Instant;

/// The least degree that can gain. A field in which it does not has no degree that does.
const LEAST_DEGREE: usize = 3;
/// A longer record is not read just to see whether it is short.
const LONGEST_TEXT: usize = 1 << 12;
/// Polynomials in one call. They and their answers stay in the cache.
const GATHERED: usize = 128;

/// The answers that a command would give one by one.
pub type Batch = fn(&Field, &[Poly], &Context) -> splitfield::Result<Vec<Answer>>;

/// The results of the first `records`, up to one that is better solved alone, or is refused.
pub fn solve_leading(batch: Option<Batch>, session: &Session, records: &[Record]) -> Vec<Solved> {
    let gains = |field: &Field| (2..=2 * records.len()).contains(&field.batch_size(LEAST_DEGREE));
    let (Some(batch), Some(field)) = (batch, session.reader().1.filter(gains)) else {
        return Vec::new();
    };
    let read = |record: &Record| {
        let is_wanted = record.text.len() <= LONGEST_TEXT && stop::status().is_none();
        let f = is_wanted.then(|| Operands::new(session, false).poly(record))?.ok()?;
        (field.batch_size(f.degree()?) > 1).then_some(f)
    };
    let mut solved = Vec::new();
    for records in records.chunks(GATHERED) {
        let polys: Vec<Poly> = records.iter().map_while(read).collect();
        let started = Instant::now();
        let Ok(answers) = batch(&field, &polys, &session.context) else { break };
        let each = started.elapsed() / polys.len().max(1) as u32;
        let render = |answer: Answer| (answer.render(Some(&field), session, None), each);
        solved.extend(answers.into_iter().map(render));
        if polys.len() < records.len() {
            break;
        }
    }
    solved
}
