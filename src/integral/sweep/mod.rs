//! One integer polynomial f modulo many primes.
//!
//! At a regular prime, f keeps its degree n and is square-free, and p is past n. Those take the same
//! steps, side by side. Any other prime, and any whose answer those steps leave open, goes the general way.

mod short_roots;

use super::rational::polys::{height, lead, IntegerPoly};
use super::rational::Integers;
use super::residues::down_signed;
use crate::factor::pipeline::Pipeline;
use crate::factor::roots::roots;
use crate::factor::shortcuts::{Goal, Question};
use crate::factor::Part;
use crate::kernels::batch::sweep::{self, Task};
use crate::numbers::WordPrime;
use crate::ring::{word_field, Elem, FieldOperations, Operations, Polynomial, RingRef};
use crate::runtime::{Context, Integer, Natural, Result};
use crate::strategy::rational::sweeps_in_lanes;
use crate::strategy::tuning::Settings;

/// The answer at each prime. None is for one that divides every coefficient.
pub type Answers<T> = Vec<(u64, Option<T>)>;

/// The field, the leading coefficient there, and the monic factors with their multiplicities.
pub type Factors = (RingRef, u64, Vec<Part>);

#[derive(Clone, Debug)]
pub struct Sweep {
    f: IntegerPoly,
    /// Res(f, f'), which a regular prime does not divide. Zero where the lanes do not serve.
    resultant: Natural,
    settings: Settings,
}

/// A regular prime, the monic image of f there, and the result of a task.
struct Lane<'a> {
    prime: WordPrime,
    image: &'a [u64],
    result: &'a [u64],
}

impl Sweep {
    /// `f` is not zero.
    pub fn new(f: IntegerPoly, integers: &Integers) -> Result<Sweep> {
        let is_served = sweeps_in_lanes(f.len() - 1, height(&f));
        let resultant = is_served.then(|| integers.derivative_resultant(&f)).transpose()?;
        Ok(Sweep { f, resultant: resultant.unwrap_or_default(), settings: integers.settings })
    }

    /// Ascending, with their multiplicities.
    pub fn roots(&self, primes: &[u64], context: &Context) -> Result<Answers<Vec<(u64, usize)>>> {
        let task = (self.f.len() > 3).then_some(Task::Character);
        let in_lane =
            |Lane { prime, image, result }: Lane| Ok(short_roots::find(prime, image, result));
        self.answers(primes, task, in_lane, |field, f| {
            let word = |(root, times)| (word_value(field, &root), times);
            let tables = context.less(field.working_bytes(self.f.len()))?;
            Ok(roots(field, &field.monic(f), &tables)?.into_iter().map(word).collect())
        })
    }

    /// The degree and multiplicity of each factor, in the order of the factors.
    pub fn degrees(
        &self,
        primes: &[u64],
        context: &Context,
    ) -> Result<Answers<Vec<(usize, usize)>>> {
        let in_lane = |lane: Lane| Ok(Some(degrees_from_traces(&lane)));
        self.answers(primes, Some(Task::Traces), in_lane, |field, f| {
            Pipeline::new(field, field.monic(f)).run_for_degrees(context)
        })
    }

    pub fn factors(&self, primes: &[u64], context: &Context) -> Result<Answers<Factors>> {
        let finish = |unit: u64, mut job: Pipeline| {
            job.run(context, &mut |_| Ok(()))?;
            let parts = job.pieces.into_iter().map(|piece| (piece.poly, piece.multiplicity));
            Ok((job.ring, unit, parts.collect()))
        };
        let in_lane = |Lane { prime, image, result }: Lane| {
            let (ring, f) =
                (&word_field(prime, self.settings), Polynomial::from_words(image.to_vec()));
            let question =
                Question { ring, f: &f, goal: Goal::Factors, image: Some(result), context };
            let Some(pieces) = question.by_shortcut()? else { return Ok(None) };
            let unit = prime.decode(residue(lead(&self.f), prime));
            finish(unit, Pipeline { pieces, ..Pipeline::new(ring, Polynomial::ZERO) }).map(Some)
        };
        self.answers(primes, Some(Task::Frobenius), in_lane, |field, f| {
            finish(word_value(field, &field.lead(&f)), Pipeline::new(field, field.monic(f)))
        })
    }

    /// `in_lane` may decline, and `general` is given an image that is not zero.
    fn answers<T>(
        &self,
        primes: &[u64],
        task: Option<Task>,
        in_lane: impl Fn(Lane) -> Result<Option<T>>,
        general: impl Fn(&RingRef, Polynomial) -> Result<T>,
    ) -> Result<Answers<T>> {
        let len = self.f.len();
        let is_regular = |&p: &u64| p >= len as u64 && self.resultant.rem_word(p) != 0;
        let regular: Vec<WordPrime> =
            primes.iter().copied().filter(is_regular).map(WordPrime::new).collect();
        let mut words = Vec::with_capacity(regular.len() * len);
        regular.iter().for_each(|&prime| self.append_monic_image(prime, &mut words));
        let images: Vec<&[u64]> = words.chunks(len).collect();
        let results = task.map(|task| sweep::run(self.settings.backend, task, &regular, &images));
        let (results, each) =
            (results.unwrap_or_default(), task.map_or(0, |task| task.len(len - 1)));
        let lane = |i: usize| Lane {
            prime: regular[i],
            image: images[i],
            result: &results[i * each..][..each],
        };
        let mut lanes = (0..regular.len()).map(lane).peekable();
        let mut answers = Vec::with_capacity(primes.len());
        for &p in primes {
            let mut answer =
                lanes.next_if(|lane| lane.prime.p == p).map(&in_lane).transpose()?.flatten();
            if answer.is_none() {
                let field = word_field(WordPrime::new(p), self.settings);
                let image = Some(down_signed(&*field, &self.f)).filter(|image| !image.is_zero());
                answer = image.map(|image| general(&field, image)).transpose()?;
            }
            answers.push((p, answer));
        }
        Ok(answers)
    }

    fn append_monic_image(&self, prime: WordPrime, words: &mut Vec<u64>) {
        let inverse = prime.invert(residue(lead(&self.f), prime));
        words.extend(self.f.iter().map(|c| prime.mul(residue(c, prime), inverse)));
    }
}

fn word_value(field: &RingRef, a: &Elem) -> u64 {
    field.index(a).to_u64().expect("the prime is a word")
}

/// In the form of the `prime`.
#[inline]
fn residue(c: &Integer, prime: WordPrime) -> u64 {
    let size =
        prime.encode(c.to_i64().map_or_else(|| c.size().rem_word(prime.p), i64::unsigned_abs));
    if c.is_negative() {
        prime.neg(size)
    } else {
        size
    }
}

/// The trace of the k-th power of Frobenius counts the roots in GF(p^k): the sum of the degrees of the
/// factors that divide k. What those up to n / 2 leave is one factor.
fn degrees_from_traces(lane: &Lane) -> Vec<(usize, usize)> {
    let (mut degrees, mut left) = (Vec::<(usize, usize)>::new(), lane.image.len() - 1);
    for (k, &trace) in (1..).zip(lane.result) {
        let explained: usize = degrees.iter().map(|factor| factor.0).filter(|d| k % d == 0).sum();
        let new = lane.prime.decode(trace) as usize - explained;
        degrees.extend(std::iter::repeat_n((k, 1), new / k));
        left -= new;
    }
    degrees.extend((left > 0).then_some((left, 1)));
    degrees
}
