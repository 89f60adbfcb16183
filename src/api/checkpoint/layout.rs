//! The parts of a checkpoint, as `docs/formats.md` lists them.

use super::bytes::{damage, poly_bytes, Cursor, Writer};
use crate::api::{Element, Field, Poly};
use crate::factor::pipeline::Pipeline;
use crate::factor::stages::{KnownSteps, Sequence};
use crate::factor::{Knowledge, Piece};
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::{Error, Result};
use crate::univariate::quotient::{Images, Modulus, RelationMatrix};
use std::sync::Arc;

const MAGIC: &[u8] = b"splitfield checkpoint\n";
const FORMAT: usize = 2;

pub fn foreign() -> Error {
    Error::Checkpoint("it belongs to another input".into())
}

pub fn encode(unit: &Element, Pipeline { ring, pieces, steps, .. }: &Pipeline) -> Vec<u8> {
    let (mut writer, p) = (Writer(MAGIC.to_vec()), unit.field.characteristic().to_le_bytes());
    writer.count(FORMAT);
    writer.count(p.len());
    writer.0.extend(p);
    writer.poly(&*unit.field.prime_field().ring, ring.modulus());
    writer.poly(&**ring, &unit.value);
    let pieces: Vec<_> = pieces.iter().filter(|piece| ring.degree(&piece.poly) > 0).collect();
    writer.count(pieces.len());
    pieces.into_iter().for_each(|piece| write_piece(&mut writer, &**ring, piece));
    steps.iter().for_each(|steps| write_steps(&mut writer, &**ring, steps));
    let checksum = crc32fast::hash(&writer.0);
    writer.0.extend(checksum.to_le_bytes());
    writer.0
}

fn write_piece(writer: &mut Writer, ring: &dyn FieldRing, piece: &Piece) {
    let (kind, degree) = match piece.knowledge {
        Knowledge::Nothing => (0, 0),
        Knowledge::DegreesAbove(degree) => (1, degree),
        Knowledge::Degree(degree) => (2, degree),
    };
    [piece.multiplicity, kind, degree].into_iter().for_each(|count| writer.count(count));
    writer.poly(ring, &piece.poly);
}

fn write_steps(writer: &mut Writer, ring: &dyn FieldRing, steps: &KnownSteps) {
    let KnownSteps { modulus, images, traces, relations } = steps;
    // The steps may fill a good share of the budget, so the bytes must not grow by doubling.
    let residue = 8 + poly_bytes(ring, modulus.degree() + 1);
    let entries = relations.iter().flat_map(|matrix| matrix.rows.iter().flatten());
    let others = entries.chain([&traces.terms]).map(|poly| poly_bytes(ring, ring.len(poly)));
    writer.0.reserve((images.len() + 3) * residue + others.sum::<usize>() + 64);
    writer.poly(ring, modulus.poly());
    writer.count(images.len());
    for (&exponent, image) in images {
        writer.count(exponent);
        writer.poly(ring, image);
    }
    writer.count(traces.len);
    writer.count(traces.width);
    writer.poly(ring, &traces.terms);
    if let Some(RelationMatrix { steps, preimage, rows }) = relations.as_deref() {
        writer.count(*steps);
        writer.poly(ring, preimage);
        writer.count(rows.len());
        rows.iter().flatten().for_each(|entry| writer.poly(ring, entry));
    }
}

/// What a checkpoint holds. Each part is well formed, but they are not yet checked against the input.
pub struct Contents {
    pub unit: Polynomial,
    pub pieces: Vec<Piece>,
    pub steps: Option<KnownSteps>,
}

/// A checkpoint for `f`.
pub fn decode(f: &Poly, checkpoint: &[u8]) -> Result<Contents> {
    let (mut cursor, field) = (body(checkpoint)?, &f.field);
    let p_len = cursor.count()?;
    if cursor.bytes(p_len)? != field.characteristic().to_le_bytes()
        || *cursor.poly(&field.prime_field())? != *field.ring.modulus()
    {
        return Err(foreign());
    }
    let (unit, mut pieces) = (cursor.poly(field)?, Vec::new());
    // Format 1 has pieces up to its end.
    let count = if cursor.format == 1 { None } else { Some(cursor.count()?) };
    while count.map_or(!cursor.unread.is_empty(), |count| pieces.len() < count) {
        pieces.push(read_piece(&mut cursor, field)?);
    }
    let steps = (!cursor.unread.is_empty()).then(|| read_steps(&mut cursor, f)).transpose()?;
    Ok(Contents { unit, pieces, steps })
}

/// What lies between the header and the checksum.
fn body(checkpoint: &[u8]) -> Result<Cursor<'_>> {
    let stranger = || Error::Checkpoint("it is not a splitfield checkpoint".into());
    let mut cursor =
        Cursor { unread: checkpoint.strip_prefix(MAGIC).ok_or_else(stranger)?, format: 0 };
    let format = cursor.count()?;
    let unread = cursor.bytes(cursor.unread.len().saturating_sub(4))?;
    let summed = &checkpoint[..checkpoint.len() - cursor.unread.len()];
    if cursor.unread != crc32fast::hash(summed).to_le_bytes() {
        return Err(damage("the checksum does not match"));
    }
    if !(1..=FORMAT).contains(&format) {
        let reason = format!("it has format version {format}, which needs a later release");
        return Err(Error::Checkpoint(reason));
    }
    Ok(Cursor { unread, format })
}

fn is_monic(ring: &dyn FieldRing, poly: &Polynomial) -> bool {
    ring.degree(poly) > 0 && ring.lead(poly) == *ring.one()
}

fn read_piece(cursor: &mut Cursor, field: &Field) -> Result<Piece> {
    let (multiplicity, kind, degree, poly) =
        (cursor.count()?, cursor.count()?, cursor.count()?, cursor.poly(field)?);
    let n = field.ring.degree(&poly);
    let knowledge = match kind {
        0 => Some(Knowledge::Nothing),
        1 => Some(Knowledge::DegreesAbove(degree)),
        2 => (degree > 0 && n % degree == 0).then_some(Knowledge::Degree(degree)),
        _ => None,
    };
    let is_sound = multiplicity > 0 && is_monic(&*field.ring, &poly);
    let knowledge = knowledge.filter(|_| is_sound).ok_or_else(|| damage("a part is invalid"))?;
    Ok(Piece { poly, multiplicity, knowledge })
}

fn read_steps(cursor: &mut Cursor, f: &Poly) -> Result<KnownSteps> {
    let (ring, modulus, mut images) = (f.ring(), cursor.poly(&f.field)?, Images::new());
    for _ in 0..cursor.count()? {
        images.insert(cursor.count()?, Arc::new(cursor.poly(&f.field)?));
    }
    let (len, width, terms) = (cursor.count()?, cursor.count()?, cursor.poly(&f.field)?);
    let relations = (!cursor.unread.is_empty())
        .then(|| read_relations(cursor, &f.field, ring.degree(&modulus)))
        .transpose()?;
    // No stride is longer than the degree, and no step is taken after one that passes it.
    let reaches = 1..=2 * f.len();
    let is_step = |(exponent, image): (&usize, &Arc<Polynomial>)| {
        reaches.contains(exponent) && ring.len(image) < ring.len(&modulus)
    };
    let is_sound = is_monic(ring, &modulus)
        && ring.len(&modulus) <= f.len()
        && images.contains_key(&1)
        && images.iter().all(is_step)
        && len <= *reaches.end()
        && ring.len(&terms) <= len.saturating_mul(width).saturating_mul(width)
        && cursor.unread.is_empty();
    if !is_sound {
        return Err(damage("the steps are invalid"));
    }
    let traces = Sequence { terms, len, width };
    let modulus = Arc::new(Modulus::new(&f.field.ring, modulus));
    Ok(KnownSteps { modulus, images, traces, relations: relations.map(Arc::new) })
}

/// For a modulus of this `degree`.
fn read_relations(cursor: &mut Cursor, field: &Field, degree: usize) -> Result<RelationMatrix> {
    let (steps, preimage, width) = (cursor.count()?, cursor.poly(field)?, cursor.count()?);
    if field.ring.len(&preimage) > degree || !(2..=degree).contains(&width) {
        return Err(damage("the relations are invalid"));
    }
    let row = |_| (0..width).map(|_| cursor.poly(field)).collect();
    Ok(RelationMatrix { steps, preimage, rows: (0..width).map(row).collect::<Result<_>>()? })
}
