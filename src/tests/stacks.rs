//! Polynomials in lanes, against the oracle and against one lane at a time.

use super::{all_settings, for_every_field, thinned, Case};
use crate::factor::search::default_modulus;
use crate::multivariate::{Planar, Plane, Stacks};
use crate::ring::runs::{Run, Runs};
use crate::ring::{Operations, Polynomial};
use crate::strategy::multivariate::STACKED_SIDE;
use crate::univariate::ExtensionRing;
use crate::{Context, Field, Poly};
use std::sync::Arc;

fn stacked(stacks: Stacks, polys: &[Poly]) -> Run {
    stacks.by_lanes(|lane| Ok(polys[lane].terms.clone())).unwrap()
}

fn in_lane(stacks: Stacks, rows: &[Run], lane: usize) -> Vec<Polynomial> {
    trimmed(rows.iter().map(|row| stacks.lane(row, lane)).collect())
}

fn trimmed(mut rows: Vec<Polynomial>) -> Vec<Polynomial> {
    while rows.pop_if(|row| row.is_zero()).is_some() {}
    rows
}

fn check_univariate(case: &mut Case, stacks: Stacks) {
    let (plane, lanes) = (stacks.plane, stacks.runs.stacked_lanes());
    let (degree, len) = (1 + case.below(case.longest), 1 + case.below(case.longest));
    let moduli: Vec<Poly> = (0..lanes).map(|_| case.monic(degree)).collect();
    // Sparse and constant lanes beside dense ones, so that their remainders fall unevenly.
    let mut unit = |modulus: &Poly| {
        let candidates = (0..8).map(|_| case.poly(len)).chain([modulus.pow(0).unwrap()]);
        candidates.into_iter().find(|a| a.gcd(modulus).unwrap().degree() == Some(0)).unwrap()
    };
    let mut units: Vec<Poly> = moduli.iter().map(&mut unit).collect();
    let [a, m] = [&units, &moduli].map(|polys| stacked(stacks, polys));
    let (product, inverse) =
        (stacks.times(&a, &m), stacks.inverse_modulo(&a, &m).unwrap().unwrap());
    let (middle, reciprocal) = (stacks.mul_window(&a, &m, 2..len), stacks.reciprocal(&m, len));
    assert!(stacks.exact_quotient(&product, &m) == Some(a.clone()));
    for (lane, (a, m)) in units.iter().zip(&moduli).enumerate() {
        let (whole, oracle) = (stacks.lane(&product, lane), &case.oracle);
        assert_eq!(
            oracle.of(&case.field.wrap(whole.clone())),
            oracle.mul(&oracle.of(a), &oracle.of(m))
        );
        assert_eq!(stacks.lane(&middle, lane), plane.slice(&whole, 2..len));
        assert_eq!(stacks.lane(&reciprocal, lane), plane.reciprocal(&m.terms, len));
        let own = plane.inverse_modulo(&a.terms, &m.terms).unwrap();
        assert_eq!(Some(stacks.lane(&inverse, lane)), own);
    }
    assert!(stacks.exact_quotient(&a, &m).is_none());
    let spoilt = case.below(lanes);
    units[spoilt] = moduli[spoilt].clone();
    assert!(stacks.inverse_modulo(&stacked(stacks, &units), &m).unwrap().is_none());
}

fn check_rows(case: &mut Case, stacks: Stacks) {
    let (plane, lanes, height) = (stacks.plane, stacks.runs.stacked_lanes(), 2 + case.below(12));
    let mut any = |len: usize| {
        let len = case.below(len + 1);
        stacked(stacks, &(0..lanes).map(|_| case.poly(len)).collect::<Vec<_>>())
    };
    let sides: [Vec<Run>; 2] = [(); 2].map(|()| (0..height).map(|_| any(9)).collect());
    let (series, one) = (any(height), plane.ring.one());
    let (next, scaled) = (
        stacks.next_row(&sides, &mut Vec::new(), usize::MAX),
        stacks.scaled(&sides[0], &series, height + 2),
    );
    let shifted = stacks.shifted(sides[0].clone(), one);
    assert!(stacks.shifted(shifted.clone(), &plane.ring.neg_elem(one)) == sides[0]);
    for lane in 0..lanes {
        let [left, right] = sides.each_ref().map(|rows| in_lane(stacks, rows, lane));
        let product = plane.mul(&left, &right, usize::MAX);
        assert_eq!(stacks.lane(&next, lane), product.get(height).cloned().unwrap_or_default());
        let own = plane.scaled(&left, &stacks.lane(&series, lane), height + 2);
        assert_eq!(in_lane(stacks, &scaled, lane), trimmed(own));
        assert_eq!(in_lane(stacks, &shifted, lane), plane.shifted(left, one));
    }
}

/// Far more products than one sum takes, each with the largest digits.
fn check_long_sums(case: &mut Case, stacks: Stacks) {
    let (field, oracle, lanes) = (&case.field, &case.oracle, stacks.runs.stacked_lanes());
    let largest = field.poly(vec![field.order().sub(&1.into()); STACKED_SIDE]).unwrap();
    for other in [largest.clone(), field.poly(vec![1; STACKED_SIDE]).unwrap()] {
        let sides = [&largest, &other].map(|f| vec![stacked(stacks, &vec![f.clone(); lanes]); 12]);
        let sum = stacks.next_row(&sides, &mut Vec::new(), usize::MAX);
        let product = oracle.mul(&oracle.of(&largest), &oracle.of(&other));
        let expected = (1..11).fold(product.clone(), |sum, _| oracle.add(&sum, &product));
        assert_eq!(oracle.of(&field.wrap(stacks.lane(&sum, lanes - 1))), expected);
    }
}

fn check(case: &mut Case) {
    let (ring, context) = (case.field.ring.clone(), &Context::new());
    let stacks = Stacks { plane: Plane { ring: &*ring, context }, runs: &Runs::new(&ring) };
    check_univariate(case, stacks);
    check_rows(case, stacks);
    check_long_sums(case, stacks);
}

#[test]
fn each_lane_of_a_stack_computes_as_it_would_alone() {
    for_every_field(1, 24, check);
}

#[test]
fn so_it_does_with_long_tables() {
    for settings in all_settings() {
        // The narrowest places for digits, and the largest digits.
        for (p, k) in thinned([(3u64, 11), (3, 8), (5, 7), (61, 3)]) {
            let prime = Field::with_settings(p.into(), settings).unwrap().ring;
            let modulus = default_modulus(&prime, k, &Context::new()).unwrap();
            let ring = Arc::new(ExtensionRing::new(prime, modulus, false).with_long_tables());
            check(&mut Case::new(Field { ring }, p, 24));
        }
    }
}
