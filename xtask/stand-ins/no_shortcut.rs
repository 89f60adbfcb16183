//! A shortcut that declines everything.

use super::{Question, Save};
use crate::factor::Piece;
use crate::runtime::Result;

pub fn refine(_: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    Ok(None)
}
