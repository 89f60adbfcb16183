//! Lifts the pieces of a fibre through three or more variables, one at a time, after Chen and Monagan.
//!
//! The variables are scaled so that the fibre lies where they are all 1. The image along each axis shows
//! which pieces belong together, and the shape of each factor in that variable. A stage then lifts an
//! image at each power of a random point, and interpolates. Its leading coefficients need no factoring:
//! an image is the primitive polynomial that starts as the last stage's factor does.

use super::images::{values, Grid, Progression, Sequences};
use super::interpolation::{are_distinct, images_needed, interpolate};
use super::plane::{trimmed, Planar, Plane, Rows, Stacks};
use super::shapes::{Outline, Shape};
use super::Multi;
use crate::ring::runs::{Run, Runs};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial};
use crate::runtime::{parallel, Random, Result};
use crate::strategy::multivariate::{
    images_at_once, leaves_out, lifted_lanes, DRAWS, PROGRESSIONS,
};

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

/// One factor within a stage.
struct Growing<'a> {
    known: &'a Multi,
    shape: &'a Shape,
    /// Of its monomials, at the stage's point.
    values: Run,
}

impl Growing<'_> {
    /// Room for its images, of which the first is known.
    fn on_its_axis<'r>(&self, runs: &'r Runs) -> Sequences<'r> {
        let mut images = Sequences::new(runs, self.shape.grid(), images_needed(self.known));
        let rows: Vec<Run> = self.shape.image.iter().map(|row| runs.of_poly(row)).collect();
        images.set(0..1, 1, &rows);
        images
    }

    /// Its later images at y = 1.
    fn starts<'r>(&self, runs: &'r Runs) -> Progression<'r> {
        let Growing { known, values, .. } = self;
        let (grid, cells) = (Grid { width: known.main_degree() + 1, height: 1 }, known.column(0));
        let weights = runs.mul(&runs.load(known.coefficients()), values);
        Progression::new(runs, grid, &cells.collect::<Vec<_>>(), [&weights, values])
    }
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
                axes.push(factors.into_iter().map(|g| Shape::new(plane, g)).collect());
            }
        }
        axes.truncate(if pieces.len() > 1 { axes.len() } else { 0 });
        Ok((pieces, axes))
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
        let grown = growing.iter().zip(images).map(|(Growing { known, values, .. }, images)| {
            interpolate((self.plane, runs), (known, values), variable, &images)
        });
        Ok(Some(grown.collect()))
    }

    /// The images of the factors at the powers 0, 1, ... of the `point`, as many as each needs.
    fn images(
        &self,
        variable: usize,
        point: &[Elem],
        growing: &[Growing],
        is_complete: bool,
    ) -> Result<Option<Vec<Sequences<'_>>>> {
        let (ring, runs, grid) = (self.plane.ring, self.runs, self.grid(variable));
        let count = growing.iter().map(|g| images_needed(g.known)).max().unwrap_or(1);
        let cells = growing.iter().map(|g| g.shape.grid().len()).sum();
        self.plane.context.reserve(3.0 * count as f64 * runs.bytes(cells), "")?;
        let mut images: Vec<Sequences> = growing.iter().map(|g| g.on_its_axis(runs)).collect();
        if count == 1 {
            return Ok(Some(images));
        }
        let mut whole = self.progression(variable, point);
        let mut starts: Vec<Progression> = growing.iter().map(|g| g.starts(runs)).collect();
        let shapes = growing.iter().map(|g| g.shape).collect();
        let outline = Outline { degree: self.f.main_degree(), shapes, is_complete };
        let budget = self.plane.context.budget();
        let at_once = images_at_once(whole.image_bytes(), budget);
        let room = (budget / runs.bytes(grid.len())) as usize;
        for done in (1..count).step_by(at_once) {
            let next = at_once.min(count - done);
            starts.iter_mut().chain([&mut whole]).for_each(|all| all.advance(ring, next));
            let lanes = lifted_lanes(runs.stacked_lanes(), [grid.width, grid.height], next, room);
            let work = ring.product_work(8.0 * next as f64, grid.len());
            let lifted = parallel::try_map(work, next.div_ceil(lanes), |group| {
                self.lift_images(&outline, (&whole, &starts), (group * lanes, lanes))
            })?;
            for (first, factors) in (done..).step_by(lanes).zip(lifted) {
                let Some(factors) = factors else { return Ok(None) };
                for (all, rows) in images.iter_mut().zip(factors) {
                    all.set(first..done + next, lanes, &rows);
                }
            }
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

    /// The images at hand of `whole` from `first` on, lifted in so many `lanes`: the rows of each factor.
    fn lift_images(
        &self,
        outline: &Outline,
        (whole, starts): (&Progression, &[Progression]),
        (first, lanes): (usize, usize),
    ) -> Result<Option<Vec<Vec<Run>>>> {
        let (plane, runs, image) = (self.plane, self.runs, whole.stacked(first, lanes));
        let starts = starts.iter().map(|start| start.stacked(first, lanes).swap_remove(0));
        if lanes > 1 {
            let stacks = Stacks { plane, runs };
            let starts: Vec<Run> = starts.map(|start| stacks.trimmed(start)).collect();
            return outline.lift(stacks, image, &starts);
        }
        let poly = |run: Run| runs.poly(&run, 0..runs.len(&run));
        let starts: Rows = starts.map(poly).collect();
        let factors = outline.lift(plane, image.into_iter().map(poly).collect(), &starts)?;
        let loaded = |rows: &Rows| rows.iter().map(|row| runs.of_poly(row)).collect();
        Ok(factors.map(|factors| factors.iter().map(loaded).collect()))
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
