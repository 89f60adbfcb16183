//! The passes and short products around factoring, stopped gcds, composition, and modular roots.

use super::oracle::Naive;
use super::{for_every_field, sample_every_field, Case};
use crate::{Element, Poly, PreparedModulus};

fn check_passes(case: &mut Case, len: usize) {
    let (f, points) = (case.poly(len), [case.element(), -case.field.one(), case.field.zero()]);
    let (oracle, naive) = (&case.oracle, case.oracle.of(&f));
    for point in &points {
        let value = oracle.scalar(&f.evaluate(point).unwrap());
        assert_eq!(value, oracle.evaluate(&naive, &oracle.scalar(point)), "{len}");
    }
    let slopes = naive.iter().zip(0..).skip(1).map(|(c, i)| oracle.times(c, &oracle.integer(i)));
    assert_eq!(oracle.of(&f.derivative()), oracle.add(&slopes.collect(), &Naive::new()), "{len}");
    for spare in [0, 3] {
        let reversed = case.field.wrap(f.ring().reverse(&f.terms, naive.len() + spare));
        let expected =
            vec![oracle.integer(0); spare].into_iter().chain(naive.iter().rev().cloned());
        assert_eq!(oracle.of(&reversed), oracle.add(&expected.collect(), &Naive::new()), "{len}");
    }
}

#[test]
fn values_derivatives_and_reverses() {
    for_every_field(2, 300, |case| {
        let len = case.length();
        check_passes(case, len);
    });
}

#[test]
fn values_on_both_sides_of_a_run_and_a_tile() {
    sample_every_field(1, 1, |case| {
        let is_light = case.field.order().bits() <= 64 && case.field.degree() <= 8;
        let len = [63, 64, 1023, 1024, 1025, 2049][case.below(if is_light { 6 } else { 2 })];
        check_passes(case, len);
    });
}

#[test]
fn products_by_few_terms_and_short_quotients() {
    for_every_field(1, 70, |case| {
        let long = case.any_poly();
        for len in [1, 2, 3 + case.below(20).min(case.longest)] {
            let (short, start) = (case.poly(len), case.below(long.len() + 2));
            let (oracle, ring) = (&case.oracle, long.ring());
            let product = (&long * &short).unwrap();
            assert_eq!(oracle.of(&product), oracle.mul(&oracle.of(&long), &oracle.of(&short)));
            let window = ring.mul_window(&short.terms, &long.terms, start..start + 9);
            assert_eq!(window, ring.slice(&product.terms, start..start + 9));
            if !long.is_zero() {
                let remainder = case.poly(long.len() - 1);
                assert_eq!((product + &remainder).unwrap().div_rem(&long), Ok((short, remainder)));
            }
        }
    });
}

/// Each remainder with its cofactors, by single divisions.
fn euclid(a: &Poly, b: &Poly) -> Vec<[Poly; 3]> {
    let [zero, one] = [a.field().zero(), a.field().one()].map(Poly::from);
    let mut rows = vec![[a.clone(), one.clone(), zero.clone()], [b.clone(), zero, one]];
    while !rows[rows.len() - 1][0].is_zero() {
        let [upper, lower] = [2, 1].map(|back| &rows[rows.len() - back]);
        let quotient = (&upper[0] / &lower[0]).unwrap();
        rows.push([0, 1, 2].map(|i| (&upper[i] - &quotient * &lower[i]).unwrap()));
    }
    rows
}

#[test]
fn a_stopped_gcd_is_a_row_of_euclids_algorithm() {
    for_every_field(2, 60, |case| {
        let (a, b) = (case.any_poly(), case.any_poly());
        let rows = euclid(&a, &b);
        for degree in [0, 1, case.below(a.len() + 2), case.below(b.len() + 2), usize::MAX] {
            let [r, u, v] = rows.iter().find(|row| row[0].len() <= degree).unwrap();
            let lead = [r, v, u].into_iter().find(|f| !f.is_zero()).unwrap().leading_coefficient();
            let expected = [r, u, v].map(|f| (f / lead.clone()).unwrap());
            assert_eq!(a.xgcd_below(&b, degree), Ok(expected.into()));
        }
    });
}

#[test]
fn a_fraction_is_its_own_pade_approximant() {
    sample_every_field(1, 400, |case| {
        let (top, bottom) = (case.any_poly(), ((case.any_poly() << 1).unwrap() + 1).unwrap());
        let (m, n) =
            (top.len().saturating_sub(1) + case.below(3), bottom.len() - 1 + case.below(3));
        let series = (&top * bottom.series_inverse(m + n + 3)).unwrap();
        let common = top.gcd(&bottom).unwrap();
        let common = (&common / common.coefficient(0)).unwrap();
        let expected = [top, bottom].map(|f| (f / &common).unwrap());
        assert_eq!(series.pade(m, n), Ok(Some(expected.into())));
    });
}

fn horner(f: &Poly, g: &Poly, len: usize) -> Poly {
    let step = |sum: Poly, c: Element| (sum * g + c).unwrap().truncated(len);
    f.coefficients().rfold(f.field().zero().into(), step)
}

#[test]
fn compositions_and_reversions_agree_with_horners_rule() {
    for_every_field(2, 40, |case| {
        let (f, g, len) = (case.any_poly(), case.any_poly(), case.length());
        let short = g.truncated(4);
        assert_eq!(f.compose(&short), Ok(horner(&f, &short, usize::MAX)));
        for inner in [(&g << 1).unwrap(), g] {
            assert_eq!(f.series_compose(&inner, len), Ok(horner(&f, &inner, len)));
            match inner.series_reversion(len) {
                Ok(inverse) => {
                    assert_eq!(horner(&inner, &inverse, len), case.field.x().truncated(len));
                    assert!(inverse.len() <= len);
                }
                Err(_) => {
                    assert!(!inner.coefficient(0).is_zero() || inner.coefficient(1).is_zero())
                }
            }
        }
    });
}

#[test]
fn shifted_samples_are_values() {
    sample_every_field(2, 60, |case| {
        let p = case.field.characteristic().to_usize().unwrap_or(usize::MAX);
        let (len, count) = (case.length().min(p), case.length());
        let (f, field) = (case.poly(len), case.field.clone());
        for start in [case.element(), field.multiple_of_one(-2).unwrap()] {
            let values = |start: &Element, count: usize| {
                Vec::from_iter((0..count).map(|i| f.evaluate((start + i).unwrap()).unwrap()))
            };
            let shifted = field.shift_samples(values(&field.zero(), len), &start, count);
            assert_eq!(shifted, Ok(values(&start, count)));
        }
    });
}

#[test]
fn roots_and_inverses_modulo_a_polynomial() {
    sample_every_field(1, 9, |case| {
        let degree = 1 + case.length();
        let (f, a) = (case.monic(degree), case.any_poly());
        let modulus = PreparedModulus::new(&f).unwrap();
        assert_eq!(modulus.inverse(&a), a.inverse_mod(&f));
        let square = modulus.mul(&a, &a).unwrap();
        let root = modulus.sqrt(&square).ok();
        let expected = f.is_squarefree().unwrap().then_some(Some(square));
        assert_eq!(root.map(|root| root.map(|root| modulus.mul(&root, &root).unwrap())), expected);
    });
}
