//! The Gaussian, on which the log-normal builds too.

mod slices;

use super::formulas::{Continuous, Formulas, Tail, one_by_one};
use super::scaled::Scaled;
use crate::cpu::cold_path;
use crate::distribution::truncated::{Interval, Sides, offset_in, point_at};
use crate::float::Float;
use crate::math::extended::ln_as_sum;
use crate::math::hazard::over_hazard;
use crate::math::quantile::upper_quantile;
use crate::tables::coefficients::{LN_SQRT_TAU, SQRT_TAU};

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

    /// The density at `z` sigma from the mean.
    #[inline]
    pub(super) fn density_at(&self, z: f64) -> Scaled {
        if is_ordinary(self.sigma) {
            return Scaled::gaussian(z, self.peak_density);
        }
        cold_path();
        Scaled::gaussian(z, 1.0).times(1.0 / SQRT_TAU, self.sigma)
    }

    #[inline(always)]
    fn ln_density_at(&self, z: f64) -> f64 {
        -0.5 * z * z - self.ln_normaliser
    }
}

/// The smaller tail of the standard Gaussian at `z`, within 10 ulp.
#[inline]
pub(super) fn standard_tail(z: f64) -> (Tail, Scaled) {
    // The hazard's polynomials would overflow farther out. There the hazard no longer matters,
    // because its logarithm is smaller than the rounding error of z^2 / 2.
    let size = if z.abs() < 1e9 { z.abs() } else { 1e9 };
    (Tail::lower_if(z < 0.0), Scaled::gaussian(z, tail_factor(size)))
}

/// The mass above `z` is `e^(-z^2 / 2)` times this, since a tail is the density over the hazard.
#[inline(always)]
fn tail_factor(z: f64) -> f64 {
    over_hazard(1.0 / SQRT_TAU, z)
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

impl Continuous for GaussianFormulas {
    #[inline]
    fn support(&self) -> [f64; 2] {
        [f64::NEG_INFINITY, f64::INFINITY]
    }

    #[inline]
    fn density(&self, x: f64) -> Scaled {
        self.density_at(offset_in(self.sigma, self.mu, x))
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
        standard_tail(offset_in(self.sigma, self.mu, x))
    }

    #[inline]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        point_at(tail.pick([-self.sigma, self.sigma]), self.mu, upper_quantile(p))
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

    #[inline]
    fn pdf_into<F: Float>(&self, xs: &[F], out: &mut [F], single: impl Fn(F) -> F) {
        slices::pdf(*self, xs, out, &single);
    }

    #[inline]
    fn ln_pdf_into<F: Float>(&self, xs: &[F], out: &mut [F], single: impl Fn(F) -> F) {
        if is_ordinary(self.sigma) {
            slices::ln_pdf(*self, xs, out)
        } else {
            one_by_one(xs, out, single)
        }
    }

    #[inline]
    fn cdf_into<F: Float>(&self, xs: &[F], out: &mut [F], single: impl Fn(F) -> F) {
        slices::cdf(*self, xs, out, &single);
    }

    #[inline]
    fn inverse_cdf_into<F: Float>(&self, ps: &[F], out: &mut [F], single: impl Fn(F) -> F) {
        slices::inverse_cdf(*self, ps, out, &single);
    }
}
