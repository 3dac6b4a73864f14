//! The exponential function.

use core::f64::consts::{LN_2, LOG2_E};
use core::hint::select_unpredictable;

use super::{polynomial, power_of_two};
use crate::cpu::cold_path;
use crate::tables::coefficients::{EXP_P, LN_2_PARTS};

/// Adding this rounds a small number to an integer, and leaves that integer in the low bits.
pub(super) const ROUNDER: f64 = 1.5 * power_of_two(52);

/// `e^x` within 2 ulp, for any `x` but NaN. Overflows to infinity, and underflows gradually to 0.
#[inline(always)]
pub(crate) fn exp(x: f64) -> f64 {
    // Beyond these the result is already 0 or infinite.
    let x = x.clamp(-746.0, 710.0);
    let k = nearest_power(x);
    // 2^k may overflow or underflow although the result does not, so it is applied as two factors.
    let half = (0.5 * k + ROUNDER) - ROUNDER;
    (1.0 + remainder_exp_m1(x, k)) * two_to(half) * two_to(k - half)
}

/// The bits of [`exp`], with a branch that makes one `LogNormal::sample` about a fifth faster.
#[inline(always)]
pub(crate) fn exp_of_one(x: f64) -> f64 {
    if is_in_range(x) {
        let k = nearest_power(x);
        return (1.0 + remainder_exp_m1(x, k)) * two_to(k);
    }
    cold_path();
    exp(x)
}

/// Whether `e^x` is far from overflow and underflow.
#[inline(always)]
pub(crate) fn is_in_range(x: f64) -> bool {
    x.abs() < 700.0
}

/// The whole number `k` for which `e^x = 2^k e^r` has `|r| <= ln(2) / 2`.
#[inline(always)]
fn nearest_power(x: f64) -> f64 {
    (x * LOG2_E + ROUNDER) - ROUNDER
}

/// `e^r - 1`, where `e^x = 2^k e^r`.
#[inline(always)]
fn remainder_exp_m1(x: f64, k: f64) -> f64 {
    small_exp_m1((x - k * LN_2_PARTS[0]) - k * LN_2_PARTS[1])
}

/// `e^r - 1`, for `|r| <= ln(2) / 2`.
#[inline(always)]
pub(crate) fn small_exp_m1(r: f64) -> f64 {
    r + (r * r) * polynomial(r, &EXP_P)
}

/// `e^x - 1`, without cancellation near 0.
pub(crate) fn exp_m1(x: f64) -> f64 {
    if is_in_range(x) { exp_m1_in_range(x) } else { exp(x) - 1.0 }
}

/// The same with no branch, for an `x` that [is in range](is_in_range).
#[inline(always)]
pub(crate) fn exp_m1_in_range(x: f64) -> f64 {
    let is_small = x.abs() <= 0.5 * LN_2;
    let k = select_unpredictable(is_small, 0.0, nearest_power(x));
    let rest = remainder_exp_m1(x, k);
    select_unpredictable(is_small, rest, (1.0 + rest) * two_to(k) - 1.0)
}

/// 2 to the power of a whole number, built directly in the exponent's bits.
#[inline(always)]
fn two_to(integer: f64) -> f64 {
    f64::from_bits((integer + (ROUNDER + 1023.0)).to_bits() << 52)
}
