//! Affine polynomials: a constant plus terms whose exponents are powers of p, such as x^p - x - c.
//!
//! Modulo one of them, every x^(p^j) is affine too, and so has few terms. That shows the order of the
//! Frobenius map, which each factor's degree divides. The roots solve a linear system over GF(p).

use super::{Goal, Question, Save};
use crate::factor::{Part, Piece};
use crate::numbers::divisors;
use crate::ring::{prime_ring, Elem, FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Context, Result};
use crate::univariate::span::Span;
use crate::univariate::{Division, Gcd};
use std::collections::BTreeMap;

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    let Some(affine) = Affine::of(&**ring, f) else { return Ok(None) };
    let parts = match goal {
        Goal::Roots => affine.roots().iter().map(|root| (ring.linear(root), 1)).collect(),
        // The degree is a power of p. So if that is the order, some factor has that degree.
        Goal::Irreducibility(_) => {
            return Ok(Some(question.verdict(affine.order() == ring.degree(f))))
        }
        Goal::Factors | Goal::Degrees => affine.by_degree(f, context)?,
    };
    Ok(Some(parts.into_iter().map(|part| Piece::of_part(part, 1)).collect()))
}

/// A constant, and then the coefficients of x, x^p, x^(p^2) and so on.
type Form = Vec<Elem>;

struct Affine<'a> {
    ring: &'a dyn FieldRing,
    p: usize,
    /// Without the leading term.
    lower: Form,
}

impl<'a> Affine<'a> {
    /// None unless `f` is affine and square-free. x^n - c x is left to the binomials.
    fn of(ring: &'a dyn FieldRing, f: &Terms) -> Option<Affine<'a>> {
        let (p, n) = (ring.facts().characteristic.to_usize()?, ring.degree(f));
        let is_affine = ring.exponents(f).all(|e| e == 0 || ring.inseparable_part(e) == e);
        let serves = is_affine && !ring.coeff(f, 1).is_zero() && ring.exponents(f).count() > 2;
        let places = Affine::exponents(p).take_while(|&e| e < n);
        serves.then(|| Affine { ring, p, lower: places.map(|e| ring.coeff(f, e)).collect() })
    }

    fn exponents(p: usize) -> impl Iterator<Item = usize> {
        std::iter::once(0).chain(std::iter::successors(Some(1usize), move |e| e.checked_mul(p)))
    }

    /// The p-th power of `form`, modulo f.
    fn raised(&self, form: &Form) -> Form {
        let ring = self.ring;
        let conjugate = |c: &Elem| match ring.facts().degree {
            1 => c.clone(),
            _ => ring.pow_elem(c, &ring.facts().characteristic),
        };
        let mut power: Form = form.iter().map(conjugate).collect();
        power.insert(1, Elem::ZERO);
        let top = power.pop().unwrap_or(Elem::ZERO);
        let reduced = |(c, own): (&Elem, &Elem)| ring.sub_elems(c, &ring.mul_elems(&top, own));
        power.iter().zip(&self.lower).map(reduced).collect()
    }

    /// x, x^q, x^(q^2) and so on, modulo f.
    fn iterates(&self) -> impl Iterator<Item = Form> + '_ {
        let mut x = vec![Elem::ZERO; self.lower.len()];
        x[1] = self.ring.one().clone();
        let powers = std::iter::successors(Some(x), |form| Some(self.raised(form)));
        powers.inspect(|form| interrupt::poll(form.len())).step_by(self.ring.facts().degree)
    }

    /// Of the Frobenius map. An affine map of GF(p)^k has an order of at most p^k.
    fn order(&self) -> usize {
        let mut iterates = self.iterates();
        let x = iterates.next();
        iterates.take_while(|image| Some(image) != x.as_ref()).count() + 1
    }

    /// The product of the factors of `f` whose degrees divide d, where `image` is x^(q^d).
    fn fixed_part(&self, f: &Terms, image: &Form, context: &Context) -> Result<Polynomial> {
        let (ring, mut term) = (self.ring, self.ring.neg(&self.ring.monomial(1)));
        image.iter().zip(Affine::exponents(self.p)).for_each(|(c, e)| ring.add_at(&mut term, c, e));
        ring.gcd(f, &term, context)
    }

    fn by_degree(&self, f: &Terms, context: &Context) -> Result<Vec<Part>> {
        let (ring, order, mut parts) = (self.ring, self.order(), BTreeMap::new());
        let iterates = self.iterates().enumerate().take(order + 1).skip(1);
        for (degree, image) in iterates.filter(|(degree, _)| order % degree == 0) {
            let fixed = self.fixed_part(f, &image, context)?;
            let known: Vec<_> = divisors(degree).filter_map(|d| parts.get(&d).cloned()).collect();
            let part = ring.quotient(&fixed, &ring.product(&known));
            parts.extend((ring.degree(&part) > 0).then_some((degree, part)));
        }
        Ok(parts.into_iter().map(|(degree, part)| (part, degree)).collect())
    }

    /// An element is a polynomial over GF(p), and so a vector.
    fn roots(&self) -> Vec<Elem> {
        let (ring, base) = (self.ring, prime_ring(self.ring));
        let additive = |a: Elem| {
            let powers = std::iter::successors(Some(a), |a| {
                Some(ring.pow_elem(a, &ring.facts().characteristic))
            });
            let terms = self.lower[1..].iter().chain([ring.one()]).zip(powers);
            terms.fold(Elem::ZERO, |sum, (c, power)| {
                ring.add_elems(&sum, &ring.mul_elems(c, &power))
            })
        };
        let (mut images, element) = (Span::new(base), |a: Polynomial| Elem::new(a.words()));
        let basis = (0..ring.facts().degree).map(|i| element(base.monomial(i)));
        let kernel: Vec<Elem> =
            basis.filter_map(|a| images.push(&additive(a))).map(element).collect();
        let mut roots = Vec::from_iter(images.express(&ring.neg_elem(&self.lower[0])).map(element));
        for direction in kernel {
            for i in 0..roots.len() * (self.p - 1) {
                interrupt::poll(1);
                roots.push(ring.add_elems(&roots[i], &direction));
            }
        }
        roots
    }
}
