//! From any polynomial to one that is primitive and separable in x, and from its lifted pieces to proved factors.

use super::polytope::Change;
use super::sites::Site;
use super::stages::Lifted;
use super::{Multi, Polys};
use crate::factor::pipeline::Pipeline;
use crate::factor::stages::squarefree::decompose;
use crate::factor::Part;
use crate::ring::{FieldOperations, Operations, Polynomial};
use crate::runtime::Result;
use crate::strategy::multivariate::patience;

/// With its multiplicity.
pub type Factor = (Multi, usize);

/// How far a polynomial is taken apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// Into coprime square-free parts, of which several may share a multiplicity.
    SquareFree,
    Irreducible,
}

fn times(factors: Vec<Factor>, count: usize) -> impl Iterator<Item = Factor> {
    factors.into_iter().map(move |(g, own)| (g, own * count))
}

impl Polys<'_> {
    /// The factors of `f`, which is not zero. They are in no order, and right up to units.
    pub fn factor(self, f: Multi, depth: Depth) -> Result<Vec<Factor>> {
        self.context.check()?;
        let (ring, arity, (lowest, f)) = (&**self.ring, f.arity(), f.split_monomial());
        let power = |(variable, &count): (usize, &u32)| {
            (count > 0).then(|| {
                (Multi::univariate(ring, &ring.monomial(1), variable, arity), count as usize)
            })
        };
        let mut factors: Vec<Factor> = lowest.iter().enumerate().filter_map(power).collect();
        if !f.is_constant() {
            let change = Change::new(ring, &[&f], false);
            let shrunk = self.factor_shrunk(change.apply(ring, f), depth)?;
            factors.extend(shrunk.into_iter().map(|(g, count)| (change.undo(ring, g), count)));
        }
        Ok(factors)
    }

    /// Each variable is in `f`, and none divides it.
    fn factor_shrunk(self, f: Multi, depth: Depth) -> Result<Vec<Factor>> {
        let ring = &**self.ring;
        if f.arity() == 1 {
            self.context.reserve(ring.bytes(f.main_degree()), "")?;
            let parts = self.factor_univariate(f.substituted(ring, &[1]), depth)?.into_iter();
            return Ok(parts
                .map(|(g, count)| (Multi::univariate(ring, &g, 0, 1), count))
                .collect());
        }
        let Some(main) = self.main_variable(&f, true) else { return self.factor_power(f, depth) };
        let (content, f) = self.split_content(f.swapped(ring, main))?;
        let factors = match content.is_constant() {
            true => self.factor_primitive(f, depth)?,
            false => [self.factor(content, depth)?, self.factor(f, depth)?].concat(),
        };
        Ok(factors.into_iter().map(|(g, count)| (g.swapped(ring, main), count)).collect())
    }

    fn factor_univariate(self, f: Polynomial, depth: Depth) -> Result<Vec<Part>> {
        let (ring, f) = (&**self.ring, self.ring.monic(f));
        if depth == Depth::SquareFree {
            return decompose(ring, &f, &*self.context.less(ring.working_bytes(ring.len(&f)))?);
        }
        let mut job = Pipeline::new(self.ring, f);
        job.run(self.context, &mut |_| Ok(()))?;
        Ok(job.pieces.into_iter().map(|piece| (piece.poly, piece.multiplicity)).collect())
    }

    /// Every exponent of `f` is a multiple of p, so it is a p-th power.
    fn factor_power(self, f: Multi, depth: Depth) -> Result<Vec<Factor>> {
        let (ring, p) = (&**self.ring, &self.ring.facts().characteristic);
        let (count, exponent) =
            (p.to_usize().expect("it divides an exponent"), ring.order().div(p));
        let roots = f.coefficients().iter().map(|c| ring.pow_elem(c, &exponent));
        let root =
            f.with_coefficients(roots.collect()).with_monomials(ring, f.arity(), |old, new| {
                new.iter_mut().zip(old).for_each(|(new, old)| *new = old / count as u32)
            });
        Ok(times(self.factor(root, depth)?, count).collect())
    }

    /// `f` has no content in x, and its derivative is not zero.
    ///
    /// Musser's method takes out the factors that are separable in x, and whose multiplicity p does not
    /// divide. The rest has no derivative, and is left to another variable.
    fn factor_primitive(self, f: Multi, depth: Depth) -> Result<Vec<Factor>> {
        let (ring, once) =
            (&**self.ring, |factors: Vec<Multi>| factors.into_iter().map(|g| (g, 1)).collect());
        if f.main_degree() == 1 {
            return Ok(vec![(f, 1)]);
        }
        if let Some(factors) = self.split(&f, depth, patience(f.arity(), ring.order().bits()))? {
            return Ok(once(factors));
        }
        let mut rest = self.gcd(f.clone(), f.derivative(ring))?;
        if rest.is_constant() {
            return Ok(once(self.split(&f, depth, usize::MAX)?.expect("its patience never ends")));
        }
        let (mut left, mut count, mut factors) = (self.quotient(&f, &rest)?, 1, Vec::new());
        while !left.is_constant() {
            if let Some(quotient) = self.div_exact(&rest, &left)? {
                rest = quotient;
            } else {
                let repeated = self.gcd(left.clone(), rest.clone())?;
                factors.extend(times(self.factor(self.quotient(&left, &repeated)?, depth)?, count));
                (rest, left) = (self.quotient(&rest, &repeated)?, repeated);
            }
            count += 1;
        }
        factors.extend(self.factor(rest, depth)?);
        Ok(factors)
    }

    /// The factors of the primitive `f`, from a square-free fibre. None once so many have not been, and
    /// none has.
    fn split(self, f: &Multi, depth: Depth, mut patience: usize) -> Result<Option<Vec<Multi>>> {
        self.at_some_site((f.arity(), f.len()), |site| {
            let embedded = site.field.embed(f);
            let Some(fibre) = site.fibre(&embedded)? else { return Ok(None) };
            if !site.is_square_free(&fibre)? {
                patience -= 1;
                return Ok((patience == 0).then_some(None));
            }
            patience = usize::MAX;
            if depth == Depth::SquareFree {
                return Ok(Some(Some(vec![f.clone()])));
            }
            site.admit_lifting(f)?;
            let pieces = site.polys().factor_univariate(fibre.poly.clone(), depth)?;
            if pieces.len() == 1 {
                return Ok(Some(Some(vec![f.clone()])));
            }
            let lifted = site.lift(&fibre, pieces.into_iter().map(|piece| piece.0).collect())?;
            Ok(lifted.map(|lifted| self.descend(site, f, lifted)).transpose()?.flatten().map(Some))
        })
    }

    /// The factors of `f` over its own field, if the `lifted` ones were right.
    ///
    /// Over the working field, it has at most one factor for each piece. So that many divisors are
    /// irreducible there, and the product of the conjugates of each is irreducible here.
    fn descend(self, site: &Site, f: &Multi, lifted: Vec<Lifted>) -> Result<Option<Vec<Multi>>> {
        let (ring, arity, mut missing) = (&*site.field.ring, f.arity(), lifted.len());
        let mut open: Vec<Multi> =
            lifted.into_iter().filter_map(|g| Some(g.1?.monic(ring))).collect();
        let mut factors = Vec::new();
        while let Some(g) = open.pop() {
            let Some(orbit) = site.field.orbit(g, missing) else { return Ok(None) };
            open.retain(|other| !orbit.contains(other));
            missing -= orbit.len();
            let norm = site.field.lower(site.polys().product(orbit, arity)?);
            factors.push(norm.expect("conjugation only permutes its factors"));
        }
        let product = || self.product(factors.clone(), arity);
        Ok(match missing {
            0 if arity == 2 || product()? == f.clone().monic(&**self.ring) => Some(factors),
            1 => {
                let last = self.div_exact(f, &product()?)?.filter(|last| !last.is_constant());
                last.map(|last| [factors, vec![last]].concat())
            }
            _ => None,
        })
    }
}
