//! The roots of the modulus of GF(p^d) in a larger field, by linear algebra over GF(p).
//!
//! Take normal bases b_i of the source and c_i of the target's subfield, each of p-th powers in turn.
//! Their tables are b b_i = sum of B(i, v) b_v, and C likewise. An embedding takes b to some y. The
//! traces t_i = Tr(c y^(p^i)) then obey t_0 t_i = sum of N(i, l) t_l, where N(i, l) is the sum of the
//! C(j, u) B(j + i, u + l). So they are an eigenvector of N, and they determine y.

use crate::factor::eigenspace::{component, Eigenvector};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Random, Result};
use crate::univariate::quotient::{Frobenius, Modulus};
use crate::univariate::span::Span;
use std::sync::Arc;

/// What may be all d roots. It is None, or wrong, with a chance of about d / p.
pub fn guess_roots(
    base: &RingRef,
    [source, target]: [&Terms; 2],
    random: &mut Random,
    context: &Context,
) -> Result<Option<Vec<Elem>>> {
    let (ring, d) = (&**base, base.degree(source));
    let [source, target] = [source, target].map(|modulus| Extension::new(base, modulus, context));
    let (source, target) = (source?, target?);
    let (Some(b), Some(c)) = (source.normal_basis(d, random)?, target.normal_basis(d, random)?)
    else {
        return Ok(None);
    };
    let columns = correlation(ring, &b.table, &c.table);
    let Some(Eigenvector { vector, value }) = component(base, &columns, ring.one(), context)?
    else {
        return Ok(None);
    };
    let first = ring.coeff(&vector, 0);
    if first.is_zero() {
        return Ok(None);
    }
    let traces = ring.mul(&vector, &ring.mul_elems(&value, &ring.invert(&first)));
    let (Some(y), Some(x)) = (c.with_traces(ring, &traces), b.span.express(&source.modulus.x()))
    else {
        return Ok(None);
    };
    let root = ring.combination(&target.conjugates(y, d)?, &x);
    Ok(Some(target.conjugates(root, d)?.iter().map(|root| Elem::new(root.words())).collect()))
}

/// A field, as polynomials over GF(p).
struct Extension<'a> {
    modulus: Arc<Modulus>,
    frobenius: Frobenius,
    context: &'a Context,
}

struct NormalBasis<'a> {
    members: Vec<Polynomial>,
    span: Span<'a>,
    /// Row i has the coordinates of the first member times the i-th.
    table: Vec<Polynomial>,
}

impl<'a> Extension<'a> {
    fn new(base: &RingRef, modulus: &Terms, context: &'a Context) -> Result<Extension<'a>> {
        let modulus = Arc::new(Modulus::new(base, modulus.to_poly()));
        let (image, uses) = (modulus.frobenius_image(context)?, 2 * modulus.degree());
        Ok(Extension {
            frobenius: Frobenius::new(&modulus, &image, 1, uses, context)?,
            modulus,
            context,
        })
    }

    /// `a`, a^p, a^(p^2) and so on.
    fn conjugates(&self, a: Polynomial, count: usize) -> Result<Vec<Polynomial>> {
        (1..count).try_fold(vec![a], |mut all, i| {
            all.push(self.frobenius.apply(&all[i - 1], self.context)?);
            Ok(all)
        })
    }

    /// Of the subfield of degree `d`, from the trace of a random element.
    fn normal_basis(&self, d: usize, random: &mut Random) -> Result<Option<NormalBasis<'_>>> {
        let (ring, k) = (self.modulus.ring(), self.modulus.degree());
        let (mut members, mut span) = (vec![Polynomial::ZERO; d], Span::new(ring));
        for (i, conjugate) in self.conjugates(ring.random(k, random), k)?.iter().enumerate() {
            ring.add_at(&mut members[i % d], conjugate, 0);
        }
        if members.iter().any(|member| span.push(member).is_some()) {
            return Ok(None);
        }
        let row = |member: &Polynomial| span.express(&self.modulus.mul(&members[0], member));
        let table = members.iter().map(row).collect::<Option<Vec<_>>>();
        Ok(table.map(|table| NormalBasis { members, span, table }))
    }
}

impl NormalBasis<'_> {
    /// The y with these Tr(c y^(p^i)). The coordinate u of y adds to the i-th its multiple of Tr(c c_(u+i)).
    fn with_traces(&self, ring: &dyn FieldRing, traces: &Terms) -> Option<Polynomial> {
        let own = self.members.iter().fold(Polynomial::ZERO, |sum, member| ring.add(&sum, member));
        let trace = |row: &Polynomial| {
            ring.mul_elems(&ring.evaluate(row, ring.one()), &ring.coeff(&own, 0))
        };
        let (d, mut span) = (self.members.len(), Span::new(ring));
        let twice = ring.collect(&mut self.table.iter().chain(&self.table).map(trace));
        (0..d).for_each(|u| drop(span.push(&ring.slice(&twice, u..u + d))));
        Some(ring.combination(&self.members, &span.express(traces)?))
    }
}

/// The columns of N. Both indices are cyclic, so it is one product of tables laid out with room between rows.
fn correlation(ring: &dyn FieldRing, b: &[Polynomial], c: &[Polynomial]) -> Vec<Polynomial> {
    let (d, [mut left, mut right]) = (b.len(), [Polynomial::ZERO; 2]);
    for i in 0..d {
        ring.add_at(&mut left, &b[i], 2 * d * i);
        ring.add_at(&mut right, &c[i], 2 * d * i);
    }
    // Reversal takes C(j, u) to the row d - 1 - j and the column d - 1 - u.
    let product = ring.mul(&left, &ring.reverse(&right, 2 * d * (d - 1) + d));
    let places = |i: usize| [i + d - 1, (i + 2 * d - 1) % (2 * d)];
    let entry = |i: usize, l: usize| {
        let all =
            places(i).into_iter().flat_map(|row| places(l).map(|column| 2 * d * row + column));
        all.fold(Elem::ZERO, |sum, place| ring.add_elems(&sum, &ring.coeff(&product, place)))
    };
    (0..d).map(|l| ring.collect(&mut (0..d).map(|i| entry(i, l)))).collect()
}
