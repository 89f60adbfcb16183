//! Hensel lifting in y, one power at a time, down a tree of products.
//!
//! For T = L R, the rows k of L and R solve L_k R_0 + R_k L_0 = T_k - (the sum of L_i R_(k-i) over
//! 0 < i < k). So no cofactor is lifted, and the lifting can stop at any precision.

use super::Planar;
use crate::ring::{balanced_halves, Operations};
use crate::runtime::{interrupt, parallel, Result};

/// Solves l R_0 + r L_0 = e by four products. L_0 is monic, and e is no longer than L_0 R_0.
struct Solver<P: Planar> {
    /// The inverse of R_0 modulo L_0, over L_0, to this many `places` after the point.
    fraction: P::Poly,
    places: usize,
    /// Of L_0, with as many terms as R_0.
    reciprocal: P::Poly,
}

impl<P: Planar> Solver<P> {
    /// None unless they are coprime.
    fn new(planar: P, [left, right]: [&P::Poly; 2]) -> Result<Option<Self>> {
        let Some(inverse) = planar.inverse_modulo(right, left)? else { return Ok(None) };
        let (degree, len) = (planar.len(left) - 1, planar.len(right));
        let places = 2 * degree + len - 1;
        let long = planar.reciprocal(left, places);
        let fraction = planar.mul_window(&inverse, &long, degree - 1..usize::MAX);
        Ok(Some(Solver { fraction, places, reciprocal: planar.slice(&long, places - len..places) }))
    }

    fn solve(&self, planar: P, [left, right]: [&P::Poly; 2], e: &P::Poly) -> [P::Poly; 2] {
        let degree = planar.len(left) - 1;
        // The fractional part of e / (R_0 L_0) modulo 1 is l / L_0.
        let part = planar.mul_window(e, &self.fraction, self.places - degree..self.places);
        let l = planar.mul_window(&part, left, degree..2 * degree);
        let mut high = planar.slice(e, degree..usize::MAX);
        planar.sub(&mut high, &planar.mul_window(&l, right, degree..usize::MAX));
        let r = planar.mul_window(&high, &self.reciprocal, planar.len(right) - 1..usize::MAX);
        [l, r]
    }
}

struct Node<P: Planar> {
    /// L and R.
    sides: [Vec<P::Poly>; 2],
    /// For each, the node that splits it further.
    parts: [Option<Box<Node<P>>>; 2],
    /// What `Planar::next_row` keeps.
    ahead: Vec<P::Poly>,
    solver: Solver<P>,
}

/// The first row of a side, and the node below it.
type Side<P> = (<P as Planar>::Poly, Option<Box<Node<P>>>);

impl<P: Planar> Node<P> {
    fn new(planar: P, left: Side<P>, right: Side<P>) -> Result<Option<Self>> {
        let solver = Solver::new(planar, [&left.0, &right.0])?;
        let (sides, parts) = ([vec![left.0], vec![right.0]], [left.1, right.1]);
        Ok(solver.map(|solver| Node { sides, parts, ahead: Vec::new(), solver }))
    }

    fn side(planar: P, pieces: &[P::Poly]) -> Result<Option<Side<P>>> {
        if let [only] = pieces {
            return Ok(Some((only.clone(), None)));
        }
        let (left, right) = balanced_halves(pieces, |piece| planar.len(piece));
        let Some((left, right)) = Node::side(planar, left)?.zip(Node::side(planar, right)?) else {
            return Ok(None);
        };
        let product = planar.times(&left.0, &right.0);
        Ok(Node::new(planar, left, right)?.map(|node| (product, Some(Box::new(node)))))
    }

    /// No row from `limit` on will ever be wanted.
    fn extend(&mut self, planar: P, target: &[P::Poly], precision: usize, limit: usize) {
        let (known, width) = (self.sides[0].len(), planar.len(&target[0]));
        for k in known..precision {
            interrupt::poll(width);
            let mut e = target.get(k).cloned().unwrap_or_default();
            planar.sub(&mut e, &planar.next_row(&self.sides, &mut self.ahead, limit));
            let rows = self.solver.solve(planar, [&self.sides[0][0], &self.sides[1][0]], &e);
            self.sides.iter_mut().zip(rows).for_each(|(side, row)| side.push(row));
        }
        let descend = |part: &mut Option<Box<Self>>, side: &[P::Poly]| {
            part.iter_mut().for_each(|node| node.extend(planar, side, precision, limit))
        };
        match (&mut self.parts, &self.sides) {
            ([left @ Some(_), right @ Some(_)], [l, r]) => {
                let work = planar.plane().ring.product_work(4.0, (precision - known) * width);
                parallel::join(work, || descend(left, l), || descend(right, r));
            }
            (parts, sides) => {
                parts.iter_mut().zip(sides).for_each(|(part, side)| descend(part, side))
            }
        }
    }

    fn leaves<'n>(&'n self, side: usize, leaves: &mut Vec<&'n [P::Poly]>) {
        match &self.parts[side] {
            Some(node) => (0..2).for_each(|side| node.leaves(side, leaves)),
            None => leaves.push(&self.sides[side]),
        }
    }
}

/// Some monic factors of f as series in y, and their cofactor.
pub struct Lifting<'a, P: Planar> {
    planar: P,
    f: &'a [P::Poly],
    root: Node<P>,
}

impl<'a, P: Planar> Lifting<'a, P> {
    /// The first row of `f` has its full degree in x. None unless the monic `pieces`, of which there are
    /// some, divide that row and are coprime to each other and to the rest.
    pub fn new(planar: P, f: &'a [P::Poly], pieces: &[P::Poly]) -> Result<Option<Self>> {
        let Some(left) = Node::side(planar, pieces)? else { return Ok(None) };
        let Some(cofactor) = planar.exact_quotient(&f[0], &left.0) else { return Ok(None) };
        Ok(Node::new(planar, left, (cofactor, None))?.map(|root| Lifting { planar, f, root }))
    }

    /// To this many rows. If it `is_last`, nothing is prepared for more.
    pub fn extend(&mut self, precision: usize, is_last: bool) {
        let limit = if is_last { precision } else { usize::MAX };
        self.root.extend(self.planar, self.f, precision, limit);
    }

    /// In the order of the pieces.
    pub fn factors(&self) -> Vec<&[P::Poly]> {
        let mut leaves = Vec::new();
        self.root.leaves(0, &mut leaves);
        leaves
    }

    /// It has the leading coefficient of f.
    pub fn cofactor(&self) -> &[P::Poly] {
        &self.root.sides[1]
    }
}
