//! The sizes of error that a covariance may have: from floating-point rounding, from being written
//! with few digits, and from a tolerance.

use crate::math::sqrt;

/// Elimination magnifies the rounding errors in a matrix. So an error of up to this multiple of
/// [`noise`] is still put down to rounding.
const ROUNDING_OVER_NOISE: f64 = 32.0;
/// As a fraction of the largest variance.
pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-8;
/// By default, no entry may be off by more than this fraction of its two standard deviations' product.
pub(super) const RELATIVE_BOUND: f64 = 0.02;
/// The error that writing a correlation with few digits can leave: one unit in the second decimal
/// place, and a margin.
pub(crate) const FEW_DIGITS_ERROR: f64 = 0.015;
/// An error message never suggests a repair that would move a correlation by more than this.
const LARGEST_OFFER: f64 = 0.1;

/// The error allowed in an entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tolerance {
    Default,
    Absolute(f64),
    /// As a fraction of the product of the two standard deviations.
    Relative(f64),
}

impl Tolerance {
    #[inline]
    pub(crate) fn stated(self) -> Option<f64> {
        match self {
            Self::Default => None,
            Self::Absolute(size) | Self::Relative(size) => Some(size),
        }
    }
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

/// How far an eigenvalue of the correlations can move if the entries are written with few digits.
/// Independent errors in the entries move it about `sqrt(n)` times as far as they move one entry.
pub(super) fn few_digits_error(n: usize) -> f64 {
    (FEW_DIGITS_ERROR * sqrt(n as f64)).min(LARGEST_OFFER)
}
