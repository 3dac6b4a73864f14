//! The natural logarithm.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2};

use super::{polynomial, power_of_two, unit};
use crate::tables::coefficients::LN_P;

/// `ln(high + low)`, for a sum from 1e-300 to 1e300. Near 1 it keeps the bits that rounding the
/// sum would lose.
#[inline(always)]
pub(crate) fn ln_of_sum(high: f64, low: f64) -> f64 {
    ln_of_reduced(reduce_sum(high, low))
}

/// The argument reduction of a logarithm. It writes `x = high + low` as `2^k (1 + s) / (1 - s)` for
/// a small `s`, and returns `k ln 2` and `s`.
#[inline(always)]
pub(crate) fn reduce_sum(high: f64, low: f64) -> [f64; 2] {
    const EXPONENT: u64 = f64::INFINITY.to_bits();
    const CARRY_AT_SQRT_2: u64 = 1.0_f64.to_bits() - FRAC_1_SQRT_2.to_bits();
    const INTEGER: f64 = power_of_two(52);

    // x = c m, with c = 2^k and m between sqrt(1/2) and sqrt(2).
    let x = high + low;
    let c = f64::from_bits(x.to_bits().wrapping_add(CARRY_AT_SQRT_2) & EXPONENT);
    let k = f64::from_bits(INTEGER.to_bits() | (c.to_bits() >> 52)) - (INTEGER + 1023.0);

    // m = (1 + s) / (1 - s), with s = (x - c) / (x + c).
    [k * LN_2, ((high - c) + low) / (x + c)]
}

/// Finishes a logarithm from the results of [`reduce_sum`], by a series in `s`.
#[inline(always)]
pub(crate) fn ln_of_reduced([ln_of_power, s]: [f64; 2]) -> f64 {
    ln_of_power + ((s + s) + (s * (s * s)) * polynomial(s * s, &LN_P))
}

/// `ln u` for the word's `u`, within 4 ulp: finite and below 0 for every word.
#[inline(always)]
pub(crate) fn ln_of_word(word: u64) -> f64 {
    ln_of_reduced(reduce_word(word))
}

/// The argument reduction of [`ln_of_word`].
#[inline(always)]
pub(crate) fn reduce_word(word: u64) -> [f64; 2] {
    let (high, low) = unit::split(word);
    reduce_sum(high, low)
}

/// `ln x`, for `x` from 1e-300 to 1e300.
#[inline(always)]
pub(crate) fn ln(x: f64) -> f64 {
    // Adding -0.0 changes no value, so it compiles to nothing.
    ln_of_sum(x, -0.0)
}

/// Below this, `ln(1 + x)` is taken as `x`. The series works with about `x / 2`, and halving a
/// subnormal number would lose a bit.
pub(crate) const LN_1P_IS_LINEAR_BELOW: f64 = 1e-100;

/// `ln(1 + x)`, for `x` above -1 and up to 1e300.
#[inline]
pub(crate) fn ln_1p(x: f64) -> f64 {
    if x.abs() < LN_1P_IS_LINEAR_BELOW { x } else { ln_of_sum(1.0, x) }
}

/// `ln x`, for any finite `x` above 0.
#[inline(always)]
pub(crate) fn ln_of_any(x: f64) -> f64 {
    let (scale, shift) = match x {
        ..1e-300 => (power_of_two(100), 100.0),
        1e300.. => (power_of_two(-100), -100.0),
        _ => (1.0, 0.0),
    };
    ln(x * scale) - shift * LN_2
}
