//! The parameters of a truncated Gaussian, as its samplers and its densities use them.

use crate::cpu::cold_path;
use crate::float::Float;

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

/// `(to - from) / unit`, even where the difference alone overflows.
#[inline]
pub(crate) fn offset_in(unit: f64, from: f64, to: f64) -> f64 {
    let span = to - from;
    if span.is_finite() {
        return span / unit;
    }
    cold_path();
    2.0 * ((0.5 * to - 0.5 * from) / unit)
}

/// `from + unit * span`, even where the product alone overflows.
#[inline(always)]
pub(crate) fn point_at(unit: f64, from: f64, span: f64) -> f64 {
    let to = from + unit * span;
    if to.is_finite() { to } else { 2.0 * (0.5 * from + 0.5 * unit * span) }
}
