//! Power projection, minimal polynomials and relation matrices, against slower ways.

use super::{all_settings, field, for_every_field, sample_every_field, Case};
use crate::ring::{borrowed, Elem, FieldOperations, FieldRing, Operations, Polynomial, Tableau};
use crate::strategy::composition;
use crate::strategy::relations::Sizing;
use crate::strategy::tuning::{Settings, LOWERED};
use crate::univariate::matrix::{mul_window, PlainTableau, Row};
use crate::univariate::quotient::frobenius::relations::{RelationMap, Relations};
use crate::univariate::quotient::frobenius::{Demand, Map, Method};
use crate::univariate::quotient::{Composer, Frobenius, Iterates, Modulus};
use crate::{Context, Error, Poly, PreparedModulus};
use std::ops::Range;
use std::sync::Arc;

#[test]
fn a_projection_is_the_form_at_each_power() {
    for_every_field(2, 90, |case| {
        let n = case.length().max(1);
        let (f, h, u) = (case.monic(n), case.poly(n), case.poly(n));
        let (count, height) = (1 + case.below(70), 1 + case.below(9));
        let (modulus, context) = (Modulus::new(&case.field.ring, f.terms.clone()), Context::new());
        let powers = modulus.power_list(&h.terms, height, &context).unwrap();
        let terms = modulus.project_powers(&u.terms, &powers, count, &context).unwrap();
        let (terms, mut product) = (case.field.wrap(terms), u);
        assert!(terms.len() <= count);
        for i in 0..count {
            assert_eq!(terms.coefficient(i), product.coefficient(n - 1), "power {i}");
            product = ((&product * &h).unwrap() % &f).unwrap();
        }
    });
}

/// At the ends of the kernel's primes, bands and tiles. The first row and column give the largest sums.
#[test]
fn middle_terms_are_dot_products() {
    let primes = ["32749", "32771", "998244353", "2^30 + 3", "2^31 - 1", "2^31 + 11"];
    for (settings, p) in all_settings().into_iter().flat_map(|s| primes.map(|p| (s, p))) {
        let mut case = Case::new(field(p, "", settings), 3, 9);
        let ring = case.field.ring.clone();
        for (len, counts) in
            [(1, [1, 1]), (7, [11, 7]), (512, [5, 2]), (513, [6, 3]), (1100, [4, 2])]
        {
            let largest = Polynomial::from_words(vec![ring.word_prime().unwrap().p - 1; len]);
            let [rows, columns] = counts.map(|count| {
                let others = (1..count).map(|i| case.poly(len >> (i % 3)).terms);
                std::iter::once(largest.clone()).chain(others).collect::<Vec<_>>()
            });
            let dot = |a: &Polynomial, b: &Polynomial| {
                let product = |i| ring.mul_elems(&ring.coeff(a, i), &ring.coeff(b, len - 1 - i));
                (0..len).fold(Elem::ZERO, |sum, i| ring.add_elems(&sum, &product(i)))
            };
            let mut dots = columns.iter().flat_map(|b| rows.iter().map(move |a| dot(a, b)));
            let terms = ring.middle_terms(&borrowed(&rows), &columns, len - 1);
            assert_eq!(terms, ring.collect(&mut dots), "{len} modulo {p}");
        }
    }
}

#[test]
fn a_minimal_polynomial_vanishes_and_no_divisor_does() {
    sample_every_field(2, 20, |case| {
        let [a, b] = [0, 1].map(|least| least + case.length().min(6));
        let (repeated, other) = (case.monic(a), case.monic(b));
        let f = (repeated.pow(2).unwrap() * other).unwrap();
        let h = match case.below(3) {
            0 => (repeated * case.poly(2)).unwrap(),
            _ => case.any_poly(),
        };
        let minimal = PreparedModulus::new(&f).unwrap().minimal_polynomial(&h).unwrap();
        let oracle = &case.oracle;
        let vanishes =
            |m: &_| oracle.compose(&oracle.of(m), &oracle.of(&h), &oracle.of(&f)).is_empty();
        assert!(minimal == minimal.monic() && vanishes(&minimal));
        for (factor, _) in minimal.factor().unwrap().factors() {
            assert!(!vanishes(&(&minimal / factor).unwrap()));
        }
    });
}

/// The map of x^(q^`steps`) by relations among `width` powers, which agrees with Brent-Kung's.
fn checked_map(case: &mut Case, f: &Poly, steps: usize, [width, slack]: [usize; 2]) -> bool {
    let (modulus, context) =
        (Arc::new(Modulus::new(&case.field.ring, f.terms.clone())), Context::new());
    let (n, image) = (modulus.degree(), modulus.frobenius_image(&context).unwrap());
    let a = Iterates::single(&modulus, image, 1, steps, &context).unwrap();
    let (height, piece) = (1 + case.below(9), (width << case.below(4)).next_power_of_two());
    let sizing = Sizing {
        width,
        depth: n.div_ceil(width) + slack,
        height,
        piece,
        leaf_degree: 1 + case.below(4),
    };
    let Some(map) = RelationMap::new(&modulus, (&a, steps), sizing, &context).unwrap() else {
        return false;
    };
    let table = composition::Sizing::new(&modulus.costs, 1, 1e9);
    let plain = Composer::new(&modulus, &a, table, &context).unwrap();
    for len in [0, n, n, case.below(n)] {
        let g = case.poly(len).terms;
        assert_eq!(map.apply(&g, &context), plain.apply(&g, &context), "{sizing:?}");
    }
    if slack >= n {
        return true;
    }
    // Its matrix makes the same map with other inner powers, and none for another image.
    let (matrix, sizing) =
        (map.relations().unwrap(), Sizing { height: 1 + case.below(9), ..sizing });
    let again = |a| RelationMap::of_matrix(&modulus, a, matrix.clone(), sizing, &context).unwrap();
    let (g, other) = (case.poly(n).terms, modulus.ring().add(&a, modulus.ring().one()));
    assert_eq!(again(&a).unwrap().apply(&g, &context), plain.apply(&g, &context));
    assert!(again(&other).is_none() || n < 50);
    true
}

fn is_usable(f: &Poly) -> bool {
    f.gcd(&f.derivative()).unwrap().degree() == Some(0) && !f.coefficient(0).is_zero()
}

#[test]
fn a_relation_matrix_composes_as_a_table_of_powers_does() {
    sample_every_field(2, 200, |case| {
        let (n, width) = (case.length().clamp(2, 40), 2 + case.below(8));
        let f = case.monic(n);
        // With room for relations of any degree, which costs about n^3, only the root 0 and
        // repeated factors are refused.
        assert_eq!(checked_map(case, &f, 1, [width, n]), is_usable(&f));

        let mut dense = (0..)
            .map(|_| case.field.random_poly(case.longest, case.random.word()).unwrap().monic());
        let f = dense.find(is_usable).unwrap();
        let is_made = checked_map(case, &f, 7, [width, 8]);
        assert!(is_made || case.longest < 50, "short relations were missed");
    });
}

#[test]
fn special_moduli_are_composed_right_or_declined() {
    for settings in all_settings() {
        let mut case = Case::new(field("101", "", settings), 1, 100);
        let quadratics = (0..101).map(|c| case.field.parse(&format!("x^2 + x + {c}")).unwrap());
        let quadratics: Vec<_> = quadratics.filter(|f| f.is_irreducible().unwrap()).collect();
        let equal_factors = case.field.product(&quadratics).unwrap();
        let [cyclic, artin_schreier, rooted, repeated] =
            ["x^100 - 1", "x^101 - x - 1", "x^90 + x^2 + x", "(x^45 + x + 1)^2"]
                .map(|text| case.field.parse(text).unwrap());
        for f in [&equal_factors, &cyclic, &artin_schreier, &rooted, &repeated] {
            assert!(!checked_map(&mut case, f, 1, [8, 3]), "{f}");
            assert_eq!(checked_map(&mut case, f, 1, [8, 101]), is_usable(f), "{f}");

            let (modulus, context) =
                (Arc::new(Modulus::new(&case.field.ring, f.terms.clone())), Context::new());
            let (image, g) = (modulus.frobenius_image(&context).unwrap(), case.poly(90).terms);
            let map = Frobenius::new(&modulus, &image, 1, 1000, &context).unwrap();
            assert_eq!(map.apply(&g, &context), modulus.pow(&g, &101.into(), &context));
        }
    }
}

#[test]
fn matrix_products_are_sums_of_products() {
    for_every_field(2, 60, |case| {
        let [height, depth, width] = [6, 21, 10].map(|most| 1 + case.below(most));
        let (ring, start, len) =
            (case.field.ring.clone(), case.length() / 2, 1 + 2 * case.length());
        let mut matrix = |rows, columns| {
            let len = case.length();
            (0..rows)
                .map(|_| (0..columns).map(|_| case.poly(len).terms).collect())
                .collect::<Vec<Row>>()
        };
        let (a, b) = (matrix(height, depth), matrix(depth, width));
        assert_products(&*ring, &a, &b, start..start + len);
    });
}

/// A constant has its own value at every point, so these sums are as large as any can be.
#[test]
fn long_inner_products_hold_for_each_kind_of_transform_prime() {
    let primes = [
        "97",
        "998244353",
        "2^30 - 35",
        "2013265921",
        "2130706433",
        "4293918721",
        "1125899437080577",
        "4611686018326724609",
        "2^64 - 2^32 + 1",
        "2^64 - 59",
    ];
    for (settings, p) in all_settings().into_iter().flat_map(|s| primes.map(|p| (s, p))) {
        let mut case = Case::new(field(p, "", settings), 2, 9);
        let ring = case.field.ring.clone();
        let largest = Polynomial::from_words(vec![ring.word_prime().unwrap().p - 1]);
        for depth in [1, 7, 8, 5000] {
            let rows =
                [vec![largest.clone(); depth], (0..depth).map(|_| case.poly(9).terms).collect()];
            let columns =
                (0..depth).map(|k| vec![largest.clone(), rows[1][k].clone()]).collect::<Vec<_>>();
            assert_products(&*ring, &rows, &columns, 0..17);
        }
    }
}

#[test]
fn a_relation_matrix_is_chosen_shared_among_threads_and_cancelled() {
    let settings = Settings { crossovers: &LOWERED, ..Settings::detect().unwrap() };
    let field = field("998244353", "", settings);
    let modulus =
        Arc::new(Modulus::new(&field.ring, field.random_poly(100, 1).unwrap().monic().terms));
    let (g, context) =
        (field.random_poly(99, 2).unwrap().terms, Context::new().threads(3).unwrap());
    let image = modulus.frobenius_image(&context).unwrap();
    let map = context.install(|| Frobenius::new(&modulus, &image, 1, 50, &context)).unwrap();
    let demand = Demand { steps: 1, uses: 50, bytes: 1e9 };
    assert_eq!(Some(map.estimate), Relations(None).estimate(&modulus, demand));
    assert_eq!(
        context.install(|| map.apply(&g, &context)),
        modulus.pow(&g, field.ring.order(), &context)
    );

    let late = Context::new().deadline(std::time::Instant::now());
    assert!(matches!(
        Relations(None).prepare(&modulus, &image, demand, &late),
        Err(Error::Cancelled)
    ));
}

#[test]
fn far_iterates_are_repeated_powers() {
    for (settings, p) in all_settings().into_iter().flat_map(|s| [(s, "3"), (s, "65537")]) {
        let field = field(p, "", settings);
        let modulus = PreparedModulus::new(&field.random_poly(70, 3).unwrap()).unwrap();
        let mut image = field.x();
        for times in 1..=300 {
            image = modulus.pow(&image, field.order().clone()).unwrap();
            if [4, 15, 16, 17, 64, 255, 256, 289, 300].contains(&times) {
                assert_eq!(modulus.frobenius(times).unwrap(), image, "{times} modulo {p}");
            }
        }
    }
}

#[test]
fn lazy_elimination_gives_the_plain_combinations_up_to_units() {
    let primes = ["3", "65537", "2^30 - 35", "2^30 + 3", "2^31 - 1"];
    for (settings, p) in all_settings().into_iter().flat_map(|s| primes.map(|p| (s, p))) {
        let mut case = Case::new(field(p, "", settings), 1, 60);
        (0..12).for_each(|round| assert_eliminations(&mut case, round % 2 == 0));
    }
}

/// Where pivots do not take turns, one row outgrows its room.
fn assert_eliminations(case: &mut Case, take_turns: bool) {
    let (ring, size, width) = (case.field.ring.clone(), case.below(9) + 1, case.below(3) + 1);
    let order = case.length() * width;
    let rows = Vec::from_iter((0..size).map(|_| case.poly(order + 2).terms));
    let mut lazy = ring.tableau(&rows, [order, width]).unwrap();
    let mut plain = PlainTableau::new(&*ring, &rows, [order, width]);
    for place in 0..order {
        let failing = Vec::from_iter((0..size).filter(|&i| plain.has_term(i, place)));
        assert_eq!(Vec::from_iter((0..size).filter(|&i| lazy.has_term(i, place))), failing);
        if let Some(&pivot) = failing.get(if take_turns { case.below(failing.len()) } else { 0 }) {
            plain.eliminate(pivot, place);
            lazy.eliminate(pivot, place);
        }
    }
    for i in 0..size {
        assert_eq!(ring.monic(lazy.combination(i)), ring.monic(plain.combination(i)));
    }
}

fn assert_products(ring: &dyn FieldRing, a: &[Row], b: &[Row], window: Range<usize>) {
    let product = mul_window(ring, a, b, window.clone(), &Context::new()).unwrap();
    for (row, product) in a.iter().zip(&product) {
        let entry = |j: usize| {
            let terms = row.iter().zip(b).map(|(a, b)| ring.mul(a, &b[j]));
            ring.slice(
                &terms.fold(Polynomial::ZERO, |sum, term| ring.add(&sum, &term)),
                window.clone(),
            )
        };
        assert_eq!(*product, (0..b[0].len()).map(entry).collect::<Row>());
    }
    assert_eq!(product.len(), a.len());
}
