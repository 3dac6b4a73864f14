//! Recognises a variance that has lost all its digits to a subtraction, such as
//! `1 - 0.9999999999999998`. It stands for 0, so no error can be measured against it.

use super::tolerance::{noise, rounding};
use crate::math::sqrt;
use crate::multivariate::Matrix;

/// Whether variance `i` is only a subtraction's rounding error, and its covariances agree with that.
pub(super) fn is_lost(matrix: Matrix, i: usize, largest_variance: f64) -> bool {
    let (n, epsilon) = (matrix.rows, matrix.entries.epsilon());
    // Such a residue has a few significant bits, whereas a measured or typed number fills its type. A
    // round number has few bits too, but nobody types one so small.
    let zeros = f64::MANTISSA_DIGITS - if epsilon > f64::EPSILON { 8 } else { 13 };
    let is_short = |size: f64| size.to_bits().trailing_zeros() >= zeros;
    let is_residue = |size: f64| is_short(size) && size.abs() < 1e-3;
    if !is_residue(matrix.at(i, i)) {
        return false;
    }
    let row = || (0..n).flat_map(|j| [matrix.at(i, j), matrix.at(j, i)].map(|it| (it.abs(), j)));
    let residue = row().map(|(size, _)| size).filter(|&it| is_residue(it)).fold(0.0, f64::max);
    row().all(|(size, j)| {
        let other = if is_residue(matrix.at(j, j)) { largest_variance } else { matrix.at(j, j) };
        // A variance of exactly 0 may also be one that was left out. So unless a residue shows that
        // there was a subtraction, each covariance must itself be no more than rounding.
        size <= match (residue > 0.0, is_short(size)) {
            (true, _) => (0.01 * other).max(sqrt(residue) * sqrt(other)),
            (false, true) => rounding(n, epsilon) * other,
            (false, false) => noise(n, f64::EPSILON) * other,
        }
    })
}
