//! The exponential, whose mass above `x` is `e^(-rate x)`.

use core::f64::consts::LN_2;

use super::formulas::{Continuous, Formulas, Tail};
use super::scaled::Scaled;
use crate::math::extended::ln_as_sum;
use crate::math::{exp_m1, ln_1p, ln_of_any};

/// Below this value of `rate * x`, the mass below `x` equals that product, which may underflow.
const LINEAR_BELOW: f64 = 1e-300;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExponentialFormulas {
    rate: f64,
    /// As a sum of two doubles.
    ln_rate: [f64; 2],
}

impl ExponentialFormulas {
    #[inline]
    pub(super) fn of(rate: f64) -> Formulas<Self> {
        Formulas::Continuous(Self { rate, ln_rate: ln_as_sum(rate) })
    }

    /// `scale` times the mass below `x`.
    #[inline]
    fn times_mass_below(&self, scale: Scaled, x: f64) -> Scaled {
        match self.rate * x {
            ..LINEAR_BELOW => scale.times(self.rate, 1.0).times(x, 1.0),
            exponent => scale.times(-exp_m1(-exponent), 1.0),
        }
    }
}

impl Continuous for ExponentialFormulas {
    #[inline]
    fn support(&self) -> [f64; 2] {
        [0.0, f64::INFINITY]
    }

    #[inline]
    fn density(&self, x: f64) -> Scaled {
        Scaled::exp(-self.rate * x).times(self.rate, 1.0)
    }

    #[inline]
    fn ln_pdf(&self, x: f64) -> f64 {
        let inside = (-self.rate * x + self.ln_rate[0]) + self.ln_rate[1];
        if x < 0.0 { f64::NEG_INFINITY } else { inside }
    }

    #[inline]
    fn smaller_tail(&self, x: f64) -> (Tail, Scaled) {
        match self.rate * x {
            ..LN_2 => (Tail::Lower, self.times_mass_below(Scaled::exp(0.0), x)),
            exponent => (Tail::Upper, Scaled::exp(-exponent)),
        }
    }

    #[inline]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        -(if tail == Tail::Lower { ln_1p(-p) } else { ln_of_any(p) }) / self.rate
    }

    /// The distribution has no memory: above `lower`, it starts afresh.
    #[inline]
    fn mass_between(&self, lower: f64, upper: f64) -> Scaled {
        self.times_mass_below(Scaled::exp(-self.rate * lower), upper - lower)
    }

    #[inline]
    fn mean(&self) -> f64 {
        1.0 / self.rate
    }

    #[inline]
    fn variance(&self) -> f64 {
        self.mean() / self.rate
    }
}
