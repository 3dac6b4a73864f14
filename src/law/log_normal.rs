//! The log-normal: the Gaussian's formulas, applied to `ln x`.

use core::hint::select_unpredictable;

use super::formulas::{Continuous, Formulas, Tail};
use super::gaussian::{GaussianFormulas, is_ordinary, mass_of};
use super::scaled::Scaled;
use super::slices::{Branchless, Scratch};
use crate::distribution::truncated::Interval;
use crate::float::Float;
use crate::math::extended::{exact_product, exact_sum, ln_as_sum, ln_over_power};
use crate::math::quantile::upper_quantile;
use crate::math::{exp, exp_m1, ln_1p, ln_of_any};

/// It holds the distribution of the logarithm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LogNormalFormulas(GaussianFormulas);

impl LogNormalFormulas {
    /// With a sigma of 0, the point mass is rounded to `F`, so that it lies where the samples do.
    #[inline(always)]
    pub(super) fn of<F: Float>(mu: F, sigma: F) -> Formulas<Self> {
        match GaussianFormulas::of(mu.into(), sigma.into()) {
            Formulas::PointMass(mu) => Formulas::PointMass(F::narrow(exp(mu)).into()),
            Formulas::Continuous(exponent) => Formulas::Continuous(Self(exponent)),
        }
    }

    /// `ln x - mu`. The logarithm comes in two parts, so that `mu` can cancel the larger one before
    /// their sum is rounded.
    #[inline(always)]
    fn minus_mu(&self, [high, low]: [f64; 2]) -> f64 {
        (high - self.0.mu) + low
    }

    #[inline(always)]
    fn zscore(&self, ln_x: [f64; 2]) -> f64 {
        self.minus_mu(ln_x) / self.0.sigma
    }

    /// `e^(power (mu + weight sigma^2))`, where `power` and `weight` are powers of 2. The sum is
    /// formed exactly, because `exp` magnifies its rounding error, and its terms may cancel.
    #[inline]
    fn exp_of_parameters(&self, power: f64, weight: f64) -> Scaled {
        let [square, square_error] = exact_product(weight * self.0.sigma, self.0.sigma);
        let [sum, sum_error] = exact_sum(self.0.mu, square);
        if (power * sum).is_infinite() {
            return Scaled::exp(power * sum);
        }
        Scaled::exp_of_sum(power * sum, power * (sum_error + square_error))
    }
}

impl Branchless for LogNormalFormulas {
    /// If sigma and `x` are both ordinary, the density's factor is a normal number.
    #[inline(always)]
    fn standardise(&self, x: f64) -> f64 {
        let (z, is_common) =
            (self.zscore(ln_over_power(x, 0)), is_ordinary(self.0.sigma) & is_ordinary(x));
        select_unpredictable(
            x <= 0.0,
            f64::NEG_INFINITY,
            select_unpredictable(is_common, z, f64::NAN),
        )
    }

    #[inline(always)]
    fn density_at(&self, x: f64, z: f64) -> Scaled {
        self.0.density_at(x, z).times_in_range(1.0, x)
    }

    #[inline(always)]
    fn ln_density(&self, x: f64) -> Option<f64> {
        let (z, density) = (self.standardise(x), self.density_at(x, self.standardise(x)));
        let ln_density = density.ln_from(ln_over_power(density.factor, 0));
        select_unpredictable(z.is_nan(), None, Some(ln_density))
    }

    #[inline(always)]
    fn tail_at(&self, x: f64, z: f64) -> (Tail, Scaled, f64) {
        self.0.tail_at(x, z)
    }

    #[inline(always)]
    fn standard_quantiles(&self, ps: &[impl Float], scratch: &mut Scratch) {
        self.0.standard_quantiles(ps, scratch);
    }

    #[inline(always)]
    fn point(&self, tail: Tail, size: f64) -> f64 {
        exp(self.0.point(tail, size))
    }
}

impl Continuous for LogNormalFormulas {
    #[inline]
    fn support(&self) -> [f64; 2] {
        [0.0, f64::INFINITY]
    }

    #[inline(always)]
    fn density(&self, x: f64) -> Scaled {
        if x == 0.0 || x == f64::INFINITY {
            return Scaled::ZERO;
        }
        self.0.density_for_any_sigma(x, self.zscore(ln_as_sum(x))).times(1.0, x)
    }

    #[inline(always)]
    fn smaller_tail(&self, x: f64) -> (Tail, Scaled) {
        let (tail, mass, _) = self.tail_at(x, self.zscore(ln_as_sum(x)));
        (tail, mass)
    }

    #[inline]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        self.point(tail, upper_quantile(p))
    }

    #[inline]
    fn mass_between(&self, lower: f64, upper: f64) -> Scaled {
        // The difference of two logarithms would cancel for a narrow interval.
        let width = match (upper - lower) / lower {
            growth @ ..1e300 => ln_1p(growth),
            _ => ln_of_any(upper) - ln_of_any(lower),
        };
        // The logarithms are shifted so that one end is 0, which keeps every digit of the width. If
        // the interval is all on one side of `mu`, that is the nearer end, where most of its mass
        // is.
        let (end, lower, upper) = match self.minus_mu(ln_as_sum(upper)) {
            end @ ..0.0 => (end, -width, 0.0),
            _ => (self.minus_mu(ln_as_sum(lower)), 0.0, width),
        };
        mass_of(Interval { mu: -end, sigma: self.0.sigma, lower, upper })
    }

    /// `e^(mu + sigma^2 / 2)`.
    #[inline]
    fn mean(&self) -> f64 {
        self.exp_of_parameters(1.0, 0.5).value()
    }

    /// `e^(2 mu + 2 sigma^2) (1 - e^(-sigma^2))`.
    #[inline]
    fn variance(&self) -> f64 {
        let (mean_square, sigma) = (self.exp_of_parameters(2.0, 1.0), self.0.sigma);
        if sigma < 1e-100 {
            // The second factor is sigma^2, which could underflow.
            return mean_square.times(sigma, 1.0).times(sigma, 1.0).value();
        }
        mean_square.times(-exp_m1(-sigma * sigma), 1.0).value()
    }
}
