//! Cyclotomic polynomials, sparse ones of huge degree, and the logarithms and orders that structure makes easy.

use splitfield::text::{Reader, Reading};
use splitfield::{CancelToken, Context, Error, Field, IntegersModulo, Natural, SparsePoly};

fn number(text: &str) -> Natural {
    text.parse().unwrap()
}

fn message<T: std::fmt::Debug>(outcome: Result<T, Error>) -> String {
    outcome.unwrap_err().to_string()
}

#[test]
fn phi_is_read_in_expressions() {
    let field = Field::new(7).unwrap();
    let phi = field.parse("x^4 - x^2 + 1").unwrap();
    for text in ["Phi(12)", "polcyclo(3 * 4)", "polcyclo (12, t)", "Phi(12) Phi(1) / (x - 1)"] {
        assert_eq!(field.parse(text).as_ref(), Ok(&phi), "{text}");
    }
    assert_eq!(field.parse("Phi^2 + Phi(3)"), field.parse("x^2 + 3x"));
    for n in [1, 2, 12, 105] {
        let residues = IntegersModulo::new(7).unwrap().parse(&format!("Phi({n})")).unwrap();
        assert_eq!(field.poly(&residues), field.cyclotomic(n));
    }
    for (text, cause) in [
        ("Phi(0)", "at least 1"),
        ("Phi(-3)", "not negative"),
        ("Phi(2^70)", "degree"),
        ("Phi(2^28)", "degree"),
        ("Phi(5, 2)", "expected a variable"),
        ("t + Phi(5)", "variable"),
        ("chebyshev(5)", "function"),
    ] {
        assert!(message(field.parse(text)).contains(cause), "{text}");
    }
    assert!(message(Field::with_order(9).unwrap().parse("x + Phi(5, a)")).contains("generator"));
}

#[test]
fn cosets_need_a_modulus_that_is_prime_to_p() {
    let field = Field::with_order(4).unwrap();
    assert_eq!(field.cyclotomic_cosets(5).unwrap(), [vec![0], vec![1, 4], vec![2, 3]]);
    assert_eq!(field.cyclotomic_cosets(1).unwrap(), [[0]]);
    assert!([0, 6].iter().all(|&n| message(field.cyclotomic_cosets(n)).contains("prime to p")));
    assert!(matches!(field.cyclotomic_cosets(usize::MAX), Err(Error::Limit { .. })));
    assert!(matches!(field.cyclotomic(usize::MAX), Err(Error::Limit { .. })));
}

#[test]
fn a_sparse_text_means_what_its_expansion_does() {
    let field = Field::with_order(25).unwrap();
    for text in [
        "x^70000 + a x^69999 - (x^3 + 2)^4",
        "-(x^40000 - a)(x^30001 + x)^3 / (a + 1)",
        "(a x^700)^100 + a^-3 = x",
        "x^80000 - x^80000",
    ] {
        let Ok(Reading::Sparse(f)) = Reader::new().field(&field).poly_or_sparse(text) else {
            panic!("{text} was expanded")
        };
        assert_eq!(f.to_poly(), field.parse(text), "{text}");
    }
    for text in ["x^9 + 1", "(x^70000 - 1) / (x - 1)", "(x + 1)^70000", "[1 2 3]"] {
        let expected = field.parse(text).map(Reading::Dense);
        assert_eq!(Reader::new().field(&field).poly_or_sparse(text), expected, "{text}");
    }
    assert!(message(SparsePoly::parse(&field, "x^(2^40) / (5a)")).contains("division by zero"));
    assert!(message(SparsePoly::parse(&field, "(x + 1)^(2^40)")).contains("degree"));
}

#[test]
fn huge_degrees_have_their_roots_and_multiplicities() {
    let field = Field::new(7).unwrap();
    let roots = |text: &str| -> Vec<(u64, Natural)> {
        let found = SparsePoly::parse(&field, text).unwrap().roots().unwrap();
        found.into_iter().map(|(root, times)| (root.to_u64().unwrap(), times)).collect()
    };
    assert_eq!(roots("x^(7^50) - 3"), [(3, number("7^50"))]);
    let product = "x^(10^30) (x^(7^40) - 2)^3 (x - 2)^2 (x^49 + 1)";
    assert_eq!(roots(product), [(0, number("10^30")), (2, number("3 * 7^40 + 2")), (6, 49.into())]);
    assert_eq!(roots("x^(6 * 10^30) - 1").len(), 6);

    let large = Field::new(number("2^127 - 1")).unwrap();
    let near = SparsePoly::parse(&large, "x^(p - 2) + x - 2").unwrap();
    assert_eq!(near.roots().unwrap()[0].0, large.element(1).unwrap());
    assert!(message(SparsePoly::parse(&large, "x^(2^100) + x + 1").unwrap().roots())
        .contains("modulo q - 1"));
    assert_eq!(SparsePoly::parse(&large, "0").unwrap().roots(), Err(Error::ZeroPolynomial));
}

#[test]
fn a_huge_remainder_is_a_sum_of_powers() {
    let field = Field::new(1_000_003).unwrap();
    let (f, g) = (
        SparsePoly::parse(&field, "x^(2^200) + 5x^(3^90)").unwrap(),
        field.random_poly(40, 1).unwrap(),
    );
    let power = |exponent| field.x().pow_mod(number(exponent), &g).unwrap();
    assert_eq!(f.remainder(&g), power("2^200") + power("3^90") * field.poly([5]).unwrap());
    assert!(matches!(f.gcd(&field.poly([0]).unwrap()), Err(Error::Limit { .. })));
    assert!(
        f.remainder(&field.poly([0]).unwrap()).is_err()
            && f.gcd(&Field::new(5).unwrap().x()).is_err()
    );
}

#[test]
fn long_structured_calls_obey_their_context() {
    let (field, token) = (Field::new(1_000_003).unwrap(), CancelToken::new());
    token.cancel();
    let (f, g) = (
        SparsePoly::parse(&field, "x^(2^25) + x + 5").unwrap(),
        field.random_poly(999, 1).unwrap(),
    );
    for context in [Context::new().cancel_token(token), Context::new().memory(1000)] {
        let errors = [
            f.roots_with(&context).err(),
            f.remainder_with(&g, &context).err(),
            f.to_poly_with(&context).err(),
            field.cyclotomic_with(999_999, &context).err(),
            field.cyclotomic_cosets_with(999_999, &context).err(),
        ];
        for (i, error) in errors.into_iter().enumerate() {
            assert!(matches!(error, Some(Error::Cancelled | Error::Memory { .. })), "{i}");
        }
    }
}

#[test]
fn bounded_logarithms_are_the_least_in_hard_groups() {
    // 2^255 - 20 is 4 * 3 * 65147 times a long prime.
    let field = Field::new(number("2^255 - 19")).unwrap();
    let two = field.element(2).unwrap();
    let (short, tight) = (two.pow(number("(2^255 - 20) / 65147")), Context::new().memory(4000));
    for exponent in [0u64, 1, 11, 12, 65_146, 781_764, 3_000_000] {
        let (a, found) = (two.pow(exponent), Ok(Some(exponent.into())));
        assert_eq!(a.log(&two), found);
        assert_eq!(a.log_below(&two, exponent + 1), found);
        assert_eq!(a.log_below_with(&two, 60_000u64.max(exponent + 9), &[], &tight), found);
        assert_eq!(a.log_below(&two, exponent), Ok(None));
        for bound in [number("65147"), number("2^300")] {
            assert_eq!(
                short.pow(exponent).log_below(&short, bound),
                Ok(Some((exponent % 65147).into()))
            );
        }
    }
    let far = two.pow(number("2^100"));
    assert_eq!(far.log_below(&two, 1u64 << 36), Ok(None));
    assert!(message(far.log_below(&two, number("2^101"))).contains("too hard"));
}

/// The order of GF(2^2310) is far past any effort at factoring.
#[test]
fn a_logarithm_goes_down_to_the_subfield_of_its_base() {
    let field = Field::with_order(number("2^2310")).unwrap();
    let a = field.generator().unwrap();
    let base = a.pow(number("(2^2310 - 1) / (2^42 - 1)"));
    let exponent = number("2^41 + 12345");
    let found = base.pow(&exponent).log(&base).unwrap().unwrap();
    assert!(found <= exponent && base.pow(&found) == base.pow(&exponent));
    assert_eq!(a.log(&base), Ok(None));

    let field = Field::with_order(number("1000003^5")).unwrap();
    let [two, a] = [2, 777].map(|n| field.element(n).unwrap());
    let below = field.prime_field();
    assert_eq!(a.log(&two), below.element(777).unwrap().log(&below.element(2).unwrap()));
}

#[test]
fn irreducible_is_primitive_at_a_mersenne_degree() {
    let f = Field::new(2).unwrap().parse("x^44497 + x^8575 + 1").unwrap();
    assert_eq!(f.is_primitive_with(&[number("2^44497 - 1")], &Context::new()), Ok(true));
    assert_eq!(Field::new(2).unwrap().parse("x^9689 + x^84 + 1").unwrap().is_primitive(), Ok(true));
}
