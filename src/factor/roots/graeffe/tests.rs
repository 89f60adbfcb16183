//! Every round that the strategy can offer, whatever it costs, against roots that were planted.

use super::*;
use crate::group::radicals::sqrt_elem;
use crate::ring::weights::modulo_binomial;
use crate::simd::Backend;
use crate::strategy::splitting::graeffe::{Problem, Step};
use crate::strategy::tuning::{Settings, LOWERED, MEASURED};
use crate::{CancelToken, Error, Field, Poly, Stage};
use std::sync::{Arc, Mutex};

/// Between them: every small order of a step, no step at all, and each kind of coefficient.
const PRIMES: [&str; 11] = [
    "3",
    "257",
    "2311",
    "7681",
    "2*3^9 + 1",
    "2*3*5*7*11*13*17*19*23*29*31 + 1",
    "2^31 - 2^27 + 1",
    "2^64 - 2^32 + 1",
    "2^64 - 59",
    "3*2^66 + 1",
    "2^127 - 1",
];

fn fields() -> Vec<Field> {
    let mut fields = Vec::new();
    for backend in Backend::tested() {
        for crossovers in [&MEASURED, &LOWERED] {
            let field = |p: &str| {
                Field::with_settings(p.parse().unwrap(), Settings { backend, crossovers })
            };
            fields.extend(PRIMES.map(|p| field(p).unwrap()));
        }
    }
    fields
}

/// Linear factors for `roots`, times `pairs` quadratics (x + c)^2 - n for a non-square n.
fn planted(field: &Field, roots: &[Elem], pairs: usize, random: &mut Random) -> Poly {
    let ring = &*field.ring;
    let non_square = (2..).map(|n| ring.integer(n)).find(|n| sqrt_elem(ring, n).is_none()).unwrap();
    let quadratic =
        |_| ring.sub(&ring.pow(&ring.linear(&ring.random_elem(random)), 2), &non_square);
    let mut factors: Vec<Polynomial> = (0..pairs).map(quadratic).collect();
    factors.extend(roots.iter().map(|root| ring.linear(root)));
    field.wrap(ring.product(&factors))
}

fn every_round(ring: &dyn FieldRing, degree: usize) -> Vec<Round> {
    let problem = Problem {
        p: ring.order(),
        degree,
        is_sparse: false,
        known: Known::Nothing,
        coefficient_bytes: ring.bytes(1),
        costs: &|len| ring.costs(len),
        crossovers: ring.crossovers(),
        budget: 1e9,
    };
    problem.rounds()
}

#[test]
fn a_round_finds_only_simple_roots_and_knows_when_it_has_all() {
    let (mut random, context) = (Random::new(1), Context::new());
    let (mut complete, mut orders) = ([0; 3], std::collections::BTreeSet::new());
    for field in fields() {
        let ring = &field.ring;
        for (count, pairs, repeats) in [(0, 9, 0), (1, 31, 0), (3, 14, 2), (33, 0, 0), (12, 6, 0)] {
            let mut roots: Vec<Elem> = (0..count).map(|_| ring.random_elem(&mut random)).collect();
            roots.extend(vec![ring.integer(random.word() % 2); repeats]);
            let f = planted(&field, &roots, pairs, &mut random).terms;
            let times = |a: &Elem| roots.iter().filter(|root| *root == a).count();
            for round in every_round(&**ring, ring.degree(&f)) {
                let kind = match round.ending {
                    Ending::Evaluation(_) => usize::from(round.most_climbed >= count),
                    Ending::Powering(_) => 2,
                };
                if matches!(&round.ending, Ending::Evaluation(blocks) if blocks.count() > 40) {
                    continue;
                }
                for wanted in [Wanted::All, Wanted::One] {
                    let search = Search { ring, context: &context, wanted, watch: &|_| () };
                    let found = search.run(&f, &round, &mut random).unwrap();
                    for (i, root) in found.roots.iter().enumerate() {
                        let is_fit = times(root) == 1 || (times(root) > 1 && wanted == Wanted::One);
                        assert!(is_fit && !found.roots[..i].contains(root), "{field}");
                    }
                    assert!(!found.is_complete || found.roots.len() == roots.len(), "{field}");
                    if found.is_complete && count > 0 {
                        complete[kind] += 1;
                        orders.extend(round.steps.iter().map(|step| step.order));
                    }
                }
            }
        }
    }
    assert!(complete.iter().all(|&count| count > 20), "{complete:?}");
    assert!([2, 3, 5, 7, 11, 13, 17, 19].iter().all(|order| orders.contains(order)), "{orders:?}");
}

#[test]
fn no_round_takes_much_memory_for_nothing() {
    for backend in Backend::tested() {
        let settings = Settings { backend, crossovers: &MEASURED };
        let field = Field::with_settings(0xffff_ffff_0000_0001.into(), settings).unwrap();
        let f = field.random_poly(140_000, 1).unwrap().terms;
        let (ring, context) = (&field.ring, &Context::new());
        let search = Search { ring, context, wanted: Wanted::All, watch: &|_| () };
        let round = search.plan(&f, Known::Nothing).unwrap();
        assert!(round.steps.iter().all(|step| step.doublings < 3), "{round:?}");
    }
}

#[test]
fn a_step_raises_the_roots_and_keeps_their_weights() {
    let mut random = Random::new(4);
    for field in fields() {
        let ring = &*field.ring;
        let units = ring.order().sub(&1.into());
        let orders =
            [2, 3, 5, 7, 17, 31, 257].into_iter().filter(|&r| units.rem_word(r as u64) == 0);
        for (order, count) in orders.flat_map(|order| [1, 31, 64].map(|count| (order, count))) {
            let elements = std::iter::repeat_with(|| ring.random_elem(&mut random));
            let roots: Vec<Elem> = elements.filter(|a| !a.is_zero()).take(count).collect();
            // The sum of the -(1 / a) / (1 - x / b), for b = a^power.
            let fraction = |power: usize| {
                let start = (Polynomial::ZERO, ring.one().to_poly());
                roots.iter().fold(start, |(numerator, denominator), a| {
                    let b = ring.pow_elem(a, &(power as u64).into());
                    let (weight, factor) = (ring.mul_elems(&b, &ring.invert(a)), ring.linear(&b));
                    let sum =
                        ring.add(&ring.mul(&numerator, &factor), &ring.mul(&denominator, &weight));
                    (sum, ring.mul(&denominator, &factor))
                })
            };
            let doublings = random.word() as u32 % usize::ilog2(order).min(5);
            let start = Fraction::logarithmic_derivative(ring, fraction(1).1);
            let raised = start.raised(ring, &Step { order, doublings, cost: 0.0 });
            let scale = ring.invert(&ring.lead(&raised.denominator));
            let found =
                (ring.mul(&raised.numerator, &scale), ring.mul(&raised.denominator, &scale));
            assert_eq!(found, fraction(order), "{field} {order} {doublings} {count}");
        }
    }
}

#[test]
fn remainders_by_binomials_agree_with_division() {
    let mut random = Random::new(6);
    for field in fields() {
        let (ring, c) = (&*field.ring, field.ring.random_elem(&mut random));
        for (len, degree) in [(0, 1), (2, 5), (256, 1), (257, 1), (513, 2), (1700, 3)] {
            let a = ring.random(len, &mut random);
            let expected = ring.remainder(a.clone(), &ring.sub(&ring.monomial(degree), &c));
            assert_eq!(modulo_binomial(ring, &a, degree, &c), expected, "{field} {len}");
        }
    }
}

/// Without a shift, all the roots of x^30 - 1 have one image, so the climb must branch.
#[test]
fn a_climb_branches_and_gives_way_to_the_tangent() {
    let (field, context) = (Field::new(200_560_490_131).unwrap(), Context::new());
    let (ring, mut random) = (&field.ring, Random::new(5));
    let f = (planted(&field, &[Elem::ZERO], 40, &mut random) * field.parse("x^30 - 1").unwrap())
        .unwrap();
    let mut rounds = every_round(&**ring, ring.degree(&f.terms));
    let mut round =
        rounds.swap_remove(rounds.iter().position(|round| round.most_climbed > 0).unwrap());
    let search = Search { ring, context: &context, wanted: Wanted::All, watch: &|_| () };
    round.most_climbed = 30;
    let found = climbing::roots(&search, &f.terms, &round, &mut random).unwrap().unwrap();
    let distinct: std::collections::BTreeSet<_> =
        found.roots.iter().map(|a| ring.index(a)).collect();
    assert!(found.is_complete && (found.roots.len(), distinct.len()) == (31, 31));
    assert!(found.roots.iter().all(|root| ring.evaluate(&f.terms, root).is_zero()));
    round.most_climbed = 29;
    assert!(climbing::roots(&search, &f.terms, &round, &mut random).unwrap().is_none());
    assert!(!search.run(&f.terms, &round, &mut random).unwrap().roots.is_empty());
}

/// Progress starts from zero with each round, which shows how far the climb has come in vain.
#[test]
fn a_climb_is_given_up_early_if_the_polynomial_splits() {
    let (field, context) = (Field::new(998_244_353).unwrap(), Context::new());
    let (ring, mut random, degree) = (&field.ring, Random::new(7), 40_000);
    let rounds = every_round(&**ring, degree);
    let round = rounds.iter().find(|round| round.most_climbed > 0).unwrap();
    for count in [2, degree] {
        let roots: Vec<Elem> = (1..=count as u64).map(|root| ring.integer(root)).collect();
        let f = planted(&field, &roots, (degree - count) / 2, &mut random).terms;
        let shares = Mutex::new(Vec::new());
        let watch = &|share| shares.lock().unwrap().push(share);
        let search = Search { ring, context: &context, wanted: Wanted::All, watch };
        let found = search.run(&f, round, &mut random).unwrap().roots;
        let is_planted =
            |root: &Elem| (1.into()..=(count as u64).into()).contains(&ring.index(root));
        assert!(2 * found.len() > count && found.iter().all(is_planted));
        let shares = shares.into_inner().unwrap();
        let wasted = shares.windows(2).find(|pair| pair[1] < pair[0]).map(|pair| pair[0]);
        assert_eq!(wasted.map(|share| share < 0.3), (count == degree).then_some(true));
    }
}

/// Opposite roots and roots of unity meet under any step that is not shifted.
#[test]
fn repeated_and_related_roots_keep_their_multiplicities() {
    let mut random = Random::new(2);
    for field in fields() {
        let ring = &field.ring;
        for (count, pairs, repeated) in [(0, 50, 0), (5, 60, 0), (5, 60, 3), (70, 1, 2)] {
            let powers = (0..count).map(|i| ring.pow_elem(&ring.integer(2), &i.into()));
            let mut roots: Vec<Elem> = powers.flat_map(|a| [ring.neg_elem(&a), a]).collect();
            (0..repeated).for_each(|i| roots.extend(vec![ring.integer(5 * i); i as usize + 2]));
            let f = planted(&field, &roots, pairs, &mut random);
            let mut expected = std::collections::BTreeMap::new();
            roots.iter().for_each(|root| *expected.entry(ring.index(root)).or_insert(0) += 1);
            let context = Context::new().seed(random.word());
            match f.any_root_with(&context).unwrap() {
                Some(root) => assert!(expected.contains_key(&root.to_natural()), "{field}"),
                None => assert!(expected.is_empty(), "{field}"),
            }
            let found = f.roots_with(&context).unwrap().into_iter();
            assert!(found.map(|(root, times)| (root.to_natural(), times)).eq(expected), "{field}");
        }
    }
}

#[test]
fn a_long_search_reports_stops_and_keeps_to_its_budget() {
    let field = Field::new(0xffff_ffff_0000_0001).unwrap();
    let root = field.ring.integer(7);
    let f = planted(&field, std::slice::from_ref(&root), 2000, &mut Random::new(3));
    let expected = Ok(vec![(field.wrap_elem(root), 1)]);

    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    let watched = Context::new().on_progress(move |progress| log.lock().unwrap().push(*progress));
    assert_eq!(f.roots_with(&watched), expected);
    let seen = seen.lock().unwrap();
    assert!(seen.len() > 32 && seen.iter().all(|progress| progress.stage == Stage::Roots));
    assert!(seen.windows(2).all(|pair| pair[0].degree_reached <= pair[1].degree_reached));
    assert_eq!(seen.last().map(|last| (last.degree_reached, last.factors_found)), Some((100, 1)));

    for limit in [10, 90] {
        let stopping = || {
            let token = CancelToken::new();
            Context::new().cancel_token(token.clone()).on_progress(move |progress| {
                if progress.degree_reached > limit {
                    token.cancel();
                }
            })
        };
        assert_eq!(f.roots_with(&stopping()), Err(Error::Cancelled));
        assert_eq!(f.any_root_with(&stopping()), Err(Error::Cancelled));
    }

    let Err(Error::Memory { needed, .. }) = f.roots_with(&Context::new().memory(1000)) else {
        panic!("1000 bytes sufficed")
    };
    assert_eq!(f.roots_with(&Context::new().memory(needed).threads(3).unwrap()), expected);
}
