//! The exponential function.

use core::f64::consts::{LN_2, LOG2_E};

use super::{polynomial, power_of_two};
use crate::tables::coefficients::{EXP_P, LN_2_PARTS};

/// Adding this rounds a small number to an integer, and leaves that integer in the low bits.
pub(super) const ROUNDER: f64 = 1.5 * power_of_two(52);

/// `e^x` within 2 ulp, for any `x` but NaN. Overflows to infinity, and underflows gradually to 0.
#[inline(always)]
pub(crate) fn exp(x: f64) -> f64 {
    // Beyond these the result is already 0 or infinite.
    let x = x.clamp(-746.0, 710.0);

    // e^x = 2^k e^r, with |r| <= ln(2) / 2.
    let k = (x * LOG2_E + ROUNDER) - ROUNDER;
    let r = (x - k * LN_2_PARTS[0]) - k * LN_2_PARTS[1];
    let mantissa = 1.0 + small_exp_m1(r);

    // 2^k may overflow or underflow although the result does not, so it is applied as two factors.
    let half = (0.5 * k + ROUNDER) - ROUNDER;
    mantissa * two_to(half) * two_to(k - half)
}

/// `e^x - 1`, without cancellation near 0.
pub(crate) fn exp_m1(x: f64) -> f64 {
    if x.abs() <= 0.5 * LN_2 { small_exp_m1(x) } else { exp(x) - 1.0 }
}

/// `e^r - 1`, for `|r|` up to `ln(2) / 2`.
#[inline(always)]
fn small_exp_m1(r: f64) -> f64 {
    r + (r * r) * polynomial(r, &EXP_P)
}

/// 2 to the power of a whole number, built directly in the exponent's bits.
#[inline(always)]
fn two_to(integer: f64) -> f64 {
    f64::from_bits((integer + (ROUNDER + 1023.0)).to_bits() << 52)
}
