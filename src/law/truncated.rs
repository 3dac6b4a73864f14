//! The truncated Gaussian. Every mass is measured against the density at the interval's peak, and
//! every point as an offset, so that no distance underflows a mass and no narrowness cancels one.

use super::scaled::Scaled;
use super::shape::{Continuous, Shape, Tail};
use crate::distribution::truncated::{Interval, Sides, span_in, step_in};
use crate::math::hazard::Anchor;
use crate::math::{exp_m1, ln_1p};

#[derive(Clone, Copy)]
pub(super) struct TruncatedLaw {
    interval: Interval,
    sides: Sides,
}

/// An interval's mass over the density at its peak, in its unit.
fn effective_width(sides: Sides) -> f64 {
    sides.mass() / sides.anchor.hazard()
}

impl TruncatedLaw {
    pub(super) fn shape(interval: Interval) -> Shape<Self> {
        let continuous = |sides| Shape::Continuous(Self { interval, sides });
        Sides::of(interval).map_or(Shape::Point(interval.peak()), continuous)
    }

    /// The density at `x` over that at the peak: `e^-(c t + t^2 / 2)`, for a peak `c` sigma out.
    fn decay(self, x: f64) -> Scaled {
        let t = span_in(self.interval.sigma, self.interval.peak(), x).abs();
        Scaled::exp(-t * (self.interval.distance() + 0.5 * t))
    }

    /// The share of the mass in a part of the interval.
    fn mass_of(self, part: Interval) -> Scaled {
        let decay = self.decay(part.peak());
        // A part too steep to have a width is so far out that its decay is all of the logarithm.
        Sides::of(part).map_or(decay, |sides| {
            decay
                .times(effective_width(sides), effective_width(self.sides))
                .times(sides.unit, self.sides.unit)
        })
    }

    /// The distance from an anchor to where `Q` has changed by the factor `1 + sign change`.
    fn step(self, anchor: Anchor, sign: f64, change: Scaled) -> f64 {
        match change.value() {
            // `Q` is straight over so short a step, whose offset could underflow.
            ..1e-100 => change.times(self.sides.unit, anchor.hazard()).value(),
            change => self.sides.unit * anchor.offset_at(-ln_1p(sign * change)).abs(),
        }
    }
}

impl Continuous for TruncatedLaw {
    fn support(self) -> [f64; 2] {
        [self.interval.lower, self.interval.upper]
    }

    fn density(self, x: f64) -> Scaled {
        self.decay(x).times(1.0 / effective_width(self.sides), self.sides.unit)
    }

    fn smaller_tail(self, x: f64) -> (Tail, Scaled) {
        match self.mass_of(Interval { upper: x, ..self.interval }) {
            below if below.value() <= 0.5 => (Tail::Lower, below),
            _ => (Tail::Upper, self.mass_of(Interval { lower: x, ..self.interval })),
        }
    }

    /// Measures from the peak or from the tail's bound, whichever keeps the point's digits.
    fn quantile(self, tail: Tail, p: f64) -> f64 {
        let (Sides { unit, anchor, widths, masses }, mass) = (self.sides, self.sides.mass());
        let (peak, outwards) = (self.interval.peak(), tail.pick([-1.0, 1.0]));
        let from_peak = |share: f64| self.step(anchor, -1.0, Scaled::of(share).times(mass, 1.0));

        // The tail takes all of its own side, and perhaps some of the other.
        let (width, share) = (tail.pick(widths), tail.pick(masses) / mass);
        if p >= share {
            return if p == share { peak } else { peak - outwards * from_peak(p - share) };
        }

        // `Q` at the bound is `e^-depth` of `Q` at the peak, and `Q` at the point `1 + rise` times that.
        let (bound, depth) = (Anchor::new(anchor.point + width), anchor.integral(width));
        let rise = Scaled::exp(depth).times(p, 1.0).times(mass, 1.0);
        if rise.value() <= exp_m1(0.5 * depth.min(bound.hazard())).min(1e300) {
            // The point is in the side's outer half, and within a sigma of the bound.
            tail.pick(self.support()) - outwards * self.step(bound, 1.0, rise)
        } else if mass * (share - p) <= 0.5 {
            peak + outwards * from_peak(share - p)
        } else {
            // `Q` at the point is `p mass (1 + 1 / rise)`, whose logarithm cannot underflow.
            let goal = -Scaled::of(p).times(mass, 1.0).ln() - ln_1p(1.0 / rise.value());
            step_in(outwards * unit, peak, anchor.offset_at(goal))
        }
    }
}
