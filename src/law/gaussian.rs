//! The Gaussian, on which the log-normal builds too.

use super::scaled::Scaled;
use super::shape::{Continuous, Shape, Tail};
use crate::distribution::truncated::{span_in, step_in};
use crate::math::hazard::over_hazard;
use crate::math::quantile::depth;
use crate::math::sums::ln_as_sum;
use crate::tables::coefficients::{LN_SQRT_TAU, SQRT_TAU};

#[derive(Clone, Copy)]
pub(super) struct GaussianLaw {
    pub(super) mu: f64,
    pub(super) sigma: f64,
}

impl GaussianLaw {
    #[inline]
    pub(super) fn shape(mu: f64, sigma: f64) -> Shape<Self> {
        if sigma == 0.0 { Shape::Point(mu) } else { Shape::Continuous(Self { mu, sigma }) }
    }

    /// The density at `z` sigma from the mean.
    #[inline]
    pub(super) fn density_at(self, z: f64) -> Scaled {
        Scaled::gaussian(z, 1.0).times(1.0 / SQRT_TAU, self.sigma)
    }
}

/// The mass beyond `z` is the density over the hazard. It is within 10 ulp.
#[inline]
pub(super) fn standard_tail(z: f64) -> (Tail, Scaled) {
    // The hazard's polynomials would overflow far out, where it is lost in the rounding of z^2 / 2.
    let size = if z.abs() < 1e9 { z.abs() } else { 1e9 };
    (Tail::lower_if(z < 0.0), Scaled::gaussian(z, over_hazard(1.0 / SQRT_TAU, size)))
}

impl Continuous for GaussianLaw {
    #[inline]
    fn support(self) -> [f64; 2] {
        [f64::NEG_INFINITY, f64::INFINITY]
    }

    #[inline]
    fn density(self, x: f64) -> Scaled {
        self.density_at(span_in(self.sigma, self.mu, x))
    }

    /// Where sigma changes at each call, this is twice as fast as the way through the density.
    #[inline]
    fn ln_density(self, x: f64) -> f64 {
        let (z, [high, low]) = (span_in(self.sigma, self.mu, x), ln_as_sum(self.sigma));
        -0.5 * z * z - ((high + LN_SQRT_TAU) + low)
    }

    #[inline]
    fn smaller_tail(self, x: f64) -> (Tail, Scaled) {
        standard_tail(span_in(self.sigma, self.mu, x))
    }

    #[inline]
    fn quantile(self, tail: Tail, p: f64) -> f64 {
        step_in(tail.pick([-self.sigma, self.sigma]), self.mu, depth(p))
    }
}
