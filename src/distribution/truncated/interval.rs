//! The parameters of a truncation, as both methods see them.

use crate::float::Float;

/// Valid parameters, widened.
#[derive(Clone, Copy)]
pub struct Interval {
    pub(super) mu: f64,
    pub(super) sigma: f64,
    pub(super) lower: f64,
    pub(super) upper: f64,
}

impl Interval {
    #[inline]
    pub(super) fn new<F: Float>(mu: F, sigma: F, lower: F, upper: F) -> Self {
        Self { mu: mu.into(), sigma: sigma.into(), lower: lower.into(), upper: upper.into() }
    }
}

/// `(to - from) / unit`, even where the difference alone overflows.
#[inline]
pub(super) fn span_in(unit: f64, from: f64, to: f64) -> f64 {
    let span = to - from;
    if span.is_finite() { span / unit } else { 2.0 * ((0.5 * to - 0.5 * from) / unit) }
}
