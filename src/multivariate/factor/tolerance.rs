//! The sizes of error that a matrix may have: from floating-point rounding, and from a tolerance.

use crate::math::sqrt;

/// Elimination magnifies the rounding errors in a matrix. So an error of up to this multiple of
/// [`noise`] is still put down to rounding.
const ROUNDING_OVER_NOISE: f64 = 32.0;
/// A repair uses at most this much of a tolerance. The rest is left for its own rounding.
pub(crate) const USABLE: f64 = 0.99;

/// How far a correlation may move by default, in the float type with this epsilon.
pub(crate) fn default_tolerance(epsilon: f64) -> f64 {
    if epsilon > f64::EPSILON { 0.01 } else { 0.001 }
}

/// The error in a correlation that comes from rounding the entries to a float type with this
/// epsilon, and from our own sums of `n` terms.
#[inline]
pub(super) fn noise(n: usize, epsilon: f64) -> f64 {
    4.0 * (sqrt(n as f64) * epsilon + n as f64 * f64::EPSILON)
}

/// The largest error in a correlation that is put down to floating-point rounding.
#[inline]
pub(crate) fn rounding(n: usize, epsilon: f64) -> f64 {
    ROUNDING_OVER_NOISE * noise(n, epsilon)
}
