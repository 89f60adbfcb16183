//! Elements, products, division, gcds, and arithmetic modulo a polynomial.

use super::{all_settings, for_every_field, sample_every_field};
use crate::kernels::convolution::convolve;
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::Random;
use crate::univariate::quotient::frobenius::phases::Phases;
use crate::univariate::quotient::frobenius::substitution::Substitution;
use crate::univariate::quotient::frobenius::{Demand, Method};
use crate::univariate::quotient::Modulus;
use crate::univariate::Division;
use crate::{Context, Natural, PreparedModulus};
use std::sync::Arc;

#[test]
fn elements() {
    for_every_field(4, 4, |case| {
        let (a, b, exponent) = (case.element(), case.poly(1).coefficient(0), case.natural(70));
        let (oracle, x, y) = (&case.oracle, case.oracle.scalar(&a), case.oracle.scalar(&b));
        assert_eq!(oracle.scalar(&(&a + &b).unwrap()), oracle.plus(&x, &y));
        assert_eq!(oracle.scalar(&(&a - &b).unwrap()), oracle.plus(&x, &oracle.minus(&y)));
        assert_eq!(oracle.scalar(&(&a * &b).unwrap()), oracle.times(&x, &y));
        assert_eq!(oracle.scalar(&a.pow(&exponent)), oracle.power(&x, &exponent));
        assert_eq!(case.field.element(a.to_natural()).unwrap(), a);
        match b.inverse() {
            Ok(inverse) => {
                assert_eq!(oracle.times(&oracle.scalar(&inverse), &y), oracle.integer(1))
            }
            Err(_) => assert!(b.is_zero()),
        }
    });
}

#[test]
fn sums_products_and_windows() {
    for_every_field(5, 200, |case| {
        let (a, b) = (case.any_poly(), case.any_poly());
        let (start, len) = (case.below(a.len() + b.len()), case.length());
        let (oracle, x, y) = (&case.oracle, case.oracle.of(&a), case.oracle.of(&b));
        assert_eq!(oracle.of(&(&a + &b).unwrap()), oracle.add(&x, &y));
        assert_eq!(oracle.of(&(&a - &b).unwrap()), oracle.sub(&x, &y));
        let product = (&a * &b).unwrap();
        assert_eq!(oracle.of(&product), oracle.mul(&x, &y));
        assert_eq!(&a * &a, &a * a.clone());
        let window = case.field.wrap(a.ring().mul_window(&a.terms, &b.terms, start..start + len));
        assert_eq!(window, case.field.poly(product.coefficients().skip(start).take(len)).unwrap());
        assert_eq!(
            product.derivative(),
            (a.derivative() * &b + (&a * b.derivative()).unwrap()).unwrap()
        );
    });
}

/// At each number of planes and of words, with dense moduli. The reference takes the base ring's products.
#[test]
fn products_by_planes_agree_with_those_of_coefficients() {
    let two = crate::Field::new(2).unwrap();
    for k in super::thinned([17, 32, 33, 64, 65, 96, 97, 127, 128]) {
        let modulus = crate::IrreducibleSearch::new(&two, k).run(&Context::new()).unwrap();
        for settings in all_settings() {
            let field = super::field("2", &modulus.in_variable("a").to_string(), settings);
            let (ring, mut case) = (&field.ring, super::Case::new(field.clone(), k as u64, 0));
            let base = ring.base().unwrap();
            let plainly = |a: &Terms, b: &Terms| {
                let raw = base.mul(a, b);
                let slot = |i: usize| base.remainder(ring.slice(&raw, i..i + 1), ring.modulus());
                ring.collect(&mut (0..ring.len(&raw)).map(|i| crate::ring::Elem::Many(slot(i))))
            };
            // 250 terms wrap around at 256 in a product modulo f, and 257 do not.
            for n in [250, 257] {
                let (f, a, b) = (case.monic(n).terms, case.poly(n).terms, case.poly(n - 1).terms);
                let product = plainly(&a, &b);
                assert_eq!(ring.mul(&a, &b), product, "{k}");
                assert_eq!(ring.mul_window(&a, &b, 77..301), ring.slice(&product, 77..301), "{k}");
                let mut rest = product.clone();
                let quotient = ring.divide_classically(&mut rest, &f);
                assert_eq!(ring.add(&plainly(&quotient, &f), &rest), product, "{k}");
                let prepared = Modulus::new(ring, f);
                assert_eq!(prepared.mul(&a, &b), rest, "{k}");
                assert_eq!(prepared.mul_by(&a, &prepared.multiplier(&b)), rest, "{k}");
            }
        }
    }
}

#[test]
fn polynomials_are_ordered_by_degree_and_then_by_coefficients() {
    for_every_field(4, 6, |case| {
        let (a, change) = (case.any_poly(), case.any_poly());
        let key = |f: &crate::Poly| {
            (f.len(), Vec::from_iter(f.coefficients().rev().map(|c| c.to_natural())))
        };
        for b in [(&a + &change).unwrap(), change, a.clone()] {
            assert_eq!(a.ring().compare(&a.terms, &b.terms), key(&a).cmp(&key(&b)));
        }
    });
}

#[test]
fn division() {
    for_every_field(8, 700, |case| {
        let (quotient, divisor) = (case.any_poly(), case.any_poly());
        let remainder = case.poly(divisor.len().saturating_sub(1));
        let dividend = (&quotient * &divisor + &remainder).unwrap();
        if !divisor.is_zero() {
            assert_eq!(&dividend / &divisor, Ok(quotient.clone()));
            assert_eq!(dividend.div_rem(&divisor), Ok((quotient, remainder)));
        }
    });
}

/// A common divisor that is also a combination of both is the greatest, so no oracle is needed.
#[test]
fn gcds() {
    sample_every_field(5, 900, |case| {
        let (mut a, mut b) = (case.any_poly(), case.any_poly());
        if case.below(2) == 0 {
            // A remainder sequence with long and irregular drops in degree.
            (a, b) = (case.poly(3), case.poly(0));
            while a.len() < case.longest {
                let degree = [1, 1, 2, 9, case.longest / 5][case.below(5)];
                (a, b) = (
                    (&a * case.monic(degree) + b + case.poly(usize::from(a.is_zero()))).unwrap(),
                    a,
                );
            }
        }
        let (gcd, u, v) = a.xgcd(&b).unwrap();
        assert_eq!((&u * &a + (&v * &b).unwrap()).unwrap(), gcd);
        assert_eq!((a.gcd(&b).unwrap(), b.gcd(&a).unwrap()), (gcd.monic(), gcd.clone()));
        if !gcd.is_zero() {
            assert!((&a % &gcd).unwrap().is_zero() && (&b % &gcd).unwrap().is_zero());
            assert!(
                u.len() <= b.len().saturating_sub(gcd.len()).max(1)
                    && v.len() <= a.len().saturating_sub(gcd.len()).max(1)
            );
        }
        if b.len() > 1 {
            assert_eq!(a.inverse_mod(&b).ok(), (gcd.len() == 1).then_some(u));
        }
    });
}

#[test]
fn products_modulo_a_polynomial() {
    for_every_field(5, 500, |case| {
        let degree = case.length().max(1);
        let (f, long) = (case.monic(degree), case.poly(4 * degree + 1));
        let [a, b, c] = [0; 3].map(|_| case.poly(degree));
        let modulus = crate::univariate::quotient::Modulus::new(&case.field.ring, f.terms.clone());
        let expected = |poly: crate::Result<crate::Poly>| (poly % &f).unwrap().terms;
        assert_eq!(modulus.reduce(long.terms.clone()), expected(Ok(long)));
        assert_eq!(modulus.mul(&a.terms, &b.terms), expected(&a * &b));
        assert_eq!(modulus.square(&a.terms), expected(&a * &a));
        let (first, second) = (modulus.multiplier(&b.terms), modulus.multiplier(&c.terms));
        assert_eq!(modulus.mul_by_sum(&a.terms, &first, &second), expected(&a * (&b + &c)));
        let (left, right) = (modulus.operand(&a.terms), modulus.operand(&b.terms));
        let times = case.field.prime_field().poly([modulus.batch()]).unwrap().terms;
        assert_eq!(
            modulus.sum(&vec![[&left, &right]; modulus.batch()]),
            expected(&a * &b * case.field.wrap(times))
        );
    });
}

#[test]
fn powers_and_compositions() {
    for_every_field(2, 28, |case| {
        let (degree, bits, uses) = (case.length().max(1), case.below(30), case.below(40));
        let (f, g, h, exponent) =
            (case.monic(degree), case.any_poly(), case.any_poly(), case.natural(bits));
        let (oracle, modulus) = (&case.oracle, PreparedModulus::new(&f).unwrap());
        let (f, reduced) = (oracle.of(&f), oracle.rem(&oracle.of(&h), &oracle.of(&f)));
        assert_eq!(
            oracle.of(&modulus.pow(&h, &exponent).unwrap()),
            oracle.pow_mod(&reduced, &exponent, &f)
        );
        let composed = modulus.composition(&h, uses).unwrap().apply(&g).unwrap();
        assert_eq!(oracle.of(&composed), oracle.compose(&oracle.of(&g), &reduced, &f));
    });
}

#[test]
fn long_compositions_and_frobenius_powers() {
    sample_every_field(2, 150, |case| {
        let (degree, uses, times) = (case.length().max(1), case.below(200), case.below(7));
        let (f, g, h) = (case.monic(degree), case.poly(degree), case.poly(degree));
        let (modulus, zero) = (PreparedModulus::new(&f).unwrap(), case.poly(0));
        let horner = g
            .coefficients()
            .rev()
            .fold(zero, |sum, c| ((sum * &h + crate::Poly::from(c)) % &f).unwrap());
        assert_eq!(modulus.composition(&h, uses).unwrap().apply(&g).unwrap(), horner);
        assert_eq!(
            modulus.frobenius(times),
            modulus.pow(&case.field.x(), case.field.order().pow(times))
        );
    });
}

/// Whether the `method` expects to prepare tables for this many uses, and g^p by it.
fn substituted(
    method: &dyn Method,
    modulus: &Arc<Modulus>,
    g: &Terms,
    uses: usize,
) -> (bool, Polynomial) {
    let (demand, context) = (Demand { steps: 1, uses, bytes: 1e9 }, Context::new());
    let map = method.prepare(modulus, &Polynomial::ZERO, demand, &context).unwrap().unwrap();
    let has_tables = method.estimate(modulus, demand).is_some_and(|cost| cost.setup > 0.0);
    (has_tables, map.apply(g, &context).unwrap())
}

/// Around the lengths where transforms begin, and where a phase fills its transform or is empty.
#[test]
fn spread_powers_agree_with_substitution() {
    for settings in all_settings() {
        for p in [2, 3, 5, 13] {
            let field = super::field(&p.to_string(), "", settings);
            let long = [[330, 1400], [4096, 12_289]][usize::from(p == 2)];
            let full = [p, 2 * p + 1, 64 * p - 1, 64 * p];
            for n in [1, 2, 3, 17, 64, 65].into_iter().chain(long).chain(full) {
                let dense = field.random_poly(n - 1, n as u64).unwrap();
                let largest = field.poly(vec![p - 1; n]).unwrap();
                for low in [&dense, &largest, &field.poly([1]).unwrap()] {
                    let f = (low + field.x().pow(n)).unwrap();
                    let modulus = Arc::new(Modulus::new(&field.ring, f.terms.clone()));
                    for g in [&dense, &largest] {
                        let mut spread = vec![field.element(0).unwrap(); p * n];
                        g.coefficients().enumerate().for_each(|(i, c)| spread[p * i] = c);
                        let mut expected = field.poly(spread).unwrap().terms;
                        field.ring.divide_classically(&mut expected, &f.terms);
                        let ways: [(&dyn Method, usize); 3] =
                            [(&Substitution, 0), (&Substitution, 1 << 30), (&Phases, 1)];
                        for (way, (method, uses)) in ways.into_iter().enumerate() {
                            let power = substituted(method, &modulus, &g.terms, uses).1;
                            assert_eq!(power, expected, "{p} {n} {way}");
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn a_spread_power_of_more_pieces_than_one_reduction_takes() {
    let (field, n) = (crate::Field::new(13).unwrap(), 500_000);
    let g = field.poly(vec![12; n]).unwrap();
    let f = (field.random_poly(n - 1, 1).unwrap() + field.x().pow(n)).unwrap();
    let modulus = Arc::new(Modulus::new(&field.ring, f.terms));
    assert!(modulus.batch() < 12);
    let [plain, shifted] =
        [0, 1 << 30].map(|uses| substituted(&Substitution, &modulus, &g.terms, uses));
    assert!(!plain.0 && shifted.0 && plain.1 == shifted.1);
}

/// Up to past the length at which their sums outgrow one transform prime.
#[test]
fn long_phases_of_the_largest_coefficients_agree_with_a_power() {
    let field = crate::Field::new(127).unwrap();
    for n in [100, 1016, 16_000, 30_000, 36_000, 70_000] {
        let g = field.poly(vec![126; n]).unwrap();
        let f = (field.random_poly(n - 1, 1).unwrap() + field.x().pow(n)).unwrap();
        let modulus = Arc::new(Modulus::new(&field.ring, f.terms));
        let power = modulus.pow(&g.terms, &127.into(), &Context::new()).unwrap();
        assert_eq!(substituted(&Phases, &modulus, &g.terms, 1).1, power, "{n}");
    }
}

#[test]
fn matrix_products_of_extreme_entries() {
    for_every_field(2, 300, |case| {
        let (height, columns, outputs) =
            (case.length().max(1), case.below(40) + 1, case.below(28) + 1);
        let (row, weights, ring) =
            (case.poly(columns), case.poly(height * outputs), case.field.ring.clone());
        let mut slabs = [ring.slab(height, height, columns)];
        (0..height).for_each(|_| ring.push_row(&mut slabs[0], &row.terms));
        let mut sums =
            ring.combine(&slabs, height, &weights.terms, &crate::Context::new()).unwrap();
        sums.resize(outputs, Polynomial::ZERO);
        for (run, sum) in sums.into_iter().enumerate() {
            let weight = ring.evaluate(
                &ring.slice(&weights.terms, run * height..(run + 1) * height),
                ring.one(),
            );
            assert_eq!(sum, ring.mul(&row.terms, &weight));
        }
    });
}

#[test]
fn convolution_for_any_modulus() {
    let mut random = Random::new(1);
    for settings in all_settings() {
        for modulus in [
            1,
            2,
            4,
            641,
            998244353,
            1_000_000_000,
            1 << 30,
            (1 << 30) + 1,
            2013265921,
            (1 << 32) + 1,
            (1 << 44) + 1,
            0xffff_ffff_0000_0001,
            3 << 40,
            1 << 63,
            u64::MAX - 1,
            u64::MAX,
        ] {
            for (left, right, extreme) in
                [(0, 5, false), (7, 9, false), (129, 128, true), (300, 77, false), (3, 2500, false)]
            {
                let mut values = |len| {
                    (0..len)
                        .map(|_| if extreme { modulus - 1 } else { random.word() })
                        .collect::<Vec<u64>>()
                };
                let (a, b) = (values(left), values(right));
                let mut expected =
                    vec![Natural::default(); if left == 0 { 0 } else { left + right - 1 }];
                for (i, &a) in a.iter().enumerate() {
                    expected[i..]
                        .iter_mut()
                        .zip(&b)
                        .for_each(|(sum, &b)| *sum = sum.add(&Natural::from(a).mul(&b.into())));
                }
                let expected: Vec<u64> = expected.iter().map(|sum| sum.rem_word(modulus)).collect();
                assert_eq!(
                    convolve(&a, &b, modulus, settings).unwrap(),
                    expected,
                    "{modulus} {left} {right}"
                );
            }
        }
    }
}
