//! The parameters of a truncated Gaussian, as its samplers and its densities use them.

use crate::float::Float;
use crate::math::offset_in;

/// Parameters that have been checked, in `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub(crate) mu: f64,
    pub(crate) sigma: f64,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
}

impl Interval {
    #[inline]
    pub(crate) fn new<F: Float>(mu: F, sigma: F, lower: F, upper: F) -> Self {
        Self { mu: mu.into(), sigma: sigma.into(), lower: lower.into(), upper: upper.into() }
    }

    /// The point of the interval that is nearest to the mean. The density is highest there.
    #[inline]
    pub(crate) fn peak(self) -> f64 {
        self.mu.clamp(self.lower, self.upper)
    }

    /// The distance from the mean to the peak, in standard deviations.
    #[inline]
    pub(crate) fn distance(self) -> f64 {
        offset_in(self.sigma, self.mu, self.peak()).abs()
    }
}
