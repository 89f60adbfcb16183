//! Polynomials and units modulo any integer, against naive arithmetic.

use super::rationals::natural;
use super::{all_settings, thinned};
use crate::integral::hensel::lift_factorization;
use crate::ring::integers_modulo;
use crate::runtime::{Context, Integer, Natural, Random};
use crate::{Error, Field, ResidueRing};

type Residues = Vec<Natural>;

/// a b + c.
fn naive_mul_add(a: &[Natural], b: &[Natural], c: &[Natural], n: &Natural) -> Residues {
    let mut sum = c.to_vec();
    sum.resize(c.len().max(a.len() + b.len()), Natural::default());
    for (i, a) in a.iter().enumerate() {
        sum[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum = sum.add(&a.mul(b)));
    }
    let mut sum: Residues = sum.iter().map(|c| c.rem(n)).collect();
    while sum.pop_if(|top| top.is_zero()).is_some() {}
    sum
}

/// Often with the largest residues.
fn monic(degree: usize, n: &Natural, random: &mut Random) -> Residues {
    let is_full = random.word() % 3 == 0;
    let residue = |_| if is_full { n.sub(&1.into()) } else { natural(n.bits() + 9, random).rem(n) };
    (0..degree).map(residue).chain([1.into()]).collect()
}

/// Even and odd, prime and not, at the edges of each kind of coefficient.
const MODULI: [&str; 14] = [
    "2",
    "4",
    "255",
    "2^30 - 1",
    "2^32 + 1",
    "998244353^2",
    "2^64 - 1",
    "2^64",
    "2^64 + 1",
    "10^40",
    "(2^127 - 1) * (2^89 - 1)",
    "2^1024 - 1",
    "3^5300",
    "2^9000",
];

#[test]
fn polynomial_arithmetic_agrees_with_the_schoolbook() {
    let mut random = Random::new(3);
    for (settings, n) in
        all_settings().into_iter().flat_map(|s| thinned(MODULI).map(move |n| (s, n)))
    {
        let n: &Natural = &n.parse().unwrap();
        let ring = ResidueRing { ring: integers_modulo(n, settings) };
        let longest = (40_000 / n.bits()).clamp(10, 150);
        let degrees = [longest, longest / 2, 1 + random.word() as usize % (longest / 2)];
        let [a, b, c] = degrees.map(|degree| monic(degree, n, &mut random));
        let product = naive_mul_add(&a, &b, &[], n);
        assert_eq!(ring.mul(&a, &b).unwrap(), product, "{n}");
        let sum = naive_mul_add(&a, &b, &c, n);
        assert_eq!(ring.div_rem(&sum, &a).unwrap(), (b.clone(), c.clone()), "{n}");
        let cube = naive_mul_add(&naive_mul_add(&c, &c, &[], n), &c, &[], n);
        assert_eq!(ring.pow_mod(&c, 3, &b).unwrap(), ring.div_rem(&cube, &b).unwrap().1, "{n}");
        let other = naive_mul_add(&c, &b, &[], n);
        match ring.xgcd(&product, &other) {
            Ok([g, u, v]) => {
                assert_eq!(naive_mul_add(&u, &product, &naive_mul_add(&v, &other, &[], n), n), g);
                assert!([&product, &other].iter().all(|f| ring
                    .div_rem(f, &g)
                    .unwrap()
                    .1
                    .is_empty()));
                assert_eq!(ring.gcd(&product, &other).unwrap(), g);
            }
            Err(error) => {
                let factor = error.factor().unwrap();
                assert!(n.rem(&factor).is_zero() && !factor.is_one() && factor < *n, "{n}");
            }
        }
    }
}

#[test]
fn orders_logarithms_and_generators_agree_with_a_walk() {
    for n in (2..=64u64).chain([81, 96, 125, 250]) {
        let (ring, mut generator) = (ResidueRing::new(n).unwrap(), None);
        let is_unit = |a: u64| (1..n).any(|b| a * b % n == 1);
        let units = (1..n).filter(|&a| is_unit(a)).count();
        for base in 0..n {
            let powers: Vec<u64> = std::iter::successors(Some(1), |power| Some(power * base % n))
                .take(n as usize + 1)
                .collect();
            let order = (1..powers.len()).find(|&e| powers[e] == 1);
            assert_eq!(ring.multiplicative_order(base).ok(), order.map(|e| (e as u64).into()));
            generator = generator.or((order == Some(units)).then(|| base.into()));
            for a in (0..n).step_by(1 + n as usize / 40) {
                let log = powers.iter().position(|&power| power == a).map(|e| e as u64);
                assert_eq!(ring.log(a, base).unwrap(), log.map(Natural::from), "{a} {base} {n}");
                let below = log.filter(|&e| e < 5).map(Natural::from);
                assert_eq!(ring.log_below(a, base, 5).unwrap(), below, "{a} {base} {n}");
            }
        }
        assert_eq!(ring.primitive_root().unwrap(), generator, "{n}");
    }
}

#[test]
fn degenerate_operands() {
    let (ring, three, x) = (ResidueRing::new(10).unwrap(), [3.into()], [0.into(), 1.into()]);
    assert_eq!(ring.inverse_mod(&x, &three), Ok(vec![]));
    assert_eq!(ring.pow_mod(&x, 0, &three), Ok(vec![]));
    assert_eq!(ring.gcd(&[], &[10.into()]), Ok(vec![]));
    assert_eq!(ring.gcd(&[], &[5.into()]).unwrap_err().factor(), Some(5.into()));
    assert_eq!(ring.div_rem(&x, &[20.into()]), Err(Error::DivisionByZero));
    assert!(matches!(ring.inverse_mod(&x, &x), Err(Error::NotInvertible(_))));
    assert!(matches!(ring.inverse(10), Err(Error::NotInvertible(_))));
}

#[test]
fn planted_factors_are_lifted() {
    let mut random = Random::new(4);
    for settings in all_settings() {
        for (p, exponent) in thinned([(2, 70), (2, 3), (13, 1), (13, 41), (u64::MAX - 58, 135)]) {
            let (field, n) =
                (Field::with_settings(p.into(), settings).unwrap(), Natural::from(p).pow(exponent));
            let (mut planted, mut images, mut f) = (Vec::new(), Vec::new(), vec![n.sub(&1.into())]);
            for degree in [1, 1, 2, 9, 3, 1, 20, 5] {
                let g = monic(degree, &n, &mut random);
                let image = field.poly(&g).unwrap();
                if image.gcd(&field.poly(&f).unwrap()).unwrap().is_one() {
                    f = naive_mul_add(&f, &g, &[], &n);
                    images.push(image.terms);
                    planted.push(g);
                }
            }
            let f: Vec<Integer> = f.into_iter().map(Integer::from).collect();
            let lifted = lift_factorization(&f, &field.ring, &images, exponent, &Context::new());
            assert_eq!(lifted.unwrap(), planted, "{p}^{exponent}");
        }
    }
}
