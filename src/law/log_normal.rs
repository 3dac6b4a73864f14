//! The log-normal: the Gaussian's law, taken at `ln x`.

use super::gaussian::{GaussianLaw, standard_tail};
use super::scaled::Scaled;
use super::shape::{Continuous, Shape, Tail};
use crate::float::Float;
use crate::math::exp;
use crate::math::sums::ln_as_sum;

#[derive(Clone, Copy)]
pub(super) struct LogNormalLaw(GaussianLaw);

impl LogNormalLaw {
    /// A point mass is where the samples are, which is rounded to `F`.
    #[inline]
    pub(super) fn shape<F: Float>(mu: F, sigma: F) -> Shape<Self> {
        match GaussianLaw::shape(mu.into(), sigma.into()) {
            Shape::Point(mu) => Shape::Point(F::narrow(exp(mu)).into()),
            Shape::Continuous(exponent) => Shape::Continuous(Self(exponent)),
        }
    }

    /// `mu` cancels the logarithm's larger part before that is rounded.
    #[inline]
    fn standardise(self, x: f64) -> f64 {
        let [high, low] = ln_as_sum(x);
        ((high - self.0.mu) + low) / self.0.sigma
    }
}

impl Continuous for LogNormalLaw {
    #[inline]
    fn support(self) -> [f64; 2] {
        [0.0, f64::INFINITY]
    }

    #[inline]
    fn density(self, x: f64) -> Scaled {
        if x == 0.0 || x == f64::INFINITY {
            return Scaled::ZERO;
        }
        self.0.density_at(self.standardise(x)).times(1.0, x)
    }

    #[inline]
    fn smaller_tail(self, x: f64) -> (Tail, Scaled) {
        standard_tail(self.standardise(x))
    }

    #[inline]
    fn quantile(self, tail: Tail, p: f64) -> f64 {
        exp(self.0.quantile(tail, p))
    }
}
