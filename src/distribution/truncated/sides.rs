//! The widths and masses of an interval, measured from its peak and scaled so that nothing
//! underflows.
//!
//! The *peak* is the interval's nearest point to the mean. A *side* runs from the peak to one
//! bound, so it is empty if the peak is that bound. `Q` is the standard Gaussian's mass above a
//! point.

use super::interval::Interval;
use crate::math::hazard::Anchor;
use crate::math::{exp_m1, offset_in, power_of_two};

/// This many sigma from the mean, the distribution is exponential to within rounding. An interval
/// that is farther out is treated as if it were here, with a smaller unit.
const FARTHEST: f64 = power_of_two(32);
/// An interval this narrow, in sigma, is flat to within rounding. A narrower one is treated as if
/// it had this width, with a smaller unit.
const NARROWEST: f64 = power_of_two(-100);
/// The mass beyond this many sigma from the peak is 0 in `f64`.
const WIDEST: f64 = 40.0;

/// Each array has the lower side first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sides {
    /// The length that an offset of 1 stands for. It is sigma, unless the interval is very far out
    /// or very narrow.
    pub(crate) unit: f64,
    /// The peak, as a distance from the mean.
    pub(crate) anchor: Anchor,
    /// Each side's width, as a multiple of `unit`.
    pub(crate) widths: [f64; 2],
    /// Each side's mass divided by `Q` at the peak.
    pub(crate) masses: [f64; 2],
}

impl Sides {
    /// `None` if the unit underflows, which means that all the mass is at the peak.
    pub(crate) fn of(interval: Interval) -> Option<Self> {
        let (Interval { sigma, lower, upper, .. }, peak) = (interval, interval.peak());
        let distance = interval.distance();
        let unit = (sigma * (FARTHEST / distance).min(1.0)).min((upper - lower) / NARROWEST);
        if unit == 0.0 {
            return None;
        }
        let anchor = Anchor::new(distance.min(FARTHEST));
        let widths = [offset_in(-unit, peak, lower), offset_in(unit, peak, upper)];
        let widths = widths.map(|width| width.min(WIDEST));
        // An interval that does not hold the mean has an empty side, for which the formula gives
        // -0.0.
        let masses =
            widths.map(|width| if width == 0.0 { -0.0 } else { -exp_m1(-anchor.integral(width)) });
        Some(Self { unit, anchor, widths, masses })
    }

    /// The interval's mass divided by `Q` at the peak.
    #[inline]
    pub(crate) fn mass(self) -> f64 {
        self.masses[0] + self.masses[1]
    }

    /// The interval's mass divided by the density at its peak, as a multiple of `unit`.
    #[inline]
    pub(crate) fn effective_width(self) -> f64 {
        self.mass() / self.anchor.hazard()
    }
}
