//! Lower bounds on Gram-Schmidt lengths that hold in spite of rounding.
//!
//! For rows B and any lower triangular X, the k-th length of X B is |X_kk| times that of B, and it is at
//! least the least singular value of X B. With X near the inverse of the guide, X B is nearly
//! orthonormal, so that value is near 1 and easy to bound. Nothing is assumed about the guide.

use super::floating::{add_multiple, dot, padded, Orthogonal};
use super::Row;
use crate::runtime::interrupt;

/// Covers the roundings in the bounds themselves, and any underflow.
const SLACK: f64 = 1e-4;

/// A share of the `guide`'s lengths that the true ones all reach. None if it would be under a half.
#[inline(always)]
pub fn proved_share(rows: &[Row], guide: &Orthogonal) -> Option<f64> {
    let (count, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let lengths: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    let (mut inverse, mut images) = (Vec::<Row>::new(), Vec::<Row>::new());
    // Squared Frobenius norms: of the rounding in W = X B, and of W W^T - I.
    let (mut rounding, mut defect) = (0.0, 0.0);
    for (k, own) in guide.0.iter().enumerate() {
        interrupt::poll(k * width / 2);
        let (mut x, mut image) = (vec![0.0; k + 1], padded(width));
        x[k] = own[k].recip();
        for (along, earlier) in own.iter().zip(&inverse) {
            add_multiple(&mut x[..k], -along / own[k], earlier);
        }
        let mut size = 0.0;
        for ((&times, row), length) in x.iter().zip(rows).zip(&lengths) {
            add_multiple(&mut image, times, row);
            size += times.abs() * length;
        }
        rounding += (sum_error(k + 1) * size).powi(2);
        for earlier in &images {
            defect += 2.0 * dot(&image, earlier).powi(2);
        }
        defect += (dot(&image, &image) - 1.0).powi(2);
        inverse.push(x);
        images.push(image);
    }
    // Wherever the result is used, no row of W has a square past 2.
    let square = 1.0 - defect.sqrt() - 2.0 * count as f64 * sum_error(width);
    Some(square.sqrt() - rounding.sqrt() - SLACK).filter(|&share| share >= 0.5)
}

/// Of a sum of so many `products` in any order, as a share of the sum of their sizes.
fn sum_error(products: usize) -> f64 {
    0.51 * f64::EPSILON * products as f64
}
