//! Roots in a tiny field, from the values at all of its elements.
//!
//! For a power P of p, x^(P(q-1)) - 1 has every unit as a root P times. So the remainder of f by it has
//! the same roots as f, with the same multiplicities while those are below P.

use super::{Goal, Question, Save};
use crate::factor::{Knowledge, Piece};
use crate::ring::native::{Native, Space, Task};
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Result};
use crate::strategy::tuning::{COUNTED_MULTIPLICITY, POINTS_PER_TERM};

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, .. } = question;
    let is_wanted = matches!(goal, Goal::Roots | Goal::Irreducibility(_)) && ring.len(f) > 3;
    let order = ring.order().to_usize().filter(|&q| is_wanted && q <= ring.crossovers().evaluation);
    let Some(q) = order else { return Ok(None) };
    let pays = |field: &&Native| q <= POINTS_PER_TERM * field.block * ring.len(f);
    let Some(field) = ring.native().filter(pays) else { return Ok(None) };

    let ([fewest, most], p) = (COUNTED_MULTIPLICITY, field.characteristic.to_usize().unwrap_or(q));
    let mut powers = std::iter::successors(Some(p), |power| Some(power * p));
    let times = powers.find(|&power| power >= fewest).unwrap_or(p);
    let short = (ring.len(f) > times * (q - 1)).then(|| folded(&**ring, f, times * (q - 1)));
    let most = if short.is_some() { most.min(times) } else { most };
    let (short, points) = (short.as_deref().unwrap_or(f), field.points(q));
    let size = ring.len(short) * field.width;
    Ok(Space::with(points.space(field) + 3 * size + 4 * field.width, |mut space| {
        let row = space.take(size);
        field.load(short.words(), row);
        let weighted = points.weigh(field, row, &mut space);
        let mut roots = points.roots(field, weighted, 0..q - 1, &mut space);
        if goal != Goal::Roots {
            let has_root = roots.next().is_some();
            return (has_root || ring.degree(f) == 3).then(|| question.verdict(!has_root));
        }
        let piece =
            |poly, multiplicity| Piece { poly, multiplicity, knowledge: Knowledge::Degree(1) };
        let zeros = ring
            .coefficients(f)
            .take_while(|c| c.is_zero())
            .inspect(|_| interrupt::poll(1))
            .count();
        let mut pieces = Vec::from_iter((zeros > 0).then(|| piece(ring.monomial(1), zeros)));
        let mut slope = None;
        for j in roots {
            let slope = *slope.get_or_insert_with(|| points.weigh_slope(field, row, &mut space));
            let space = &mut space.scope();
            let linear = space.take(2 * field.width);
            linear[field.width..].copy_from_slice(&field.one);
            field.run(Task::Sub { a: linear, b: points.unit(field, j), len: 1 });
            let times = match points.roots(field, slope, j..j + 1, space).next() {
                None => 1,
                Some(_) => multiplicity(field, row, linear, most, space.scope())?,
            };
            pieces.push(piece(Polynomial::from_words(field.store(linear)), times));
        }
        Some(pieces)
    }))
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
fn multiplicity(
    field: &Native,
    f: &[u64],
    linear: &[u64],
    most: usize,
    mut space: Space,
) -> Option<usize> {
    let (len, width) = (field.len(f), field.width);
    let (copy, scratch) = (field.copy(f, &mut space), space.take(width));
    // Each division leaves its remainder below its quotient.
    (0..most.min(len)).find(|&times| {
        let a = &mut copy[times * width..];
        field.run(Task::Divide {
            a,
            len: len - times,
            b: linear,
            degree: 1,
            remainder: true,
            scratch,
        });
        field.len(&a[..width]) > 0
    })
}
