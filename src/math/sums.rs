//! `exp` of a sum of two doubles, and `ln` as one, for more digits than one double holds.
//!
//! Each looks up most of its result. That would stop a loop from vectorising, but makes one call
//! twice as fast as the samplers' `exp` and `ln`.

use core::f64::consts::LOG2_E;

use super::exp::ROUNDER;
use super::{polynomial, power_of_two};
use crate::cpu::cold_path;
use crate::tables::coefficients::LN_2_PARTS;
use crate::tables::steps::{EXP_STEP_P, LN_STEP_P, LOGARITHMS, POWERS, STEP_PARTS};

/// Each table has 2 to this power of entries in an octave.
const BITS: u32 = 7;
const STEPS: u64 = 1 << BITS;

/// `factor e^(high + low)` within 3 ulp, even where the power alone would leave the float range.
/// `low` is below 2^-13 unless the result is 0 or infinite.
#[inline]
pub(crate) fn exp_times([high, low]: [f64; 2], factor: f64) -> f64 {
    if high.abs() < 700.0 {
        let (k, power, rest) = reduce(high, low);
        f64::from_bits(power.to_bits().wrapping_add((k as u64) << 52)) * factor * rest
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
    let (k, power, rest) = reduce(high, low);
    let third = power_of_two(k / 3);
    factor * third * (power * rest) * third * power_of_two(k - k / 3 * 2)
}

/// `k`, `2^(j / STEPS)` and `e^r`, where `high + low = (k + j / STEPS) ln 2 + r`.
#[inline]
fn reduce(high: f64, low: f64) -> (i32, f64, f64) {
    let shifted = high * (STEPS as f64 * LOG2_E) + ROUNDER;
    let (steps, bits) = (shifted - ROUNDER, shifted.to_bits());
    let r = ((high - steps * STEP_PARTS[0]) + low) - steps * STEP_PARTS[1];
    let rest = 1.0 + (r + (r * r) * polynomial(r, &EXP_STEP_P));
    (bits as i32 >> BITS, POWERS[(bits % STEPS) as usize], rest)
}

/// `ln x` for any finite `x` above 0, as a multiple of 2^-40 and a rest below 2^-7. It is right to
/// 2e-18, however large it is.
#[inline]
pub(crate) fn ln_as_sum(x: f64) -> [f64; 2] {
    if !(1e-300_f64.to_bits()..1e300_f64.to_bits()).contains(&x.to_bits()) {
        cold_path();
        let shift = if x < 1.0 { 100 } else { -100 };
        return ln_over_power(x * power_of_two(shift), shift);
    }
    ln_over_power(x, 0)
}

/// `ln(x / 2^shift)`.
#[inline]
fn ln_over_power(x: f64, shift: i32) -> [f64; 2] {
    // x = c (1 + r), where c = 2^k (1 + j / STEPS) is x rounded to a few bits.
    let leading = (x.to_bits() + (1 << (51 - BITS))) >> (52 - BITS);
    let c = f64::from_bits(leading << (52 - BITS));
    let (k, r) = (f64::from((leading >> BITS) as i32 - 1023 - shift), (x - c) / c);
    let [high, low] = LOGARITHMS[(leading % STEPS) as usize];
    let series = r + (r * r) * polynomial(r, &LN_STEP_P);
    [k * LN_2_PARTS[0] + high, (k * LN_2_PARTS[1] + low) + series]
}
