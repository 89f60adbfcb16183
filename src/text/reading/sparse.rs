//! Reading an expression of high degree and few terms, without expanding it.

use super::algebra::{Algebra, OverField};
use super::evaluate::{Evaluator, NO_INVERSE};
use crate::api::{Poly, SparsePoly};
use crate::ring::{Elem, Operations};
use crate::runtime::{limits, Context, Natural, Result};
use crate::strategy::tuning;
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::Node;
use crate::univariate::sparse::Sparse;

/// A polynomial in the form that suits its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    /// With every coefficient.
    Dense(Poly),
    /// Its degree is high, and its terms are few.
    Sparse(SparsePoly),
}

impl Reading {
    /// With every coefficient, unless that is past the limits or the budget.
    pub fn into_poly(self, context: &Context) -> Result<Poly> {
        match self {
            Reading::Dense(f) => Ok(f),
            Reading::Sparse(f) => f.to_poly_with(context),
        }
    }
}

/// `degrees` are those of the names.
pub fn is_sparse(node: &Node, degrees: &[usize]) -> bool {
    let degree = node.degree_bound(degrees);
    let most = (degree / tuning::TERM_SPACING).min(limits::SPARSE_TERMS);
    degree >= tuning::SPARSE_DEGREE && term_bound(node, degrees) <= most
}

/// On the terms of every subexpression. It saturates, also at what has no short form.
fn term_bound(node: &Node, degrees: &[usize]) -> usize {
    let each = |node| term_bound(node, degrees);
    match node {
        _ if node.degree_bound(degrees) == 0 => 1,
        Node::Integer(_) | Node::Byte(_) | Node::Name(_) => 1,
        Node::Cyclotomic { .. } | Node::Reciprocal(..) => usize::MAX,
        Node::Negative(inner) => each(inner),
        Node::Sum(terms) => terms.iter().map(each).fold(0, usize::saturating_add),
        Node::Product(factors) => factors.iter().map(each).fold(1, usize::saturating_mul),
        Node::Power(base, exponent) => {
            let (terms, times) = (each(base), exponent.to_usize().unwrap_or(usize::MAX).max(1));
            let power = |a: usize, e: usize| a.saturating_pow(e.min(64) as u32);
            power(terms, times).min(power(times.saturating_add(1), terms - 1)).max(terms)
        }
    }
}

impl Evaluator<'_, OverField<'_>> {
    /// For a `node` that `is_sparse`.
    pub fn sparse(&self, node: &Node) -> Result<Sparse> {
        let (ring, algebra) = (&*self.algebra.field.ring, self.algebra);
        let single = |exponent: Natural, c: Elem| Sparse::new(ring, vec![(exponent, c)]);
        let one = || single(0.into(), ring.one().clone());
        self.context.check()?;
        Ok(match node {
            Node::Integer(_) | Node::Byte(_) | Node::Name(_) | Node::Cyclotomic { .. } => {
                Sparse::of(ring, &self.poly(node)?.terms)
            }
            Node::Negative(inner) => {
                self.sparse(inner)?.mul(ring, &single(0.into(), ring.neg_elem(ring.one())))
            }
            Node::Reciprocal(divisor, position) => match self.sparse(divisor)?.terms() {
                [(_, c)] => single(0.into(), ring.invert(c)),
                _ => return Err(error_at(self.text, *position, NO_INVERSE)),
            },
            Node::Sum(nodes) => {
                let (mut terms, mut degree) = (Vec::new(), Natural::default());
                for node in nodes {
                    let part = self.sparse(node)?;
                    degree = degree.max(part.degree().cloned().unwrap_or_default());
                    terms.extend(part.into_terms());
                    Sparse::admit(ring, terms.len(), &degree, self.context)?;
                }
                Sparse::new(ring, terms)
            }
            Node::Product(nodes) => {
                nodes.iter().try_fold(one(), |all, node| self.times(&all, &self.sparse(node)?))?
            }
            Node::Power(base, exponent) => {
                let base = self.sparse(base)?;
                if let [(degree, c)] = base.terms() {
                    let degree = degree.mul(exponent);
                    Sparse::admit(ring, 1, &degree, self.context)?;
                    return Ok(single(degree, algebra.pow(c, exponent, self.context)?));
                }
                (0..exponent.bits()).rev().try_fold(one(), |power, bit| {
                    match self.times(&power, &power)? {
                        square if exponent.bit(bit) => self.times(&square, &base),
                        square => Ok(square),
                    }
                })?
            }
        })
    }

    fn times(&self, a: &Sparse, b: &Sparse) -> Result<Sparse> {
        let ring = &*self.algebra.field.ring;
        let degree = a.degree().zip(b.degree()).map(|(a, b)| a.add(b)).unwrap_or_default();
        Sparse::admit(
            ring,
            a.terms().len().saturating_mul(b.terms().len()),
            &degree,
            self.context,
        )?;
        Ok(a.mul(ring, b))
    }
}
