//! Calls that can last seconds obey their context, and long inputs take quasi-linear time.

use splitfield::{
    BivariatePoly, CancelToken, Context, Embedding, Error, Factoring, Field, MultivariatePoly,
    Natural, Poly, PreparedModulus, PrimePower, PrimeSweep, RationalPoly, ResidueRing,
};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Arc;

type Call<'a> = (&'a str, &'a dyn Fn(&Context) -> Option<Error>);

fn number(text: &str) -> Natural {
    text.parse().unwrap()
}

fn for_each_call_on_polynomials(check: impl Fn(Call)) {
    let (field, n) = (Field::new(1_000_000_007).unwrap(), 100_000);
    let [f, g, cubic] = [n, n / 2, 3].map(|degree| field.random_poly(degree, 1).unwrap());
    let series = (&f * field.x()).unwrap();
    let unit = (&series + field.poly([1]).unwrap()).unwrap();
    let rows = BivariatePoly::new(&field, [f.clone(), g.clone(), f.clone()]).unwrap();
    let checkpoint = Factoring::new(&f).unwrap().checkpoint();
    let [whole, other] =
        ["x^100000 - x - 1", "x^50001 + 3"].map(|f| f.parse::<RationalPoly>().unwrap());
    let ring = ResidueRing::new(1 << 40).unwrap();
    let (a, b) = (ring.parse("x^100000 - x - 1").unwrap(), ring.parse("x^50001 + 3").unwrap());
    let sweep = || PrimeSweep::new(&whole, 1000..=2000).unwrap();
    let [curve, surface] = ["(x + y + 1)^60 + x", "(x + y + z + 1)^20 + x"]
        .map(|f| MultivariatePoly::parse(&field, f).unwrap());
    let calls: [Call; 54] = [
        ("several factor", &|c| curve.factor_with(c).err()),
        ("several squarefree", &|c| surface.squarefree_with(c).err()),
        ("several is_irreducible", &|c| surface.is_irreducible_with(c).err()),
        ("several gcd", &|c| curve.gcd_with(&surface, c).err()),
        ("several mul", &|c| curve.mul_with(&surface, c).err()),
        ("several pow", &|c| curve.pow_with(9, c).err()),
        ("several div_exact", &|c| surface.div_exact_with(&curve, c).err()),
        ("rational factor", &|c| whole.factor_with(c).err()),
        ("rational squarefree", &|c| whole.squarefree_with(c).err()),
        ("rational roots", &|c| whole.roots_with(c).err()),
        ("rational is_irreducible", &|c| whole.is_irreducible_with(c).err()),
        ("rational gcd", &|c| whole.gcd_with(&other, c).err()),
        ("next_roots", &|c| sweep().next_roots_with(c).err()),
        ("next_degrees", &|c| sweep().next_degrees_with(c).err()),
        ("next_factors", &|c| sweep().next_factors_with(c).err()),
        ("residue mul", &|c| ring.mul_with(&a, &b, c).err()),
        ("residue div_rem", &|c| ring.div_rem_with(&a, &b, c).err()),
        ("residue gcd", &|c| ring.gcd_with(&a, &b, c).err()),
        ("residue xgcd", &|c| ring.xgcd_with(&a, &b, c).err()),
        ("residue pow_mod", &|c| ring.pow_mod_with(&b, 9, &a, c).err()),
        ("residue inverse_mod", &|c| ring.inverse_mod_with(&b, &a, c).err()),
        ("factor_many", &|c| field.factor_many_with([&g, &f], c).err()),
        ("roots_many", &|c| field.roots_many_with(vec![&cubic; n], c).err()),
        ("is_irreducible_many", &|c| field.is_irreducible_many_with([&cubic, &f], c).err()),
        ("resume", &|c| Factoring::resume_with(&f, &checkpoint, c).err()),
        ("mul", &|c| f.mul_with(&g, c).err()),
        ("div_rem", &|c| f.div_rem_with(&g, c).err()),
        ("pow", &|c| g.pow_with(5, c).err()),
        ("product", &|c| field.product_with([&f, &g, &g], c).err()),
        ("inverse_mod", &|c| g.inverse_mod_with(&f, c).err()),
        ("series_inverse", &|c| unit.series_inverse_with(n, c).err()),
        ("series_log", &|c| unit.series_log_with(n, c).err()),
        ("series_exp", &|c| series.series_exp_with(n, c).err()),
        ("series_pow", &|c| unit.series_pow_with(99, n, c).err()),
        ("series_sqrt", &|c| unit.series_sqrt_with(n, c).err()),
        ("evaluate_many", &|c| f.evaluate_many_with(0..n, c).err()),
        ("interpolate", &|c| field.interpolate_with(0..n, 0..n, c).err()),
        ("taylor_shift", &|c| f.taylor_shift_with(1, c).err()),
        ("recurrence_term", &|c| g.recurrence_term_with(0..n, u64::MAX, c).err()),
        ("berlekamp_massey", &|c| field.berlekamp_massey_with(f.coefficients(), c).err()),
        ("frobenius_matrix", &|c| f.truncated(2000).frobenius_matrix_with(c).err()),
        ("resultant_cofactors", &|c| rows.resultant_cofactors_with(&rows, c).err()),
        ("prepare", &|c| PreparedModulus::new_with(&f, c).err()),
        ("pow_mod", &|c| g.pow_mod_with(2, &f, c).err()),
        ("div_exact", &|c| f.div_exact_with(&g, c).err()),
        ("is_squarefree", &|c| f.is_squarefree_with(c).err()),
        ("xgcd_below", &|c| f.xgcd_below_with(&g, 9, c).err()),
        ("pade", &|c| f.pade_with(n, n, c).err()),
        ("compose", &|c| g.compose_with(&cubic, c).err()),
        ("series_compose", &|c| f.series_compose_with(&series, n, c).err()),
        ("series_reversion", &|c| series.series_reversion_with(n, c).err()),
        ("poly_from_roots", &|c| field.poly_from_roots_with(0..n, c).err()),
        ("shift_samples", &|c| field.shift_samples_with(0..n, 5, n, c).err()),
        ("construct_irreducible", &|c| field.construct_irreducible_with(n, c).err()),
    ];
    calls.into_iter().for_each(check);
}

fn cancelled() -> Context {
    let token = CancelToken::new();
    token.cancel();
    Context::new().cancel_token(token)
}

#[test]
fn calls_on_polynomials_can_be_cancelled() {
    for_each_call_on_polynomials(|(name, call)| {
        assert_eq!(call(&cancelled()), Some(Error::Cancelled), "{name}");
        assert_eq!(call(&cancelled().threads(2).unwrap()), Some(Error::Cancelled), "{name}");
    });
}

#[test]
fn calls_on_polynomials_keep_to_the_budget() {
    for_each_call_on_polynomials(|(name, call)| {
        let error = call(&Context::new().memory(100_000));
        assert!(matches!(error, Some(Error::Memory { budget: 100_000, .. })), "{name}: {error:?}");
    });
}

#[test]
fn calls_on_fields_and_elements_can_be_cancelled() {
    let modulus = Field::new(3).unwrap().parse("x^107 + 2x^3 + 1").unwrap();
    let square =
        Field::extension(&modulus).unwrap().random_poly(1, 1).unwrap().coefficient(0).pow(2);
    let calls: [Call; 14] = [
        ("legendre", &|c| square.legendre_with(c).err()),
        ("count_irreducible", &|c| square.field().count_irreducible_with(10_000, c).err()),
        ("new", &|c| Field::new_with(number("2^1279 - 1"), c).err()),
        ("prime_field", &|c| Field::prime_field_of_order_with(number("2^1279 - 1"), c).err()),
        ("extension", &|c| Field::extension_with(&modulus, c).err()),
        ("pow", &|c| square.pow_with(number("2^4000 - 1"), c).err()),
        ("sqrt", &|c| square.sqrt_with(c).err()),
        ("nth_roots", &|c| square.nth_roots_with(2, c).err()),
        ("minimal_polynomial", &|c| square.minimal_polynomial_with(c).err()),
        ("frobenius", &|c| square.frobenius_with(50, c).err()),
        ("evaluate", &|c| modulus.pow(9).unwrap().evaluate_with(&square, c).err()),
        ("trace", &|c| {
            Embedding::new(modulus.field(), square.field()).unwrap().trace_with(&square, c).err()
        }),
        ("tower", &|c| Field::extension_with(&square.field().x(), c).err()),
        ("order", &|c| square.multiplicative_order_with(&[], c).err()),
    ];
    for (name, call) in calls {
        assert_eq!(call(&cancelled()), Some(Error::Cancelled), "{name}");
    }
}

#[test]
fn index_calculus_stops_on_its_way() {
    let field = Field::with_order(number("2^167")).unwrap();
    let (a, base) = (field.random_element(1), field.primitive_root().unwrap());
    let looks = AtomicUsize::new(0);
    let context = Context::new()
        .cancel_token(CancelToken::when(move || looks.fetch_add(1, Relaxed) > 100_000));
    assert_eq!(a.log_with(&base, &[], &context), Err(Error::Cancelled));
    assert!(matches!(
        a.log_with(&base, &[], &Context::new().memory(100_000)),
        Err(Error::Memory { .. })
    ));
}

/// Stops the `call` ever later, until it ends with its usual answer.
fn assert_stops_anywhere<T: PartialEq + std::fmt::Debug>(
    call: impl Fn(&Context) -> Result<T, Error>,
) {
    let (expected, mut allowed) = (call(&Context::new()).unwrap(), 1);
    loop {
        let looks = AtomicUsize::new(0);
        let token = CancelToken::when(move || looks.fetch_add(1, Relaxed) >= allowed);
        match call(&Context::new().cancel_token(token)) {
            Ok(found) => break assert_eq!(found, expected),
            Err(error) => assert_eq!(error, Error::Cancelled),
        }
        allowed += 1 + allowed / 8;
    }
    assert!(allowed > 20, "{allowed}");
}

#[test]
fn factoring_in_other_rings_stops_anywhere_on_its_way() {
    let f: RationalPoly = "((x + 2)^60 - 1) (3x^9 + 10^40 x + 7)^2".parse().unwrap();
    assert_stops_anywhere(|context| f.factor_with(context));
    let text = "((x + y z + t + 1)^5 + x y) (x^2 y + t^3 + z)^2 (x z t + y^4 + 2)";
    for p in [3, 1_000_003] {
        let g = MultivariatePoly::parse(&Field::new(p).unwrap(), text).unwrap();
        assert_stops_anywhere(|context| g.factor_with(context));
    }
}

#[test]
fn a_prepared_composition_obeys_a_later_cancellation() {
    let (field, token) = (Field::new(998_244_353).unwrap(), CancelToken::new());
    let [f, long] = [50, 200_000].map(|degree| field.random_poly(degree, 1).unwrap());
    let prepared =
        PreparedModulus::new_with(&f, &Context::new().cancel_token(token.clone())).unwrap();
    let composition = prepared.composition(&field.x(), 1).unwrap();
    assert_eq!(composition.apply(&long), &long % &f);
    token.cancel();
    assert_eq!(prepared.reduce(&long), Err(Error::Cancelled));
    assert_eq!(composition.apply(&long), Err(Error::Cancelled));
    assert_eq!(composition.apply_with(&long, &Context::new()), &long % &f);
    assert_eq!(prepared.in_context(&Context::new()).unwrap().reduce(&long), &long % &f);
}

fn monomial(field: &Field, degree: usize) -> Poly {
    field.poly((0..=degree).map(|i| u8::from(i == degree))).unwrap()
}

/// In quadratic time, each of these would take many minutes.
#[test]
fn long_sparse_dividends() {
    for (order, degree) in
        [("1000003", 1 << 22), ("2", 1 << 25), ("2^127 - 1", 1 << 19), ("9", 1 << 20)]
    {
        let field = Field::with_order(number(order)).unwrap();
        let long = monomial(&field, degree);
        for divisor in ["x^60 + x + 1", "x^70 + x^69 + x^9 + x^7 + x^2 + x + 1"] {
            let divisor = field.parse(divisor).unwrap();
            let expected = field.x().pow_mod(degree as u64, &divisor);
            assert_eq!(&long % &divisor, expected);
            assert_eq!(long.pow_mod(1, &divisor), expected);
        }
    }
}

/// x^n - 1 has n roots modulo every power of p, and so has its square modulo p^2, in classes.
#[test]
fn many_roots_lift_together() {
    let (field, n) = (Field::new(150_000_001).unwrap(), 12_000);
    let ring = PrimePower::new(&field, 3).unwrap();
    let roots = ring.roots(&ring.parse(&format!("x^{n} - 1")).unwrap()).unwrap().list().unwrap();
    let m: u128 = 150_000_001u128.pow(3);
    let times = |a: u128, b: u128| ((((a * (b >> 41)) % m) << 41) + a * (b & ((1 << 41) - 1))) % m;
    let power = |a: u128| {
        (0..14).rev().fold(1, |x, bit| times(times(x, x), if n >> bit & 1 == 1 { a } else { 1 }))
    };
    assert_eq!(roots.len(), n);
    assert!(roots.windows(2).all(|pair| pair[0] < pair[1]));
    assert!(roots.iter().all(|root| power(root.to_string().parse().unwrap()) == 1));

    let ring = PrimePower::new(&field, 2).unwrap();
    let doubled = ring.roots(&ring.parse(&format!("(x^{n} - 1)^2")).unwrap()).unwrap();
    let residues: Vec<_> = doubled.classes().iter().map(|class| class.residue.clone()).collect();
    let modulo_p = field.parse(&format!("x^{n} - 1")).unwrap().roots().unwrap();
    assert_eq!(residues, modulo_p.iter().map(|root| root.0.to_natural()).collect::<Vec<_>>());
    assert_eq!(doubled.count(), (n as u64 * 150_000_001).into());
}

/// A search asks its token as it goes, so the number of questions shows how much of it is repeated.
#[test]
fn the_order_of_a_group_is_factored_once() {
    let asked = Arc::new(AtomicUsize::new(0));
    let counter = asked.clone();
    let token = CancelToken::when(move || counter.fetch_add(1, Relaxed) == usize::MAX);
    let context = Context::new().threads(1).unwrap().cancel_token(token);
    // 2^137 - 1 is the product of two primes, of 65 and 73 bits.
    let questions = ["a", "a + 1"].map(|element| {
        let field = Field::with_order(number("2^137")).unwrap();
        let element = field.parse(element).unwrap().coefficient(0);
        assert_eq!(element.multiplicative_order_with(&[], &context), Ok(number("2^137 - 1")));
        asked.swap(0, Relaxed)
    });
    assert!(questions[0] > 10 * questions[1], "{questions:?}");
}
