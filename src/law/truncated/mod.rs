//! The truncated Gaussian.
//!
//! The textbook formulas divide by `cdf(upper) - cdf(lower)`, which underflows far from the mean
//! and cancels for a narrow interval. Here every mass is relative to the density at the interval's
//! peak, its nearest point to the mean, and every point is an offset from that peak. See [`Sides`].

mod moments;
mod quantile;

use super::formulas::{Continuous, Formulas, Tail, ln_pdf_outside};
use super::gaussian::is_ordinary;
use super::scaled::Scaled;
use super::slices::Branchless;
use crate::distribution::truncated::{Interval, Sides};
use crate::math::extended::ln_as_sum;
use crate::math::offset_in;
use quantile::Bound;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TruncatedFormulas {
    interval: Interval,
    sides: Sides,
    peak: f64,
    /// From the mean to the peak, in sigma.
    distance: f64,
    /// Absent in a single call, which they would slow down, and where a scale is extreme.
    shortcuts: Option<Shortcuts>,
}

/// Constants that save work in each call. They change no result.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Shortcuts {
    /// The density at the peak.
    peak_density: f64,
    /// Its logarithm, as a sum of two doubles.
    ln_peak_density: [f64; 2],
    median: f64,
    /// The lower bound, then the upper.
    bounds: [Bound; 2],
}

impl TruncatedFormulas {
    pub(super) fn of(interval: Interval) -> Formulas<Self> {
        let (peak, distance) = (interval.peak(), interval.distance());
        Sides::of(interval).map_or(Formulas::PointMass(peak), |sides| {
            Formulas::Continuous(Self { interval, sides, peak, distance, shortcuts: None })
        })
    }

    #[inline(always)]
    fn is_outside(&self, x: f64) -> bool {
        (x < self.interval.lower) | (x > self.interval.upper)
    }

    /// `ln(density at x / density at the peak)`, for an `x` that is `t` sigma from the peak.
    #[inline(always)]
    fn ln_decay(&self, t: f64) -> f64 {
        -t.abs() * (self.distance + 0.5 * t.abs())
    }

    /// The density at `x` divided by the density at the peak.
    #[inline]
    fn decay(&self, x: f64) -> Scaled {
        Scaled::exp(self.ln_decay(offset_in(self.interval.sigma, self.peak, x)))
    }

    /// The mass of a tail, for an `x` strictly inside the interval.
    fn tail_mass(&self, tail: Tail, x: f64) -> Scaled {
        let [lower, upper] = tail.pick([[self.interval.lower, x], [x, self.interval.upper]]);
        self.mass_between(lower, upper)
    }
}

/// These need the shortcuts. Without them, every argument goes to the single call.
impl Branchless for TruncatedFormulas {
    const HAS_TAILS: bool = false;

    #[inline(always)]
    fn standardise(&self, x: f64) -> f64 {
        let t =
            (x - self.peak) / if self.shortcuts.is_some() { self.interval.sigma } else { f64::NAN };
        if self.is_outside(x) { f64::INFINITY } else { t }
    }

    #[inline(always)]
    fn density_at(&self, _: f64, t: f64) -> Scaled {
        let peak_density = self.shortcuts.as_ref().map_or(1.0, |it| it.peak_density);
        Scaled::exp(self.ln_decay(t)).times_in_range(peak_density, 1.0)
    }
}

impl Continuous for TruncatedFormulas {
    #[inline]
    fn support(&self) -> [f64; 2] {
        [self.interval.lower, self.interval.upper]
    }

    #[inline]
    fn density(&self, x: f64) -> Scaled {
        if self.shortcuts.is_some() {
            return self.density_at(x, self.standardise(x));
        }
        self.decay(x).times(1.0 / self.sides.effective_width(), self.sides.unit)
    }

    #[inline(always)]
    fn ln_pdf(&self, x: f64) -> f64 {
        let Some(Shortcuts { ln_peak_density: [high, low], .. }) = self.shortcuts else {
            return ln_pdf_outside(self.support(), x).unwrap_or_else(|| self.density(x).ln());
        };
        let inside = (self.ln_decay((x - self.peak) / self.interval.sigma) + high) + low;
        if self.is_outside(x) { f64::NEG_INFINITY } else { inside }
    }

    fn smaller_tail(&self, x: f64) -> (Tail, Scaled) {
        // Above the median, the lower tail need not be computed to learn that it is the larger.
        // Close to the median it still is, so that rounding picks the same tail as in a single
        // call.
        if self.shortcuts.as_ref().is_some_and(|it| x > it.median) {
            let above = self.tail_mass(Tail::Upper, x);
            if above.value() < 0.499 {
                return (Tail::Upper, above);
            }
        }
        match self.tail_mass(Tail::Lower, x) {
            below if below.value() <= 0.5 => (Tail::Lower, below),
            _ => (Tail::Upper, self.tail_mass(Tail::Upper, x)),
        }
    }

    #[inline]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        self.point_of_tail(tail, p)
    }

    fn mass_between(&self, lower: f64, upper: f64) -> Scaled {
        let part = Interval { lower, upper, ..self.interval };
        let decay = self.decay(part.peak());
        // If the part's width underflows, it is so far out that its decay is all of the logarithm.
        Sides::of(part).map_or(decay, |sides| {
            decay
                .times(sides.effective_width(), self.sides.effective_width())
                .times(sides.unit, self.sides.unit)
        })
    }

    #[inline]
    fn mean(&self) -> f64 {
        moments::mean(self)
    }

    #[inline]
    fn variance(&self) -> f64 {
        moments::variance(self.sides)
    }

    #[inline]
    fn for_many_calls(self) -> Self {
        if !(is_ordinary(self.interval.sigma) && is_ordinary(self.sides.unit)) {
            return self;
        }
        let peak_density = 1.0 / self.sides.effective_width() / self.sides.unit;
        let shortcuts = Shortcuts {
            peak_density,
            ln_peak_density: ln_as_sum(peak_density),
            median: self.quantile(Tail::Lower, 0.5),
            bounds: self.sides.widths.map(|width| Bound::new(self.sides.anchor, width)),
        };
        Self { shortcuts: Some(shortcuts), ..self }
    }
}
