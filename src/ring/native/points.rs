//! The values of a polynomial at all units of a tiny field, by Bluestein's chirp.
//!
//! With a generator g and T(k) = k (k - 1) / 2, we have i j = T(i + j) - T(i) - T(j). So up to a unit,
//! f(g^j) is the sum of f_i g^-T(i) times g^T(i+j): a combination of windows of one sequence.

use super::{Native, Rows, Space, Task};
use crate::runtime::Random;
use std::ops::Range;

/// Enough for the cost of a task not to show.
const FEWEST_INTEGERS: usize = 64;

pub struct Points {
    /// q - 1.
    pub count: usize,
    /// The g^j, the g^T(k), and the g^-T(i).
    units: Vec<u64>,
    chirp: Vec<u64>,
    weights: Vec<u64>,
    /// The integers from 0 up to a multiple of p, and as many ones.
    integers: Vec<u64>,
    ones: Vec<u64>,
}

/// A polynomial of `len` terms, in a row that is long enough to be folded.
#[derive(Clone, Copy)]
pub struct Padded<'a> {
    pub row: &'a [u64],
    pub len: usize,
}

/// The f_i g^-T(i) of some f.
#[derive(Clone, Copy)]
pub struct Weighted<'a>(&'a [u64]);

impl Native {
    /// The field has this `order`, which is small.
    pub fn points(&self, order: usize) -> &Points {
        self.points.get(|| Points::new(self, order - 1))
    }
}

impl Points {
    fn new(field: &Native, count: usize) -> Points {
        let (width, random) = (field.width, &mut Random::new(0));
        let (mut units, mut generator) = (field.one.repeat(count), vec![0; width]);
        let mut order = 1;
        while order < count {
            Space::with(field.element_space(), |space| field.random(random, &mut generator, space));
            let is_new = |&j: &usize| {
                let (known, unit) = units.split_at_mut(j * width);
                field.mul(unit, &known[(j - 1) * width..], &generator);
                field.len(&unit[..width]) > 0 && unit[..width] != field.one
            };
            order = 1 + (1..count).take_while(is_new).count();
        }
        let power = |exponent: usize| &units[exponent % count * width..][..width];
        let triangle = |k: usize| k * k.saturating_sub(1) / 2 % count;
        let chirp =
            (0..2 * count + field.block).flat_map(|k| power(triangle(k))).copied().collect();
        let weights = (0..count).flat_map(|i| power(count - triangle(i))).copied().collect();
        let p = field.characteristic.to_usize().unwrap_or(count + 1);
        let mut integers = vec![0; FEWEST_INTEGERS.next_multiple_of(p) * width];
        for start in (width..integers.len()).step_by(width) {
            integers.copy_within(start - width..start, start);
            field.run(Task::Add { a: &mut integers[start..], b: &field.one, len: 1 });
        }
        let ones = field.one.repeat(integers.len() / width);
        Points { count, units, chirp, weights, integers, ones }
    }

    /// The words of scratch space for one call of each method, besides the copies of f.
    pub fn space(&self, field: &Native) -> usize {
        (5 * self.count + 4 * field.block + 1) * field.width
    }

    /// g^j.
    pub fn unit(&self, field: &Native, j: usize) -> &[u64] {
        &self.units[j * field.width..][..field.width]
    }

    /// `f` modulo x^`period` - 1. If it is longer, zeros fill its last run, and a block follows.
    /// There are at most p runs, or `FEWEST_INTEGERS`.
    pub fn fold<'s>(
        &self,
        field: &Native,
        f: Padded<'s>,
        period: usize,
        space: &mut Space<'s>,
    ) -> Padded<'s> {
        if f.len <= period {
            return f;
        }
        let out = space.take((period + field.block) * field.width);
        let rows = Rows { words: f.row, stride: period * field.width, columns: period };
        field.run(Task::Combine { out, weights: &self.ones, count: f.len.div_ceil(period), rows });
        Padded { row: out, len: period }
    }

    pub fn weigh<'s>(&self, field: &Native, f: Padded<'s>, space: &mut Space<'s>) -> Weighted<'s> {
        // At a unit, x^(q-1) is 1.
        let Padded { row, len } = self.fold(field, f, self.count, space);
        let out = space.take(len * field.width);
        field.run(Task::Products { out, a: row, b: &self.weights, len });
        Weighted(out)
    }

    /// The same for x f'.
    pub fn weigh_slope<'s>(
        &self,
        field: &Native,
        f: Padded,
        space: &mut Space<'s>,
    ) -> Weighted<'s> {
        let (slope, b) = (space.take(f.row.len()), &self.integers);
        let terms = &f.row[..f.len * field.width];
        for (out, a) in slope.chunks_mut(b.len()).zip(terms.chunks(b.len())) {
            field.run(Task::Products { out, a, b, len: a.len() / field.width });
        }
        self.weigh(field, Padded { row: slope, ..f }, space)
    }

    /// The j in this range for which f(g^j) is zero.
    pub fn roots<'s>(
        &self,
        field: &Native,
        f: Weighted,
        range: Range<usize>,
        space: &mut Space<'s>,
    ) -> impl Iterator<Item = usize> + 's {
        let (width, columns) = (field.width, range.len());
        let out = space.take((columns + field.block) * width);
        let rows = Rows { words: &self.chirp[range.start * width..], stride: width, columns };
        field.run(Task::Combine { out, weights: f.0, count: f.0.len() / width, rows });
        let values = range.zip(out.chunks_exact(width));
        values.filter(|value| value.1.iter().all(|&word| word == 0)).map(|value| value.0)
    }
}
