//! Against Horner's rule.

use super::*;
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::tuning::{Settings, MEASURED};
use crate::{Algorithm, CancelToken, Error, Factoring, Field};

fn field(p: &str, modulus: &str, backend: Backend) -> Field {
    let settings = Settings { backend, crossovers: &MEASURED };
    let base = Field::with_settings(p.parse().unwrap(), settings).unwrap();
    match modulus {
        "" => base,
        _ => Field::extension(&base.parse(modulus).unwrap()).unwrap(),
    }
}

#[test]
fn compositions_agree_with_horners_rule_in_every_family() {
    let (mut random, context, backends) = (Random::new(1), Context::new(), Backend::tested());
    let fields = [
        ("2", "", 17),
        ("3", "", 10),
        ("101", "", 26),
        ("65537", "", 37),
        ("2^64 - 59", "", 17),
        ("2^255 - 19", "", 9),
        ("7", "a", 5),
        ("2", "a^2 + a + 1", 8),
        ("3", "a^2 + 1", 8),
        ("2", "a^33 + a^10 + 1", 4),
        ("10^9 + 7", "a^2 + 1", 9),
        ("2^127 - 1", "a^2 + 1", 4),
    ];
    for (i, (p, defining, longest)) in fields.into_iter().enumerate() {
        for (j, (degree, variables)) in
            [(1, 2), (2, 2), (longest, 2), (4, 3)].into_iter().enumerate()
        {
            let field = field(p, defining, backends[(i + j) % backends.len()]);
            let ring = &*field.ring;
            let f = ring.add(&ring.monomial(degree), &ring.random(degree, &mut random));
            let modulus = Arc::new(Modulus::new(&field.ring, f));
            let largest = ring.element(&ring.order().sub(&1.into()));
            let full = ring.collect(&mut (0..degree).map(|_| largest.clone()));
            // The largest constant gives every point the largest coordinate.
            for h in [ring.random(degree, &mut random), largest.to_poly()] {
                let sizes = Sizes::new((field.characteristic(), field.degree()), degree, variables);
                let composer = KedlayaUmans::with_sizes(&modulus, &h, sizes, &context).unwrap();
                for g in [ring.random(degree, &mut random), full.clone(), Polynomial::ZERO] {
                    let expected = ring
                        .coefficients(&g)
                        .rev()
                        .fold(Polynomial::ZERO, |sum, c| ring.add(&modulus.mul(&sum, &h), &c));
                    assert_eq!(composer.apply(&g, &context), Ok(expected), "{field} {degree}");
                }
            }
        }
    }
}

#[test]
fn it_refuses_what_does_not_fit_and_can_be_stopped() {
    let field = Field::new(998_244_353).unwrap();
    let modulus = |degree| {
        Arc::new(Modulus::new(&field.ring, field.random_poly(degree, 1).unwrap().monic().terms))
    };
    let (long, short) = (modulus(20_000), modulus(30));
    let refusal = KedlayaUmans::new(&long, &long.x(), &Context::new()).err();
    assert!(matches!(refusal, Some(Error::Memory { .. })), "{refusal:?}");

    let token = CancelToken::new();
    let context = Context::new().cancel_token(token.clone());
    let composer = KedlayaUmans::new(&short, &short.x(), &context).unwrap();
    token.cancel();
    assert_eq!(composer.apply(&short.x(), &context), Err(Error::Cancelled));
}

#[test]
fn the_scan_finds_the_same_factors_with_it() {
    let backend = Backend::selected().unwrap();
    let fields = [
        ("2", "", 16),
        ("65537", "", 70),
        ("2^127 - 1", "", 14),
        ("3", "a^2 + 1", 9),
        ("65537", "a^2 - 3", 12),
    ];
    for (p, defining, degree) in fields {
        let f = field(p, defining, backend).random_poly(degree, 2).unwrap();
        let mut job = Factoring::new(&f).unwrap().algorithm(Algorithm::KedlayaUmans);
        assert_eq!(job.run(&Context::new()).map(|outcome| outcome.into_found()), f.factor());
    }
    // The default method fits this budget, so the refusal shows that it is not the one in use.
    let f = field("998244353", "", backend).random_poly(600, 1).unwrap();
    let context = Context::new().memory(4 << 20);
    let refusal =
        Factoring::new(&f).unwrap().algorithm(Algorithm::KedlayaUmans).run(&context).err();
    assert!(f.factor_with(&context).is_ok() && matches!(refusal, Some(Error::Memory { .. })));
}
