//! The hazard of the standard Gaussian, `h(x) = density(x) / Q(x)`, where `Q` is the mass above
//! `x`.
//!
//! The integral of `h` from `c` to `c + t` is `ln(Q(c) / Q(c + t))`. So ratios of tail masses, and
//! their inverses, can be computed from the offset `t` alone. That keeps every digit of an offset
//! that is tiny beside `c`, and nothing underflows however large `c` is.

use super::{ln_of_reduced, polynomial, reduce_sum, sqrt};
use crate::cpu::unrolled;
use crate::tables::coefficients::{HAZARD_P, HAZARD_Q};

/// The first guess at an offset is within 17%. Two refinements reduce that to a rounding error.
pub(crate) const REFINEMENTS: usize = 2;

/// A point `c`, from 0 to 2^33, that offsets are measured from. An offset `t` may be negative, as
/// long as `c + t` is not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Anchor {
    pub(crate) point: f64,
    /// `h(c) - c`.
    pub(crate) excess: f64,
}

impl Anchor {
    #[inline]
    pub(crate) fn new(point: f64) -> Self {
        Self { point, excess: polynomial(point, &HAZARD_P) / polynomial(point, &HAZARD_Q) }
    }

    /// `h(c)`.
    #[inline]
    pub(crate) fn hazard(self) -> f64 {
        self.point + self.excess
    }

    /// The offset at which [`integral`](Self::integral) equals `goal`. If `goal` is negative, the
    /// offset must be no less than -1.
    #[inline(always)]
    pub(crate) fn offset_at(self, goal: f64) -> f64 {
        let mut t = self.refine(0.0, 0.0, goal);
        unrolled::<REFINEMENTS>(
            #[inline(always)]
            |_| {
                let growth = self.growth(t, self.numerator_slope(t));
                t = self.refine(t, growth, goal - self.integral_from(t, reduce_sum(1.0, growth)));
            },
        );
        t
    }

    /// The integral of `h` from `c` to `c + t`. Its three stages are the functions that follow,
    /// which are separate so that a kernel can give each its own loop.
    pub(crate) fn integral(self, t: f64) -> f64 {
        self.integral_from(t, reduce_sum(1.0, self.growth(t, self.numerator_slope(t))))
    }

    /// `h(x) - x` is fitted as the ratio of the polynomials `HAZARD_P` and `HAZARD_Q`. This is the
    /// slope of the numerator's chord from `c` to `c + t`.
    #[inline(always)]
    pub(crate) fn numerator_slope(self, t: f64) -> f64 {
        value_and_slope(self.point + t, self.point, &HAZARD_P).1
    }

    /// `h(c + t) / h(c) - 1`, with `t` factored out so that nothing cancels.
    #[inline(always)]
    pub(crate) fn growth(self, t: f64, numerator_slope: f64) -> f64 {
        let (q, q_slope) = value_and_slope(self.point + t, self.point, &HAZARD_Q);
        t * ((q + (numerator_slope - self.excess * q_slope)) / (q * (self.point + self.excess)))
    }

    /// The integral is `t (c + t / 2) + ln(1 + growth)`, because a tail's mass is the density
    /// divided by `h`. `reduced_growth` is the first half of that logarithm, from
    /// `reduce_sum(1.0, growth)`.
    #[inline(always)]
    pub(crate) fn integral_from(self, t: f64, reduced_growth: [f64; 2]) -> f64 {
        t * (self.point + 0.5 * t) + ln_of_reduced(reduced_growth)
    }

    /// Improves a guess `t` at which the integral is `shortfall` too small.
    ///
    /// It treats `h` as a straight line with its slope at `t`, which is `h (h - x)`, and solves the
    /// quadratic that results. That slope is always between 0.63 and 1, so the line fits well, and
    /// each call cubes the error.
    #[inline(always)]
    pub(crate) fn refine(self, t: f64, growth: f64, shortfall: f64) -> f64 {
        let rise = (self.point + self.excess) * growth;
        let (h, excess) = (self.point + self.excess + rise, self.excess + (rise - t));
        let twice = shortfall + shortfall;
        t + twice / (h + sqrt(h * (h + excess * twice)))
    }
}

/// `scale / h(x)` with one division, for `x` from 0 to 2^33.
#[inline(always)]
pub(crate) fn over_hazard(scale: f64, x: f64) -> f64 {
    let q = polynomial(x, &HAZARD_Q);
    scale * q / (x * q + polynomial(x, &HAZARD_P))
}

/// A polynomial at `x`, and the slope of its chord from `c` to `x`, by synthetic division.
#[inline(always)]
fn value_and_slope<const N: usize>(x: f64, c: f64, coefficients: &[f64; N]) -> (f64, f64) {
    let mut slope = coefficients[N - 1];
    let mut value = slope * x + coefficients[N - 2];
    for power in (0..N - 2).rev() {
        (value, slope) = (value * x + coefficients[power], slope * c + value);
    }
    (value, slope)
}
