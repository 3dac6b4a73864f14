//! A density or a mass, held so that both its value and its logarithm can be computed accurately.

use core::hint::select_unpredictable;

use crate::math::extended::{exact_sum, exp_times, ln_as_sum};
use crate::math::power_of_two;

/// The number `factor e^exponent`, which may lie far outside the float range.
#[derive(Clone, Copy)]
pub struct Scaled {
    /// The sum of two doubles, of which the second is tiny. Rounding them to one would cause an
    /// error of hundreds of ulp in the value.
    pub(super) exponent: [f64; 2],
    /// Positive, and neither subnormal nor infinite.
    pub(super) factor: f64,
}

impl Scaled {
    pub(super) const ZERO: Self = Self::exp(f64::NEG_INFINITY);

    #[inline(always)]
    pub(super) const fn exp(exponent: f64) -> Self {
        Self { exponent: [exponent, 0.0], factor: 1.0 }
    }

    /// `e^(a + b)`, without the error of rounding the sum.
    #[inline]
    pub(super) fn exp_of_sum(a: f64, b: f64) -> Self {
        Self { exponent: exact_sum(a, b), factor: 1.0 }
    }

    /// For a positive, finite `value`.
    #[inline]
    pub(super) fn of(value: f64) -> Self {
        Self::exp(0.0).times(value, 1.0)
    }

    /// `factor e^(-z^2 / 2)`.
    #[inline(always)]
    pub(super) fn gaussian(z: f64, factor: f64) -> Self {
        Self { exponent: gaussian_exponent(z), factor }
    }

    /// Multiplies by the ratio of two positive, finite numbers. If the factor would overflow or
    /// underflow, the logarithm of the ratio is added to the exponent instead.
    #[inline]
    pub(super) fn times(self, numerator: f64, denominator: f64) -> Self {
        let product = self.times_in_range(numerator, denominator);
        if (numerator / denominator).is_normal() && product.factor.is_normal() {
            return product;
        }
        Self { exponent: plus_ln_of_ratio(self.exponent, numerator, denominator), ..self }
    }

    /// [`times`](Self::times), where the ratio and the new factor are known to be normal numbers.
    #[inline(always)]
    pub(super) fn times_in_range(self, numerator: f64, denominator: f64) -> Self {
        Self { factor: self.factor * (numerator / denominator), ..self }
    }

    #[inline]
    pub(super) fn value(self) -> f64 {
        exp_times(self.exponent, self.factor)
    }

    #[inline]
    pub(super) fn ln(self) -> f64 {
        self.ln_from(ln_as_sum(self.factor))
    }

    /// The logarithm, given that of the factor.
    #[inline(always)]
    pub(super) fn ln_from(self, ln_factor: [f64; 2]) -> f64 {
        let [high, low] = self.exponent;
        // If the high part is infinite, the low part may be NaN.
        select_unpredictable(high.is_infinite(), high, (high + low + ln_factor[0]) + ln_factor[1])
    }
}

/// `-z^2 / 2` as a sum of two doubles, of which the first is exact.
#[inline(always)]
fn gaussian_exponent(z: f64) -> [f64; 2] {
    // Adding this rounds to a multiple of 2^-20. The square of that is exact for any `z` whose
    // density does not underflow.
    const ROUNDER: f64 = 1.5 * power_of_two(32);
    // z^2 = high^2 + (z - high) (z + high).
    let high = (z + ROUNDER) - ROUNDER;
    [-0.5 * high * high, 0.5 * (high - z) * (z + high)]
}

#[cold]
fn plus_ln_of_ratio([high, low]: [f64; 2], numerator: f64, denominator: f64) -> [f64; 2] {
    let (above, below) = (ln_as_sum(numerator), ln_as_sum(denominator));
    let (large, small) = (above[0] - below[0], above[1] - below[1]);
    let sum = high + (large + small);
    [sum, low + (high - (sum - large) + small)]
}
