//! `exp` and `ln` in extended precision, for the densities. A number is held as the sum of two
//! doubles, a high part and a tiny low part.
//!
//! These are separate from the samplers' `exp` and `ln` for two reasons. A density needs the extra
//! digits, because `exp` magnifies the error in its argument. And a density is often a single call,
//! which a table makes twice as fast, whereas the samplers avoid tables so that their loops
//! vectorise well.

use core::f64::consts::LOG2_E;

use super::exp::{ROUNDER, is_in_range};
use super::{polynomial, power_of_two};
use crate::cpu::cold_path;
use crate::tables::coefficients::LN_2_PARTS;
use crate::tables::extended::{EXP_REMAINDER_P, LN_REMAINDER_P, LOGARITHMS, POWERS, SPACING_PARTS};

/// Each table has `2^BITS` entries, which cover a factor of 2.
const BITS: u32 = 7;
const ENTRIES: u64 = 1 << BITS;

/// `factor e^(high + low)` within 3 ulp, even where the power alone would overflow or underflow.
/// `|low|` must be below 2^-13, unless the result is 0 or infinite.
#[inline]
pub(crate) fn exp_times([high, low]: [f64; 2], factor: f64) -> f64 {
    if is_in_range(high) {
        let (multiple, r) = reduce_exponent([high, low]);
        exp_of_multiple(multiple) * factor * exp_of_remainder(r)
    } else {
        exp_times_far_out(high, low, factor)
    }
}

#[cold]
fn exp_times_far_out(high: f64, low: f64, factor: f64) -> f64 {
    // From here on, no factor brings the result back into range.
    if high.abs() > 1460.0 {
        return if high < 0.0 { 0.0 } else { f64::INFINITY };
    }
    // 2^k is out of range, so it is applied in thirds.
    let (multiple, r) = reduce_exponent([high, low]);
    let (k, power) =
        (multiple.to_bits() as i32 >> BITS, POWERS[(multiple.to_bits() % ENTRIES) as usize]);
    let third = power_of_two(k / 3);
    factor * third * (power * exp_of_remainder(r)) * third * power_of_two(k - k / 3 * 2)
}

/// Splits `high + low` into a whole multiple of `ln 2 / ENTRIES` and a small remainder. The
/// multiple is an integer in the low bits of the first result.
#[inline(always)]
pub(crate) fn reduce_exponent([high, low]: [f64; 2]) -> (f64, f64) {
    let multiple = high * (ENTRIES as f64 * LOG2_E) + ROUNDER;
    let count = multiple - ROUNDER;
    (multiple, ((high - count * SPACING_PARTS[0]) + low) - count * SPACING_PARTS[1])
}

/// `2^(k + j / ENTRIES)` for the multiple `k ENTRIES + j`, if that is a normal number.
#[inline(always)]
pub(crate) fn exp_of_multiple(multiple: f64) -> f64 {
    let (k, j) = (multiple.to_bits() >> BITS, multiple.to_bits() % ENTRIES);
    // Adding `k` to the exponent's bits multiplies by 2^k.
    f64::from_bits(POWERS[j as usize].to_bits().wrapping_add(k << 52))
}

#[inline(always)]
pub(crate) fn exp_of_remainder(r: f64) -> f64 {
    1.0 + (r + (r * r) * polynomial(r, &EXP_REMAINDER_P))
}

/// `ln x` for any finite `x` above 0, as a high part that is a multiple of 2^-40 and a low part
/// below 2^-7. Their sum has an absolute error of at most 2e-18, however large it is.
#[inline]
pub(crate) fn ln_as_sum(x: f64) -> [f64; 2] {
    if !(1e-300_f64.to_bits()..1e300_f64.to_bits()).contains(&x.to_bits()) {
        cold_path();
        let shift = if x < 1.0 { 100 } else { -100 };
        return ln_over_power(x * power_of_two(shift), shift);
    }
    ln_over_power(x, 0)
}

/// `ln(x / 2^shift)` as such a sum, for `x` from 1e-300 to 1e300. It has no branch, and is small
/// enough for a kernel to inline. Forcing that would halve the speed of a loop of Gaussian `ln_pdf`.
#[inline]
pub(crate) fn ln_over_power(x: f64, shift: i32) -> [f64; 2] {
    // x = c (1 + r), where c = 2^k (1 + j / ENTRIES) is x rounded to a few bits.
    let leading = x.to_bits().wrapping_add(1 << (51 - BITS)) >> (52 - BITS);
    let c = f64::from_bits(leading << (52 - BITS));
    let (k, r) = (f64::from((leading >> BITS) as i32 - 1023 - shift), (x - c) / c);
    let [high, low] = LOGARITHMS[(leading % ENTRIES) as usize];
    let series = r + (r * r) * polynomial(r, &LN_REMAINDER_P);
    [k * LN_2_PARTS[0] + high, (k * LN_2_PARTS[1] + low) + series]
}

/// `a + b` exactly, as the rounded sum and its rounding error (Knuth's two-sum).
#[inline]
pub(crate) fn exact_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let from_b = sum - a;
    [sum, (a - (sum - from_b)) + (b - from_b)]
}

/// `a * b` exactly, as the rounded product and its rounding error (Dekker's product).
#[inline]
pub(crate) fn exact_product(a: f64, b: f64) -> [f64; 2] {
    // Each half has at most 26 bits, so the product of any two halves is exact.
    let halves = |x: f64| {
        let high = f64::from_bits((x.to_bits() + (1 << 26)) >> 27 << 27);
        [high, x - high]
    };
    let (product, [a_high, a_low], [b_high, b_low]) = (a * b, halves(a), halves(b));
    [product, ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low]
}

#[cfg(test)]
mod tests;
