//! Shrinks the Newton polytope by an invertible change of exponents, and drops the variables that it
//! leaves unused. So a homogeneous polynomial loses one. Divisors map back, up to a monomial.

use super::products::box_size;
use super::{check_degree, Multi};
use crate::kernels::lattice::shorten;
use crate::numbers::gcd;
use crate::numbers::limbs::word_inverse;
use crate::ring::FieldRing;
use crate::strategy::multivariate::{LEAST_SHRINKING, SAMPLED_TERMS, SHRUNK_VARIABLES};

/// A linear form in the exponents, as its weights that are not zero.
type Form = Vec<(usize, i64)>;

/// The weight of the samples in the lattice, beside 1 for the form itself.
const SAMPLE_WEIGHT: f64 = 64.0;

pub struct Change {
    /// Each new exponent, and the number that it is then divided by.
    forward: Vec<(Form, i64)>,
    /// Each old exponent from the new ones, modulo 2^64.
    backward: Vec<Form>,
    is_identity: bool,
}

impl Change {
    /// For `polys` that are not zero, and that no variable divides. With `deflates`, it also divides
    /// out common factors of the exponents, which keeps products and gcds but not irreducibility.
    pub fn new(ring: &dyn FieldRing, polys: &[&Multi], deflates: bool) -> Change {
        let (arity, degrees) = (polys[0].arity(), widths(polys, Multi::degrees));
        let used: Vec<usize> = (0..arity).filter(|&variable| degrees[variable] > 0).collect();
        let widths_of =
            |forms: &[Form]| widths(polys, |f| forms.iter().map(|form| span(form, f).1).collect());
        let shorter = short_forms(ring, polys, &used, &degrees).and_then(|forms| {
            let widths = widths_of(&forms);
            let fits = widths.iter().all(|&width| check_degree(width as usize).is_ok());
            (fits && LEAST_SHRINKING * box_size(&widths) <= box_size(&degrees))
                .then_some((forms, widths))
        });
        let (mut forms, mut backward) = (Vec::new(), vec![Form::new(); arity]);
        let is_sheared = shorter.is_some();
        if let Some((all, widths)) = shorter {
            let kept: Vec<usize> = (0..all.len()).filter(|&i| widths[i] > 0).collect();
            for (&variable, row) in used.iter().zip(inverse(&all, &used)) {
                backward[variable] = kept.iter().map(|&i| row[i]).enumerate().collect();
            }
            forms.extend(kept.iter().map(|&i| all[i].clone()));
        } else {
            used.iter().enumerate().for_each(|(new, &old)| backward[old] = vec![(new, 1)]);
            forms.extend(used.iter().map(|&old| vec![(old, 1)]));
        }
        let with_stride = |form: Form| {
            let stride = if deflates { stride(&form, polys) } else { 1 };
            (form, stride)
        };
        let forward: Vec<_> = forms.into_iter().map(with_stride).collect();
        let is_identity = !is_sheared && used.len() == arity && forward.iter().all(|f| f.1 == 1);
        Change { forward, backward, is_identity }
    }

    /// To one of the polynomials that it was made for.
    pub fn apply(&self, ring: &dyn FieldRing, f: Multi) -> Multi {
        if self.is_identity {
            return f;
        }
        mapped(ring, f, &self.forward)
    }

    /// For a product of their divisors.
    pub fn undo(&self, ring: &dyn FieldRing, f: Multi) -> Multi {
        if self.is_identity {
            return f;
        }
        let inflated =
            |&(new, weight): &(usize, i64)| (new, weight.wrapping_mul(self.forward[new].1));
        let forms = self.backward.iter().map(|form| (form.iter().map(inflated).collect(), 1));
        mapped(ring, f, &forms.collect::<Vec<_>>())
    }
}

/// The largest that each entry of `measure` is for any of the `polys`.
fn widths(polys: &[&Multi], measure: impl Fn(&Multi) -> Vec<u32>) -> Vec<u32> {
    let larger = |a: Vec<u32>, b: Vec<u32>| a.into_iter().zip(b).map(|(a, b)| a.max(b)).collect();
    polys.iter().map(|f| measure(f)).reduce(larger).unwrap_or_default()
}

/// At each term, less that at the first. So what wraps around cancels.
fn values<'a>(form: &'a Form, f: &'a Multi) -> impl Iterator<Item = i64> + 'a {
    let first = value(form, f.monomial(0));
    f.monomials().map(move |monomial| value(form, monomial).wrapping_sub(first))
}

fn value(form: &Form, monomial: &[u32]) -> i64 {
    form.iter()
        .fold(0, |sum, &(i, weight)| sum.wrapping_add(weight.wrapping_mul(monomial[i].into())))
}

/// The least of those `values`, and how far the others reach above it.
fn span(form: &Form, f: &Multi) -> (i64, u32) {
    let (low, high) = values(form, f).fold((0, 0), |(low, high), v| (v.min(low), v.max(high)));
    (low, high.abs_diff(low).try_into().unwrap_or(u32::MAX))
}

fn stride(form: &Form, polys: &[&Multi]) -> i64 {
    let mut gaps = polys.iter().flat_map(|f| values(form, f)).map(|v| v.unsigned_abs() as usize);
    gaps.try_fold(0, |all, gap| Some(gcd(all, gap)).filter(|&all| all != 1)).unwrap_or(1) as i64
}

/// With one variable for each form, whose least exponent is 0.
fn mapped(ring: &dyn FieldRing, f: Multi, forms: &[(Form, i64)]) -> Multi {
    let least = |(form, _): &(Form, i64)| value(form, f.monomial(0)).wrapping_add(span(form, &f).0);
    let least: Vec<i64> = forms.iter().map(least).collect();
    f.with_monomials(ring, forms.len(), |old, new| {
        for ((new, (form, stride)), least) in new.iter_mut().zip(forms).zip(&least) {
            *new = (value(form, old).wrapping_sub(*least) / stride) as u32;
        }
    })
}

/// A basis of the forms in the `used` variables that vary little on a sample of the terms. None if that is
/// only the variables again.
fn short_forms(
    ring: &dyn FieldRing,
    polys: &[&Multi],
    used: &[usize],
    degrees: &[u32],
) -> Option<Vec<Form>> {
    let count = Some(used.len()).filter(|count| (2..=SHRUNK_VARIABLES).contains(count))?;
    let mut rows: Vec<Vec<f64>> =
        (0..count).map(|i| (0..count).map(|j| f64::from(u8::from(i == j))).collect()).collect();
    for f in polys {
        let spread = (0..f.len()).step_by(f.len().div_ceil(SAMPLED_TERMS + 2 * count));
        let highest =
            |&variable: &usize| f.column(variable).position(|e| e == degrees[variable] as usize);
        let sample: Vec<usize> = spread.chain(used.iter().filter_map(highest)).collect();
        // Neighbours in the order are alike, so each is also set against the one half a turn away.
        let neighbours = sample.iter().zip(&sample[1..]);
        let opposites = sample.iter().zip(sample.iter().cycle().skip(sample.len() / 2));
        for (&a, &b) in opposites.chain(neighbours) {
            for (row, &variable) in rows.iter_mut().zip(used) {
                let gap = f64::from(f.monomial(a)[variable]) - f64::from(f.monomial(b)[variable]);
                row.push(SAMPLE_WEIGHT * gap);
            }
        }
    }
    shorten(&mut rows, ring.facts().settings.backend);
    let form = |row: &Vec<f64>| -> Form {
        used.iter()
            .zip(row)
            .map(|(&variable, &weight)| (variable, weight as i64))
            .filter(|w| w.1 != 0)
            .collect()
    };
    let forms: Vec<Form> = rows.iter().map(form).collect();
    // Larger weights could make a value wrap around.
    let is_small = forms.iter().flatten().all(|(_, weight)| weight.abs() < 1 << 28);
    (is_small && forms.iter().any(|form| form.len() > 1)).then_some(forms)
}

/// Of the matrix of the `forms` in the `used` variables, modulo 2^64. Its determinant is 1 or -1.
fn inverse(forms: &[Form], used: &[usize]) -> Vec<Vec<i64>> {
    let count = forms.len();
    let row = |(i, form): (usize, &Form)| {
        let weight = |variable: &usize| form.iter().find(|w| w.0 == *variable).map_or(0, |w| w.1);
        used.iter().map(weight).chain((0..count).map(|j| i64::from(i == j))).collect()
    };
    let mut rows: Vec<Vec<i64>> = forms.iter().enumerate().map(row).collect();
    for column in 0..count {
        let odd =
            (column..count).find(|&i| rows[i][column] % 2 != 0).expect("the determinant is odd");
        rows.swap(column, odd);
        let unit = word_inverse(rows[column][column] as u64) as i64;
        let pivot: Vec<i64> = rows[column].iter().map(|entry| entry.wrapping_mul(unit)).collect();
        for row in &mut rows {
            let times = row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(a, b)| *a = a.wrapping_sub(b.wrapping_mul(times)));
        }
        rows[column] = pivot;
    }
    rows.into_iter().map(|row| row[count..].to_vec()).collect()
}
