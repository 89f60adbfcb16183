//! Logarithms, radicals, congruences and embeddings, against exhaustive search and their definitions.

use splitfield::{
    CancelToken, Context, Element, Embedding, Error, Field, IntegersModulo, IrreducibleSearch,
    Natural, PrimePower, RootSet,
};
use std::sync::atomic::{AtomicUsize, Ordering};

fn number(text: &str) -> Natural {
    text.parse().unwrap()
}

fn field(order: &str) -> Field {
    Field::with_order(number(order)).unwrap()
}

fn elements(field: &Field) -> Vec<Element> {
    (0..field.order().to_u64().unwrap()).map(|index| field.element(index).unwrap()).collect()
}

fn random_element(field: &Field, seed: u64) -> Element {
    field.random_poly(1, seed).unwrap().coefficient(0)
}

#[test]
fn logarithms_and_single_roots_by_exhaustive_search() {
    for order in ["2", "3", "4", "17", "25", "37", "64", "73", "81", "167"] {
        let all = elements(&field(order));
        for base in &all[1..] {
            let powers: Vec<_> = (0..all.len() as u64).map(|e| base.pow(e)).collect();
            for a in &all {
                let least = powers.iter().position(|power| power == a);
                assert_eq!(a.log(base), Ok(least.map(|e| (e as u64).into())), "{a:?} {base}");
            }
        }
        for degree in 1..2 * all.len() as u64 {
            let powers: Vec<_> = all.iter().map(|x| x.pow(degree)).collect();
            for a in &all {
                let power = a.nth_root(degree).unwrap().map(|root| root.pow(degree));
                assert_eq!(power.as_ref(), powers.contains(a).then_some(a), "{a:?} {degree}");
            }
        }
    }
}

#[test]
fn logarithms_in_subgroups_of_large_prime_order() {
    // Rho takes a word, several words and bits here, and baby and giant steps take the rest.
    for order in ["2 * 17179869659 + 1", "2^127 - 1", "2^67", "2^31", "3^20"] {
        let field = field(order);
        let (base, a) = (field.primitive_root().unwrap(), random_element(&field, 1));
        let e = a.log(&base).unwrap().unwrap();
        assert!(base.pow(&e) == a && e < *field.order(), "{order}");
    }
}

#[test]
fn logarithms_by_index_calculus() {
    for (order_bits, cofactor_bits) in [(42, 1), (42, 21), (50, 5), (62, 1)] {
        // The largest prime of this shape, so that the second and the last fill a word.
        let prime = |r: u64| Field::new(r).ok().and(Field::new((r << cofactor_bits) + 1).ok());
        let field = (1 << order_bits..2 << order_bits).rev().find_map(prime).unwrap();
        let base = field.primitive_root().unwrap();
        for a in [random_element(&field, 1), field.element(2).unwrap(), base.pow(12345)] {
            let e = a.log(&base).unwrap().unwrap();
            assert!(base.pow(&e) == a && e < *field.order(), "{a:?}");
        }
    }
}

#[test]
fn a_hard_logarithm_is_refused_unless_small_primes_settle_it() {
    let field = field("2^255 - 19");
    let two = field.element(2).unwrap();
    assert_eq!(two.pow(500_000).log(&two), Ok(Some(500_000.into())));
    let error = field.element(3).unwrap().log(&two).unwrap_err();
    assert!(matches!(error, Error::Limit { limit: 64, .. }) && error.to_string().contains("hard"));
    assert!(matches!(two.log(&field.element(0).unwrap()), Err(Error::NotInvertible(_))));
    assert!(matches!(
        two.log(&random_element(&self::field("7"), 0)),
        Err(Error::FieldMismatch(..))
    ));
}

#[test]
fn one_root_among_very_many() {
    let with_square = |r: u64| {
        let candidate = |k: u64| Field::new(number(&format!("2 * {k} * {r}^2 + 1"))).ok();
        (1..).find_map(candidate).unwrap()
    };
    for (field, degree) in [
        (
            field("2^255 - 19"),
            "4824670384888174809315457708695329493886249361068356834977399333663047068329",
        ),
        (field("2^64 - 2^32 + 1"), "2^30 * 65537 * 49"),
        (field("2^128"), "2^64 + 1"),
        (with_square(1_000_000_007), "1000000007"),
        (with_square(4_294_967_311), "3 * 4294967311"),
    ] {
        let (degree, x) = (number(degree), random_element(&field, 2));
        let a = x.pow(&degree);
        assert_eq!(a.nth_root(&degree).unwrap().unwrap().pow(&degree), a);
        assert!(matches!(a.nth_roots(&degree), Err(Error::Limit { .. })));
        assert_eq!(x.nth_root(&degree), Ok(None));
        assert!(matches!(x.nth_root(0), Err(Error::InvalidArgument(_))));
    }
}

fn assert_holds(roots: RootSet, expected: impl Iterator<Item = u64>, about: &dyn std::fmt::Debug) {
    let expected: Vec<Natural> = expected.map(Into::into).collect();
    assert_eq!(roots.count(), (expected.len() as u64).into(), "{about:?}");
    assert_eq!(roots.list(), Ok(expected), "{about:?}");
    assert!(roots.classes().is_sorted_by_key(|class| &class.residue));
}

#[test]
fn congruences_by_exhaustive_search() {
    for n in (2..50).chain([64, 81, 125, 243, 256, 343, 360, 512, 675]) {
        let ring = IntegersModulo::new(n).unwrap();
        for degree in (1..=10).chain([12, 16, 18, 25, 27, 64]) {
            let powers: Vec<u64> = (0..n).map(|x| (0..degree).fold(1, |y, _| y * x % n)).collect();
            for a in 0..n {
                let expected = (0..n).filter(|&x| powers[x as usize] == a);
                assert_eq!(ring.nth_root(a, degree), Ok(expected.clone().next().map(Into::into)));
                assert_holds(ring.nth_roots(a + n, degree).unwrap(), expected, &(n, degree, a));
            }
        }
        for f in [&[][..], &[5], &[0, 6], &[0, n - 1, 0, 1], &[4, 4, 1], &[2, 3, 0, 6, 1]] {
            let expected = (0..n).filter(|x| f.iter().rev().fold(0, |y, c| (y * x + c) % n) == 0);
            let f: Vec<Natural> = f.iter().map(|&c| c.into()).collect();
            assert_eq!(ring.any_root(&f), Ok(expected.clone().next().map(Into::into)));
            assert_holds(ring.roots(&f).unwrap(), expected, &(n, &f));
        }
    }
}

#[test]
fn one_solution_is_the_least_of_those_that_can_be_listed() {
    // The multiple roots give classes with several moduli in one part.
    let ring = IntegersModulo::new(number("2^7 * 3^5 * 5^3 * 7^2 * 11 * 13 * 17")).unwrap();
    for shift in 0..20 {
        let factors = format!("(x - {shift} - 10^9)^2 (x - 987654321) (x - 123456789 - {shift}^5)");
        let f = ring.parse(&factors).unwrap();
        let least = ring.roots(&f).unwrap().classes()[0].residue.clone();
        assert_eq!(ring.any_root(&f), Ok(Some(least)));
    }
    let ring = PrimePower::new(&Field::new(7681).unwrap(), 5).unwrap();
    let a = ring.parse("(7681 * 123456789123)^3").unwrap().remove(0);
    for (a, degree) in [(a, 3), (ring.parse("987654321987^1536").unwrap().remove(0), 1536)] {
        let least = ring.nth_roots(&a, degree).unwrap().classes()[0].residue.clone();
        assert_eq!(ring.nth_root(a, degree), Ok(Some(least)));
    }
}

#[test]
fn one_solution_is_found_among_any_number() {
    let primorial = |count: usize| {
        let primes = (3..).filter(|&n: &u64| Field::new(n).is_ok()).take(count);
        number(&primes.map(|p| p.to_string()).collect::<Vec<_>>().join("*"))
    };
    // No smaller number has the square 10^6 as an integer, and the modulus is far larger.
    let ring = IntegersModulo::new(primorial(28)).unwrap();
    assert_eq!(ring.nth_root(1_000_000, 2), Ok(Some(1000.into())));
    for (modulus, degree) in [
        (primorial(200), "2"),
        (number("998244353^3 * 65537"), "2^23"),
        (number("(2^127 - 1)^2"), "2^126 - 1"),
    ] {
        let ring = IntegersModulo::new(modulus).unwrap();
        let power = |x: &Natural| ring.parse(&format!("{x}^({degree})")).unwrap().remove(0);
        let a = power(&number("10^30 + 57"));
        assert!(matches!(ring.nth_roots(&a, number(degree)), Err(Error::Limit { .. })));
        assert_eq!(power(&ring.nth_root(&a, number(degree)).unwrap().unwrap()), a);
    }
}

#[test]
fn radicals_of_high_degree_and_precision() {
    for (p, degree, count) in
        [(2, "3 * 2^70", "2^71"), (3, "2 * 3^5", "2 * 3^5"), (7, "10^30 + 1", "1")]
    {
        let ring = PrimePower::new(&Field::new(p).unwrap(), 300).unwrap();
        let power = |x: &Natural| ring.parse(&format!("{x}^({degree})")).unwrap().remove(0);
        let roots = ring.nth_roots(power(&11.into()), number(degree)).unwrap();
        assert_eq!(roots.count(), number(count));
        assert!(roots.classes().iter().any(|class| class.residue == 11.into()));
        assert!(roots.classes().iter().all(|class| power(&class.residue) == power(&11.into())));
    }
}

#[test]
fn a_modulus_is_factored_or_named() {
    let (p, q) = (number("2^521 - 1"), number("2^607 - 1"));
    let n = number(&format!("12 * {p} * {q}^2"));
    let ring = IntegersModulo::new_with(n, &[p.clone(), 35.into()], &Context::new()).unwrap();
    assert_eq!(ring.factors(), [(2.into(), 2), (3.into(), 1), (p, 1), (q, 2)]);
    assert_eq!(ring.sqrt(25).unwrap().count(), 16.into());
    assert_eq!(ring.parse("-1"), Ok(vec![ring.residue(-1)]));

    let too_long = IntegersModulo::new(number("6 * 1031^1300 * 1033^1300"));
    assert!(matches!(too_long, Err(Error::Unfactored(n)) if n.ends_with("(7836 digits)")));
    assert!([0, 1]
        .iter()
        .all(|&n| matches!(IntegersModulo::new(n), Err(Error::InvalidArgument(_)))));
    let odd_primes = "3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*71*73*79";
    let many = IntegersModulo::new(number(odd_primes)).unwrap();
    assert!(matches!(many.sqrt(1), Err(Error::Limit { .. })));
    assert_eq!(many.sqrt(2).unwrap().count(), 0.into());
}

#[test]
fn long_searches_can_be_cancelled() {
    // Each call is well under way by the time that it has looked this often.
    let later = || {
        let looks = AtomicUsize::new(0);
        let token = CancelToken::when(move || looks.fetch_add(1, Ordering::Relaxed) > 300);
        Context::new().cancel_token(token)
    };
    let hard = number("(2^127 - 1) * (2^521 - 1)");
    assert_eq!(IntegersModulo::new_with(hard, &[], &later()).err(), Some(Error::Cancelled));
    let field = field("2^61");
    let log = random_element(&field, 3).log_with(&field.generator().unwrap(), &[], &later());
    assert_eq!(log, Err(Error::Cancelled));
}

fn with_random_modulus(p: &str, degree: usize) -> Field {
    let search = IrreducibleSearch::new(&field(p), degree);
    Field::extension(&search.run(&Context::new().seed(5)).unwrap()).unwrap()
}

#[test]
fn embeddings_keep_sums_and_products_and_can_be_undone() {
    for p in ["2", "3", "2^61 - 1", "2^127 - 1"] {
        for (d, k) in [(1, 1), (1, 3), (2, 2), (2, 6), (3, 6), (5, 5), (4, 12)] {
            let sources = [field(&format!("({p})^{d}")), with_random_modulus(p, d)];
            let targets = [field(&format!("({p})^{k}")), with_random_modulus(p, k)];
            for (source, target) in sources.iter().flat_map(|s| targets.iter().map(move |t| (s, t)))
            {
                let embedding = Embedding::new(source, target).unwrap();
                let map = |f: &splitfield::Poly| embedding.apply_poly(f).unwrap();
                let [f, g] = [1, 2].map(|seed| source.random_poly(4, seed).unwrap());
                assert_eq!(map(&(&f * &g).unwrap()), (map(&f) * map(&g)).unwrap());
                for c in f.coefficients().chain([source.element(0).unwrap()]) {
                    let image = embedding.apply(&c).unwrap();
                    assert!(source != target || image == c);
                    assert_eq!(embedding.preimage(&image), Ok(Some(c)));
                }
                let other = random_element(target, 7);
                assert_eq!(
                    embedding.preimage(&other).unwrap().is_some(),
                    other.frobenius(d) == other
                );
            }
        }
    }
}

#[test]
fn the_choice_of_an_embedding() {
    let (small, large) = (field("2^4"), field("2^12"));
    let (a, norm) = (small.generator().unwrap(), large.generator().unwrap().pow(4095 / 15));
    assert_eq!(Embedding::new(&small, &large), Embedding::from_image(&small, &norm));
    assert_eq!(Embedding::from_image(&small, &norm.pow(2)).unwrap().apply(&a), Ok(norm.pow(2)));
    for refused in [
        Embedding::from_image(&small, &norm.pow(3)),
        Embedding::new(&small, &field("2^6")),
        Embedding::new(&small, &field("3^4")),
    ] {
        assert!(matches!(refused, Err(Error::InvalidArgument(_))));
    }
    let embedding = Embedding::new(&small, &large).unwrap();
    assert!(embedding.apply(&norm).is_err() && embedding.preimage(&a).is_err());
}

#[test]
fn a_polynomial_splits_in_its_splitting_field_and_in_no_smaller() {
    for (order, seed) in ["2", "4", "7", "9", "10007"].into_iter().flat_map(|q| [(q, 1), (q, 2)]) {
        let field = field(order);
        let f = (field.random_poly(5, seed).unwrap() * field.random_poly(2, seed).unwrap().pow(2))
            .unwrap();
        let count =
            |field: &Field| f.roots_in(field).unwrap().iter().map(|root| root.1).sum::<usize>();
        let splitting = f.splitting_field().unwrap();
        let degree = splitting.degree() / field.degree();
        assert_eq!(count(&splitting), 9);
        assert!((1..degree).all(|d| count(&self::field(&format!("{order}^{d}"))) < 9));
    }
    let binary = field("2");
    let wide = binary.parse("(x^127 + x + 1)(x^63 + x + 1)").unwrap();
    assert!(matches!(wide.splitting_field(), Err(Error::Limit { .. })));
    assert_eq!(binary.parse("0").unwrap().splitting_field(), Err(Error::ZeroPolynomial));
}
