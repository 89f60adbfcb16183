//! Factoring tiny polynomials modulo an odd word prime. They live on the stack: at this size,
//! allocating costs more than the arithmetic does.
//!
//! gcd(f, x^(p^d) - x) is the product of the distinct factors of degree d, once those of lower
//! degree are gone. Dividing it out repeatedly gives their multiplicities, and the quadratic
//! character of the norm of x + c tells them apart. While p^d is small, trial division is faster.

mod arithmetic;
mod quotient;
mod trial;

use super::{Goal, Question, Save};
use crate::factor::{Knowledge, Piece};
use crate::kernels::residue::Narrow;
use crate::numbers::WordPrime;
use crate::ring::{Operations, Polynomial};
use crate::runtime::Result;
use crate::simd::Backend;
use crate::strategy::tuning::{Crossovers, Settings};
use arithmetic::{Arithmetic, Short, CAPACITY};
use quotient::Quotient;

/// The most values of c to try. For small p, all of them may fail.
const SHIFTS: u64 = 32;

/// Evaluates `$body` with the smallest `Quotient` that holds `$f`.
macro_rules! with_quotient {
    ($field:expr, $f:expr, $quotient:ident => $body:expr) => {
        with_quotient!($field, $f, $quotient => $body; 4 6 8 11)
    };
    ($field:expr, $f:expr, $quotient:ident => $body:expr; $($size:literal)*) => {
        $(if $f.len <= $size + 1 {
            let $quotient = Quotient::<NARROW, $size>::new($field, $f);
            $body
        } else)* {
            let $quotient = Quotient::<NARROW, { CAPACITY - 1 }>::new($field, $f);
            $body
        }
    };
}

pub fn refine(question: Question, _: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, image, .. } = question;
    let Some(prime) =
        ring.word_prime().filter(|&prime| serves(prime, ring.len(f), ring.crossovers()))
    else {
        return Ok(None);
    };
    let pieces = separate(prime, f.words(), image, goal, ring.facts().settings);
    Ok(match goal {
        Goal::Roots => {
            Some(pieces).filter(|pieces| pieces.iter().all(|piece| piece.poly.words().len() == 2))
        }
        _ => Some(pieces),
    })
}

fn serves(prime: WordPrime, len: usize, crossovers: &Crossovers) -> bool {
    let limit =
        if prime.p < trial::PRIME_LIMIT { 2 * crossovers.unrolled } else { crossovers.unrolled };
    // A quadratic needs only its formula, unless trial division is faster still.
    prime.p > 2 && len < limit.min(CAPACITY + 1) && (len != 3 || prime.p < trial::PRIME_LIMIT)
}

/// Pieces of the monic `f` whose factors share their degree and their multiplicity. Nearly
/// always, each is a single factor.
fn separate(
    prime: WordPrime,
    f: &[u64],
    image: Option<&[u64]>,
    goal: Goal,
    settings: Settings,
) -> Vec<Piece> {
    let (rest, pieces) = (Short::new(f), Vec::new());
    match prime.p < Narrow::LIMIT {
        true => Job { field: Arithmetic::<true>(prime), goal, rest, pieces }.run(image, settings),
        false => Job { field: Arithmetic::<false>(prime), goal, rest, pieces }.run(image, settings),
    }
}

struct Job<const NARROW: bool> {
    field: Arithmetic<NARROW>,
    goal: Goal,
    /// A test of irreducibility makes it zero at the first factor.
    rest: Short,
    pieces: Vec<Piece>,
}

impl<const NARROW: bool> Job<NARROW> {
    fn run(mut self, image: Option<&[u64]>, settings: Settings) -> Vec<Piece> {
        let (field, mut cleared) = (self.field, 0);
        while self.may_hold(cleared + 1)
            && field.0.p < trial::PRIME_LIMIT
            && field.0.p.pow(cleared as u32 + 1) < settings.crossovers.small_gcd
        {
            cleared += 1;
            self.try_degree(settings.backend, cleared);
        }
        if self.may_hold(cleared + 1) {
            let (f, mut powers, mut degree) = (self.rest, [Short::ZERO; CAPACITY / 2 - 1], 0);
            let mut visit = |power: Short| {
                powers[degree] = power;
                degree += 1;
                if degree > cleared {
                    self.take_degree(&powers[..degree]);
                }
                self.may_hold(degree + 1)
            };
            // Trial division may have left a rest that is shorter than the image.
            let image = image.filter(|_| cleared == 0).map(Short::new);
            if image.is_none_or(&mut visit) {
                with_quotient!(field, &f, quotient => quotient.frobenius_powers(image, &mut visit));
            }
        }
        let rest = self.rest;
        if rest.len == 2 || rest.len > 2 && self.goal != Goal::Roots {
            self.emit(rest.used(), rest.len - 1, 1);
        }
        self.pieces
    }

    /// Whether the rest is worth searching for a factor of this degree.
    fn may_hold(&self, degree: usize) -> bool {
        2 * degree < self.rest.len && (degree == 1 || self.goal != Goal::Roots)
    }

    /// Ends a test of irreducibility, once some factor has been found.
    fn refutes(&mut self) -> bool {
        let is_test = matches!(self.goal, Goal::Irreducibility(_));
        if is_test {
            self.rest.len = 0;
        }
        is_test
    }

    fn emit(&mut self, poly: &[u64], degree: usize, times: usize) {
        let (multiplicity, knowledge) = (times, Knowledge::Degree(degree));
        self.pieces.push(Piece {
            poly: Polynomial::from_words(poly.to_vec()),
            multiplicity,
            knowledge,
        });
    }

    /// Divides by each irreducible of this degree, as often as that goes.
    fn try_degree(&mut self, backend: Backend, degree: usize) {
        for divisors in trial::Divisors::all(backend, self.field.0, degree) {
            let mut dividing = divisors.dividing(backend, &self.rest);
            if dividing != 0 && self.refutes() {
                return;
            }
            while dividing != 0 {
                let (index, mut times) = (dividing.trailing_zeros(), 0);
                let factor = &divisors.polys[index as usize];
                while dividing >> index & 1 == 1 {
                    self.rest = self.field.quotient(&self.rest, factor);
                    (dividing, times) = (divisors.dividing(backend, &self.rest), times + 1);
                }
                self.emit(factor.used(), degree, times);
            }
        }
    }

    /// Takes out the factors of degree d, given x^p to x^(p^d).
    fn take_degree(&mut self, powers: &[Short]) {
        let (field, (conjugates, last)) = (self.field, powers.split_at(powers.len() - 1));
        let (mut part, mut times) = (field.gcd_with_difference(&self.rest, last[0], 1), 1);
        while part.len > 1 && !self.refutes() {
            self.rest = field.quotient(&self.rest, &part);
            let repeated = field.gcd(self.rest, part);
            if repeated.len < part.len {
                let exact = if repeated.len == 1 { part } else { field.quotient(&part, &repeated) };
                self.split(&exact, conjugates, times);
            }
            (part, times) = (repeated, times + 1);
        }
    }

    /// Splits a product of factors of degree d, given x^p to x^(p^(d-1)) modulo a multiple of it.
    fn split(&mut self, f: &Short, conjugates: &[Short], times: usize) {
        let (field, prime, degree) = (self.field, self.field.0, conjugates.len() + 1);
        if f.len == degree + 1 {
            return self.emit(f.used(), degree, times);
        }
        if f.len == 3 {
            let centre = prime.mul(f.terms[1], prime.encode(prime.p / 2 + 1));
            let square = prime.sub(prime.mul(centre, centre), f.terms[0]);
            let offset = prime.sqrt(square).expect("both factors are linear");
            self.emit(&[prime.add(centre, offset), prime.one], 1, times);
            return self.emit(&[prime.sub(centre, offset), prime.one], 1, times);
        }
        let reduce = |h: &Short| if h.len < f.len { *h } else { field.remainder(h, f) };
        let conjugates: Vec<Short> = conjugates.iter().map(reduce).collect();
        // Starting from a coefficient keeps an input from being tuned against a fixed sequence.
        let shifts = (0..prime.p.min(SHIFTS)).map(|i| prime.add(f.terms[1], i));
        let part = with_quotient!(field, f, quotient => shifts
            .map(|shift| field.gcd_with_difference(f, quotient.character(shift, &conjugates), 0))
            .find(|part| (2..f.len).contains(&part.len)));
        match part {
            Some(part) => {
                self.split(&field.quotient(f, &part), &conjugates, times);
                self.split(&part, &conjugates, times);
            }
            None => self.emit(f.used(), degree, times),
        }
    }
}
