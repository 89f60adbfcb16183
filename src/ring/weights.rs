//! Passes that multiply each coefficient by a weight of its own. They are written once, over bare
//! words for a word prime and over the ring's elements otherwise.

use super::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::numbers::WordPrime;
use crate::runtime::interrupt;
use std::ops::Range;

/// Weights that advance side by side, since each waits for the product before it.
const CHAINS: usize = 8;
/// Products that share one reduction.
const DOT_TERMS: usize = 256;

trait Scalars: Copy {
    type Value: Clone;

    fn value_of(self, a: &Elem) -> Self::Value;
    fn values_in(self, a: &Terms, range: Range<usize>) -> Vec<Self::Value>;
    fn elem_of(self, a: &Self::Value) -> Elem;
    fn poly_of(self, ring: &dyn FieldRing, values: Vec<Self::Value>) -> Polynomial;
    fn plus(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn times(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// The sum of the a_(`stride` i) b_i.
    fn strided_dot(self, a: &[Self::Value], stride: usize, b: &[Self::Value]) -> Self::Value;
}

impl Scalars for WordPrime {
    type Value = u64;

    fn value_of(self, a: &Elem) -> u64 {
        a.word()
    }

    fn values_in(self, a: &Terms, range: Range<usize>) -> Vec<u64> {
        interrupt::poll(range.len());
        a.words()[range].to_vec()
    }

    fn elem_of(self, a: &u64) -> Elem {
        Elem::Word(*a)
    }

    fn poly_of(self, ring: &dyn FieldRing, values: Vec<u64>) -> Polynomial {
        ring.finish(values)
    }

    #[inline(always)]
    fn plus(self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    #[inline(always)]
    fn times(self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn strided_dot(self, a: &[u64], stride: usize, b: &[u64]) -> u64 {
        self.dot(a.iter().copied().step_by(stride).zip(b.iter().copied()))
    }
}

#[derive(Clone, Copy)]
struct General<'a>(&'a dyn FieldRing);

impl Scalars for General<'_> {
    type Value = Elem;

    fn value_of(self, a: &Elem) -> Elem {
        a.clone()
    }

    fn values_in(self, a: &Terms, range: Range<usize>) -> Vec<Elem> {
        range.map(|i| self.0.coeff(a, i)).collect()
    }

    fn elem_of(self, a: &Elem) -> Elem {
        a.clone()
    }

    fn poly_of(self, ring: &dyn FieldRing, values: Vec<Elem>) -> Polynomial {
        ring.collect(&mut values.into_iter())
    }

    fn plus(self, a: &Elem, b: &Elem) -> Elem {
        self.0.add_elems(a, b)
    }

    fn times(self, a: &Elem, b: &Elem) -> Elem {
        interrupt::poll(a.words().len());
        self.0.mul_elems(a, b)
    }

    fn strided_dot(self, a: &[Elem], stride: usize, b: &[Elem]) -> Elem {
        let pairs = a.iter().step_by(stride).zip(b);
        pairs.fold(Elem::ZERO, |sum, (a, b)| self.plus(&sum, &self.times(a, b)))
    }
}

/// a(c x).
pub fn dilate(ring: &dyn FieldRing, a: &Terms, c: &Elem) -> Polynomial {
    chirp(ring, a, c, ring.one())
}

/// Multiplies the coefficient of x^j by `step`^j `ratio`^C(j, 2).
pub fn chirp(ring: &dyn FieldRing, a: &Terms, step: &Elem, ratio: &Elem) -> Polynomial {
    match ring.word_prime() {
        Some(prime) => chirp_in(ring, prime, a, step, ratio),
        None => chirp_in(ring, General(ring), a, step, ratio),
    }
}

/// a(z x) modulo x^`cycle` - 1, for a `z` whose power `order` is 1.
pub fn turned(ring: &dyn FieldRing, a: &Terms, z: &Elem, order: usize, cycle: usize) -> Polynomial {
    match ring.word_prime() {
        Some(prime) => turned_in(ring, prime, a, z, order, cycle),
        None => turned_in(ring, General(ring), a, z, order, cycle),
    }
}

/// The sum of the x^r f_r(x^k), for the k `phases` f_r.
pub fn interleaved(ring: &dyn FieldRing, phases: &[Polynomial]) -> Polynomial {
    let (k, mut all) = (phases.len(), Polynomial::ZERO);
    if ring.word_prime().is_none() {
        (0..k).for_each(|r| ring.add_at(&mut all, &ring.inflate(&phases[r], k), r));
        return all;
    }
    let mut words = vec![0; k * phases.iter().map(|phase| phase.0.len()).max().unwrap_or(0)];
    for (r, phase) in phases.iter().enumerate() {
        words.chunks_exact_mut(k).zip(&phase.0).for_each(|(slot, &c)| slot[r] = c);
    }
    ring.finish(words)
}

/// `a` modulo x^`cycle` - 1.
pub fn wrapped(ring: &dyn FieldRing, mut a: Polynomial, cycle: usize) -> Polynomial {
    while ring.len(&a) > cycle {
        let half = (ring.len(&a) / 2).next_multiple_of(cycle);
        let upper = ring.above(&a, half);
        ring.truncate(&mut a, half);
        ring.add_at(&mut a, &upper, 0);
    }
    a
}

/// `a` modulo x^`degree` - c.
pub fn modulo_binomial(ring: &dyn FieldRing, a: &Terms, degree: usize, c: &Elem) -> Polynomial {
    match ring.word_prime() {
        Some(prime) => modulo_binomial_in(ring, prime, a, degree, c),
        None => modulo_binomial_in(ring, General(ring), a, degree, c),
    }
}

/// x a'(x).
pub fn euler_derivative(ring: &dyn FieldRing, a: &Terms) -> Polynomial {
    match ring.word_prime() {
        Some(prime) => euler_derivative_in(ring, prime, a),
        None => euler_derivative_in(ring, General(ring), a),
    }
}

/// 0!, 1!, ... and their inverses, `len` of each. `len` is at most p.
pub fn factorials(ring: &dyn FieldRing, len: usize) -> [Vec<Elem>; 2] {
    factorials_in(ring, General(ring), len)
}

/// f(x + c) by one product, for an `f` of 1 to p terms.
pub fn shift_by_factorials(ring: &dyn FieldRing, f: &Terms, c: &Elem) -> Polynomial {
    match ring.word_prime() {
        Some(prime) => shift_by_factorials_in(ring, prime, f, c),
        None => shift_by_factorials_in(ring, General(ring), f, c),
    }
}

fn chirp_in<S: Scalars>(
    ring: &dyn FieldRing,
    s: S,
    a: &Terms,
    step: &Elem,
    ratio: &Elem,
) -> Polynomial {
    let weight = |j: usize| {
        let [linear, quadratic] = [j, j * j.saturating_sub(1) / 2].map(|e| (e as u64).into());
        ring.mul_elems(&ring.pow_elem(step, &linear), &ring.pow_elem(ratio, &quadratic))
    };
    // From j to j + CHAINS a weight gains a stride, and that stride gains ratio^(CHAINS^2).
    let stride = |j: usize| {
        ring.mul_elems(&weight(CHAINS), &ring.pow_elem(ratio, &((j * CHAINS) as u64).into()))
    };
    let mut chains: [[S::Value; 2]; CHAINS] =
        std::array::from_fn(|j| [s.value_of(&weight(j)), s.value_of(&stride(j))]);
    let gain = s.value_of(&ring.pow_elem(ratio, &((CHAINS * CHAINS) as u64).into()));
    let (mut values, is_geometric) = (s.values_in(a, 0..ring.len(a)), ratio == ring.one());
    for run in values.chunks_mut(CHAINS) {
        for (value, [weight, stride]) in run.iter_mut().zip(&mut chains) {
            *value = s.times(value, weight);
            *weight = s.times(weight, stride);
            if !is_geometric {
                *stride = s.times(stride, &gain);
            }
        }
    }
    s.poly_of(ring, values)
}

fn turned_in<S: Scalars>(
    ring: &dyn FieldRing,
    s: S,
    a: &Terms,
    z: &Elem,
    order: usize,
    cycle: usize,
) -> Polynomial {
    // The powers repeat, so a table of whole periods saves every second product.
    let (z, period) = (s.value_of(z), order * CHAINS);
    let (powers, mut sum) = (powers(ring, s, &z, period + order), Polynomial::ZERO);
    for start in (0..ring.len(a)).step_by(cycle) {
        let mut lap = s.values_in(a, start..ring.len(a).min(start.saturating_add(cycle)));
        for run in lap.chunks_mut(period) {
            let weights = &powers[start % order..];
            run.iter_mut().zip(weights).for_each(|(value, weight)| *value = s.times(value, weight));
        }
        match s.poly_of(ring, lap) {
            lap if start == 0 => sum = lap,
            lap => ring.add_at(&mut sum, &lap, 0),
        }
    }
    sum
}

/// Horner's rule, with a sum of products for each step.
fn modulo_binomial_in<S: Scalars>(
    ring: &dyn FieldRing,
    s: S,
    a: &Terms,
    degree: usize,
    c: &Elem,
) -> Polynomial {
    let (len, c) = (ring.len(a), s.value_of(c));
    let terms = len.div_ceil(degree).clamp(1, DOT_TERMS);
    let (powers, mut sums) =
        (powers(ring, s, &c, terms + 1), vec![s.value_of(&Elem::ZERO); degree]);
    for start in (0..len).step_by(terms * degree).rev() {
        let piece = s.values_in(a, start..len.min(start + terms * degree));
        for (j, sum) in sums.iter_mut().enumerate().take(piece.len()) {
            let own = s.strided_dot(&piece[j..], degree, &powers);
            *sum = s.plus(&s.times(sum, &powers[terms]), &own);
        }
    }
    s.poly_of(ring, sums)
}

fn powers<S: Scalars>(ring: &dyn FieldRing, s: S, c: &S::Value, count: usize) -> Vec<S::Value> {
    let powers =
        std::iter::successors(Some(s.value_of(ring.one())), |power| Some(s.times(power, c)));
    powers.take(count).collect()
}

fn euler_derivative_in<S: Scalars>(ring: &dyn FieldRing, s: S, a: &Terms) -> Polynomial {
    let (mut values, one) = (s.values_in(a, 0..ring.len(a)), s.value_of(ring.one()));
    let mut index = s.value_of(&Elem::ZERO);
    for value in &mut values {
        *value = s.times(value, &index);
        index = s.plus(&index, &one);
    }
    s.poly_of(ring, values)
}

fn factorials_in<S: Scalars>(ring: &dyn FieldRing, s: S, len: usize) -> [Vec<S::Value>; 2] {
    let (one, minus_one) = (s.value_of(ring.one()), s.value_of(&ring.neg_elem(ring.one())));
    let (mut factorials, mut index) = (vec![one.clone(); len.max(1)], s.value_of(&Elem::ZERO));
    for i in 1..len {
        index = s.plus(&index, &one);
        factorials[i] = s.times(&factorials[i - 1], &index);
    }
    let last = ring.invert(&s.elem_of(&factorials[factorials.len() - 1]));
    let mut inverses = vec![s.value_of(&last); factorials.len()];
    for i in (1..len).rev() {
        inverses[i - 1] = s.times(&inverses[i], &index);
        index = s.plus(&index, &minus_one);
    }
    [factorials, inverses]
}

/// With its coefficients times j!, f is shifted by a correlation with exp(c x).
fn shift_by_factorials_in<S: Scalars>(
    ring: &dyn FieldRing,
    s: S,
    f: &Terms,
    c: &Elem,
) -> Polynomial {
    let len = ring.len(f);
    let [factorials, inverses] = factorials_in(ring, s, len);
    let weighted = |a: &Terms, weights: &[S::Value]| {
        let mut values = s.values_in(a, 0..ring.len(a));
        values.iter_mut().zip(weights).for_each(|(value, weight)| *value = s.times(value, weight));
        s.poly_of(ring, values)
    };
    let exponential = ring.reverse(&dilate(ring, &s.poly_of(ring, inverses.clone()), c), len);
    let sums = ring.mul_window(&weighted(f, &factorials), &exponential, len - 1..2 * len - 1);
    weighted(&sums, &inverses)
}
