//! Power projection and minimal polynomials, against their definitions.

use super::for_every_field;
use crate::quotient::Modulus;
use crate::{Context, PreparedModulus};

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

#[test]
fn a_minimal_polynomial_vanishes_and_no_divisor_does() {
    for_every_field(2, 20, |case| {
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
