//! The truncated Gaussian's quantile.
//!
//! `Q(x)` is the standard Gaussian's mass above `x`. The probability fixes the ratio of `Q` at the
//! wanted point to `Q` at an [`Anchor`], and the anchor turns that ratio into an offset. The anchor
//! is the peak or a bound, whichever is nearer, because a point keeps its digits only as a small
//! offset from something that is known exactly.

use super::TruncatedFormulas;
use crate::distribution::truncated::Sides;
use crate::law::formulas::{Continuous, Tail};
use crate::law::scaled::Scaled;
use crate::math::hazard::Anchor;
use crate::math::{exp_m1, ln_1p, point_at};

/// What the quantile needs to know about one bound of the interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bound {
    anchor: Anchor,
    /// `ln(Q at the peak / Q at the bound)`.
    ln_ratio: f64,
    /// A point is measured from the bound if `Q` there is at most `1 + largest_rise` times `Q` at
    /// the bound. Such a point is in the outer half of its side, and within a sigma of the bound.
    largest_rise: f64,
}

impl Bound {
    /// The bound that is `width` from the peak.
    pub(super) fn new(peak: Anchor, width: f64) -> Self {
        let (anchor, ln_ratio) = (Anchor::new(peak.point + width), peak.integral(width));
        Self {
            anchor,
            ln_ratio,
            largest_rise: exp_m1(0.5 * ln_ratio.min(anchor.hazard())).min(1e300),
        }
    }
}

impl TruncatedFormulas {
    /// The point whose tail has mass `p`, for `p` above 0 and up to 1/2.
    pub(super) fn point_of_tail(&self, tail: Tail, p: f64) -> f64 {
        let (Sides { unit, anchor, widths, masses }, mass) = (self.sides, self.sides.mass());
        let (peak, outwards) = (self.peak, tail.pick([-1.0, 1.0]));
        let from_peak =
            |fraction: f64| self.distance_to(anchor, -1.0, Scaled::of(fraction).times(mass, 1.0));

        // The fraction of the mass that lies on the tail's side of the peak.
        let own_side = tail.pick(masses) / mass;
        if p >= own_side {
            return if p == own_side { peak } else { peak - outwards * from_peak(p - own_side) };
        }

        let bound = match &self.shortcuts {
            Some(it) => tail.pick(it.bounds),
            None => Bound::new(anchor, tail.pick(widths)),
        };
        // `Q` at the point is `1 + rise` times `Q` at the bound.
        let rise = Scaled::exp(bound.ln_ratio).times(p, 1.0).times(mass, 1.0);
        if rise.value() <= bound.largest_rise {
            tail.pick(self.support()) - outwards * self.distance_to(bound.anchor, 1.0, rise)
        } else if mass * (own_side - p) <= 0.5 {
            peak + outwards * from_peak(own_side - p)
        } else {
            // `Q` at the point is `p mass (1 + 1 / rise)` times `Q` at the peak. That can
            // underflow, but its logarithm cannot.
            let goal = -Scaled::of(p).times(mass, 1.0).ln() - ln_1p(1.0 / rise.value());
            point_at(outwards * unit, peak, anchor.offset_at(goal))
        }
    }

    /// The distance from an anchor to where `Q` has changed by the factor `1 + sign * change`.
    fn distance_to(&self, anchor: Anchor, sign: f64, change: Scaled) -> f64 {
        match change.value() {
            // Over so short a distance `Q` is a straight line, and the offset could underflow.
            ..1e-100 => change.times(self.sides.unit, anchor.hazard()).value(),
            change => self.sides.unit * anchor.offset_at(-ln_1p(sign * change)).abs(),
        }
    }
}
