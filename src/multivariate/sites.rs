//! A point in a working field, at which fibres are taken and from which their pieces are lifted.

use super::fields::WorkingField;
use super::images::{dilated, times_values, Grid};
use super::plane::{Planar, Plane};
use super::stages::{random_unit, Lifted, Stages};
use super::{Multi, Polys};
use crate::ring::runs::{Run, Runs};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial};
use crate::runtime::{Context, Error, Random, Result};
use crate::strategy::multivariate::{working_bits, ATTEMPTS, PLAIN_POINTS};
use crate::univariate::Gcd;

pub struct Site<'a> {
    pub field: WorkingField,
    /// For each variable but the first. Only in two variables may it be zero.
    point: Vec<Elem>,
    context: &'a Context,
    pub random: Random,
}

/// A polynomial over the working field, with its terms and its fibre at the point.
pub struct Fibre<'a> {
    f: &'a Multi,
    weights: Run,
    pub poly: Polynomial,
}

impl<'a> Polys<'a> {
    /// The first result of `attempt`, at points in growing fields for a polynomial of this `size`.
    pub(super) fn at_some_site<T>(
        self,
        (arity, terms): (usize, usize),
        mut attempt: impl FnMut(&mut Site<'a>) -> Result<Option<T>>,
    ) -> Result<T> {
        let (context, mut seeds) = (self.context, self.context.random());
        for count in 0..ATTEMPTS {
            context.check()?;
            let field = WorkingField::new(self, working_bits(arity, terms, count))?;
            let (plane, mut random) =
                (Plane { ring: &*field.ring, context }, Random::new(seeds.word()));
            let is_plain =
                arity == 2 && count < PLAIN_POINTS && *field.ring.order() > (count as u64).into();
            let point = match is_plain {
                true => vec![field.ring.element(&(count as u64).into())],
                false => (1..arity).map(|_| random_unit(plane, &mut random)).collect(),
            };
            if let Some(result) = attempt(&mut Site { field, point, context, random })? {
                return Ok(result);
            }
        }
        Err(Error::Verification("no point of evaluation was good".into()))
    }
}

impl Site<'_> {
    pub fn is_square_free(&self, fibre: &Fibre) -> Result<bool> {
        let (ring, f) = (&*self.field.ring, &fibre.poly);
        Ok(ring.degree(&ring.gcd(f, &ring.derivative(f), self.context)?) == 0)
    }

    pub fn polys(&self) -> Polys<'_> {
        Polys { ring: &self.field.ring, context: self.context }
    }

    /// Refuses `f` unless there is room to lift its dense images.
    pub fn admit_lifting(&self, f: &Multi) -> Result<()> {
        let height = f.degrees().into_iter().skip(1).max().unwrap_or(0) as usize;
        Plane { ring: &*self.field.ring, context: self.context }.reserve(
            f.main_degree() + 1,
            height + 1,
            1,
        )
    }

    /// None if it loses its degree in x.
    pub fn fibre<'f>(&self, f: &'f Multi) -> Result<Option<Fibre<'f>>> {
        let (ring, runs, width) =
            (&*self.field.ring, Runs::new(&self.field.ring), f.main_degree() + 1);
        self.polys().admit(f.len() as f64, f.arity())?;
        if !ring.is_brief(width) {
            self.context.reserve(ring.working_bytes(width), "")?;
        }
        let weights =
            times_values((ring, &runs), runs.load(f.coefficients()), f.monomials(), &self.point);
        let poly = Grid { width, height: 1 }.sum(&runs, f.column(0), &weights).swap_remove(0);
        Ok((ring.len(&poly) == width).then_some(Fibre { f, weights, poly }))
    }

    /// Merges the `pieces` of a `fibre`, as little as the factors need. Those are proved in two variables,
    /// and only likely in more. None if the point is seen to be unlucky.
    pub fn lift(&mut self, fibre: &Fibre, pieces: Vec<Polynomial>) -> Result<Option<Vec<Lifted>>> {
        self.admit_lifting(fibre.f)?;
        let (ring, runs, f) = (&*self.field.ring, &Runs::new(&self.field.ring), fibre.f);
        let (plane, degrees) = (Plane { ring, context: self.context }, f.degrees());
        if let [a] = &self.point[..] {
            let factors = plane.recombine(plane.shifted(plane.rows(f), a), pieces)?;
            let is_whole = factors.len() == 1;
            let back = |g: Vec<Polynomial>| {
                let piece = ring.monic(g[0].clone());
                (piece, (!is_whole).then(|| plane.terms(&plane.shifted(g, &ring.neg_elem(a)))))
            };
            return Ok(Some(factors.into_iter().map(back).collect()));
        }
        let stages = Stages { plane, runs, f, degrees, weights: &fibre.weights };
        let (lifted, inverses) =
            (stages.lift(pieces, &mut self.random)?, ring.invert_all(&self.point));
        let unscaled = |g: Multi| dilated((ring, runs), &g, &inverses);
        Ok(lifted.map(|all| all.into_iter().map(|(piece, g)| (piece, g.map(unscaled))).collect()))
    }
}
