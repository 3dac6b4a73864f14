//! The exponential, whose mass above `x` is `e^(-rate x)`.

use core::f64::consts::LN_2;

use super::scaled::Scaled;
use super::shape::{Continuous, Shape, Tail};
use crate::math::{exp_m1, ln_1p, ln_of_any};

#[derive(Clone, Copy)]
pub(super) struct ExponentialLaw {
    rate: f64,
}

impl ExponentialLaw {
    #[inline]
    pub(super) fn shape(rate: f64) -> Shape<Self> {
        Shape::Continuous(Self { rate })
    }
}

impl Continuous for ExponentialLaw {
    #[inline]
    fn support(self) -> [f64; 2] {
        [0.0, f64::INFINITY]
    }

    #[inline]
    fn density(self, x: f64) -> Scaled {
        Scaled::exp(-self.rate * x).times(self.rate, 1.0)
    }

    #[inline]
    fn smaller_tail(self, x: f64) -> (Tail, Scaled) {
        match self.rate * x {
            // The mass is the product itself, whose logarithm outlasts its underflow.
            ..1e-300 => (Tail::Lower, Scaled::of(self.rate).times(x, 1.0)),
            means @ ..LN_2 => (Tail::Lower, Scaled::of(-exp_m1(-means))),
            means => (Tail::Upper, Scaled::exp(-means)),
        }
    }

    #[inline]
    fn quantile(self, tail: Tail, p: f64) -> f64 {
        -(if tail == Tail::Lower { ln_1p(-p) } else { ln_of_any(p) }) / self.rate
    }
}
