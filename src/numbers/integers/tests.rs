use super::modular::ModuloComposite;
use super::montgomery::Fixed;
use super::*;
use crate::numbers::MultiPrime;
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::integers::Attempt;
use crate::strategy::tuning::Settings;

/// With its highest bit set.
fn random_number(bits: usize, random: &mut Random) -> Natural {
    let words: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word() | 1 << 63).collect();
    Natural::from_words(&words).shr(64 * words.len() - bits)
}

fn random_prime(bits: usize, random: &mut Random) -> Natural {
    std::iter::repeat_with(|| random_number(bits, random)).find(is_prime).unwrap()
}

fn product(factors: &[Natural]) -> Natural {
    factors.iter().fold(1.into(), |product, factor| product.mul(factor))
}

fn check_arithmetic<M: ModuloComposite>(make: impl Fn(&Natural) -> M, words: usize) {
    let (one, random) = (Natural::from(1), &mut Random::new(1));
    let odd = random_number(64 * words - 1, random).shl(1).add(&one);
    for n in [one.shl(64 * words).sub(&one), one.shl(64 * words - 63).add(&one), odd] {
        let ring = make(&n);
        let values = [0.into(), one.clone(), n.sub(&one), random_number(999, random).rem(&n)];
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y) = (ring.encode(a), ring.encode(b));
            let found = [ring.add(&x, &y), ring.sub(&x, &y), ring.mul(&x, &y)];
            let expected = [a.add(b), a.add(&n).sub(b), a.mul(b)];
            assert_eq!(found.map(|value| ring.decode(&value)), expected.map(|value| value.rem(&n)));
        }
    }
}

#[test]
fn each_arithmetic_agrees_with_integers() {
    check_arithmetic(|n| WordPrime::new(n.to_u64().unwrap()), 1);
    check_arithmetic(Fixed::<2>::new, 2);
    check_arithmetic(Fixed::<5>::new, 5);
    check_arithmetic(Fixed::<8>::new, 7);
    check_arithmetic(|n| MultiPrime::new(n.clone()), 9);
}

#[test]
fn words_agree_with_trial_division() {
    for n in (1..3000).chain(1031 * 1031 - 50..1031 * 1033 + 50).chain([1031 * 1031 * 1033]) {
        let expected = crate::numbers::prime_divisors(n).into_iter().map(|p| (p as u64).into());
        let found = Factors::all_of(&(n as u64).into(), &[], &Context::new());
        assert_eq!(found, Ok(expected.collect()), "{n}");
    }
}

#[test]
fn products_of_known_primes_come_apart() {
    let random = &mut Random::new(2);
    let shapes: [&[(usize, usize)]; 9] = [
        &[(32, 1), (32, 1)],
        &[(33, 1), (33, 1)],
        &[(11, 1); 14],
        &[(17, 1); 9],
        &[(70, 3)],
        &[(45, 2), (40, 1)],
        &[(40, 2), (41, 2), (12, 5)],
        &[(30, 1), (35, 1), (40, 1), (250, 1)],
        &[(25, 1), (34, 1), (600, 1)],
    ];
    for (shape, threads) in shapes.into_iter().flat_map(|shape| [(shape, 1), (shape, 3)]) {
        let mut primes: Vec<_> =
            shape.iter().map(|&(bits, _)| random_prime(bits, random)).collect();
        let powers: Vec<_> =
            primes.iter().zip(shape).map(|(p, &(_, times))| p.pow(times)).collect();
        primes.sort();
        primes.dedup();
        let context = Context::new().threads(threads).unwrap();
        assert_eq!(
            context.install(|| Factors::all_of(&product(&powers), &[], &context)),
            Ok(primes)
        );
    }
}

#[test]
fn the_sieve_splits_each_size_on_each_back_end() {
    let random = &mut Random::new(3);
    for backend in Backend::tested() {
        let settings = Settings { backend, ..Settings::detect().unwrap() };
        for bits in (65..110).chain([125, 145]) {
            let primes = [bits / 2, bits - bits / 2 + 1].map(|bits| random_prime(bits, random));
            let found = sieve::divisor(&product(&primes), settings, &Context::new()).unwrap();
            assert!(primes.contains(&found), "{primes:?}");
        }
    }
}

/// A prime r for which r - 1 is `large` times primes below 100.
fn prime_after_smooth(large: u64) -> Natural {
    let multiples = (1..100).map(|k| Natural::from(2 * 97 * 89 * 83 * 79 * k * large));
    multiples.map(|multiple| multiple.add(&1.into())).find(is_prime).unwrap()
}

#[test]
fn the_second_stage_reaches_one_larger_prime() {
    let other = random_prime(100, &mut Random::new(4));
    for (large, is_reached) in [(499, true), (503, true), (39_989, true), (1_000_003, false)] {
        let prime = prime_after_smooth(large);
        let found = search::attempt(&prime.mul(&other), Attempt::MinusOne { bound: 500 }, 3);
        assert_eq!(found, is_reached.then_some(prime), "{large}");
    }
}

#[test]
fn curves_succeed_as_often_as_smooth_orders_occur() {
    // About one curve in five finds 40 bits with this bound, and one in forty by its first stage.
    let random = &mut Random::new(5);
    let primes = [random_prime(40, random), random_prime(80, random)];
    let curve =
        |_| search::attempt(&product(&primes), Attempt::Curve { bound: 1000 }, random.word());
    let found: Vec<Natural> = (0..200).filter_map(curve).collect();
    assert!(found.len() > 16 && found.iter().all(|divisor| *divisor == primes[0]), "{found:?}");
}

#[test]
fn what_withstands_the_effort_is_named_and_a_hint_splits_it() {
    let (random, context) = (&mut Random::new(6), Context::new());
    let primes = [7.into(), random_prime(130, random), random_prime(131, random)];
    let n = product(&primes);
    let mut factors = Factors::new(&n, vec![n.clone()], &[], &context).unwrap();
    factors.search(Effort { nanoseconds: 1e7, is_thorough: true }, &context).unwrap();
    assert_eq!(
        factors.require_complete(),
        Err(Error::Unfactored(product(&primes[1..]).to_string()))
    );
    let hints = [0.into(), 1.into(), primes[1].mul(&11.into())];
    assert_eq!(Factors::all_of(&n, &hints, &context), Ok(primes.to_vec()));
}

/// As though the full effort had been a tiny one, and had failed.
fn given_up(primes: &[Natural]) -> Factors {
    let (value, spent) = (product(primes), Some(Effort { nanoseconds: 1e5, is_thorough: true }));
    let open = vec![Composite { value: value.clone(), attempts: 0 }];
    Factors { primes: Vec::new(), unfactored: value, open, spent }
}

#[test]
fn a_search_goes_on_until_a_deadline() {
    use std::time::{Duration, Instant};
    let random = &mut Random::new(7);
    let within = |wait| Context::new().deadline(Instant::now() + wait);
    let named = |primes: &[Natural]| Err(Error::Unfactored(product(primes).abbreviated()));

    let easy = [random_prime(42, random), random_prime(250, random)];
    let mut factors = given_up(&easy);
    assert_eq!(factors.complete(&Context::new()), named(&easy));
    assert_eq!(factors.complete(&within(Duration::from_secs(600))), Ok(()));
    assert_eq!(factors.primes, easy);

    let hard = [random_prime(200, random), random_prime(200, random)];
    assert_eq!(given_up(&hard).complete(&within(Duration::from_millis(100))), named(&hard));
    let token = crate::CancelToken::new();
    token.cancel();
    let cancelled = within(Duration::from_secs(600)).cancel_token(token);
    assert_eq!(given_up(&hard).complete(&cancelled), Err(Error::Cancelled));
}
