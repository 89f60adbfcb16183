//! The seam for shortcuts: ways around the stages, for a field, a size or a structure that allows one.
//!
//! Factoring, the degrees, the roots and the test of irreducibility all ask here first. A shortcut
//! declines at once what it does not serve, and the first that accepts gives the answer.

mod affine;
pub mod batch;
mod binary;
mod cyclic;
mod evaluation;
mod inflated;
mod intermediate;
mod lacunary;
mod native;
mod parity;
mod subfield;
mod unrolled;

use super::pipeline::Pipeline;
use super::roots::roots;
use super::{Knowledge, Piece};
use crate::ring::{Operations, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::splitting::Expecting;

const SHORTCUTS: [(Shortcut, Sizes); 11] = [
    (subfield::refine, Sizes::Any),
    (lacunary::refine, Sizes::Long),
    (cyclic::refine, Sizes::Long),
    (affine::refine, Sizes::Long),
    (inflated::refine, Sizes::Long),
    (intermediate::refine, Sizes::Long),
    (binary::refine, Sizes::Any),
    (parity::refine, Sizes::Any),
    (unrolled::refine, Sizes::Any),
    (evaluation::refine, Sizes::Any),
    (native::refine, Sizes::Any),
];

/// The inputs that a shortcut is shown. A short one is finished sooner than its structure could be used.
#[derive(Clone, Copy, PartialEq)]
enum Sizes {
    Any,
    Long,
}

/// What is wanted, and so which pieces make an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Pieces that multiply to f. The pipeline finishes any that are not irreducible.
    Factors,
    /// Pieces that multiply to f, each with `Knowledge::Degree` unless it is repeated.
    Degrees,
    /// The linear factors alone.
    Roots,
    /// f itself if it is irreducible, and otherwise no piece. Its degree is 2 or more, and x does
    /// not divide it.
    Irreducibility(Expecting),
}

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub ring: &'a RingRef,
    /// Monic.
    pub f: &'a Terms,
    pub goal: Goal,
    /// x^p modulo f over a word prime, if it is known: a word for each degree below that of f.
    pub image: Option<&'a [u64]>,
    pub context: &'a Context,
}

/// Receives pieces that multiply to f while a long shortcut works, so that a job can be saved.
pub type Save<'a> = dyn FnMut(Vec<Piece>) -> Result<()> + Send + 'a;

/// Gives None if it declines.
type Shortcut = fn(Question, &mut Save) -> Result<Option<Vec<Piece>>>;

impl<'a> Question<'a> {
    /// The answer of the first shortcut that accepts.
    pub fn by_shortcut(self) -> Result<Option<Vec<Piece>>> {
        self.by_shortcut_saving(&mut |_| Ok(()))
    }

    pub fn by_shortcut_saving(self, save: &mut Save) -> Result<Option<Vec<Piece>>> {
        let is_long = self.is_long();
        for (shortcut, _) in SHORTCUTS.into_iter().filter(|each| is_long || each.1 == Sizes::Any) {
            if let Some(pieces) = shortcut(self, save)? {
                return Ok(Some(pieces));
            }
        }
        Ok(None)
    }

    fn is_long(self) -> bool {
        let (ring, len) = (self.ring, self.ring.len(self.f));
        // Evaluating at every element is as quick as any shape.
        let is_evaluated =
            || ring.order().to_usize().is_some_and(|q| q <= ring.crossovers().evaluation);
        len >= ring.crossovers().structure[usize::from(ring.packs_bits())]
            && !(self.goal == Goal::Roots && is_evaluated())
    }

    /// Another question in the same ring and context.
    fn about<'b>(self, f: &'b Terms, goal: Goal) -> Question<'b>
    where
        'a: 'b,
    {
        Question { f, goal, image: None, ..self }
    }

    /// By any means, for factors, degrees or roots. For `Goal::Factors`, every piece is irreducible.
    fn answer(self, save: &mut Save) -> Result<Vec<Piece>> {
        let Question { ring, f, goal, context, .. } = self;
        if goal == Goal::Roots {
            let piece = |(root, times)| Piece::of_part((ring.linear(&root), 1), times);
            return Ok(roots(ring, f, context)?.into_iter().map(piece).collect());
        }
        if goal == Goal::Degrees {
            if let Some(pieces) = self.by_shortcut_saving(save)? {
                return Ok(pieces);
            }
        }
        let is_proper = |piece: &&Piece| ring.degree(&piece.poly) > 0;
        let mut job = Pipeline::new(ring, f.to_poly());
        job.run(context, &mut |job| save(job.pieces.iter().filter(is_proper).cloned().collect()))?;
        Ok(job.pieces)
    }

    /// The answer to `Goal::Irreducibility`.
    fn verdict(self, is_irreducible: bool) -> Vec<Piece> {
        let knowledge = Knowledge::Degree(self.ring.degree(self.f));
        let whole = || Piece { poly: self.f.to_poly(), multiplicity: 1, knowledge };
        is_irreducible.then(whole).into_iter().collect()
    }
}
