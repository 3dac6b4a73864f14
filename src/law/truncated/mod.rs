//! The truncated Gaussian.
//!
//! The textbook formulas divide by `cdf(upper) - cdf(lower)`, which underflows far from the mean
//! and cancels for a narrow interval. So [`cut_off`] uses them only where they keep their digits.
//! In the general formulas, every mass is relative to the density at the interval's
//! peak, its nearest point to the mean, and every point is an offset from that peak. See [`Sides`].

mod cut_off;
mod moments;
mod quantile;

use super::formulas::{Continuous, Formulas, Tail, ln_pdf_outside};
use super::gaussian::is_ordinary;
use super::scaled::Scaled;
use super::slices::Branchless;
use crate::distribution::truncated::{Interval, Sides};
use crate::math::extended::ln_as_sum;
use crate::math::offset_in;
use crate::math::quantile::upper_quantile;
use cut_off::{CutOff, FARTHEST};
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
    /// The default where the shortcuts are absent, until a call needs it.
    cut_off: CutOff,
}

/// Constants that save work in each call. They change no result.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Shortcuts {
    /// The logarithm of the density at the peak, as a sum of two doubles.
    ln_peak_density: [f64; 2],
    median: f64,
    /// The lower bound, then the upper.
    bounds: [Bound; 2],
}

impl TruncatedFormulas {
    pub(super) fn of(interval: Interval) -> Formulas<Self> {
        let (peak, distance) = (interval.peak(), interval.distance());
        Sides::of(interval).map_or(Formulas::PointMass(peak), |sides| {
            let (shortcuts, cut_off) = Default::default();
            Formulas::Continuous(Self { interval, sides, peak, distance, shortcuts, cut_off })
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

    /// The same formulas with their `cut_off`. A single call has none yet, so it makes them in `fresh`.
    #[inline(always)]
    fn prepared<'a>(&'a self, fresh: &'a mut Option<Self>) -> Option<&'a Self> {
        if self.shortcuts.is_some() {
            return Some(self);
        }
        let is_ordinary = is_ordinary(self.interval.sigma) && is_ordinary(self.sides.unit);
        is_ordinary.then(|| &*fresh.insert(Self { cut_off: CutOff::of(self), ..*self }))
    }

    /// The mass of a tail, for an `x` strictly inside the interval.
    fn tail_mass(&self, tail: Tail, x: f64) -> Scaled {
        let [lower, upper] = tail.pick([[self.interval.lower, x], [x, self.interval.upper]]);
        self.mass_between(lower, upper)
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

    #[inline(always)]
    fn quick_mass(&self, x: f64) -> Option<(Tail, f64)> {
        let t = (x - self.peak) / self.interval.sigma;
        let (tail, mass, beyond) = self.prepared(&mut None)?.tail_at(x, t);
        mass.exponent[0].is_finite().then(|| (tail, mass.value() - beyond))
    }

    #[inline(always)]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        if self.distance < FARTHEST
            && let Some(it) = self.prepared(&mut None)
            && let [mass, sign] = it.cut_off.uncut((tail, p))
            && !sign.is_nan()
        {
            let z = sign * upper_quantile(mass);
            if it.cut_off.is_in_margin((tail, p)) {
                return it.point_in_margin((tail, p), z);
            }
            return self.interval.mu + self.interval.sigma * z;
        }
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
        let Some(&prepared) = self.prepared(&mut None) else { return self };
        let shortcuts = Shortcuts {
            ln_peak_density: ln_as_sum(prepared.cut_off.peak_density),
            median: self.point_of_tail(Tail::Lower, 0.5),
            bounds: self.sides.widths.map(|width| Bound::new(self.sides.anchor, width)),
        };
        Self { shortcuts: Some(shortcuts), ..prepared }
    }
}
