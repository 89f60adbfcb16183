//! Lifting, orders and irreducible polynomials, against exhaustive search and published values.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use splitfield::{Context, Field, IrreducibleSearch, Natural, PrimePower};

fn number(text: &str) -> Natural {
    text.parse().unwrap()
}

fn small(values: Vec<Natural>) -> Vec<u64> {
    values.iter().map(|value| value.to_u64().unwrap()).collect()
}

const POWERS: &[(u64, u32)] = &[(2, 1), (2, 3), (2, 9), (3, 6), (5, 4), (7, 3), (31, 2)];

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// Coefficients rich in powers of p give singular roots and vanishing polynomials.
    #[test]
    fn roots_modulo_prime_powers((p, k) in prop::sample::select(POWERS), terms in prop::collection::vec((0..9u64, 0..4u32), 0..6)) {
        let (ring, m) = (PrimePower::new(&Field::new(p).unwrap(), k as usize).unwrap(), p.pow(k));
        let f: Vec<u64> = terms.iter().map(|&(c, zeros)| c * p.pow(zeros)).collect();
        let expected: Vec<u64> = (0..m).filter(|x| f.iter().rev().fold(0, |value, c| (value * x + c) % m) == 0).collect();
        let roots = ring.roots(&f.iter().map(|&c| c.into()).collect::<Vec<_>>()).unwrap();
        prop_assert_eq!(roots.count().to_u64(), Some(expected.len() as u64));
        prop_assert_eq!(small(roots.list().unwrap()), expected);
    }

    #[test]
    fn lifted_factors_multiply_back((p, k) in (prop::sample::select(&[2, 3, 101][..]), 1..70usize), f in prop::collection::vec(any::<u64>(), 0..14)) {
        let field = Field::new(p).unwrap();
        let ring = PrimePower::new(&field, k).unwrap();
        let text = |poly: &[Natural]| poly.iter().enumerate().map(|(i, c)| format!("{c}x^{i}")).collect::<Vec<_>>().join("+");
        let f: Vec<Natural> = f.into_iter().chain([p + 1]).map(Natural::from).collect();
        let found = field.poly(&f).unwrap().factor().unwrap();
        let factors: Vec<_> = found.factors().iter().map(|(factor, times)| factor.pow(*times).unwrap()).collect();
        let lifted = ring.lift_factors(&f, &factors).unwrap();
        prop_assert!(lifted.iter().map(|factor| field.poly(factor).unwrap()).eq(factors));
        let product: String = lifted.iter().map(|factor| format!("({})", text(factor))).collect();
        prop_assert_eq!(ring.parse(&format!("{}{product}", p + 1)), ring.parse(&text(&f)));
    }
}

#[test]
fn all_square_roots_modulo_prime_powers() {
    for &(p, k) in POWERS {
        let (ring, m) = (PrimePower::new(&Field::new(p).unwrap(), k as usize).unwrap(), p.pow(k));
        for a in 0..m {
            assert_eq!(
                small(ring.sqrt(a).unwrap().list().unwrap()),
                (0..m).filter(|x| x * x % m == a).collect::<Vec<_>>()
            );
        }
    }
    let ring = PrimePower::new(&Field::new(number("2^127 - 1")).unwrap(), 50).unwrap();
    let root = &ring.sqrt(2).unwrap().list().unwrap()[0];
    assert_eq!(ring.parse(&format!("{root}^2")), Ok(vec![2.into()]));
}

#[test]
fn lifting_refuses_what_cannot_be_lifted() {
    let field = Field::new(5).unwrap();
    let ring = PrimePower::new(&field, 3).unwrap();
    for (f, factors, words) in [
        ("x^2", ["x", "x"], "coprime"),
        ("x^2 + 1", ["x", "x + 1"], "multiply"),
        ("5x^2 + x", ["x", "1"], "leading"),
    ] {
        let error = ring
            .lift_factors(
                &ring.parse(f).unwrap(),
                &factors.map(|factor| field.parse(factor).unwrap()),
            )
            .unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn square_roots_of_every_element_and_with_many_twos() {
    for order in [2, 3, 4, 17, 25, 27, 41, 73, 81, 257, 7681] {
        let field = Field::with_order(order).unwrap();
        let elements: Vec<_> = (0..order).map(|i| field.element(i).unwrap()).collect();
        let mut least = std::collections::HashMap::new();
        elements.iter().rev().for_each(|root| drop(least.insert(root.pow(2), root.clone())));
        assert!(elements.iter().all(|a| a.sqrt().as_ref() == least.get(a)), "{order}");
    }
    for order in ["2^64 - 2^32 + 1", "2^224 - 2^96 + 1", "(2^127 - 1)^2"] {
        let field = Field::with_order(number(order)).unwrap();
        for a in field.random_poly(12, 1).unwrap().coefficients() {
            assert_eq!(a.sqrt().map(|root| root.pow(2)), a.is_square().then_some(a));
        }
    }
}

/// Stored results name elements by these moduli, so they must never change.
#[test]
fn default_moduli() {
    for (order, modulus) in [
        ("2^6", "x^6 + x^4 + x^3 + x + 1"),
        ("2^16", "x^16 + x^5 + x^3 + x^2 + 1"),
        ("2^20", "x^20 + x^10 + x^9 + x^7 + x^6 + x^5 + x^4 + x + 1"),
        ("3^12", "x^12 + x^6 + x^5 + x^4 + x^2 + 2"),
        ("7^4", "x^4 + 5*x^2 + 4*x + 3"),
        ("2^21", "x^21 + x^2 + 1"),
        ("2^128", "x^128 + x^7 + x^2 + x + 1"),
        ("3^500", "x^500 + x^39 + 2"),
        ("(10^9 + 7)^2", "x^2 + x + 1"),
    ] {
        assert_eq!(
            Field::with_order(number(order)).unwrap().modulus().unwrap().to_string(),
            modulus
        );
    }
}

#[test]
fn orders_and_primitivity_by_definition() {
    for (order, degree) in [(2u64, 6), (3, 4), (4, 3), (7, 1)] {
        let field = Field::with_order(order).unwrap();
        for index in (0..order.pow(degree)).filter(|index| index % order != 0) {
            let f =
                field.poly((0..degree).map(|i| index / order.pow(i) % order).chain([1])).unwrap();
            let least = (1..).find(|&e| field.x().pow_mod(e, &f) == field.poly([1])).unwrap();
            assert_eq!(
                (f.order(), f.is_primitive()),
                (Ok(least.into()), Ok(least == order.pow(degree) - 1)),
                "{f}"
            );
        }
    }
}

#[test]
fn group_orders_with_two_long_primes_are_factored() {
    // 2^137 - 1 is the product of two primes of 20 and 22 digits.
    let search = IrreducibleSearch::new(&Field::new(2).unwrap(), 137).sparse(true);
    let f = search.run(&Context::new()).unwrap();
    assert_eq!(f.is_primitive_with(&[15.into()], &Context::new()), Ok(true));
    let known = [number("32032215596496435569")];
    assert_eq!(search.primitive(true).known_factors(&known).run(&Context::new()), Ok(f));
}

#[test]
fn a_search_depends_on_its_seed_alone() {
    let search = IrreducibleSearch::new(&Field::new(1_000_003).unwrap(), 60);
    let find =
        |seed, threads| search.run(&Context::new().seed(seed).threads(threads).unwrap()).unwrap();
    assert!(find(1, 1) == find(1, 4) && find(1, 1) != find(2, 1));
    assert_eq!(find(2, 2).factor().unwrap().factors().len(), 1);
}
