//! What asks only for a ring works modulo a composite.

use super::all_settings;
use crate::kernels::residue::{Codecs, WordCodec};
use crate::ring::{Coefficients, Dense, Elem, Operations, Polynomial, Ring};
use crate::runtime::{Context, Natural, Random};
use crate::strategy::tuning::Settings;
use crate::univariate::quotient::Modulus;
use crate::univariate::Division;
use crate::univariate::ProductTree;
use std::sync::Arc;

/// 2^10 3^5 1009.
const N: u64 = 251_071_488;

/// The integers modulo `N`, as plain residues.
struct Composite(Settings);

impl Coefficients for Composite {
    fn characteristic(&self) -> Natural {
        N.into()
    }

    fn limbs(&self) -> usize {
        1
    }

    fn codecs(&self) -> Arc<dyn Codecs> {
        Arc::new(WordCodec { backend: self.0.backend, modulus: N, is_prime: false, scale: 1 })
    }

    fn transform_crossover(&self, _: f64) -> usize {
        self.0.crossovers.wide_transform
    }

    fn multiply_add_cost(&self) -> f64 {
        1.0
    }

    fn encode(&self, value: &Natural) -> Elem {
        Elem::Word(value.rem_word(N))
    }

    fn decode(&self, a: &Elem) -> Natural {
        a.word().into()
    }

    fn invert(&self, _: &Elem) -> Elem {
        panic!("a monic divisor needs no inverse")
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = (*a + b) % N);
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = (*a + N - b) % N);
    }

    fn scale(&self, a: &mut [u64], factor: &[u64]) {
        a.iter_mut().for_each(|a| *a = *a * factor[0] % N);
    }

    fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = a.iter().zip(b.iter().rev()).fold(0, |sum, (a, b)| (sum + a * b) % N);
    }
}

fn naive_product_modulo(a: &[u64], b: &[u64], f: &[u64]) -> Vec<u64> {
    let mut rest = vec![0; a.len() + b.len()];
    for (i, a) in a.iter().enumerate() {
        rest[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum = (*sum + a * b) % N);
    }
    while rest.len() >= f.len() || rest.last() == Some(&0) {
        let top = rest.pop().unwrap();
        let below = rest.iter_mut().rev().zip(f.iter().rev().skip(1));
        below.for_each(|(c, f)| *c = (*c + (N - top) * f) % N);
    }
    rest
}

#[test]
fn division_moduli_and_trees_need_no_field() {
    let mut random = Random::new(1);
    for settings in all_settings() {
        let ring: Arc<dyn Ring> = Arc::new(Dense::new(Composite(settings), settings));
        for n in [1, 2, 7, 60, 200] {
            let [a, b, low] = [0; 3].map(|_| ring.random(n, &mut random));
            let f = ring.add(&ring.monomial(n), &low);
            let times = |a: &Polynomial, b: &Polynomial| {
                Polynomial::from_words(naive_product_modulo(a.words(), b.words(), f.words()))
            };

            let mut dividend = ring.add(&ring.mul(&a, &f), &b);
            assert_eq!((ring.divide(&mut dividend, &f), dividend), (a.clone(), b.clone()));

            let modulus = Modulus::new(&ring, f.clone());
            assert_eq!(modulus.mul(&a, &b), times(&a, &b));
            assert_eq!(modulus.mul_by(&a, &modulus.multiplier(&b)), times(&a, &b));
            let power = (1..13).fold(a.clone(), |power, _| times(&power, &a));
            assert_eq!(modulus.pow(&a, &13.into(), &Context::new()), Ok(power));

            let points: Vec<Elem> = ring.coefficients(&b).collect();
            let values: Vec<Elem> = points.iter().map(|point| ring.evaluate(&f, point)).collect();
            assert_eq!(ProductTree::of_points(&*ring, &points).evaluate(&*ring, &f), values);
        }
    }
}
