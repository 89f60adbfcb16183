//! Resultants, roots of elements, series, evaluation and recurrences.

use super::for_every_field;
use crate::ring::Operations;
use crate::univariate::bivariate;
use crate::{BivariatePoly, Context, Element, Natural, Poly};

#[test]
fn resultants_are_sylvester_determinants() {
    for_every_field(3, 9, |case| {
        let (a, b) = (case.any_poly().truncated(9), case.any_poly().truncated(9));
        let (resultant, u, v) = a.resultant_cofactors(&b).unwrap();
        assert_eq!(a.resultant(&b).as_ref(), Ok(&resultant));
        assert_eq!(&u * &a + (&v * &b).unwrap(), Ok(resultant.clone().into()));
        let (oracle, x, y) = (&case.oracle, case.oracle.of(&a), case.oracle.of(&b));
        let expected =
            if a.is_zero() || b.is_zero() { oracle.integer(0) } else { oracle.resultant(&x, &y) };
        assert_eq!(oracle.scalar(&resultant), expected);
    });
}

#[test]
fn long_resultants_and_discriminants_are_products_over_roots() {
    for_every_field(1, 450, |case| {
        let (g, count, one) =
            (case.any_poly(), case.length().max(1), case.field.element(1).unwrap());
        let roots: Vec<Element> = (0..count).map(|_| case.element()).collect();
        let linear: Vec<Poly> =
            roots.iter().map(|root| (case.field.x() - Poly::from(root.clone())).unwrap()).collect();
        let f = case.field.product(&linear).unwrap();
        let over_roots = |g: &Poly| {
            g.evaluate_many(&roots)
                .unwrap()
                .into_iter()
                .try_fold(one.clone(), |product, value| product * value)
                .unwrap()
        };
        assert_eq!(f.resultant(&g), Ok(over_roots(&g)));
        let size = over_roots(&f.derivative());
        assert_eq!(
            f.discriminant(),
            Ok(if count * (count - 1) / 2 % 2 == 1 { -size } else { size })
        );
    });
}

#[test]
fn elimination_commutes_with_evaluation_and_has_cofactors() {
    for_every_field(2, 5, |case| {
        let [a, b] = [0; 2].map(|_| {
            let rows: Vec<Poly> =
                (0..case.below(5)).map(|_| case.any_poly().truncated(4)).collect();
            BivariatePoly::new(&case.field, rows).unwrap()
        });
        let (resultant, [a, b], [x, y]) =
            (a.resultant(&b).unwrap(), [&a, &b].map(BivariatePoly::coefficients), [a, b]);
        // Substituting a high power of x for y loses nothing.
        let packed = |rows: &[Poly]| {
            rows.iter()
                .rev()
                .try_fold(case.field.poly([0; 0]).unwrap(), |sum, row| {
                    sum * case.field.x().pow(64) + row
                })
                .unwrap()
        };
        if a.len() != 1 || b.len() != 1 {
            let (again, u, v) = x.resultant_cofactors(&y).unwrap();
            assert_eq!(again, resultant);
            assert_eq!(
                packed(&u.coefficients()) * packed(&a)
                    + (packed(&v.coefficients()) * packed(&b)).unwrap(),
                Ok(again)
            );
        }
        let point = case.element();
        let [at_a, at_b] = [&a, &b].map(|rows| {
            case.field.poly(rows.iter().map(|row| row.evaluate(&point).unwrap())).unwrap()
        });
        if (at_a.len(), at_b.len()) == (a.len(), b.len()) {
            assert_eq!(resultant.evaluate(&point), at_a.resultant(&at_b));
        }
    });
}

#[test]
fn elimination_refuses_a_result_past_the_limit() {
    let ring = crate::Field::new(7).unwrap().ring;
    let rows = vec![ring.monomial(100_000); 400];
    assert!(matches!(
        bivariate::resultant(&ring, &rows, &rows, &Context::new()),
        Err(crate::Error::Limit { .. })
    ));
}

#[test]
fn roots_of_elements() {
    for_every_field(3, 6, |case| {
        let (a, degree) = (case.element(), [1, 2, 3, 4, 8, 9, 12, 17, 60][case.below(9)]);
        assert_eq!(a.sqrt().map(|root| root.pow(2)), a.is_square().then(|| a.clone()));
        assert_eq!(a.legendre() >= 0, a.is_square());
        let power = a.pow(degree);
        let roots = power.nth_roots(degree).unwrap();
        let count = if a.is_zero() {
            1.into()
        } else {
            Natural::from(degree).gcd(&case.field.order().sub(&1.into()))
        };
        assert!(roots.contains(&a) && roots.iter().all(|root| root.pow(degree) == power));
        assert!(
            count.to_usize() == Some(roots.len())
                && roots.windows(2).all(|pair| pair[0].to_natural() < pair[1].to_natural())
        );
    });
}

#[test]
fn traces_norms_and_minimal_polynomials_come_from_the_conjugates() {
    for_every_field(2, 7, |case| {
        let (a, field) = (case.element(), &case.field);
        let conjugates =
            std::iter::successors(Some(a.clone()), |c| Some(c.frobenius(1))).take(field.degree());
        let mut linear: Vec<Poly> =
            conjugates.map(|c| (field.x() - Poly::from(c)).unwrap()).collect();
        let characteristic = field.product(&linear).unwrap();
        assert_eq!(
            (-characteristic.coefficient(field.degree() - 1)).to_natural(),
            a.trace().to_natural()
        );
        let constant = characteristic.coefficient(0);
        assert_eq!(
            if field.degree() % 2 == 1 { -constant } else { constant }.to_natural(),
            a.norm().to_natural()
        );
        linear.truncate(
            linear[1..]
                .iter()
                .position(|factor| *factor == linear[0])
                .map_or(linear.len(), |period| period + 1),
        );
        assert_eq!(field.product(&linear).unwrap().to_string(), a.minimal_polynomial().to_string());
    });
}

#[test]
fn power_series() {
    for_every_field(3, 250, |case| {
        let (f, len, exponent) = (case.any_poly(), case.length(), case.below(40));
        let (one, x) = (case.field.poly([1]).unwrap(), case.field.x());
        match f.series_inverse(len) {
            Ok(inverse) => assert!(
                inverse.len() <= len
                    && (inverse * &f).unwrap().truncated(len) == one.truncated(len)
            ),
            Err(_) => assert!(f.coefficient(0).is_zero()),
        }
        let repeated =
            (0..exponent).fold(one.truncated(len), |power, _| (power * &f).unwrap().truncated(len));
        assert_eq!(f.series_pow(exponent as u64, len), Ok(repeated));
        let square = (&f * &f * &x * &x).unwrap().truncated(len);
        assert_eq!(square.series_sqrt(len).unwrap().unwrap().series_pow(2, len), Ok(square));
        assert_eq!(x.series_sqrt(len + 2), Ok(None));
        let argument = (&f * &x).unwrap().truncated(len);
        match argument.series_exp(len) {
            Ok(power) if len > 0 => {
                assert_eq!(
                    power.derivative(),
                    (argument.derivative() * &power).unwrap().truncated(len - 1)
                );
                assert_eq!(power.series_log(len), Ok(argument));
            }
            result => {
                assert_eq!(result.is_err(), *case.field.characteristic() < (len as u64).into())
            }
        }
    });
}

#[test]
fn evaluation_interpolation_and_shifts() {
    for_every_field(2, 90, |case| {
        let (f, shift, count) = (case.any_poly(), case.element(), case.length());
        let mut points: Vec<Element> = (0..count).map(|_| case.element()).collect();
        points.sort_by_key(Element::to_natural);
        points.dedup();
        let (oracle, values, shifted) =
            (&case.oracle, f.evaluate_many(&points).unwrap(), f.taylor_shift(&shift).unwrap());
        let naive = oracle.of(&f);
        assert!(points
            .iter()
            .zip(&values)
            .all(|(point, value)| oracle.evaluate(&naive, &oracle.scalar(point))
                == oracle.scalar(value)));
        let through = case.field.interpolate(&points, &values).unwrap();
        assert!(through.len() <= points.len() && through.evaluate_many(&points).unwrap() == values);
        let inner = (case.field.x() + Poly::from(shift)).unwrap();
        assert_eq!(
            f.coefficients().rev().try_fold(f.truncated(0), |sum, c| sum * &inner + Poly::from(c)),
            Ok(shifted)
        );
    });
}

/// The textbook Berlekamp-Massey iteration, which gives the least order.
fn linear_complexity(terms: &[Element]) -> usize {
    let Some(field) = terms.first().map(Element::field) else { return 0 };
    let (mut current, mut earlier, mut order) = (field.poly([1]).unwrap(), field.x(), 0);
    for n in 0..terms.len() {
        let products =
            current.coefficients().zip(terms[..=n].iter().rev()).map(|(c, term)| c * term);
        let error = products.reduce(|a, b| a.unwrap() + b).unwrap().unwrap();
        let next = (&current - (&earlier * Poly::from(error.clone()))).unwrap();
        if !error.is_zero() && 2 * order <= n {
            (earlier, order) = ((&current / Poly::from(error)).unwrap(), n + 1 - order);
        }
        (current, earlier) = (next, (earlier * field.x()).unwrap());
    }
    order
}

#[test]
fn shortest_recurrences() {
    for_every_field(4, 60, |case| {
        let (len, source) = (case.length(), case.any_poly());
        let terms: Vec<Element> = (0..len).map(|i| source.coefficient(i)).collect();
        let recurrence = case.field.berlekamp_massey(&terms).unwrap();
        assert_eq!(recurrence.degree(), Some(linear_complexity(&terms)));
        for (index, term) in terms.iter().enumerate().rev().take(12) {
            assert_eq!(recurrence.recurrence_term(&terms, index as u64).as_ref(), Ok(term));
        }
    });
}
