//! The seam for shortcuts: ways around the stages, for a field, a size or a structure that allows one.
//!
//! Factoring, the degrees, the roots and the test of irreducibility all ask here first. A shortcut
//! declines at once what it does not serve, and the first that accepts gives the answer.

pub mod batch;
mod binary;
mod evaluation;
mod native;
mod parity;
mod subfield;
mod unrolled;

use super::{Knowledge, Piece};
use crate::ring::{Operations, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::splitting::Expecting;

const SHORTCUTS: [Shortcut; 6] = [
    subfield::refine,
    binary::refine,
    parity::refine,
    unrolled::refine,
    evaluation::refine,
    native::refine,
];

/// What is wanted, and so which pieces make an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Pieces that multiply to f. The pipeline finishes any that are not irreducible.
    Factors,
    /// Pieces that multiply to f, each with `Knowledge::Degree`.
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

impl Question<'_> {
    /// The answer of the first shortcut that accepts.
    pub fn by_shortcut(self) -> Result<Option<Vec<Piece>>> {
        self.by_shortcut_saving(&mut |_| Ok(()))
    }

    pub fn by_shortcut_saving(self, save: &mut Save) -> Result<Option<Vec<Piece>>> {
        for shortcut in SHORTCUTS {
            if let Some(pieces) = shortcut(self, save)? {
                return Ok(Some(pieces));
            }
        }
        Ok(None)
    }

    /// The answer to `Goal::Irreducibility`.
    fn verdict(self, is_irreducible: bool) -> Vec<Piece> {
        let knowledge = Knowledge::Degree(self.ring.degree(self.f));
        let whole = || Piece { poly: self.f.to_poly(), multiplicity: 1, knowledge };
        is_irreducible.then(whole).into_iter().collect()
    }
}
