//! Lists of polynomials, and x^p in lanes.

use super::{all_settings, field, is_slow, sample_every_field, thinned, Case};
use crate::kernels::batch::{frobenius_images, width};
use crate::simd::Backend;
use crate::strategy::tuning::{Settings, BATCH_TERMS, MEASURED};
use crate::{Algorithm, Context, Error, Factoring, Field, Poly};

#[test]
fn images_in_lanes_are_the_naive_powers() {
    for backend in Backend::tested() {
        for p in ["3", "131", "65537", "998244353", "2^30 + 3", "2^31 - 1"] {
            let settings = Settings { backend, crossovers: &MEASURED };
            let mut case = Case::new(field(p, "", settings), 1, 0);
            let (field, prime) = (case.field.clone(), case.field.ring.word_prime().unwrap());
            for (n, count) in [(2, 1), (3, width(backend) + 1), (4, width(backend)), (19, 3)] {
                let polys: Vec<Poly> = (0..count).map(|_| case.monic(n)).collect();
                let moduli: Vec<&[u64]> = polys.iter().map(|f| f.terms.words()).collect();
                let images = frobenius_images(backend, prime, &moduli);
                assert_eq!(images.len(), n * count);
                for (f, image) in polys.iter().zip(images.chunks(n)) {
                    let image = field.poly(image.iter().map(|&c| prime.decode(c))).unwrap();
                    let [image, x, f] = [&image, &field.x(), f].map(|poly| case.oracle.of(poly));
                    assert_eq!(image, case.oracle.pow_mod(&x, field.order(), &f), "{p}, {n}");
                }
            }
        }
    }
}

/// Not monic, and often with repeated factors, many roots, or a root at zero.
fn of_degree(case: &mut Case, degree: usize) -> Poly {
    let mut f = Poly::from(case.field.element(-1).unwrap());
    while f.len() <= degree {
        let room = degree + 1 - f.len();
        let part = [1, 2, case.below(room) + 1, room][case.below(4)].min(room);
        f = (f * case.monic(part).pow(1 + case.below(2) * usize::from(2 * part <= room))).unwrap();
    }
    f
}

/// Against the classical algorithm, which takes no shortcut.
fn check(field: &Field, polys: &[Poly]) {
    let (factors, roots) = (field.factor_many(polys).unwrap(), field.roots_many(polys).unwrap());
    let verdicts = field.is_irreducible_many(polys).unwrap();
    assert_eq!([factors.len(), roots.len(), verdicts.len()], [polys.len(); 3]);
    for (i, f) in polys.iter().enumerate() {
        let mut job = Factoring::new(f).unwrap().algorithm(Algorithm::CantorZassenhaus);
        let expected = job.run(&Context::new()).unwrap().into_found();
        let linear = expected.factors().iter().filter(|(factor, _)| factor.len() == 2);
        let mut zeros = Vec::from_iter(linear.map(|(g, times)| (-g.coefficient(0), *times)));
        zeros.sort_by_key(|(root, _)| root.to_natural());
        assert_eq!((&factors[i], &roots[i]), (&expected, &zeros), "{f}");
        assert_eq!(verdicts[i], matches!(expected.factors(), [(_, 1)]), "{f}");
    }
}

#[test]
fn lists_in_lanes_factor_as_by_the_classical_algorithm() {
    for settings in all_settings() {
        for p in thinned(["2^31 - 1", "998244353", "1031"]) {
            let mut case = Case::new(field(p, "", settings), 2, 0);
            let served = (0..BATCH_TERMS).filter(|&n| case.field.batch_size(n) > 1);
            let (longest, width) = (served.max().unwrap(), width(settings.backend));
            let mut degrees = [2, 3, 4, 8, 9].repeat(width + 1);
            if p == "2^31 - 1" && !is_slow(settings) {
                degrees.extend([longest, longest + 1].repeat(width / 2));
            }
            let polys = Vec::from_iter(degrees.into_iter().map(|n| of_degree(&mut case, n)));
            check(&case.field, &polys);
        }
    }
}

#[test]
fn lists_keep_their_order_in_every_field() {
    sample_every_field(1, 6, |case| {
        let polys = [3, 0, 5, 3, 1, 3].map(|degree| of_degree(case, degree));
        check(&case.field, &polys);
    });
}

#[test]
fn a_list_is_refused_for_any_of_its_members() {
    let (field, other) = (Field::new(65537).unwrap(), Field::new(7).unwrap());
    let mut polys = vec![field.parse("x^3 + 2").unwrap(); 40];
    polys[20] = field.parse("0").unwrap();
    assert_eq!(field.factor_many(&polys), Err(Error::ZeroPolynomial));
    assert_eq!(field.roots_many(&polys), Err(Error::ZeroPolynomial));
    assert_eq!(field.is_irreducible_many(&polys), Ok(vec![false; 40]));
    assert!(matches!(field.factor_many([&other.x()]), Err(Error::FieldMismatch(..))));
    assert_eq!(field.factor_many([]), Ok(Vec::new()));
}
