//! The degrees and multiplicities of the factors, without the factors. That saves the equal-degree
//! stage, and the last gcds of the degree pattern.

use super::Pipeline;
use crate::factor::{Knowledge, Piece};
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Context, Result};
use std::collections::BTreeSet;

/// A piece, and the degrees of its factors.
pub type Outline = (Polynomial, Vec<usize>);

impl Pipeline {
    /// The degree and multiplicity of each factor wanted, in the order of the factors.
    pub fn run_for_degrees(&mut self, context: &Context) -> Result<Vec<(usize, usize)>> {
        self.outlines = Some(Vec::new());
        let listed = self.run(context, &mut |_| Ok(())).map(|()| self.listed_degrees());
        self.outlines = None;
        let mut listed = listed?;
        listed.sort_unstable();
        // Among factors of one degree, only their coefficients tell which multiplicity comes first.
        let ties = listed.windows(2).filter(|pair| pair[0].0 == pair[1].0 && pair[0] != pair[1]);
        for degree in ties.map(|pair| pair[0].0).collect::<BTreeSet<usize>>() {
            let tied = listed.iter_mut().filter(|entry| entry.0 == degree);
            tied.zip(self.multiplicities(degree, context)?)
                .for_each(|(entry, times)| entry.1 = times);
        }
        Ok(listed)
    }

    fn listed_degrees(&self) -> Vec<(usize, usize)> {
        let of_piece = |piece: &Piece| {
            let degrees = match piece.knowledge {
                Knowledge::Degree(each) => vec![each; self.ring.degree(&piece.poly) / each],
                _ => self.outline_of(piece).cloned().unwrap_or_default(),
            };
            let multiplicity = piece.multiplicity;
            degrees.into_iter().map(move |degree| (degree, multiplicity))
        };
        let all = self.pieces.iter().flat_map(of_piece);
        all.filter(|(degree, _)| self.degrees.contains(degree)).collect()
    }

    /// Of the factors of this `degree`, in their order.
    fn multiplicities(&self, degree: usize, context: &Context) -> Result<Vec<usize>> {
        let mut job = Pipeline { degrees: degree..=degree, ..self.clone() };
        job.run(context, &mut |_| Ok(()))?;
        let mut found: Vec<&Piece> =
            job.pieces.iter().filter(|piece| job.is_found(piece)).collect();
        found.sort_by(|a, b| job.ring.compare(&a.poly, &b.poly));
        Ok(found.into_iter().map(|piece| piece.multiplicity).collect())
    }
}
