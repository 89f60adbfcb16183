//! Hensel lifting in y, one power at a time, down a tree of products.
//!
//! For T = L R, the rows k of L and R solve L_k R_0 + R_k L_0 = T_k - (the sum of L_i R_(k-i) over
//! 0 < i < k). Those sums are gathered ahead, from blocks that double in size, as in van der Hoeven's
//! relaxed products. So the time is quasi-linear, no
//! cofactor is lifted, and the lifting can stop at any precision.

use super::{Plane, Rows};
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{interrupt, parallel, Error, Result};
use crate::univariate::{Division, Gcd};

/// Solves l R_0 + r L_0 = e by four products. L_0 is monic, and e is no longer than L_0 R_0.
struct Solver {
    /// The inverse of R_0 modulo L_0, over L_0, to this many `places` after the point.
    fraction: Polynomial,
    places: usize,
    /// Of L_0, with as many terms as R_0.
    reciprocal: Polynomial,
}

impl Solver {
    /// None unless they are coprime.
    fn new(Plane { ring, context }: Plane, [left, right]: [&Terms; 2]) -> Result<Option<Solver>> {
        let inverse = match ring.inverse_modulo(right, left, context) {
            Err(Error::NotInvertible(_)) => return Ok(None),
            inverse => inverse?,
        };
        let (degree, len) = (ring.degree(left), ring.len(right));
        let places = 2 * degree + len - 1;
        let long = ring.reciprocal(left, places);
        let fraction = ring.mul_window(&inverse, &long, degree - 1..usize::MAX);
        Ok(Some(Solver { fraction, places, reciprocal: ring.above(&long, places - len) }))
    }

    fn solve(
        &self,
        plane: Plane,
        [left, right]: [&Terms; 2],
        mut e: Polynomial,
    ) -> [Polynomial; 2] {
        let (ring, degree) = (plane.ring, plane.ring.degree(left));
        // The fractional part of e / (R_0 L_0) modulo 1 is l / L_0.
        let part = ring.mul_window(&e, &self.fraction, self.places - degree..self.places);
        let l = ring.mul_window(&part, left, degree..2 * degree);
        e = ring.above(&e, degree);
        ring.sub_at(&mut e, &ring.mul_window(&l, right, degree..usize::MAX), 0);
        let r = ring.mul_window(&e, &self.reciprocal, ring.degree(right)..usize::MAX);
        [l, r]
    }
}

struct Node {
    /// L and R.
    sides: [Rows; 2],
    /// For each, the node that splits it further.
    parts: [Option<Box<Node>>; 2],
    /// What is known of the sum for each row.
    sums: Rows,
    solver: Solver,
}

/// The first row of a side, and the node below it.
type Side = (Polynomial, Option<Box<Node>>);

impl Node {
    fn new(plane: Plane, left: Side, right: Side) -> Result<Option<Node>> {
        let solver = Solver::new(plane, [&left.0, &right.0])?;
        let (sides, parts) = ([vec![left.0], vec![right.0]], [left.1, right.1]);
        Ok(solver.map(|solver| Node { sides, parts, sums: Vec::new(), solver }))
    }

    fn side(plane: Plane, pieces: &[Polynomial]) -> Result<Option<Side>> {
        if let [only] = pieces {
            return Ok(Some((only.clone(), None)));
        }
        let (left, right) = plane.ring.halve(pieces);
        let Some((left, right)) = Node::side(plane, left)?.zip(Node::side(plane, right)?) else {
            return Ok(None);
        };
        let product = plane.ring.mul(&left.0, &right.0);
        Ok(Node::new(plane, left, right)?.map(|node| (product, Some(Box::new(node)))))
    }

    /// No row from `limit` on will ever be wanted.
    fn extend(&mut self, plane: Plane, target: &[Polynomial], precision: usize, limit: usize) {
        let (ring, known) = (plane.ring, self.sides[0].len());
        for k in known..precision {
            interrupt::poll(target[0].words().len());
            self.gather(plane, k, limit);
            let mut e = target.get(k).cloned().unwrap_or_default();
            ring.sub_at(&mut e, &std::mem::take(&mut self.sums[k]), 0);
            let rows = self.solver.solve(plane, [&self.sides[0][0], &self.sides[1][0]], e);
            self.sides.iter_mut().zip(rows).for_each(|(side, row)| side.push(row));
        }
        let descend = |part: &mut Option<Box<Node>>, side: &Rows| {
            part.iter_mut().for_each(|node| node.extend(plane, side, precision, limit))
        };
        match (&mut self.parts, &self.sides) {
            ([left @ Some(_), right @ Some(_)], [l, r]) => {
                let work = ring.product_work(4.0, (precision - known) * ring.len(&target[0]));
                parallel::join(work, || descend(left, l), || descend(right, r));
            }
            (parts, sides) => {
                parts.iter_mut().zip(sides).for_each(|(part, side)| descend(part, side))
            }
        }
    }

    /// Adds the products of blocks whose lowest row is `k`. A block of b rows starts at row b of one side.
    fn gather(&mut self, plane: Plane, k: usize, limit: usize) {
        self.sums.resize(self.sums.len().max(2 * k), Polynomial::ZERO);
        for b in (0..=k.trailing_zeros()).map(|bit| 1 << bit).take_while(|b| 2 * b <= k) {
            let [left, right] = &self.sides;
            let times =
                |low: &Rows, high: &Rows| plane.mul(&low[b..2 * b], &high[k - b..k], limit - k);
            let work = plane.ring.product_work(1.0, b * plane.ring.len(&left[0]));
            let (first, second) = parallel::join(
                work,
                || times(left, right),
                || if 2 * b < k { times(right, left) } else { Vec::new() },
            );
            for product in [first, second] {
                let pairs = self.sums[k..].iter_mut().zip(product);
                pairs.for_each(|(sum, row)| plane.ring.add_at(sum, &row, 0));
            }
        }
    }

    fn leaves<'n>(&'n self, side: usize, leaves: &mut Vec<&'n [Polynomial]>) {
        match &self.parts[side] {
            Some(node) => (0..2).for_each(|side| node.leaves(side, leaves)),
            None => leaves.push(&self.sides[side]),
        }
    }
}

/// Some monic factors of f as series in y, and their cofactor.
pub struct Lifting<'a> {
    plane: Plane<'a>,
    f: &'a [Polynomial],
    root: Node,
}

impl<'a> Lifting<'a> {
    /// The first row of `f` has its full degree in x. None unless the monic `pieces`, of which there are
    /// some, divide that row and are coprime to each other and to the rest.
    pub fn new(
        plane: Plane<'a>,
        f: &'a [Polynomial],
        pieces: &[Polynomial],
    ) -> Result<Option<Self>> {
        let Some(left) = Node::side(plane, pieces)? else { return Ok(None) };
        let mut rest = f[0].clone();
        let cofactor = plane.ring.divide(&mut rest, &left.0);
        let root = rest.is_zero().then(|| Node::new(plane, left, (cofactor, None))).transpose()?;
        Ok(root.flatten().map(|root| Lifting { plane, f, root }))
    }

    /// To this many rows. If it `is_last`, nothing is prepared for more.
    pub fn extend(&mut self, precision: usize, is_last: bool) {
        let limit = if is_last { precision } else { usize::MAX };
        self.root.extend(self.plane, self.f, precision, limit);
    }

    /// In the order of the pieces.
    pub fn factors(&self) -> Vec<&[Polynomial]> {
        let mut leaves = Vec::new();
        self.root.leaves(0, &mut leaves);
        leaves
    }

    /// It has the leading coefficient of f.
    pub fn cofactor(&self) -> &[Polynomial] {
        &self.root.sides[1]
    }
}
