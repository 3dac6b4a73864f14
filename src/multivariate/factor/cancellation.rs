//! Recognises a variance that has lost all its digits to a subtraction, such as
//! `1 - 0.9999999999999998`. It stands for 0, so no error can be measured against it.

use super::tolerance::{noise, rounding};
use crate::math::sqrt;

/// Whether the variance of coordinate `i` is only a subtraction's rounding error, and its covariances
/// are small enough to agree with that.
pub(super) fn is_lost(
    n: usize,
    entry: &dyn Fn(usize, usize) -> f64,
    i: usize,
    largest_variance: f64,
    epsilon: f64,
) -> bool {
    // Such an error has a few significant bits, whereas a measured or typed number fills its type. A
    // round number has few bits too, but nobody types one so small.
    let most_bits = if epsilon > f64::EPSILON { 8 } else { 13 };
    let is_short =
        |value: f64| value.to_bits().trailing_zeros() + most_bits >= f64::MANTISSA_DIGITS;
    let is_residue = |value: f64| is_short(value) && value.abs() < 1e-3;
    if !is_residue(entry(i, i)) {
        return false;
    }
    let mut row = (0..n).flat_map(|j| [(entry(i, j), entry(j, j)), (entry(j, i), entry(j, j))]);
    let residue = row.clone().map(|it| it.0.abs()).filter(|&it| is_residue(it)).fold(0.0, f64::max);
    row.all(|(value, other)| {
        let other = if is_residue(other) { largest_variance } else { other };
        // A variance of exactly 0 may also be one that was left out. So unless some entry shows that
        // there was a subtraction, each covariance must itself be no more than rounding.
        value.abs()
            <= match (residue > 0.0, is_short(value)) {
                (true, _) => (0.01 * other).max(sqrt(residue) * sqrt(other)),
                (false, true) => rounding(n, epsilon) * other,
                (false, false) => noise(n, f64::EPSILON) * other,
            }
    })
}
