//! Factoring short polynomials over any field that has native arithmetic, without allocating.
//!
//! gcd(f, x^(q^d) - x) is the product of the distinct factors of degree d, once those of lower
//! degree are gone, and dividing it out repeatedly gives their multiplicities. Each x^(q^d) is one
//! product with the matrix of the Frobenius map. In GF(p^k), x^q itself comes from x^p by the
//! matrix of that. It costs about 3 n^3 + 1.5 n^2 log p + 2 sqrt(k) n^2 products.

mod bench;
mod quadratic;
mod quotient;
mod raising;
mod split;

use super::{Goal, Question, Save};
use crate::factor::{Knowledge, Piece};
use crate::ring::native::{Space, POWER_ROWS};
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::{Random, Result};
use crate::strategy::tuning::SHORT_GCD_BATCH;
use bench::Bench;
use quotient::{Matrix, Quotient};
use raising::Raising;
use split::Splitter;

/// Receives each irreducible factor, with its multiplicity.
type Found<'a> = &'a mut dyn FnMut(Polynomial, usize);

/// It declines if its tables would not fit the budget.
pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, image, context } = question;
    let (ring, len) = (&**ring, ring.len(f));
    let Some(field) = ring.native().filter(|field| len < field.longest) else { return Ok(None) };
    let bench = Bench::new(ring, field, len);
    // Six matrices, the rows of a power, of a batch and of a gcd, and a few more.
    let rows = 6 * len + POWER_ROWS + SHORT_GCD_BATCH + 64;
    let words = rows * bench.size + field.element_space();
    if 8.0 * words as f64 > context.budget() {
        return Ok(None);
    }
    let mut pieces = Vec::new();
    let found = &mut |poly: Polynomial, multiplicity| {
        if !is_test(goal) || *poly == *f {
            pieces.push(Piece {
                knowledge: Knowledge::Degree(ring.degree(&poly)),
                poly,
                multiplicity,
            });
        }
    };
    Space::with(words, |mut space| {
        let rest = bench.row(&mut space);
        field.load(f.words(), rest);
        let mut job = Job { bench, rest, goal, random: context.random(), found };
        match len {
            3 if is_test(goal) && field.characteristic.bit(0) => {
                if !quadratic::splits(bench, job.rest, space) {
                    job.take_last();
                }
            }
            3 if quadratic::is_solvable(bench) => job.solve_quadratic(space),
            _ => job.scan(ring, image, space),
        }
    });
    Ok(Some(pieces))
}

/// Whether the first proper factor ends the search.
fn is_test(goal: Goal) -> bool {
    matches!(goal, Goal::Irreducibility(_))
}

struct Job<'a, 'f> {
    bench: Bench<'a>,
    /// What is not factored yet.
    rest: &'a mut [u64],
    goal: Goal,
    random: Random,
    found: Found<'f>,
}

/// What splitting needs to know of the Frobenius map.
#[derive(Clone, Copy)]
struct Maps<'a> {
    prime_image: &'a [u64],
    frobenius: Option<Matrix<'a>>,
}

impl Job<'_, '_> {
    fn solve_quadratic(&mut self, mut space: Space) {
        let bench = self.bench;
        let Some([first, second]) = quadratic::factors(bench, self.rest, &mut space) else {
            return self.take_last();
        };
        let (linear, is_double) = (bench.row(&mut space), first == second);
        bench.coefficient(linear, 1).copy_from_slice(&bench.field.one);
        for constant in [first, second].into_iter().skip(is_double.into()) {
            bench.coefficient(linear, 0).copy_from_slice(constant);
            (self.found)(bench.store(linear), 1 + usize::from(is_double));
        }
    }

    fn scan(&mut self, ring: &dyn FieldRing, image: Option<&[u64]>, mut space: Space) {
        let (bench, field, mut degree) = (self.bench, self.bench.field, 1);
        if !self.may_hold(1) {
            return self.take_last();
        }
        let mut quotient = Quotient::new(bench, self.rest, &mut space);
        let prime_image = bench.row(&mut space);
        match image {
            Some(image) => field.load(image, prime_image),
            None => quotient.pow_x(prime_image, &field.characteristic, space.scope()),
        }
        let (power, next) = (bench.copy(prime_image, &mut space), bench.row(&mut space));
        if field.degree > 1 {
            Raising::new(bench, &mut quotient, prime_image, &mut space.scope()).complete(power);
        }
        let mut maps = Maps { prime_image, frobenius: None };
        next.copy_from_slice(power);
        bench.sub_monomial(next, 1);
        if self.take_degree(next, 1, maps, space.scope()) && is_test(self.goal) {
            return;
        }
        while self.may_hold(degree + 1) {
            let frobenius = *maps
                .frobenius
                .get_or_insert_with(|| quotient.matrix(power, ring.order().to_usize(), &mut space));
            let batch = if field.block > 1 { SHORT_GCD_BATCH } else { 1 };
            let (count, mut space) =
                (batch.min(bench.degree(self.rest) / 2 - degree), space.scope());
            let terms = space.take(count * bench.size);
            for term in terms.chunks_exact_mut(bench.size) {
                frobenius.apply(bench, term, power);
                power.copy_from_slice(term);
                bench.sub_monomial(term, 1);
            }
            if self.take_degrees(terms, degree + 1, &mut quotient, maps, space)
                && is_test(self.goal)
            {
                return;
            }
            degree += count;
        }
        self.take_last();
    }

    /// Whether the rest is worth searching for a factor of this degree.
    fn may_hold(&self, degree: usize) -> bool {
        2 * degree <= self.bench.degree(self.rest) && (degree == 1 || self.goal != Goal::Roots)
    }

    /// What is left has no factor up to half of its degree, or none that is wanted.
    fn take_last(&mut self) {
        let degree = self.bench.degree(self.rest);
        if degree == 1 || degree > 1 && self.goal != Goal::Roots {
            (self.found)(self.bench.store(self.rest), 1);
        }
    }

    /// `take_degree` for the terms of consecutive degrees, which share one gcd with the rest.
    fn take_degrees(
        &mut self,
        terms: &mut [u64],
        first: usize,
        quotient: &mut Quotient,
        maps: Maps,
        mut space: Space,
    ) -> bool {
        let bench = self.bench;
        if terms.len() == bench.size {
            return self.take_degree(terms, first, maps, space);
        }
        let (mut product, mut next) =
            (bench.copy(&terms[..bench.size], &mut space), bench.row(&mut space));
        for term in terms.chunks_exact(bench.size).skip(1) {
            quotient.mul(next, product, term);
            (product, next) = (next, product);
        }
        if bench.gcd(product, self.rest, space.scope()) == 0 {
            return false;
        }
        for (degree, part) in (first..).zip(terms.chunks_exact_mut(bench.size)) {
            // Below twice this degree, the product is one factor.
            match bench.degree(product) {
                left if left == degree => part.copy_from_slice(product),
                left if left < 2 * degree || bench.gcd(part, product, space.scope()) == 0 => {
                    continue
                }
                _ => {}
            }
            // The product may hold a repeated factor several times.
            next.copy_from_slice(part);
            while bench.gcd(next, product, space.scope()) > 0 {
                bench.divide(product, next, space.scope());
            }
            self.take_part(part, degree, maps, space.scope());
        }
        true
    }

    /// Takes out the factors of this degree, which are those of the rest that divide `part`.
    /// Returns whether there were any.
    fn take_degree(
        &mut self,
        part: &mut [u64],
        degree: usize,
        maps: Maps,
        mut space: Space,
    ) -> bool {
        if self.bench.gcd(part, self.rest, space.scope()) == 0 {
            return false;
        }
        self.take_part(part, degree, maps, space);
        true
    }

    /// Takes out a monic product of distinct factors of this degree, each as often as it goes.
    fn take_part(&mut self, part: &mut [u64], degree: usize, maps: Maps, mut space: Space) {
        let Job { bench, ref mut rest, ref mut random, ref mut found, goal } = *self;
        let (repeated, mut times) = (bench.row(&mut space), 1);
        while bench.degree(part) > 0 && !is_test(goal) {
            bench.divide(rest, part, space.scope());
            repeated.copy_from_slice(rest);
            if bench.gcd(repeated, part, space.scope()) < bench.degree(part) {
                if bench.degree(repeated) > 0 {
                    bench.divide(part, repeated, space.scope());
                }
                let found = &mut |factor: &[u64]| found(bench.store(factor), times);
                let Maps { prime_image, frobenius } = maps;
                Splitter { bench, degree, prime_image, frobenius, random, found }
                    .split(part, space.scope());
            }
            part.copy_from_slice(repeated);
            times += 1;
        }
    }
}
