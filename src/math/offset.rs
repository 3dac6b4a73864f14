//! Converts between a point and its offset in some unit, such as sigma.

use crate::cpu::cold_path;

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
