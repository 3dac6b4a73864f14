//! An interval as seen from its peak, in a unit in which nothing underflows.
//!
//! The *peak* is the interval's nearest point to the mean, and a *side* runs from it to a bound.

use super::interval::{Interval, offset_in};
use crate::math::hazard::Anchor;
use crate::math::{exp_m1, power_of_two};

/// From this many sigma out, the law is exponential to rounding: distance only sets its scale.
const FARTHEST: f64 = power_of_two(32);
/// An interval this narrow, in sigma, is flat to rounding at any distance up to that.
const NARROWEST: f64 = power_of_two(-100);
/// The mass beyond this many sigma from the peak is 0 in `f64`.
const WIDEST: f64 = 40.0;

/// Each pair has the lower side first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sides {
    /// The length of an offset of 1. It is sigma, unless the interval is very far or very narrow.
    pub(crate) unit: f64,
    /// At the peak.
    pub(crate) anchor: Anchor,
    /// Each bound's offset.
    pub(crate) widths: [f64; 2],
    /// Each side's mass, over `Q` at the peak.
    pub(crate) masses: [f64; 2],
}

impl Sides {
    /// `None` if all the mass is at the peak, to rounding.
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
        // An interval that does not hold the mean has an empty side, for which the formula gives -0.0.
        let masses =
            widths.map(|width| if width == 0.0 { -0.0 } else { -exp_m1(-anchor.integral(width)) });
        Some(Self { unit, anchor, widths, masses })
    }

    /// The interval's mass, over `Q` at the peak.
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
