//! How far a matrix may be from a covariance, and what can explain that.

use crate::math::sqrt;

/// Elimination magnifies the noise in a matrix, so rounding can explain this multiple of it.
const ROUNDING_OVER_NOISE: f64 = 32.0;
/// As a share of the largest variance.
pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-8;
/// The error in a correlation that typing can explain: a step in the second decimal, and a margin.
pub(crate) const FEW_DIGITS_ERROR: f64 = 0.015;
/// In no dimension does a refusal offer a repair that moves a correlation by more.
const LARGEST_OFFER: f64 = 0.1;

/// The error allowed in an entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tolerance {
    Default,
    Absolute(f64),
    /// As a share of the product of the two standard deviations.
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

/// The error in a correlation from rounding the entries to a type with this epsilon, and from our
/// sums of `n` terms.
#[inline]
pub(super) fn noise(n: usize, epsilon: f64) -> f64 {
    4.0 * (sqrt(n as f64) * epsilon + n as f64 * f64::EPSILON)
}

/// The error in a correlation that such rounding can explain.
#[inline]
pub(crate) fn rounding(n: usize, epsilon: f64) -> f64 {
    ROUNDING_OVER_NOISE * noise(n, epsilon)
}

/// How far typing can move an eigenvalue of the correlations. Independent errors in the entries
/// move it about `sqrt(n)` times as far as one entry.
pub(super) fn few_digits_error(n: usize) -> f64 {
    (FEW_DIGITS_ERROR * sqrt(n as f64)).min(LARGEST_OFFER)
}
