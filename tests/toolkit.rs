//! Operators, towers, subfields, constructed irreducibles and logarithms by index calculus.

use splitfield::text::{Format, Reader, Style};
use splitfield::{
    Algorithm, Context, Element, Embedding, Error, Factoring, Field, Natural, Poly,
    PreparedModulus, Result,
};

fn field(order: &str) -> Field {
    Field::with_order(order.parse::<Natural>().unwrap()).unwrap()
}

fn tower(p: &str, steps: &[(char, &str)]) -> Field {
    let step = |below: Field, &(letter, modulus): &(char, &str)| {
        Field::extension_named(&below.parse(modulus).unwrap(), letter).unwrap()
    };
    steps.iter().fold(field(p), step)
}

fn pairing_tower() -> Field {
    tower("bn254-base", &[('u', "u^2 + 1"), ('v', "v^3 - (u + 9)"), ('w', "w^2 - v")])
}

/// In some, the top root does not generate the field, or a step has degree 1.
fn towers() -> Vec<Field> {
    vec![
        tower("2", &[('a', "a^2 + a + 1"), ('b', "b^2 + b + a")]),
        tower("2", &[('a', "a^2 + a + 1"), ('b', "b^3 + b + 1")]),
        tower(
            "2",
            &[
                ('r', "r^2 + r + 1"),
                ('s', "s^2 + r s + 1"),
                ('t', "t^2 + s t + 1"),
                ('u', "u^2 + t u + 1"),
                ('v', "v^2 + u v + 1"),
            ],
        ),
        tower("3", &[('i', "i^2 + 1"), ('j', "j + i + 1"), ('k', "k^3 - k - 1")]),
        tower("7", &[('z', "z^2 + 1")]),
        tower("2^61 - 1", &[('a', "a^2 + 1"), ('b', "b^3 - 5")]),
        pairing_tower(),
    ]
}

#[test]
fn operators_take_elements_integers_and_shifts() -> Result<()> {
    let field = field("9");
    let (f, a) = (field.parse("x^2 + a")?, field.generator().unwrap());
    assert_eq!((&f * a.clone() - a.clone())?, field.parse("a x^2 + 1")?);
    assert_eq!((&f + 5)?, field.parse("x^2 + a + 2")?);
    assert_eq!((1 - &f)?.degree(), Some(2));
    assert_eq!((&f / -1)?, -&f);
    assert_eq!((&f * Natural::from(4))?, f);
    assert_eq!(&f / 3, Err(Error::DivisionByZero));
    assert_eq!((2 / &a)?, (a.inverse()? * u128::MAX.wrapping_sub(1))?);
    assert_eq!(((&f << 3)? >> 4), field.x());
    assert_eq!(&f >> usize::MAX, field.zero().into());
    assert!(matches!(&f << usize::MAX, Err(Error::Limit { .. })));
    assert_eq!(Poly::from(field.zero()) << usize::MAX, Ok(field.zero().into()));
    assert_eq!((f.div_exact(&field.x())?, (&f * &f)?.div_exact(&f)?), (None, Some(f)));
    Ok(())
}

/// Each of these compiles with 88fd669, a release.
#[test]
fn released_programs_still_infer_their_types() -> Result<()> {
    let field = field("7");
    let (f, c) = (field.x(), field.element(3)?);
    let expected = field.parse("3x")?;
    assert_eq!((&f * &c.clone().into())?, expected);
    assert_eq!((&f * "Mod(3, 7)".parse())?, expected);
    assert_eq!(&f * Err(Error::Cancelled), Err(Error::Cancelled));
    assert!(*field.order() == 7.into() && c.pow(6) == field.element(1)?);
    Ok(())
}

#[test]
fn iterators_sum_multiply_and_sort() -> Result<()> {
    let field = field("9");
    let all: Vec<Element> = field.elements().collect();
    assert!(all.len() == 9 && all.is_sorted() && all[0].is_zero() && all[1].is_one());
    assert_eq!(all.iter().sum::<Result<_>>(), Ok(field.zero()));
    assert_eq!(all[1..].iter().product::<Result<_>>(), field.element(-1));
    assert_eq!(all.iter().map(|c| c * c).sum::<Result<Result<_>>>()?, Ok(field.zero()));
    let linear = all.iter().map(|c| field.x() + c.clone()).collect::<Result<Vec<Poly>>>()?;
    assert!(
        linear.is_sorted()
            && field.parse("2x")? > linear[8]
            && field.parse("x^2")? > field.parse("a x")?
    );
    assert_eq!(linear.iter().product::<Result<_>>(), field.poly_from_roots(&all));
    assert_eq!(linear.into_iter().product::<Result<_>>(), field.parse("x^9 - x"));
    assert!(std::iter::empty::<Poly>().sum::<Result<Poly>>().is_err());
    let other = Field::extension(&field.prime_field().parse("a^2 + 1")?)?;
    assert!([field.x(), other.x()].iter().product::<Result<Poly>>().is_err());
    assert_eq!(field.x().cmp(&other.x()).reverse(), other.x().cmp(&field.x()));
    assert!(field.x().cmp(&other.x()).is_ne() && field.prime_field().x() < Poly::from(field.one()));
    Ok(())
}

#[test]
fn naturals_compute_and_refuse() -> Result<()> {
    let q = Natural::from(2).try_pow(127)?;
    assert_eq!(((&q - 1)? / 2)?, Natural::from_u128(u128::MAX >> 2));
    assert_eq!(
        ((&q + 5) % 4, &q >> 126, Natural::from(1) << 127),
        (Ok(1.into()), 2.into(), Ok(q.clone()))
    );
    assert_eq!((&q / 0, &q % 0), (Err(Error::DivisionByZero), Err(Error::DivisionByZero)));
    assert!(
        (Natural::from(1) - &q).is_err()
            && (&q << usize::MAX).is_err()
            && q.try_pow(1 << 30).is_err()
    );
    assert_eq!([0, 1].map(|n| Natural::from(n).try_pow(usize::MAX)), [Ok(0.into()), Ok(1.into())]);
    Ok(())
}

#[test]
fn the_prime_field_coerces_into_its_extensions() -> Result<()> {
    for big in [field("2^8"), field("3^5"), pairing_tower()] {
        let (small, a) = (big.prime_field(), big.random_element(1));
        let (f, g) = (small.random_poly(9, 2)?, big.random_poly(4, 3)?);
        let lifted = big.poly(f.coefficients().map(|c| c.to_natural()))?;
        assert_eq!(f.over(&big).as_ref(), Ok(&lifted));
        assert_eq!(
            (f.evaluate(&a), &g - &f, f.div_rem(&g)),
            (lifted.evaluate(&a), &g - &lifted, lifted.div_rem(&g))
        );
        assert_eq!((f.xgcd(&g), g.resultant(&f)), (lifted.xgcd(&g), g.resultant(&lifted)));
        assert_eq!(
            (g.pow_mod(5, &f), f.compose_mod(&g, &f)),
            (g.pow_mod(5, &lifted), lifted.compose_mod(&g, &lifted))
        );
        assert_eq!(PreparedModulus::new(&g)?.reduce(&f), &lifted % &g);
        assert_eq!(&a - a.trace(), &a - big.element(a.trace().to_natural()));
        assert!(a.minimal_polynomial().evaluate(&a)?.is_zero());
        assert!(matches!(g.over(&small), Err(Error::FieldMismatch(..))));
        assert!(matches!(small.element(&a), Err(Error::FieldMismatch(..))));
    }
    assert!(matches!(field("4").one() + field("16").one(), Err(Error::FieldMismatch(..))));
    Ok(())
}

/// The element's coefficients over the field below, from the digits of its integer.
fn over_below(c: &Element, below: &Field) -> Poly {
    let quotients = std::iter::successors(Some(c.to_natural()), |n| (n / below.order()).ok());
    let digits = quotients.take_while(|n| !n.is_zero()).map(|n| (n % below.order()).unwrap());
    below.poly(digits).unwrap()
}

#[test]
fn a_tower_multiplies_as_polynomials_over_the_field_below() -> Result<()> {
    for top in towers() {
        let (steps, roots) = (top.steps(), top.generators());
        for ((letter, modulus), root) in steps.iter().zip(&roots) {
            assert!(modulus.evaluate(root)?.is_zero());
            assert_eq!(top.parse(&letter.to_string())?, root.clone().into());
        }
        let modulus = &steps[steps.len() - 1].1;
        for seed in 0..5 {
            let (a, b) = (top.random_element(seed), top.random_element(seed + 9));
            let [x, y, product] = [&a, &b, &(&a * &b)?].map(|c| over_below(c, modulus.field()));
            assert_eq!((&x * y % modulus)?, product);
            assert_eq!(x.evaluate(&roots[roots.len() - 1])?, a);
            assert_eq!(
                top.element(a.to_natural()),
                top.element_from_coefficients(a.coefficients())
            );
            assert_eq!(a.cmp(&b), a.to_natural().cmp(&b.to_natural()));
        }
    }
    Ok(())
}

#[test]
fn a_tower_reads_its_own_text_and_factors_in_its_own_order() -> Result<()> {
    for top in towers() {
        let mut roots = Vec::from_iter((0..4).map(|seed| top.random_element(seed)));
        roots.extend(top.generators().into_iter().chain([top.one()]));
        let f = top.poly_from_roots(&roots)?;
        let scaled = (&f * (&roots[4] + 1)?)?;
        for style in [Style::Plain, Style::Latex] {
            assert_eq!(top.parse(&style.poly(&scaled)?).as_ref(), Ok(&scaled));
        }
        assert!(Style::Pari.poly(&f).is_err() && Style::Ntl.poly(&f).is_err());
        let mut lists = Reader::new().field(&top).format(Format::Ntl);
        assert_eq!(lists.poly("[[0 1]]")?, top.poly([top.characteristic()])?);
        if top.order().bits() > 1000 {
            continue;
        }
        roots.sort();
        roots.dedup();
        assert_eq!(Vec::from_iter(f.roots()?.into_iter().map(|root| root.0)), roots);
        let g = (scaled * top.random_poly(5, 7)?)?;
        let found = g.factor()?;
        assert!(found.factors().is_sorted() && top.parse(&found.to_string())? == g);
        let job = Factoring::new(&g)?.checkpoint();
        assert_eq!(Factoring::resume(&g, &job)?.run(&Context::new())?.found(), &found);
        for &algorithm in Algorithm::ALL.iter().filter(|_| top.order().bits() < 12) {
            let mut job = Factoring::new(&g)?.algorithm(algorithm);
            assert_eq!(job.run(&Context::new())?.found(), &found, "{algorithm:?}");
        }
    }
    Ok(())
}

/// Checkpoints and pickles depend on it.
#[test]
fn the_flat_field_of_a_tower_never_changes() {
    let flat = |top: &Field| top.modulus().unwrap().to_string();
    assert_eq!(flat(&towers()[0]), "x^4 + x + 1");
    assert_eq!(towers()[1].generator().unwrap().to_string(), "b + a");
    let expected = field("bn254-base").parse("x^12 - 18 x^6 + 82").unwrap();
    assert_eq!(pairing_tower().modulus(), Some(expected));
}

#[test]
fn towers_differ_by_their_moduli_and_refuse_bad_steps() -> Result<()> {
    let (four, sixteen) = (field("4"), &towers()[0]);
    assert_eq!(format!("{sixteen:?}"), "GF(2^4) modulo a^2 + a + 1, b^2 + b + a");
    assert!(sixteen.modulus() == field("16").modulus() && *sixteen != field("16"));
    assert_eq!(*sixteen, tower("2", &[('u', "u^2 + u + 1"), ('v', "v^2 + v + u")]));
    assert_eq!(
        Field::extension(&four.parse("x^2 + x + 1")?),
        Err(Error::ReducibleModulus("b + a".into()))
    );
    for letter in ['a', 'x', '1', 'é'] {
        assert!(matches!(
            Field::extension_named(&four.parse("x + a")?, letter),
            Err(Error::InvalidArgument(_))
        ));
    }
    let steps = std::iter::successors(Some(four), |below| Field::extension(&below.x()).ok());
    assert_eq!(steps.count(), splitfield::limits::TOWER_STEPS);
    let wide = tower("65539", &[('i', "i^2 + 1"), ('j', "j^2 - i - 1")]);
    assert_eq!(wide.primitive_root()?.multiplicative_order(), wide.order() - 1);
    Ok(())
}

#[test]
fn traces_norms_and_minimal_polynomials_go_down_to_any_subfield() -> Result<()> {
    let steps = pairing_tower().steps();
    let mut pairs =
        Vec::from_iter(steps.iter().map(|step| (step.1.field().clone(), pairing_tower())));
    pairs.extend(
        [("4", "2^12"), ("2^6", "2^12"), ("9", "3^6"), ("27", "27"), ("5", "5")]
            .map(|(d, k)| (field(d), field(k))),
    );
    for (small, big) in pairs {
        let (down, n) = (Embedding::new(&small, &big)?, big.degree() / small.degree());
        for a in [big.random_element(1), down.apply(&small.random_element(2))?, big.zero()] {
            let conjugates = std::iter::successors(Some(a.clone()), |c| Some(c.pow(small.order())));
            let mut conjugates = Vec::from_iter(conjugates.take(n));
            assert_eq!(down.apply(&down.trace(&a)?), conjugates.iter().sum());
            assert_eq!(down.apply(&down.norm(&a)?), conjugates.iter().product());
            conjugates.sort();
            conjugates.dedup();
            assert_eq!(
                down.apply_poly(&down.minimal_polynomial(&a)?),
                big.poly_from_roots(&conjugates)
            );
        }
    }
    let w = &pairing_tower().generators()[2];
    let down = Embedding::new(steps[1].1.field(), w.field())?;
    assert_eq!(down.minimal_polynomial(w), down.source().parse("x^6 - u - 9"));
    Ok(())
}

#[test]
fn square_roots_modulo_small_polynomials_by_exhaustive_search() -> Result<()> {
    for (order, f) in
        [("3", "x^4 - 1"), ("5", "x^3 + x + 1"), ("9", "x^2 + x"), ("4", "x^3 + x + a")]
    {
        let field = field(order);
        let (f, q) = (field.parse(f)?, field.order().to_u64().unwrap());
        let (modulus, n) = (PreparedModulus::new(&f)?, f.degree().unwrap() as u32);
        let all = Vec::from_iter(
            (0..q.pow(n)).map(|i| field.poly((0..n).map(|j| i / q.pow(j) % q)).unwrap()),
        );
        let squares = all.iter().map(|a| modulus.mul(a, a)).collect::<Result<Vec<_>>>()?;
        for a in &all {
            let root = modulus.sqrt(a)?;
            assert_eq!(modulus.in_context(&Context::new().seed(5))?.sqrt(a)?, root);
            let square = root.map(|root| modulus.mul(&root, &root)).transpose()?;
            assert_eq!(square.as_ref(), squares.contains(a).then_some(a));
        }
    }
    Ok(())
}

#[test]
fn constructed_polynomials_are_irreducible() -> Result<()> {
    let short = [
        "2",
        "3",
        "4",
        "5",
        "7",
        "8",
        "9",
        "16",
        "27",
        "3^6",
        "65537",
        "998244353",
        "2^127 - 1",
        "1000003^2",
    ];
    let cases = short.into_iter().flat_map(|order| (1..=36).map(move |degree| (order, degree)));
    for (order, degree) in cases.chain([
        ("2", 1024),
        ("3", 729),
        ("5", 1250),
        ("7", 628),
        ("998244353", 4000),
        ("2^64 - 59", 257),
    ]) {
        let field = field(order);
        let f = field.construct_irreducible(degree)?;
        assert!(
            f.degree() == Some(degree) && f.is_monic() && f.is_irreducible()?,
            "{order} {degree}"
        );
        assert_eq!(field.construct_irreducible_with(degree, &Context::new().seed(9))?, f);
    }
    assert!(field("7").construct_irreducible(0).is_err());
    assert!(matches!(field("7").construct_irreducible(usize::MAX), Err(Error::Limit { .. })));
    Ok(())
}

/// Each group has a prime of over 40 bits, and most are out of reach for Pollard's rho.
#[test]
fn planted_logarithms_are_found_by_index_calculus() -> Result<()> {
    let mut fields = Vec::from(
        [
            "2^49", "2^61", "2^83", "2^89", "2^101", "2^122", "2^127", "3^37", "5^25", "7^19",
            "13^13",
        ]
        .map(field),
    );
    fields.push(Field::extension(&field("2").parse("a^89 + a^51 + 1")?)?);
    for field in fields {
        // In GF(2^122), it lies in the subfield.
        let cofactor = if field.degree() == 122 { (1 << 61) + 1 } else { 1 };
        let base = field.primitive_root()?.pow(cofactor);
        for seed in 0..2 {
            let exponent =
                (field.random_element(seed).to_natural() % base.multiplicative_order()?)?;
            assert_eq!(base.pow(&exponent).log(&base)?, Some(exponent), "{field}");
        }
    }
    let far = field("2^521");
    assert!(matches!(far.random_element(1).log(&far.random_element(2)), Err(Error::Limit { .. })));
    Ok(())
}
