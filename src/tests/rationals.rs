//! Polynomials over the integers, against schoolbook arithmetic and planted factors.

use super::{all_settings, is_slow, thinned};
use crate::integral::rational::polys::{combination, inflate, primitive, IntegerPoly};
use crate::integral::rational::{Factor, Integers};
use crate::integral::sweep::Sweep;
use crate::numbers::WordPrime;
use crate::ring::Operations;
use crate::runtime::{Context, Integer, Natural, Random};
use crate::strategy::tuning::Settings;
use crate::Field;

/// Runs `test` in every setting, with other random numbers in each.
fn for_every_setting(test: impl Fn(&Integers, &mut Random)) {
    for (seed, settings) in (0..).zip(all_settings()) {
        test(&Integers { settings, context: &Context::new() }, &mut Random::new(seed));
    }
}

/// Of exactly these `bits`, and often with all of them set.
pub fn natural(bits: usize, random: &mut Random) -> Natural {
    let is_full = random.word() % 4 == 0;
    let word = |_| if is_full { u64::MAX } else { random.word() };
    let low = Natural::from_words(&(0..bits.div_ceil(64)).map(word).collect::<Vec<_>>());
    low.shr(bits.next_multiple_of(64) - bits).or(&Natural::from(1).shl(bits - 1))
}

fn dense(len: usize, bits: usize, random: &mut Random) -> IntegerPoly {
    (0..len).map(|_| Integer::new(natural(bits, random), random.word() % 2 == 0)).collect()
}

fn small(coefficients: &[i64]) -> IntegerPoly {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn naive_mul(a: &[Integer], b: &[Integer]) -> IntegerPoly {
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum = sum.add(&a.mul(b)));
    }
    product
}

/// `f`(x + `by`).
fn shifted(f: &[Integer], by: i64) -> IntegerPoly {
    f[..f.len() - 1].iter().rev().fold(f[f.len() - 1..].to_vec(), |value, c| {
        let mut next = naive_mul(&value, &small(&[by, 1]));
        next[0] = next[0].add(c);
        next
    })
}

/// Irreducible by Eisenstein's test at 2, and then shifted so that it does not show.
fn irreducible(degree: usize, [bits, lead_bits]: [usize; 2], random: &mut Random) -> IntegerPoly {
    let odd = |c: &Integer| c.shl(1).add(&Integer::ONE);
    let mut f = dense(degree, bits, random);
    f[0] = odd(&f[0]);
    f.iter_mut().for_each(|c| *c = c.shl(1));
    f.push(odd(&natural(lead_bits, random).into()));
    primitive(shifted(&f, 1))
}

/// The minimal polynomial of the sum of the square roots of the `primes`.
fn swinnerton_dyer(primes: &[i64]) -> IntegerPoly {
    primes.iter().fold(small(&[0, 1]), |f, &p| {
        // f(x + sqrt p) is a + b sqrt p.
        let (mut a, mut b, x) = (small(&[0]), small(&[0]), small(&[0, 1]));
        for c in f.iter().rev() {
            let sum = |a: &[Integer], t: i64, b: &[Integer]| {
                [combination(&1.into(), &naive_mul(a, &x), &t.into(), b), small(&[0])].concat()
            };
            (a, b) = (sum(&a, p, &b), sum(&b, 1, &a));
            a[0] = a[0].add(c);
        }
        combination(&1.into(), &naive_mul(&a, &a), &(-p).into(), &naive_mul(&b, &b))
    })
}

fn expanded(factors: &[Factor]) -> IntegerPoly {
    let each = factors.iter().flat_map(|(g, times)| std::iter::repeat_n(g, *times));
    each.fold(small(&[1]), |product, g| naive_mul(&product, g))
}

/// The `planted` factors are irreducible, and may repeat.
fn assert_found(integers: &Integers, planted: Vec<Factor>) {
    let mut merged = std::collections::BTreeMap::new();
    planted.into_iter().for_each(|(g, times)| *merged.entry(g).or_default() += times);
    let planted: Vec<Factor> = merged.into_iter().collect();
    let (f, sorted) = (expanded(&planted), |mut factors: Vec<Factor>| {
        factors.sort();
        factors
    });
    assert_eq!(sorted(integers.factor(&f).unwrap()), planted);
    let linear: Vec<Factor> = planted.iter().filter(|g| g.0.len() == 2).cloned().collect();
    assert_eq!(sorted(integers.linear_factors(&f).unwrap()), linear);
    for (part, times) in integers.square_free_parts(&f).unwrap() {
        let own = planted.iter().filter(|g| g.1 == times).map(|g| (g.0.clone(), 1));
        assert_eq!(part, expanded(&own.collect::<Vec<_>>()));
    }
}

#[test]
fn products_and_exact_quotients_agree_with_the_schoolbook() {
    for_every_setting(|integers, random| {
        let shapes = [(1, 9), (7, 8), (8, 8), (23, 25), (33, 90)];
        for ((m, n), bits) in shapes.iter().flat_map(|&s| [1, 31, 64, 65, 700].map(|b| (s, b))) {
            let other_bits = 1 + random.word() as usize % 200;
            let (a, b) = (dense(m, bits, random), dense(n, other_bits, random));
            let mut product = naive_mul(&a, &b);
            assert_eq!(integers.mul(&a, &b).unwrap(), product);
            assert_eq!(integers.div_exact(&product, &b).unwrap(), Some(a));
            product[n / 2] = product[n / 2].add(&Integer::ONE);
            assert_eq!(integers.div_exact(&product, &b).unwrap(), None);
        }
        let largest = vec![Integer::new(Natural::from(1).shl(300).sub(&1.into()), true); 200];
        assert_eq!(integers.mul(&largest, &largest).unwrap(), naive_mul(&largest, &largest));
    });
}

#[test]
fn planted_factors_are_found() {
    for_every_setting(|integers, random| {
        // The count of factors, their highest degree, and the bits of coefficients and leading ones.
        let shapes =
            [(3, 3, [2, 1]), (2, 6, [3, 1]), (12, 4, [8, 8]), (3, 25, [70, 1]), (4, 5, [4, 900])];
        let rounds = if is_slow(integers.settings) { 1 } else { 4 };
        for (count, degree, bits) in thinned(shapes.repeat(rounds)) {
            let factor = |_| {
                let (degree, times) = (1 + random.word() as usize % degree, random.word() % 5);
                (irreducible(degree, bits, random), times.saturating_sub(1).max(1) as usize)
            };
            assert_found(integers, (0..count).map(factor).collect());
        }
    });
}

#[test]
fn swinnerton_dyer_polynomials_are_irreducible_wherever_they_are_shifted() {
    let (small, large) = (swinnerton_dyer(&[2, 3, 5, 7]), swinnerton_dyer(&[2, 3, 5, 7, 11, 13]));
    for_every_setting(|integers, _| {
        assert_found(integers, vec![(large.clone(), 1)]);
        let factors = [shifted(&large, 1), shifted(&small, 1), shifted(&small, -2), small.clone()];
        assert_found(integers, factors.map(|g| (g, 1)).into());
    });
}

#[test]
fn cyclotomic_factors_and_polynomials_in_a_power_of_x() {
    for_every_setting(|integers, random| {
        let of_unity = |n: usize| (1..=n).filter(move |d| n % d == 0);
        let factors: Vec<Factor> = of_unity(105).map(|d| (integers.cyclotomic(d), 1)).collect();
        assert_eq!(expanded(&factors), inflate(&small(&[-1, 1]), 105));
        assert_found(integers, factors);
        let moved = |d| (shifted(&integers.cyclotomic(d), 2), 1);
        assert_found(integers, of_unity(36).map(moved).collect());
        // A palindrome that is not cyclotomic, beside some that are.
        let mixed = [small(&[1, -3, 1]), integers.cyclotomic(30), integers.cyclotomic(7)];
        assert_found(integers, mixed.map(|g| (g, 1)).into());
        // 4 x^4 + 1 and x^6 + 27 split, though 4 x + 1 and x + 27 have no square root.
        for parts in [&[[1, 2, 2], [1, -2, 2]][..], &[[3, 0, 1], [3, 3, 1], [3, -3, 1]]] {
            assert_found(integers, parts.iter().map(|g| (inflate(&small(g), 5), 1)).collect());
        }
        let g = irreducible(7, [9, 3], random);
        let mirrored =
            g.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.neg() } else { c.clone() });
        assert_found(integers, vec![(mirrored.collect(), 1), (g, 1), (small(&[0, 1]), 3)]);
    });
}

#[test]
fn gcds_and_square_free_parts_survive_unlucky_primes() {
    for_every_setting(|integers, random| {
        let first_primes = integers.fields_keeping(&Integer::ONE).take(3);
        let unlucky = first_primes.fold(Natural::from(1), |all, field| all.mul(field.order()));
        let (x, twin) = (small(&[1, 1]), vec![Integer::from(unlucky).add(&1.into()), 1.into()]);
        for (degree, bits) in [(1, [1, 1]), (9, [200, 3]), (40, [5, 300])] {
            let common = irreducible(degree, bits, random);
            let [a, b] = [&x, &twin].map(|own| expanded(&[(common.clone(), 2), (own.clone(), 1)]));
            assert_eq!(integers.gcd(&a, &b).unwrap(), naive_mul(&common, &common));
            assert_eq!(integers.gcd(&a, &naive_mul(&common, &twin)).unwrap(), common);
            assert_found(integers, vec![(common, 2), (x.clone(), 1), (twin.clone(), 1)]);
        }
        assert_eq!(integers.gcd(&x, &twin).unwrap(), small(&[1]));
    });
}

/// Checks all three sweeps of `f` against the polynomial in each field.
fn assert_swept(f: &[Integer], primes: &[u64], settings: Settings) {
    let context = &Context::new();
    let sweep = Sweep::new(f.to_vec(), &Integers { settings, context }).unwrap();
    let (roots, degrees) = (sweep.roots(primes, context), sweep.degrees(primes, context));
    let answers = roots.unwrap().into_iter().zip(degrees.unwrap());
    for ((roots, degrees), (p, factors)) in answers.zip(sweep.factors(primes, context).unwrap()) {
        let image = Field::new(p).unwrap().poly(f.iter().map(|c| c.residue(&p.into()))).unwrap();
        let Ok(expected) = image.factor() else {
            assert!(roots == (p, None) && degrees == (p, None) && factors.is_none());
            continue;
        };
        let word = |(root, times): (crate::Element, usize)| (root.to_u64().unwrap(), times);
        assert_eq!(roots, (p, Some(image.roots().unwrap().into_iter().map(word).collect())));
        let shape = expected.factors().iter().map(|(g, times)| (g.degree().unwrap(), *times));
        assert_eq!(degrees, (p, Some(shape.collect())));
        let (ring, unit, parts) = factors.unwrap();
        let field = Field { ring };
        let mut found: Vec<_> =
            parts.into_iter().map(|(g, times)| (field.wrap(g), times)).collect();
        found.sort();
        assert_eq!((Some(unit), &found[..]), (expected.unit().to_u64(), expected.factors()));
    }
}

#[test]
fn sweeps_agree_with_each_field() {
    // Around each size at which a lane's sums change their form.
    let edges = [0, 1 << 25, 1 << 28, 1 << 30, 1 << 31, 1 << 58, 1 << 61, 1 << 63, u64::MAX];
    let around = |edge: u64| edge.saturating_sub(250)..edge.saturating_add(100);
    let primes: Vec<u64> =
        edges.into_iter().flat_map(around).filter(|&n| WordPrime::checked(n).is_some()).collect();
    for_every_setting(|integers, random| {
        let split = expanded(&[0, 1, -2, 5, 9].map(|root| (small(&[root, 1]), 1)));
        let mut polys = vec![split, small(&[6]), small(&[6, 15]), small(&[2, 4, 2])];
        polys
            .extend([(3, 4), (4, 90), (5, 40), (9, 20), (18, 5)].map(|(n, b)| dense(n, b, random)));
        thinned(polys).for_each(|f| assert_swept(&f, &primes, integers.settings));
    });
    let longest = dense(65, 3, &mut Random::new(0));
    assert_swept(&longest, &primes[15..45], Settings::detect().unwrap());
}
