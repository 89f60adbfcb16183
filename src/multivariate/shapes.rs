//! Lifts an image of the whole to images of its factors, whose shapes an axis has shown.

use super::images::Grid;
use super::plane::{Lifting, Planar, Plane, Rows};
use crate::ring::{FieldOperations, Operations, Polynomial};
use crate::runtime::Result;
use crate::univariate::Division;

/// A factor's image along an axis, and what that says about all others in its stage.
pub struct Shape {
    pub image: Rows,
    /// In x.
    degree: usize,
    /// The degree of the leading coefficient.
    lead_degree: usize,
    /// That coefficient, shifted to 1, if it is a power of the variable.
    lead: Option<Polynomial>,
}

impl Shape {
    /// Of a factor that is `shifted` to 1. Its image is monic at 1, as its piece is.
    pub fn new(plane: Plane, shifted: Rows) -> Shape {
        let (ring, degree) = (plane.ring, plane.ring.degree(&shifted[0]));
        let (lead, unit) = (ring.monic(plane.lead(&shifted)), ring.invert(&ring.lead(&shifted[0])));
        let (lead_degree, minus_one) = (ring.degree(&lead), ring.neg_elem(ring.one()));
        let is_power = lead == ring.pow(&ring.linear(&minus_one), lead_degree);
        let image = plane.shifted(plane.scaled(&shifted, &unit.to_poly(), usize::MAX), &minus_one);
        Shape { image, degree, lead_degree, lead: is_power.then_some(lead) }
    }

    pub fn grid(&self) -> Grid {
        Grid { width: self.degree + 1, height: self.image.len() }
    }

    /// The precision that shows the factor, if the whole has a leading coefficient of this degree.
    fn rows_needed(&self, lead_degree: usize) -> usize {
        let others = self.lead.is_none().then(|| lead_degree.saturating_sub(self.lead_degree));
        self.image.len() + others.unwrap_or(0)
    }

    /// Up to a constant, the part of `lead` that makes the monic series `g` a primitive polynomial.
    fn own_lead<P: Planar>(&self, planar: P, g: &[P::Poly], lead: &P::Poly) -> Result<P::Poly> {
        if let Some(own) = &self.lead {
            return planar.by_lanes(|_| Ok(own.clone()));
        }
        let (plane, whole) =
            (planar.plane(), planar.scaled(g, lead, self.rows_needed(planar.len(lead) - 1)));
        planar.by_lanes(|lane| {
            let whole: Rows = whole.iter().map(|row| planar.lane(row, lane)).collect();
            let lead = planar.lane(lead, lane);
            let least = plane.ring.degree(&lead).saturating_sub(self.lead_degree);
            Ok(plane.ring.quotient(&lead, &plane.content(&whole, least)?))
        })
    }
}

/// What all images of one stage have in common.
pub struct Outline<'a> {
    /// Of the whole, in x.
    pub degree: usize,
    /// Of the factors that are wanted.
    pub shapes: Vec<&'a Shape>,
    /// Whether there are no others.
    pub is_complete: bool,
}

impl Outline<'_> {
    /// The factors of the `image` that are the `starts` at y = 1. None if something vanishes at its point.
    pub fn lift<P: Planar>(
        &self,
        planar: P,
        image: Vec<P::Poly>,
        starts: &[P::Poly],
    ) -> Result<Option<Vec<Vec<P::Poly>>>> {
        let (ring, starts) = (planar.plane().ring, starts.iter().zip(&self.shapes));
        let f = planar.shifted(image, ring.one());
        if !planar.has_term(&f[0], self.degree)
            || !starts.clone().all(|(start, shape)| planar.has_term(start, shape.degree))
        {
            return Ok(None);
        }
        let over_constant =
            |a: &P::Poly, b: &P::Poly| planar.times(a, &planar.series_inverse(b, 1));
        let lifted = starts.clone().take(self.shapes.len() - usize::from(self.is_complete));
        let pieces: Vec<P::Poly> = lifted
            .map(|(start, shape)| over_constant(start, &planar.coefficient(start, shape.degree)))
            .collect();
        let Some(mut lifting) = Lifting::new(planar, &f, &pieces)? else { return Ok(None) };

        let lead = planar.lead(&f);
        let needs = self.shapes.iter().map(|shape| shape.rows_needed(planar.len(&lead) - 1));
        let precision = needs.max().unwrap_or(1);
        lifting.extend(precision, true);
        let last = self.is_complete.then(|| {
            planar.scaled(lifting.cofactor(), &planar.series_inverse(&lead, precision), precision)
        });

        let series = lifting.factors().into_iter().chain(last.as_deref());
        let factor = |(g, (start, shape)): (&[P::Poly], (&P::Poly, &&Shape))| {
            let own = shape.own_lead(planar, g, &lead)?;
            let unit = over_constant(&planar.coefficient(start, shape.degree), &own);
            let rows = planar.scaled(g, &planar.times(&own, &unit), shape.image.len());
            Ok(planar.shifted(rows, &ring.neg_elem(ring.one())))
        };
        series.zip(starts).map(factor).collect::<Result<_>>().map(Some)
    }
}
