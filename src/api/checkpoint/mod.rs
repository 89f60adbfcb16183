//! Saving a factoring job as bytes. `docs/formats.md` describes the format.

mod file;
mod lock;

pub use file::CheckpointFile;

use super::running::unbudgeted;
use super::{Element, Factoring, Factorization, Field, Outcome, Poly};
use crate::factor::pipeline::Pipeline;
use crate::factor::{Knowledge, Piece};
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Context, Error, Natural, Result};

const MAGIC: &[u8] = b"splitfield checkpoint\n";
const VERSION: u64 = 1;

fn refusal(reason: &str) -> Error {
    Error::Checkpoint(reason.into())
}

/// Bytes for one coefficient.
fn width(ring: &dyn FieldRing) -> usize {
    ring.order().sub(&1.into()).bits().div_ceil(8)
}

struct Writer(Vec<u8>);

impl Writer {
    fn count(&mut self, count: usize) {
        self.0.extend((count as u64).to_le_bytes());
    }

    fn poly(&mut self, ring: &dyn FieldRing, poly: &Terms) {
        let width = width(ring);
        self.count(ring.len(poly));
        for c in ring.coefficients(poly) {
            let end = self.0.len() + width;
            self.0.extend(ring.index(&c).to_le_bytes());
            self.0.resize(end, 0);
        }
    }

    /// What tells one field from another.
    fn field(field: &Field) -> Writer {
        let (mut writer, p) = (Writer(Vec::new()), field.characteristic().to_le_bytes());
        writer.count(p.len());
        writer.0.extend(p);
        writer.poly(&*field.prime_field().ring, field.ring.modulus());
        writer
    }
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn bytes(&mut self, len: usize) -> Result<&'a [u8]> {
        let (taken, rest) = self
            .0
            .split_at_checked(len)
            .ok_or_else(|| refusal("it is damaged: it ends too soon"))?;
        self.0 = rest;
        Ok(taken)
    }

    fn count(&mut self) -> Result<usize> {
        Natural::from_le_bytes(self.bytes(8)?)
            .to_usize()
            .ok_or_else(|| refusal("it is damaged: a count is too large"))
    }

    fn poly(&mut self, field: &Field) -> Result<Polynomial> {
        let (len, width) = (self.count()?, width(&*field.ring));
        let coefficients = self.bytes(len.saturating_mul(width))?.chunks(width);
        let coefficients =
            coefficients.inspect(|_| interrupt::poll(width)).map(Natural::from_le_bytes);
        field
            .poly(coefficients)
            .map(|poly| poly.terms)
            .map_err(|_| refusal("it is damaged: a polynomial is invalid"))
    }

    fn piece(&mut self, field: &Field) -> Result<Piece> {
        let (multiplicity, kind, degree, poly) =
            (self.count()?, self.count()?, self.count()?, self.poly(field)?);
        let n = field.ring.degree(&poly);
        let knowledge = match kind {
            0 => Some(Knowledge::Nothing),
            1 => Some(Knowledge::DegreesAbove(degree)),
            2 => (degree > 0 && n % degree == 0).then_some(Knowledge::Degree(degree)),
            _ => None,
        };
        let sound = n > 0 && multiplicity > 0 && field.ring.lead(&poly) == *field.ring.one();
        let knowledge = knowledge
            .filter(|_| sound)
            .ok_or_else(|| refusal("it is damaged: a part is invalid"))?;
        Ok(Piece { poly, multiplicity, knowledge })
    }
}

fn encode(unit: &Element, Pipeline { ring, pieces, .. }: &Pipeline) -> Vec<u8> {
    let mut writer =
        Writer([MAGIC, &VERSION.to_le_bytes(), &Writer::field(&unit.field).0].concat());
    writer.poly(&**ring, &unit.value);
    for piece in pieces.iter().filter(|piece| ring.degree(&piece.poly) > 0) {
        let (kind, degree) = match piece.knowledge {
            Knowledge::Nothing => (0, 0),
            Knowledge::DegreesAbove(degree) => (1, degree),
            Knowledge::Degree(degree) => (2, degree),
        };
        [piece.multiplicity, kind, degree].into_iter().for_each(|count| writer.count(count));
        writer.poly(&**ring, &piece.poly);
    }
    let checksum = crc32fast::hash(&writer.0);
    writer.0.extend(checksum.to_le_bytes());
    writer.0
}

impl Factoring {
    /// The state of the job, which [`resume`](Factoring::resume) reads in this and every later release.
    ///
    /// ```
    /// use splitfield::{Context, Factoring, Field};
    ///
    /// let f = Field::new(3)?.parse("x^80 - 1")?;
    /// let mut job = Factoring::new(&f)?.degrees(..=2);
    /// job.run(&Context::new())?;
    /// let rest = Factoring::resume(&f, &job.checkpoint())?.run(&Context::new())?;
    /// assert_eq!(rest.into_found(), f.factor()?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn checkpoint(&self) -> Vec<u8> {
        encode(&self.unit, &self.pipeline)
    }

    /// The job for `f` that a checkpoint holds. The algorithm and the degrees are not saved, and
    /// may be chosen anew. A checkpoint that is damaged, or belongs to another input, is refused.
    pub fn resume(f: &Poly, checkpoint: &[u8]) -> Result<Factoring> {
        Factoring::resume_with(f, checkpoint, &unbudgeted())
    }

    /// [`resume`](Factoring::resume) in a context. It multiplies the saved parts back together.
    pub fn resume_with(f: &Poly, checkpoint: &[u8], context: &Context) -> Result<Factoring> {
        f.field.run(f.len(), context, |_| Factoring::decode(f, checkpoint))
    }

    fn decode(f: &Poly, checkpoint: &[u8]) -> Result<Factoring> {
        let mut job = Factoring::new(f)?;
        let mut cursor = Cursor(
            checkpoint
                .strip_prefix(MAGIC)
                .ok_or_else(|| refusal("it is not a splitfield checkpoint"))?,
        );
        let version = cursor.count()?;
        let body = cursor.bytes(cursor.0.len().saturating_sub(4))?;
        if cursor.0
            != crc32fast::hash(&checkpoint[..checkpoint.len() - cursor.0.len()]).to_le_bytes()
        {
            return Err(refusal("it is damaged: the checksum does not match"));
        }
        if version as u64 != VERSION {
            return Err(Error::Checkpoint(format!(
                "it has format version {version}, which needs a later release"
            )));
        }
        let foreign = || refusal("it belongs to another input");
        let mut cursor =
            Cursor(body.strip_prefix(&Writer::field(&f.field).0[..]).ok_or_else(foreign)?);
        let (unit, mut pieces, mut degree) = (cursor.poly(&f.field)?, Vec::new(), 0usize);
        while !cursor.0.is_empty() {
            let piece = cursor.piece(&f.field)?;
            degree = degree
                .saturating_add(f.ring().degree(&piece.poly).saturating_mul(piece.multiplicity));
            pieces.push(piece);
        }
        let parts = pieces.iter().map(|piece| (piece.poly.clone(), piece.multiplicity)).collect();
        if *unit != *job.unit.value
            || Some(degree) != f.degree()
            || Factorization::new(job.unit.clone(), parts).expand() != *f
        {
            return Err(foreign());
        }
        job.pipeline.pieces = pieces;
        Ok(job)
    }

    /// [`run`](Factoring::run), which also offers to save after each step. `save` is given a
    /// function that makes the checkpoint, so that it can skip a step at no cost. If `save`
    /// returns `false`, the job stops as though cancelled.
    pub fn run_saving(
        &mut self,
        context: &Context,
        mut save: impl FnMut(&dyn Fn() -> Vec<u8>) -> bool + Send,
    ) -> Result<Outcome> {
        let (unit, pipeline) = (&self.unit, &mut self.pipeline);
        let mut observer = |pipeline: &Pipeline| {
            if save(&|| encode(unit, pipeline)) {
                Ok(())
            } else {
                Err(Error::Cancelled)
            }
        };
        let ended = pipeline.run(context, &mut observer);
        self.outcome(ended)
    }
}
