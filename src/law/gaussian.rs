//! The Gaussian, on which the log-normal builds too.

use super::formulas::{Continuous, Formulas, Tail};
use super::scaled::Scaled;
use super::slices::{Branchless, Scratch, tail_of};
use crate::cpu::{as_bits, cold_path, for_each_bit, stages};
use crate::distribution::truncated::{Interval, Sides};
use crate::float::Float;
use crate::math::extended::ln_as_sum;
use crate::math::hazard::over_hazard;
use crate::math::quantile::{self, FITTED_DOWN_TO, TAIL_BELOW, upper_quantile};
use crate::math::{ln, offset_in, point_at, polynomial, sqrt};
use crate::tables::coefficients::{CENTRE_P, CENTRE_Q, LN_SQRT_TAU, SQRT_TAU};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GaussianFormulas {
    pub(super) mu: f64,
    pub(super) sigma: f64,
    /// `ln(sigma sqrt(2 pi))`.
    ln_normaliser: f64,
    /// The density at the mean. It is used only if sigma [is ordinary](is_ordinary).
    peak_density: f64,
}

/// Whether the textbook formulas are right for every `x`.
///
/// With such a sigma the density at the mean is a normal number. And if `x - mu` overflows, then
/// `z^2` would have overflowed anyway. A test of sigma can be moved out of a loop over `x`.
#[inline(always)]
pub(super) fn is_ordinary(sigma: f64) -> bool {
    (1e-100_f64.to_bits()..1e100_f64.to_bits()).contains(&sigma.to_bits())
}

impl GaussianFormulas {
    pub(super) const STANDARD: Self =
        Self { mu: 0.0, sigma: 1.0, ln_normaliser: LN_SQRT_TAU, peak_density: 1.0 / SQRT_TAU };

    /// It is inlined, so a single call pays only for the constants that it uses.
    #[inline(always)]
    pub(super) fn of(mu: f64, sigma: f64) -> Formulas<Self> {
        if sigma == 0.0 {
            return Formulas::PointMass(mu);
        }
        let [high, low] = ln_as_sum(sigma);
        let (ln_normaliser, peak_density) = ((high + LN_SQRT_TAU) + low, 1.0 / SQRT_TAU / sigma);
        Formulas::Continuous(Self { mu, sigma, ln_normaliser, peak_density })
    }

    /// [`density_at`](Branchless::density_at), for a sigma of any size.
    #[inline]
    pub(super) fn density_for_any_sigma(&self, x: f64, z: f64) -> Scaled {
        if is_ordinary(self.sigma) {
            return self.density_at(x, z);
        }
        cold_path();
        Scaled::gaussian(z, 1.0).times(1.0 / SQRT_TAU, self.sigma)
    }

    #[inline(always)]
    fn ln_density_at(&self, z: f64) -> f64 {
        -0.5 * z * z - self.ln_normaliser
    }
}

/// The mass that a Gaussian puts on an interval: the density at the interval's peak, times the
/// width that a flat density of that height would need.
#[inline]
pub(super) fn mass_of(interval: Interval) -> Scaled {
    let height = Scaled::gaussian(interval.distance(), 1.0 / SQRT_TAU);
    // If the width underflows, the interval is so far out that the height is all of the logarithm.
    Sides::of(interval).map_or(height, |sides| {
        height.times(sides.effective_width(), 1.0).times(sides.unit, interval.sigma)
    })
}

impl Branchless for GaussianFormulas {
    #[inline(always)]
    fn standardise(&self, x: f64) -> f64 {
        (x - self.mu) / if is_ordinary(self.sigma) { self.sigma } else { f64::NAN }
    }

    #[inline(always)]
    fn density_at(&self, _: f64, z: f64) -> Scaled {
        Scaled::gaussian(z, self.peak_density)
    }

    /// A tail is the density over the hazard. It is within 10 ulp.
    #[inline(always)]
    fn tail_at(&self, _: f64, z: f64) -> (Tail, Scaled, f64) {
        // The hazard's polynomials would overflow farther out. There the hazard no longer matters,
        // because its logarithm is smaller than the rounding error of z^2 / 2.
        let size = if z.abs() < 1e9 { z.abs() } else { 1e9 };
        (Tail::lower_if(z < 0.0), Scaled::gaussian(z, over_hazard(1.0 / SQRT_TAU, size)), 0.0)
    }

    /// [`upper_quantile`] in stages. Every mass gets the central formula, and tails are then redone.
    #[inline(always)]
    #[allow(clippy::redundant_closure, reason = "only a closure can be forced inline")]
    fn standard_quantiles(&self, ps: &[impl Float], [size, p, t, denominator]: &mut Scratch) {
        let (count, mut in_tails) = (ps.len(), 0_usize);
        stages! { i in 0..count =>
            (p[i], t[i]) = (tail_of(ps[i]).1, sqrt(tail_of(ps[i]).1 * (1.0 - tail_of(ps[i]).1)));
            size[i] = polynomial(t[i], &CENTRE_P);
            denominator[i] = polynomial(t[i], &CENTRE_Q);
        }
        for i in 0..count {
            size[i] = quantile::centre_from([0.5 - p[i], t[i]], size[i], denominator[i]);
            in_tails += usize::from(p[i] < TAIL_BELOW);
        }
        if in_tails > 0 {
            let beyond = as_bits(&p[..count], |&p| p < FITTED_DOWN_TO);
            let fitted = as_bits(&p[..count], |&p| p < TAIL_BELOW) & !beyond;
            redo(
                fitted,
                p,
                size,
                t,
                #[inline(always)]
                |p| quantile::upper_quantile_in_tail(ln(p)),
            );
            redo(
                beyond,
                p,
                size,
                t,
                #[inline(always)]
                |p| quantile::upper_quantile_by_hazard(p),
            );
        }
    }

    #[inline(always)]
    fn point(&self, tail: Tail, size: f64) -> f64 {
        point_at(tail.pick([-self.sigma, self.sigma]), self.mu, size)
    }
}

/// Sets `out[i]` to `formula(ps[i])` for each bit `i` of `chosen`. Those are first packed side by
/// side, so that the formula runs on whole vectors.
#[inline(always)]
fn redo(
    chosen: u64,
    ps: &[f64],
    out: &mut [f64],
    packed: &mut [f64],
    formula: impl Fn(f64) -> f64,
) {
    let (mut count, mut next) = (0, 0);
    for_each_bit(chosen, |i| (packed[count], count) = (ps[i], count + 1));
    for p in &mut packed[..count] {
        *p = formula(*p);
    }
    for_each_bit(chosen, |i| (out[i], next) = (packed[next], next + 1));
}

impl Continuous for GaussianFormulas {
    #[inline]
    fn support(&self) -> [f64; 2] {
        [f64::NEG_INFINITY, f64::INFINITY]
    }

    #[inline]
    fn density(&self, x: f64) -> Scaled {
        self.density_for_any_sigma(x, offset_in(self.sigma, self.mu, x))
    }

    #[inline]
    fn ln_pdf(&self, x: f64) -> f64 {
        if is_ordinary(self.sigma) {
            return self.ln_density_at((x - self.mu) / self.sigma);
        }
        cold_path();
        self.ln_density_at(offset_in(self.sigma, self.mu, x))
    }

    #[inline]
    fn smaller_tail(&self, x: f64) -> (Tail, Scaled) {
        let (tail, mass, _) = self.tail_at(x, offset_in(self.sigma, self.mu, x));
        (tail, mass)
    }

    #[inline]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        self.point(tail, upper_quantile(p))
    }

    #[inline]
    fn mass_between(&self, lower: f64, upper: f64) -> Scaled {
        mass_of(Interval { mu: self.mu, sigma: self.sigma, lower, upper })
    }

    #[inline]
    fn mean(&self) -> f64 {
        self.mu
    }

    #[inline]
    fn variance(&self) -> f64 {
        self.sigma * self.sigma
    }
}
