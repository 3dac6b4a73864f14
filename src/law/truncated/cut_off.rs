//! The formulas that slices run. The `cdf` and the quantile come from the Gaussian's own tails, less
//! the mass that each bound cuts off.
//!
//! Beside a bound, that subtraction would lose its digits. There a tail is its width times its mean
//! density instead. A point far from the peak is left to the general formulas.

use core::hint::select_unpredictable;

use super::TruncatedFormulas;
use crate::cpu::{Aligned, stages};
use crate::distribution::truncated::Interval;
use crate::float::Float;
use crate::law::formulas::{Continuous, Tail, mass_of_tail};
use crate::law::gaussian::GaussianFormulas;
use crate::law::scaled::Scaled;
use crate::law::slices::{Branchless, RUN, Scratch, tail_of};
use crate::math::hazard::over_hazard;
use crate::math::{exp, small_exp_m1};
use crate::tables::coefficients::SQRT_TAU;

/// The errors of a tail's two terms grow with its exponent. This is just over 6 sigma from the mean.
const LEAST_EXPONENT: f64 = -18.5;
/// A quantile's error grows with its distance from the mean. This is the mass beyond `FARTHEST` sigma.
const LEAST_MASS: f64 = 1e-13;
pub(super) const FARTHEST: f64 = 7.35;

/// Each array has the lower side first. The default leaves every point to the general formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct CutOff {
    pub(super) peak_density: f64,
    least_exponent: f64,
    /// The Gaussian's mass in the interval.
    kept: f64,
    /// The Gaussian's mass beyond each bound, over `kept`. It is infinite if the bound faces the mean.
    masses: [f64; 2],
    /// A point is beside a bound if it is no farther from it than this.
    margins: [f64; 2],
    /// A quantile is measured from its bound if its tail has less mass than this.
    margin_masses: [f64; 2],
    /// The density at each bound.
    heights: [f64; 2],
}

impl CutOff {
    /// For a distribution whose scales are ordinary.
    pub(super) fn of(it: &TruncatedFormulas) -> Self {
        let (sigma, sides) = (it.interval.sigma, it.sides);
        let peak_density = 1.0 / sides.effective_width() / sides.unit;
        let kept = Scaled::gaussian(it.distance, 1.0 / SQRT_TAU).value() / (peak_density * sigma);
        // The hazard is fitted only out to 2^33.
        let least_exponent = if it.distance < 1e9 { LEAST_EXPONENT } else { 0.0 };
        let mut this = Self { peak_density, least_exponent, kept, ..Self::default() };
        for (side, width) in sides.widths.into_iter().enumerate() {
            let (z, height) = (sides.anchor.point + width, peak_density * exp(it.ln_decay(width)));
            let (mass, margin) = (over_hazard(height * sigma, z), sigma * 0.5 / z.max(2.0));
            // Only beside a bound near 0 does the error of `mu + sigma z` show, so only there does a
            // quantile need the whole margin. Its mass is at least 0.8 of `height * margin`.
            let is_near_zero = it.support()[side].abs() < 0.125 * sigma * z.max(2.0);
            this.margin_masses[side] = if is_near_zero { 0.8 } else { 0.004 } * height * margin;
            this.masses[side] = if width == 0.0 { f64::INFINITY } else { mass };
            (this.margins[side], this.heights[side]) = (margin, height);
        }
        this
    }

    #[inline(always)]
    pub(super) fn is_in_margin(&self, (tail, p): (Tail, f64)) -> bool {
        p < tail.pick(self.margin_masses)
    }

    /// The Gaussian's smaller tail at the point where ours has mass `p`, and the sign of that point's
    /// `z`. The sign is NaN where the general formula is needed. That includes the median, which it
    /// gives exactly if the interval is symmetric.
    #[inline(always)]
    pub(super) fn uncut(&self, (tail, p): (Tail, f64)) -> [f64; 2] {
        let below = mass_of_tail(Tail::Lower, tail, p) + self.masses[0];
        let above = mass_of_tail(Tail::Upper, tail, p) + self.masses[1];
        let mass = self.kept * if below < above { below } else { above };
        if (mass > LEAST_MASS) & (p < 0.5) {
            [mass, 1_f64.copysign(below - above)]
        } else {
            [0.5, f64::NAN]
        }
    }
}

/// These need the shortcuts. Without them, every argument goes to the single call.
impl Branchless for TruncatedFormulas {
    #[inline(always)]
    fn standardise(&self, x: f64) -> f64 {
        let t =
            (x - self.peak) / if self.shortcuts.is_some() { self.interval.sigma } else { f64::NAN };
        if self.is_outside(x) { f64::INFINITY } else { t }
    }

    #[inline(always)]
    fn density_at(&self, _: f64, t: f64) -> Scaled {
        Scaled::exp(self.ln_decay(t)).times_in_range(self.cut_off.peak_density, 1.0)
    }

    /// `x` is `t` sigma from the peak. The exponent is NaN where the general formula is needed.
    #[inline(always)]
    fn tail_at(&self, x: f64, t: f64) -> (Tail, Scaled, f64) {
        let (it, Interval { mu, sigma, lower, upper }) = (&self.cut_off, self.interval);
        let gaps = [x - lower, upper - x];
        let is_beside_a_bound = (gaps[0] <= it.margins[0]) | (gaps[1] <= it.margins[1]);
        let (tail, at, factor, beyond) = if is_beside_a_bound {
            let tail = Tail::lower_if(gaps[0] < gaps[1]);
            let half = tail.pick(gaps) * (0.5 / sigma);
            let middle = t + half.copysign(gaps[0] - gaps[1]);
            let mean = it.peak_density * mean_over_middle(self.distance + middle.abs(), half);
            (tail, middle, tail.pick(gaps) * mean, 0.0)
        } else {
            let (tail, z) = (Tail::lower_if(x < mu), self.distance + t.abs());
            // At the mean, the general formula gives exactly 1/2 if the interval is symmetric.
            let t = if t == 0.0 { f64::NAN } else { t };
            (tail, t, over_hazard(it.peak_density * sigma, z), tail.pick(it.masses))
        };
        let exponent = self.ln_decay(at);
        let is_quick = (exponent > it.least_exponent) | (exponent == f64::NEG_INFINITY);
        let exponent = if is_quick { exponent } else { f64::NAN };
        (tail, Scaled::exp(exponent).times_in_range(factor, 1.0), beyond)
    }

    /// These are the points themselves, since the bounds take part in them.
    #[inline(always)]
    fn standard_quantiles(&self, ps: &[impl Float], scratch: &mut Scratch) {
        let (it, count, mut in_margins) = (&self.cut_off, ps.len(), 0);
        let [masses, z] = &mut Aligned([[0.0; RUN]; 2]).0;
        stages! { i in 0..count => [masses[i], z[i]] = it.uncut(tail_of(ps[i])); }
        GaussianFormulas::STANDARD.standard_quantiles(&masses[..count], scratch);
        let points = &mut scratch[0];
        for i in 0..count {
            z[i] *= points[i];
            points[i] = self.interval.mu + self.interval.sigma * z[i];
            in_margins += usize::from(it.is_in_margin(tail_of(ps[i])));
        }
        if in_margins > 0 {
            for i in 0..count {
                let (tail, point) = (tail_of(ps[i]), self.point_in_margin(tail_of(ps[i]), z[i]));
                points[i] = select_unpredictable(it.is_in_margin(tail), point, points[i]);
            }
        }
    }

    #[inline(always)]
    fn point(&self, _: Tail, point: f64) -> f64 {
        point
    }
}

impl TruncatedFormulas {
    /// The point beside a bound whose tail has mass `p`, given roughly as `z`. That sets only the mean
    /// density, which hardly depends on it.
    #[inline(always)]
    pub(super) fn point_in_margin(&self, (tail, p): (Tail, f64), z: f64) -> f64 {
        let [below, above] = self.sides.widths;
        let peak = self.distance.copysign(self.peak - self.interval.mu);
        let bound = peak + tail.pick([-below, above]);
        let half = 0.5 * (z - bound);
        // The exponent of the density at the bound, over that half way to the point.
        let r = half * (bound + 0.5 * half);
        let flat_gap = tail.pick([p, -p]) / tail.pick(self.cut_off.heights);
        let gap = flat_gap * (1.0 + small_exp_m1(r)) / mean_over_middle(bound + half, half);
        tail.pick(self.support()) + gap
    }
}

/// The Gaussian's mean density within `half` of `z`, over its density at `z`. The series is
/// `He(n, z) half^n / (n + 1)!` for even `n`, with the Hermite polynomials `He`. Within a margin, the
/// terms left out are below 1e-16.
#[inline(always)]
fn mean_over_middle(z: f64, half: f64) -> f64 {
    let square = half * half;
    let first = (z * half) * (z * half) - square;
    let (mut terms, mut factorial, mut sum) = ([1.0, first], 6.0, first * (1.0 / 6.0));
    for n in [2.0, 4.0, 6.0, 8.0] {
        let step = first - 2.0 * n * square;
        terms = [terms[1], step * terms[1] - n * (n - 1.0) * (square * square) * terms[0]];
        factorial *= (n + 2.0) * (n + 3.0);
        sum += terms[1] * (1.0 / factorial);
    }
    1.0 + sum
}
