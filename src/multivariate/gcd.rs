//! Gcds and contents. The gcd of two fibres is lifted like any other piece.

use super::polytope::Change;
use super::sites::Site;
use super::stages::random_unit;
use super::{plane::Plane, Multi, Polys};
use crate::ring::{FieldOperations, Operations, Polynomial};
use crate::runtime::Result;
use crate::strategy::multivariate::{main_variable_cost, PROGRESSIONS};
use crate::univariate::{Division, Gcd};
use std::borrow::Cow;
use std::cmp::Reverse;

impl Polys<'_> {
    /// Monic, or zero for two zeros.
    pub fn gcd(self, a: Multi, b: Multi) -> Result<Multi> {
        let ring = &**self.ring;
        if a.is_zero() || b.is_zero() {
            return Ok(a.plus(ring, b).monic(ring));
        }
        self.context.check()?;
        let ((a_low, a), (b_low, b)) = (a.split_monomial(), b.split_monomial());
        let lowest: Vec<u32> = a_low.into_iter().zip(b_low).map(|(a, b)| a.min(b)).collect();
        if a.is_constant() || b.is_constant() {
            return Ok(Multi::term(&lowest, ring.one().clone()));
        }
        let change = Change::new(ring, &[&a, &b], true);
        let gcd = self.gcd_of_shrunk(change.apply(ring, a), change.apply(ring, b))?;
        Ok(change.undo(ring, gcd).times_monomial(&lowest).monic(ring))
    }

    /// Each variable is in one of them, and divides neither.
    fn gcd_of_shrunk(self, a: Multi, b: Multi) -> Result<Multi> {
        let (ring, arity) = (&**self.ring, a.arity());
        if arity == 1 {
            self.context
                .reserve(ring.working_bytes(a.main_degree().max(b.main_degree()) + 1), "")?;
            let [a, b] = [a, b].map(|f| f.substituted(ring, &[1]));
            return Ok(Multi::univariate(ring, &ring.gcd(&a, &b, self.context)?, 0, 1));
        }
        for (f, other) in [(&a, &b), (&b, &a)] {
            if let Some(missing) = other.degrees().iter().position(|&degree| degree == 0) {
                let mut all = [f.coefficients_in(missing), vec![(0, other.clone())]].concat();
                return self.divide_by_gcd(&mut all);
            }
        }
        let main = self.main_variable(if a.len() <= b.len() { &a } else { &b }, false).unwrap_or(0);
        let ((a_content, a), (b_content, b)) = (
            self.split_content(a.swapped(ring, main))?,
            self.split_content(b.swapped(ring, main))?,
        );
        let gcd = self.mul(&self.gcd(a_content, b_content)?, &self.gcd_of_primitive(&a, &b)?)?;
        Ok(gcd.swapped(ring, main))
    }

    /// The one that promises least work. If it must be `separable`, only those count by which the derivative
    /// is not zero.
    pub(super) fn main_variable(self, f: &Multi, separable: bool) -> Option<usize> {
        let p = self.ring.facts().characteristic.to_usize().unwrap_or(usize::MAX);
        let degrees = f.degrees();
        let cost = |&variable: &usize| {
            // Some high exponents may share a count, which does no harm.
            let mut counts = vec![0; (degrees[variable] as usize + 1).min(f.len())];
            let last = counts.len() - 1;
            f.column(variable).for_each(|exponent| counts[exponent.min(last)] += 1);
            let longest = counts.into_iter().max().unwrap_or(0);
            main_variable_cost(f.arity(), degrees[variable] as usize, longest)
        };
        let serves = |&variable: &usize| !separable || f.column(variable).any(|e| e % p != 0);
        (0..f.arity()).filter(serves).min_by_key(cost)
    }

    /// The gcd of its coefficients in x, and the quotient. No variable divides `f`.
    pub(super) fn split_content(self, f: Multi) -> Result<(Multi, Multi)> {
        let exponents: Vec<usize> = f.column(0).collect();
        if exponents.chunk_by(usize::eq).any(|like| like.len() == 1) {
            return Ok((self.one(f.arity()), f));
        }
        let mut parts = f.coefficients_in(0);
        let content = self.divide_by_gcd(&mut parts)?;
        if content.is_constant() {
            return Ok((content, f));
        }
        let (mut rest, mut power) = (Multi::zero(f.arity()), vec![0; f.arity()]);
        parts.sort_by_key(|part| Reverse(part.0));
        for (exponent, part) in parts {
            power[0] = exponent;
            rest.append(part.times_monomial(&power));
        }
        Ok((content, rest))
    }

    /// The gcd of some labelled `parts`, which no variable divides. Unless it is constant, they become their
    /// quotients. The shortest often settle it.
    fn divide_by_gcd(self, parts: &mut [(u32, Multi)]) -> Result<Multi> {
        parts.sort_by_key(|part| part.1.len());
        let (mut gcd, mut quotients) = (parts[0].1.clone().split_monomial().1, Vec::new());
        while let Some((_, f)) = parts.get(quotients.len()).filter(|_| !gcd.is_constant()) {
            match self.div_exact(f, &gcd)? {
                Some(quotient) => quotients.push(quotient),
                None => (gcd, quotients) = (self.gcd(gcd, f.clone())?, Vec::new()),
            }
        }
        parts.iter_mut().zip(quotients).for_each(|(part, quotient)| part.1 = quotient);
        Ok(gcd)
    }

    /// Both have x, and no content in it.
    ///
    /// At a point that keeps both degrees, the gcd can only grow. So a common divisor with the degree of
    /// that fibre's gcd is the gcd.
    fn gcd_of_primitive(self, a: &Multi, b: &Multi) -> Result<Multi> {
        let (pair, mut most) = (if a.len() <= b.len() { [a, b] } else { [b, a] }, usize::MAX);
        self.at_some_site((a.arity(), pair[1].len()), |site| {
            let (ring, embedded) = (site.field.ring.clone(), pair.map(|f| site.field.embed(f)));
            let Some((a, b)) = site.fibre(&embedded[0])?.zip(site.fibre(&embedded[1])?) else {
                return Ok(None);
            };
            let piece = ring.gcd(&a.poly, &b.poly, self.context)?;
            let degree = ring.degree(&piece);
            if degree == 0 || degree > most {
                return Ok((degree == 0).then(|| self.one(pair[0].arity())));
            }
            most = degree;
            let candidate = match pair.into_iter().find(|f| f.main_degree() == degree) {
                Some(whole) => Some(whole.clone()),
                None => self.lift_gcd(site, &embedded, piece)?,
            };
            let Some(gcd) = candidate else { return Ok(None) };
            let divides =
                |f: &Multi| -> Result<bool> { Ok(*f == gcd || self.div_exact(f, &gcd)?.is_some()) };
            Ok((divides(pair[0])? && divides(pair[1])?).then(|| gcd.clone()))
        })
    }

    /// Lifts the `piece` within a, b or some a + t b where it is coprime to the rest. Each of its factors
    /// rules out at most one t.
    fn lift_gcd(
        self,
        site: &mut Site,
        [a, b]: &[Cow<Multi>; 2],
        piece: Polynomial,
    ) -> Result<Option<Multi>> {
        let (field, context) = (site.field.ring.clone(), self.context);
        let ring = &*field;
        for choice in 0..2 + PROGRESSIONS {
            let multiple = match choice {
                0 => Cow::Borrowed(&**a),
                1 => Cow::Borrowed(&**b),
                _ => {
                    let t = random_unit(Plane { ring, context }, &mut site.random);
                    Cow::Owned(Multi::clone(b).scaled(ring, &t).plus(ring, Multi::clone(a)))
                }
            };
            let Some(fibre) = site.fibre(&multiple)? else { continue };
            let rest = ring.monic(ring.quotient(&fibre.poly, &piece));
            if ring.degree(&rest) == 0 || ring.degree(&ring.gcd(&rest, &piece, context)?) > 0 {
                continue;
            }
            let mut lifted = site.lift(&fibre, vec![piece.clone(), rest])?.unwrap_or_default();
            lifted.sort_by_key(|(own, _)| *own != piece);
            let gcd = match <[_; 2]>::try_from(lifted) {
                Ok([(_, Some(gcd)), _]) => Some(gcd),
                Ok([_, (_, Some(cofactor))]) => site.polys().div_exact(&multiple, &cofactor)?,
                _ => None,
            };
            return Ok(gcd.and_then(|gcd| site.field.lower(gcd.monic(ring))));
        }
        Ok(None)
    }
}
