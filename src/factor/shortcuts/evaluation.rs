//! Roots in a tiny field, from the values at all of its elements.
//!
//! For a power P of p, x^(P(q-1)) - 1 has every unit as a root P times. So the remainder of f by it has
//! the same roots as f, with the same multiplicities while those are below P.

use super::{Goal, Question, Save};
use crate::factor::{Knowledge, Piece};
use crate::ring::native::{Native, Padded, Points, Space, Task};
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Result};
use crate::strategy::splitting::{counted_multiplicities, evaluation_pays};
use crate::strategy::tuning::FOLDED_AT_ONCE;

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, .. } = question;
    let is_wanted = matches!(goal, Goal::Roots | Goal::Irreducibility(_)) && ring.len(f) > 3;
    let order = ring.order().to_usize().filter(|&q| is_wanted && q <= ring.crossovers().evaluation);
    let Some(q) = order else { return Ok(None) };
    let pays = |field: &&Native| evaluation_pays(q, ring.len(f), field.block);
    let Some(field) = ring.native().filter(pays) else { return Ok(None) };

    let (p, points) = (field.characteristic.to_usize().unwrap_or(q), field.points(q));
    let (power, most) = counted_multiplicities(p);
    let period = power * (q - 1);
    let most = if ring.len(f) > period { most.min(power) } else { most };
    // Packed coefficients are added faster than they are loaded.
    let longest = if q == p { FOLDED_AT_ONCE.next_multiple_of(period) } else { period };
    let short = (ring.len(f) > longest).then(|| folded(&**ring, f, longest));
    let short = short.as_deref().unwrap_or(f);
    let len = ring.len(short);
    let (run, copies) = if len > period { (period, 3) } else { (q - 1, 2) };
    let size = (len.next_multiple_of(run) + field.block) * field.width;
    Ok(Space::with(points.space(field) + copies * size + 2 * field.width, |mut space| {
        let row = space.take(size);
        field.load(short.words(), row);
        let row = points.fold(field, Padded { row, len }, period, &mut space);
        if goal == Goal::Roots {
            let mut pieces = Vec::from_iter(root_at_zero(&**ring, f));
            return add_unit_roots(field, points, row, most, &mut pieces, space).map(|()| pieces);
        }
        let weighted = points.weigh(field, row, &mut space);
        let has_root = points.roots(field, weighted, 0..points.count, &mut space).next().is_some();
        (has_root || ring.degree(f) == 3).then(|| question.verdict(!has_root))
    }))
}

fn linear_piece(poly: Polynomial, multiplicity: usize) -> Piece {
    Piece { poly, multiplicity, knowledge: Knowledge::Degree(1) }
}

fn root_at_zero(ring: &dyn FieldRing, f: &Terms) -> Option<Piece> {
    let zeros = ring.coefficients(f).take_while(|c| c.is_zero()).inspect(|_| interrupt::poll(1));
    let times = zeros.count();
    (times > 0).then(|| linear_piece(ring.monomial(1), times))
}

/// Gives up at a root whose multiplicity is the `most` or more.
fn add_unit_roots<'s>(
    field: &Native,
    points: &Points,
    f: Padded<'s>,
    most: usize,
    pieces: &mut Vec<Piece>,
    mut space: Space<'s>,
) -> Option<()> {
    let (weighted, mut slope) = (points.weigh(field, f, &mut space), None);
    for j in points.roots(field, weighted, 0..points.count, &mut space) {
        let slope = *slope.get_or_insert_with(|| points.weigh_slope(field, f, &mut space));
        let space = &mut space.scope();
        let linear = space.take(2 * field.width);
        linear[field.width..].copy_from_slice(&field.one);
        field.run(Task::Sub { a: linear, b: points.unit(field, j), len: 1 });
        let times = match points.roots(field, slope, j..j + 1, space).next() {
            None => 1,
            Some(_) => multiplicity(field, f, linear, most)?,
        };
        pieces.push(linear_piece(Polynomial::from_words(field.store(linear)), times));
    }
    Some(())
}

/// `f` modulo x^`period` - 1.
fn folded(ring: &dyn FieldRing, f: &Terms, period: usize) -> Polynomial {
    let cut = |f: &Terms| period * ring.len(f).div_ceil(2 * period);
    let mut low = ring.slice(f, 0..cut(f));
    ring.add_at(&mut low, &ring.above(f, cut(f)), 0);
    match ring.len(&low) > period {
        true => folded(ring, &low, period),
        false => low,
    }
}

/// How often the monic `linear` divides `f`, unless that is the `most` times or more.
fn multiplicity(field: &Native, f: Padded, linear: &[u64], most: usize) -> Option<usize> {
    let width = field.width;
    Space::with((f.len + 1) * width, |mut space| {
        let (copy, scratch) = (field.copy(&f.row[..f.len * width], &mut space), space.take(width));
        // Each division leaves its remainder below its quotient.
        (0..most.min(f.len)).find(|&times| {
            let (a, len) = (&mut copy[times * width..], f.len - times);
            field.run(Task::Divide { a, len, b: linear, degree: 1, remainder: true, scratch });
            field.len(&a[..width]) > 0
        })
    })
}
