//! The truncated Gaussian's mean and variance.
//!
//! The textbook formulas subtract nearly equal terms if the interval is narrow or far out. So these
//! integrate the density numerically, in the offset from the peak, where nothing large cancels.

use super::TruncatedFormulas;
use crate::distribution::truncated::Sides;
use crate::math::{exp, exp_m1, offset_in, point_at, sqrt};
use crate::tables::coefficients::{LEGENDRE_NODES, LEGENDRE_WEIGHTS};

/// The integral stops where the density is `e^-CUTOFF` of its peak. That leaves out less than 1e-16
/// of the variance, and keeps the range short enough for the quadrature to be exact to rounding.
const CUTOFF: f64 = 45.0;

/// The mean and the mean square of the offset from the peak, by Gauss-Legendre quadrature on each
/// side.
#[inline]
fn offset_moments(sides: Sides) -> [f64; 2] {
    // At an offset `t`, the density is `e^(-t (c + t / 2))` of its peak.
    let c = sides.anchor.point;
    let widest = 2.0 * CUTOFF / (c + sqrt(c * c + 2.0 * CUTOFF));
    let (mut mass, mut first, mut second) = (0.0, 0.0, 0.0);
    for (width, sign) in sides.widths.into_iter().zip([-1.0, 1.0]).filter(|&(width, _)| width > 0.0)
    {
        let width = width.min(widest);
        for (node, weight) in LEGENDRE_NODES.iter().zip(&LEGENDRE_WEIGHTS) {
            let t = width * node;
            let term = width * weight * exp(-t * (c + 0.5 * t));
            (mass, first, second) = (mass + term, first + sign * t * term, second + t * t * term);
        }
    }
    [first / mass, second / mass]
}

#[inline]
pub(super) fn variance(sides: Sides) -> f64 {
    let [mean, mean_square] = offset_moments(sides);
    sides.unit * (mean_square - mean * mean) * sides.unit
}

#[inline]
pub(super) fn mean(it: &TruncatedFormulas) -> f64 {
    if it.interval.lower < it.peak && it.peak < it.interval.upper {
        return mean_of_two_sides(it);
    }
    point_at(it.sides.unit, it.peak, offset_moments(it.sides)[0])
}

/// If the interval holds `mu`, the integrals over its two sides cancel as far as the nearer bound.
/// What is left has a closed form: the density at the nearer bound, minus that at the farther.
#[inline]
fn mean_of_two_sides(it: &TruncatedFormulas) -> f64 {
    let (lower, upper, mu, unit) = (it.interval.lower, it.interval.upper, it.peak, it.sides.unit);
    let off_centre = lower.midpoint(upper) - mu;
    // It is NaN if both bounds are infinite.
    if off_centre == 0.0 || off_centre.is_nan() {
        return mu;
    }
    let (near, width) =
        (if off_centre > 0.0 { lower } else { upper }, offset_in(unit, lower, upper));
    let near_density = it.decay(near).times(1.0, it.sides.effective_width());
    // The density at the farther bound is `e^-drop` of that at the nearer.
    let shift = match offset_in(unit, mu, lower.midpoint(upper)).abs() * width {
        // Here `1 - e^-drop` equals `drop`, which could underflow.
        ..1e-100 => near_density.times(off_centre.abs(), 1.0).times(width, 1.0),
        drop => near_density.times(-exp_m1(-drop), 1.0).times(unit, 1.0),
    };
    mu + shift.value().copysign(off_centre)
}
