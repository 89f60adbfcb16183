//! Lifts the pieces of a fibre through three or more variables, one at a time, after Chen and Monagan.
//!
//! The variables are scaled so that the fibre lies where they are all 1. The image along each axis shows
//! which pieces belong together, and the shape of each factor in that variable. A stage then lifts an
//! image at each power of a random point, and interpolates. Its leading coefficients need no factoring:
//! an image is the primitive polynomial that starts as the last stage's factor does.

use super::images::{values, Grid, Progression};
use super::interpolation::{are_distinct, images_needed, interpolate};
use super::plane::{trimmed, Lifting, Plane, Rows};
use super::Multi;
use crate::ring::runs::{Run, Runs};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Random, Result};
use crate::strategy::multivariate::{images_at_once, leaves_out, DRAWS, PROGRESSIONS};
use crate::univariate::Division;

/// A piece, and the factor that seems to have it. At most one is left to a division.
pub type Lifted = (Polynomial, Option<Multi>);

/// A polynomial whose coefficients are given apart, as they are once the variables are scaled.
pub struct Stages<'a> {
    pub plane: Plane<'a>,
    pub runs: &'a Runs<'a>,
    pub f: &'a Multi,
    pub degrees: Vec<u32>,
    pub weights: &'a Run,
}

/// A factor's image along an axis, and what that says about all others in its stage.
struct Shape {
    image: Rows,
    /// The degree of the leading coefficient.
    lead_degree: usize,
    /// That coefficient, shifted to 1, if it is a power of the variable.
    lead: Option<Polynomial>,
}

/// One factor within a stage.
struct Growing<'a> {
    known: &'a Multi,
    shape: &'a Shape,
    /// Of its monomials, at the stage's point.
    values: Run,
}

impl Stages<'_> {
    /// None if the fibre is unlucky, as far as that shows here.
    pub fn lift(
        &self,
        pieces: Vec<Polynomial>,
        random: &mut Random,
    ) -> Result<Option<Vec<Lifted>>> {
        let (ring, arity) = (self.plane.ring, self.f.arity());
        let (pieces, axes) = self.axes(pieces)?;
        let start = |piece: &Polynomial| {
            (pieces.len() > 1).then(|| Multi::univariate(ring, piece, 0, arity))
        };
        let mut factors: Vec<Option<Multi>> = pieces.iter().map(start).collect();
        for (variable, shapes) in (1..).zip(&axes) {
            leave_out_the_longest(&mut factors);
            let known =
                factors.iter().zip(shapes).filter_map(|(f, shape)| Some((f.as_ref()?, shape)));
            let (known, mut grown): (Vec<_>, _) = (known.collect(), None);
            for _ in 0..PROGRESSIONS {
                if grown.is_none() {
                    grown = self.stage(variable, &known, known.len() == pieces.len(), random)?;
                }
            }
            let Some(grown) = grown else { return Ok(None) };
            factors.iter_mut().flatten().zip(grown).for_each(|(old, new)| *old = new);
        }
        Ok(Some(pieces.into_iter().zip(factors).collect()))
    }

    fn grid(&self, variable: usize) -> Grid {
        Grid { width: self.degrees[0] as usize + 1, height: self.degrees[variable] as usize + 1 }
    }

    /// The `pieces` as all axes merge them, and for each later variable their shapes. None for one piece.
    fn axes(&self, mut pieces: Vec<Polynomial>) -> Result<(Vec<Polynomial>, Vec<Vec<Shape>>)> {
        let (plane, ring, mut axes) = (self.plane, self.plane.ring, Vec::new());
        while pieces.len() > 1 && axes.len() + 1 < self.f.arity() {
            let (variable, grid) = (axes.len() + 1, self.grid(axes.len() + 1));
            let cells = self.f.column(0).zip(self.f.column(variable)).map(|(x, y)| grid.cell(x, y));
            let image = trimmed(&grid.sum(self.runs, cells, self.weights)).to_vec();
            let factors = plane.recombine(plane.shifted(image, ring.one()), pieces.clone())?;
            let mut factors: Vec<_> =
                factors.into_iter().map(|g| (ring.monic(g[0].clone()), g)).collect();
            factors.sort_by(|a, b| ring.compare(&a.0, &b.0));
            let (merged, factors): (Rows, Vec<Rows>) = factors.into_iter().unzip();
            // Earlier axes are taken again if their pieces have changed.
            if std::mem::replace(&mut pieces, merged).len() > pieces.len() && variable > 1 {
                axes.clear();
            } else {
                axes.push(factors.into_iter().map(|g| self.shape(g)).collect());
            }
        }
        axes.truncate(if pieces.len() > 1 { axes.len() } else { 0 });
        Ok((pieces, axes))
    }

    /// Of a factor that is `shifted` to 1. Its image is monic at 1, as its piece is.
    fn shape(&self, shifted: Rows) -> Shape {
        let (plane, ring) = (self.plane, self.plane.ring);
        let (lead, unit) = (ring.monic(plane.lead(&shifted)), ring.invert(&ring.lead(&shifted[0])));
        let (lead_degree, minus_one) = (ring.degree(&lead), ring.neg_elem(ring.one()));
        let is_power = lead == ring.pow(&ring.linear(&minus_one), lead_degree);
        let image = plane.shifted(plane.scaled(&shifted, &unit, usize::MAX), &minus_one);
        Shape { image, lead_degree, lead: is_power.then_some(lead) }
    }

    /// The `known` factors with one more `variable`. They are all of them if `is_complete`. None if a point
    /// is unlucky.
    fn stage(
        &self,
        variable: usize,
        known: &[(&Multi, &Shape)],
        is_complete: bool,
        random: &mut Random,
    ) -> Result<Option<Vec<Multi>>> {
        let (ring, runs) = (self.plane.ring, self.runs);
        let draw = |_| {
            let point: Vec<Elem> = (1..variable).map(|_| random_unit(self.plane, random)).collect();
            let growing = known.iter().map(|&(known, shape)| {
                let values = values((ring, runs), known.monomials(), &point);
                are_distinct(runs, known, &values).then_some(Growing { known, shape, values })
            });
            Some((growing.collect::<Option<Vec<_>>>()?, point))
        };
        let Some((growing, point)) = (0..DRAWS).find_map(draw) else { return Ok(None) };
        let Some(images) = self.images(variable, &point, &growing, is_complete)? else {
            return Ok(None);
        };
        let grown = growing.iter().enumerate().map(|(place, Growing { known, shape, values })| {
            let later = images.iter().take(images_needed(known) - 1).map(|all| &all[place]);
            let own: Vec<&Rows> = [&shape.image].into_iter().chain(later).collect();
            interpolate((self.plane, runs), (known, values), variable, &own)
        });
        Ok(Some(grown.collect()))
    }

    /// The images of the factors at each power of the `point` from the first on, for as many as they need.
    fn images(
        &self,
        variable: usize,
        point: &[Elem],
        growing: &[Growing],
        is_complete: bool,
    ) -> Result<Option<Vec<Vec<Rows>>>> {
        let (ring, runs, grid) = (self.plane.ring, self.runs, self.grid(variable));
        let count = growing.iter().map(|g| images_needed(g.known) - 1).max().unwrap_or(0);
        let mut images = Vec::new();
        if count == 0 {
            return Ok(Some(images));
        }
        let cells = growing.iter().map(|g| (g.known.main_degree() + 1) * g.shape.image.len());
        self.plane.context.reserve(3.0 * count as f64 * ring.bytes(cells.sum()), "")?;
        let mut whole = self.progression(variable, point);
        let start = |Growing { known, values, .. }: &Growing| {
            let (grid, cells) =
                (Grid { width: known.main_degree() + 1, height: 1 }, known.column(0));
            let weights = runs.mul(&runs.load(known.coefficients()), values);
            Progression::new(runs, grid, &cells.collect::<Vec<_>>(), [&weights, values])
        };
        let mut starts: Vec<Progression> = growing.iter().map(start).collect();
        let at_once = images_at_once(whole.image_bytes(), self.plane.context.budget());
        while images.len() < count {
            let next = at_once.min(count - images.len());
            starts.iter_mut().chain([&mut whole]).for_each(|all| all.advance(ring, next));
            let work = ring.product_work(8.0 * next as f64, grid.len());
            let lifted = parallel::try_map(work, next, |index| {
                let starts = starts.iter().map(|start| start.image(index).swap_remove(0));
                self.lift_image(whole.image(index), starts.collect(), growing, is_complete)
            })?;
            let Some(lifted) = lifted.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            images.extend(lifted);
        }
        Ok(Some(images))
    }

    /// Of f, from the first power of the `point` on. Terms that differ only in later variables are added.
    fn progression(&self, variable: usize, point: &[Elem]) -> Progression<'_> {
        let (runs, grid) = (self.runs, self.grid(variable));
        let mut heads: Vec<&[u32]> = Vec::new();
        let mut weights = runs.zeros(self.f.len());
        let places = self.f.monomials().map(|monomial| {
            if heads.last().is_none_or(|last| last.iter().zip(monomial).rev().any(|(a, b)| a != b))
            {
                heads.push(&monomial[..=variable]);
            }
            heads.len() - 1
        });
        runs.add_at(&mut weights, places, self.weights);
        let ratios = values((self.plane.ring, runs), heads.iter().copied(), point);
        let cells: Vec<usize> =
            heads.iter().map(|m| grid.cell(m[0] as usize, m[variable] as usize)).collect();
        Progression::new(runs, grid, &cells, [&runs.mul(&ratios, &weights), &ratios])
    }

    /// The factors of the `image` that are the `starts` at y = 1. None if something vanishes at its point.
    fn lift_image(
        &self,
        image: Rows,
        starts: Rows,
        growing: &[Growing],
        is_complete: bool,
    ) -> Result<Option<Vec<Rows>>> {
        let (plane, ring) = (self.plane, self.plane.ring);
        let f = plane.shifted(image, ring.one());
        let keeps_degree =
            |(start, g): (&Polynomial, &Growing)| ring.len(start) > g.known.main_degree();
        if ring.len(&f[0]) <= self.f.main_degree() || !starts.iter().zip(growing).all(keeps_degree)
        {
            return Ok(None);
        }
        let lifted = &starts[..starts.len() - usize::from(is_complete)];
        let pieces: Rows = lifted.iter().map(|start| ring.monic(start.clone())).collect();
        let Some(mut lifting) = Lifting::new(plane, &f, &pieces)? else { return Ok(None) };
        let lead = plane.lead(&f);
        let precision =
            growing.iter().map(|g| g.shape.rows_needed(ring.degree(&lead))).max().unwrap_or(1);
        lifting.extend(precision, true);
        let last = is_complete.then(|| {
            plane.scaled(lifting.cofactor(), &ring.series_inverse(&lead, precision), precision)
        });
        let series = lifting.factors().into_iter().chain(last.as_deref());
        let factor = |((g, start), growing): ((&[Polynomial], &Polynomial), &Growing)| {
            let own = self.own_lead(g, &lead, growing.shape)?;
            let unit = ring.mul_elems(&ring.lead(start), &ring.invert(&ring.coeff(&own, 0)));
            let rows = plane.scaled(g, &ring.mul(&own, &unit), growing.shape.image.len());
            Ok(plane.shifted(rows, &ring.neg_elem(ring.one())))
        };
        series.zip(&starts).zip(growing).map(factor).collect::<Result<_>>().map(Some)
    }

    /// Up to a constant, the part of `lead` that makes the monic series `g` a primitive polynomial.
    fn own_lead(&self, g: &[Polynomial], lead: &Terms, shape: &Shape) -> Result<Polynomial> {
        let (plane, ring) = (self.plane, self.plane.ring);
        if let Some(own) = &shape.lead {
            return Ok(own.clone());
        }
        let whole = plane.scaled(g, lead, shape.rows_needed(ring.degree(lead)));
        let content = plane.content(&whole, ring.degree(lead).saturating_sub(shape.lead_degree))?;
        Ok(ring.quotient(lead, &content))
    }
}

impl Shape {
    /// The precision that shows the factor, if the whole has a leading coefficient of this degree.
    fn rows_needed(&self, lead_degree: usize) -> usize {
        let others = self.lead.is_none().then(|| lead_degree.saturating_sub(self.lead_degree));
        self.image.len() + others.unwrap_or(0)
    }
}

/// Unless one is left out already, or the others need nearly as many images.
fn leave_out_the_longest(factors: &mut [Option<Multi>]) {
    let needs: Option<Vec<usize>> = factors.iter().map(|f| f.as_ref().map(images_needed)).collect();
    let mut needs: Vec<(usize, usize)> = needs.unwrap_or_default().into_iter().zip(0..).collect();
    needs.sort_unstable();
    if let [.., (second, _), (most, place)] = needs[..] {
        factors[place].take_if(|_| leaves_out(most, second));
    }
}

pub fn random_unit(plane: Plane, random: &mut Random) -> Elem {
    let mut elements = std::iter::repeat_with(|| plane.ring.random_elem(random));
    elements.find(|a| !a.is_zero()).expect("the elements never end")
}
