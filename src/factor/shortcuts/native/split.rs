//! Splitting a product of distinct irreducibles of one degree d.
//!
//! The trace of a random residue down to GF(p) is a constant modulo each factor. That constant
//! itself tells the factors apart if p is 2, and otherwise its quadratic character does.

use super::bench::Bench;
use super::quadratic;
use super::quotient::{Matrix, Quotient};
use super::raising::Raising;
use crate::ring::native::{Space, Task};
use crate::runtime::Random;

pub struct Splitter<'a> {
    pub bench: Bench<'a>,
    pub degree: usize,
    /// x^p, and for d above 1 the map g to g^q, both modulo a multiple of the product.
    pub prime_image: &'a [u64],
    pub frobenius: Option<Matrix<'a>>,
    pub random: &'a mut Random,
    pub found: &'a mut dyn FnMut(&[u64]),
}

impl Splitter<'_> {
    /// Uses up `f`. The recursion takes the smaller part, so it is at most log2 n deep.
    pub fn split(&mut self, f: &mut [u64], mut space: Space) {
        let bench = self.bench;
        while bench.degree(f) > self.degree {
            let mut space = space.scope();
            let part = bench.row(&mut space);
            self.proper_divisor(part, f, space.scope());
            bench.divide(f, part, space.scope());
            if bench.degree(part) > bench.degree(f) {
                f.swap_with_slice(part);
            }
            self.split(part, space);
        }
        (self.found)(f);
    }

    fn proper_divisor(&mut self, part: &mut [u64], f: &[u64], mut space: Space) {
        let (bench, field, n) = (self.bench, self.bench.field, self.bench.degree(f));
        if n == 2 && quadratic::is_solvable(bench) {
            let [constant, _] =
                quadratic::factors(bench, f, &mut space).expect("both factors are linear");
            bench.coefficient(part, 0).copy_from_slice(constant);
            return bench.coefficient(part, 1).copy_from_slice(&field.one);
        }
        let (mut quotient, p) = (Quotient::new(bench, f, &mut space), &field.characteristic);
        let mut raising = (field.degree > 1).then(|| {
            let image = bench.copy(self.prime_image, &mut space);
            bench.reduce(image, f, space.scope());
            Raising::new(bench, &mut quotient, image, &mut space)
        });
        let (trace, half) = (bench.row(&mut space), p.shr(1));
        loop {
            self.random_trace(trace, f, space.scope());
            if let Some(raising) = &mut raising {
                raising.trace(trace, space.scope());
            }
            quotient.pow(part, trace, &half, space.scope());
            bench.sub_monomial(part, 0);
            if (1..n).contains(&bench.gcd(part, f, space.scope())) {
                return;
            }
        }
    }

    /// Sets `sum` to the trace down to GF(q) of a random residue. Those of degree below 2d take
    /// every pair of values modulo two factors.
    fn random_trace(&mut self, sum: &mut [u64], f: &[u64], mut space: Space) {
        let (bench, field) = (self.bench, self.bench.field);
        let (mut term, mut next) = (bench.row(&mut space), bench.row(&mut space));
        for i in 0..2 * self.degree {
            field.random(self.random, bench.coefficient(term, i), space.scope());
        }
        sum.copy_from_slice(term);
        if let Some(frobenius) = self.frobenius {
            for _ in 1..self.degree {
                frobenius.apply(bench, next, term);
                field.run(Task::Add { a: sum, b: next, len: field.len(next) });
                (term, next) = (next, term);
            }
        }
        bench.reduce(sum, f, space);
    }
}
