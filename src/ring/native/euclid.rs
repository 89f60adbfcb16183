//! Euclid's algorithm on pseudo-remainders, since an inversion would cost more than the rest of a
//! step. Each step clears two leading terms.

use super::arithmetic::{eliminate_exactly, Arithmetic, Single};

/// Where the polynomials lie, in elements. Each has a region and starts at `origin` within it, so
/// that a shifted one is read from zeros.
#[derive(Clone, Copy)]
pub struct Regions {
    /// A remainder alone, or with its two cofactors.
    pub parts: usize,
    pub origin: usize,
    pub size: usize,
}

impl Regions {
    pub fn new(longest: usize, cofactors: usize, block: usize) -> Regions {
        let origin = (longest + 1).next_multiple_of(block);
        let size = 2 * origin + cofactors.next_multiple_of(block) + block;
        Regions { parts: if cofactors == 0 { 1 } else { 3 }, origin, size }
    }

    /// The elements of both rows, and of the factors of a step.
    pub fn total(self) -> usize {
        2 * self.parts * self.size + 4
    }

    /// The first element of this part of row 0 or 1.
    pub fn start(self, row: usize, part: usize) -> usize {
        (row * self.parts + part) * self.size + self.origin
    }
}

/// The state of the two rows of the sequence, the earlier first.
pub struct Position {
    pub rows: [usize; 2],
    pub lens: [usize; 2],
    pub cofactor_lens: [usize; 2],
    /// If set, the last division multiplied its dividend by exactly this power of the divisor's
    /// leading coefficient. Otherwise kernels may leave any unit.
    pub scaling: Option<usize>,
}

impl Position {
    pub fn new(lens: [usize; 2], cofactors: usize) -> Position {
        Position { rows: [0, 1], lens, cofactor_lens: [cofactors; 2], scaling: None }
    }
}

/// Runs until the second remainder has at most `stop` terms. Each row is right up to a unit.
pub struct Euclid<'a> {
    pub storage: &'a mut [u64],
    pub regions: Regions,
    pub position: &'a mut Position,
    pub stop: usize,
}

impl Euclid<'_> {
    #[inline(always)]
    pub fn run<A: Arithmetic, S: Single>(self, lanes: A, single: S) {
        let Euclid { storage, regions: Regions { parts, origin, size }, position, stop } = self;
        let (width, sum, single_sum) = (single.width(), &mut lanes.sum(), &mut single.sum());
        let (mut a, rest) = storage.split_at_mut(parts * size * width);
        let (mut b, factors) = rest.split_at_mut(parts * size * width);
        let Position { mut rows, mut lens, mut cofactor_lens, mut scaling } = *position;
        if rows[0] == 1 {
            (a, b) = (b, a);
        }
        while lens[1] > stop {
            scaling = scaling.map(|_| 0);
            while lens[0] >= lens[1] {
                let (gap, tops) = (lens[0] - lens[1], lens.map(|len| (origin + len - 2) * width));
                let factors =
                    clearing(single, single_sum, [&a[tops[0]..], &b[tops[1]..]], gap, factors);
                let (shift, kept) = (gap.saturating_sub(1), lens[0] - 1 - gap.min(1));
                scaling = scaling.map(|power| power + 1 + gap.min(1));
                cofactor_lens[0] = cofactor_lens[0].max(cofactor_lens[1] + gap);
                for part in 0..parts {
                    let start = (part * size + origin) * width;
                    let len = if part == 0 { kept } else { cofactor_lens[0] };
                    let (row, shifted) =
                        ((&mut a[start..], len), &b[start - (shift + 1) * width..]);
                    match scaling {
                        Some(_) => eliminate_exactly(lanes, sum, row, shifted, factors),
                        None => lanes.eliminate(sum, row, shifted, factors),
                    }
                }
                let remainder = &mut a[origin * width..];
                for i in kept.next_multiple_of(A::BLOCK)..lens[0] {
                    remainder[i * width..][..width].fill(0);
                }
                lens[0] = kept;
                while lens[0] > 0
                    && remainder[(lens[0] - 1) * width..][..width].iter().all(|&word| word == 0)
                {
                    lens[0] -= 1;
                }
            }
            (a, b) = (b, a);
            [&mut rows, &mut lens, &mut cofactor_lens].into_iter().for_each(|pair| pair.swap(0, 1));
        }
        *position = Position { rows, lens, cofactor_lens, scaling };
    }
}

/// The s, t and u with which s a + t b + u x b loses its two highest terms, for b shifted to one
/// degree below a. If the `gap` between their degrees is zero, b stays and one term goes. Each
/// of `tops` starts at its polynomial's second highest coefficient.
#[inline(always)]
fn clearing<'a, S: Single>(
    field: S,
    sum: &mut S::Sum,
    tops: [&[u64]; 2],
    gap: usize,
    room: &'a mut [u64],
) -> [&'a [u64]; 3] {
    let width = field.width();
    let (alpha, beta) = (&tops[0][width..][..width], &tops[1][width..][..width]);
    let (s, room) = room.split_at_mut(width);
    let (t, room) = room.split_at_mut(width);
    let (u, room) = room.split_at_mut(width);
    let minus_beta = &mut room[..width];
    minus_beta.fill(0);
    field.sub(minus_beta, beta);
    if gap == 0 {
        s.copy_from_slice(beta);
        t.fill(0);
        field.sub(t, alpha);
        u.fill(0);
    } else {
        field.add_square(sum, beta);
        field.reduce(sum, s);
        field.add_products(sum, alpha, tops[1]);
        field.add_products(sum, minus_beta, tops[0]);
        field.reduce(sum, t);
        field.add_products(sum, minus_beta, alpha);
        field.reduce(sum, u);
    }
    [s, t, u]
}
