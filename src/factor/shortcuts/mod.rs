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
use crate::ring::{FieldRing, Operations, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::splitting::Expecting;

const SHORTCUTS: [Shortcut; 7] = [
    subfield::refine,
    by_structure,
    binary::refine,
    parity::refine,
    unrolled::refine,
    evaluation::refine,
    native::refine,
];

/// These are shown only long polynomials. A short one is finished sooner than its structure could be used.
const STRUCTURES: [Shortcut; 5] =
    [lacunary::refine, cyclic::refine, affine::refine, inflated::refine, intermediate::refine];

fn by_structure(question: Question, save: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, .. } = question;
    // Evaluating at every element is as quick as any shape.
    let is_tiny = || ring.order().to_usize().is_some_and(|q| q <= ring.crossovers().evaluation);
    match is_long(&**ring, f, 1) && !(goal == Goal::Roots && is_tiny()) {
        true => question.by_first_of(STRUCTURES, save),
        false => Ok(None),
    }
}

/// Whether `f` has this `multiple` of the size from which structure is looked for.
#[inline]
fn is_long(ring: &dyn FieldRing, f: &Terms, multiple: usize) -> bool {
    let [terms, words] = ring.crossovers().structure;
    f.words().len() >= multiple * words && ring.len(f) >= multiple * terms
}

/// False only if `f`, which is not zero, has a factor whose degree is above `bound`. It is a quick look,
/// for a search in which most candidates fail.
pub fn may_be_smooth(ring: &dyn FieldRing, f: &Terms, bound: usize) -> bool {
    match f.words() {
        &[word] if ring.packs_bits() => binary::may_be_smooth(word, bound, ring.facts().settings),
        _ => true,
    }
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
        self.by_first_of(SHORTCUTS, save)
    }

    #[inline(always)]
    fn by_first_of<const N: usize>(
        self,
        shortcuts: [Shortcut; N],
        save: &mut Save,
    ) -> Result<Option<Vec<Piece>>> {
        for shortcut in shortcuts {
            if let Some(pieces) = shortcut(self, save)? {
                return Ok(Some(pieces));
            }
        }
        Ok(None)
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
