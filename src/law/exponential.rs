//! The exponential, whose mass above `x` is `e^(-rate x)`.

use core::f64::consts::LN_2;
use core::hint::select_unpredictable;

use super::formulas::{Continuous, Formulas, Tail};
use super::scaled::Scaled;
use super::slices::{Branchless, Scratch, tail_of};
use crate::float::Float;
use crate::math::extended::ln_as_sum;
use crate::math::{
    LN_1P_IS_LINEAR_BELOW, exp_m1, exp_m1_in_range, ln_1p, ln_of_any, ln_of_reduced, reduce_sum,
};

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

impl Branchless for ExponentialFormulas {
    #[inline(always)]
    fn standardise(&self, x: f64) -> f64 {
        let z = self.rate * x;
        let inside = select_unpredictable((x > 0.0) & (z < LINEAR_BELOW), f64::NAN, z);
        select_unpredictable(x < 0.0, f64::NEG_INFINITY, inside)
    }

    /// The constructor allows only rates that are normal numbers.
    #[inline(always)]
    fn density_at(&self, _: f64, z: f64) -> Scaled {
        Scaled::exp(-z.abs()).times_in_range(self.rate, 1.0)
    }

    #[inline(always)]
    fn tail_at(&self, _: f64, z: f64) -> (Tail, Scaled, f64) {
        let tail = Tail::lower_if(z < LN_2);
        let below = -exp_m1_in_range(select_unpredictable(z < 0.0, 0.0, -z));
        (tail, Scaled::exp(tail.pick([0.0, -z])).times_in_range(tail.pick([below, 1.0]), 1.0), 0.0)
    }

    /// The logarithms of [`quantile`](Continuous::quantile), as one formula in stages.
    #[inline(always)]
    fn standard_quantiles(&self, ps: &[impl Float], [size, ln_of_power, s, ..]: &mut Scratch) {
        for i in 0..ps.len() {
            let (tail, p) = tail_of(ps[i]);
            [ln_of_power[i], s[i]] = reduce_sum(tail.pick([1.0, p]), tail.pick([-p, -0.0]));
        }
        for i in 0..ps.len() {
            let (p, ln) = (tail_of(ps[i]).1, ln_of_reduced([ln_of_power[i], s[i]]));
            size[i] = if p < LN_1P_IS_LINEAR_BELOW { p } else { -ln };
        }
    }

    #[inline(always)]
    fn point(&self, _: Tail, size: f64) -> f64 {
        size / self.rate
    }
}

impl Continuous for ExponentialFormulas {
    #[inline]
    fn support(&self) -> [f64; 2] {
        [0.0, f64::INFINITY]
    }

    #[inline]
    fn density(&self, x: f64) -> Scaled {
        self.density_at(x, self.rate * x)
    }

    #[inline(always)]
    fn ln_pdf(&self, x: f64) -> f64 {
        let inside = (-self.rate * x + self.ln_rate[0]) + self.ln_rate[1];
        if x < 0.0 { f64::NEG_INFINITY } else { inside }
    }

    #[inline]
    fn smaller_tail(&self, x: f64) -> (Tail, Scaled) {
        match self.rate * x {
            ..LINEAR_BELOW => (Tail::Lower, self.times_mass_below(Scaled::exp(0.0), x)),
            z @ ..LN_2 => (Tail::Lower, self.tail_at(x, z).1),
            z => (Tail::Upper, Scaled::exp(-z)),
        }
    }

    #[inline]
    fn quantile(&self, tail: Tail, p: f64) -> f64 {
        self.point(tail, -if tail == Tail::Lower { ln_1p(-p) } else { ln_of_any(p) })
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
