//! The cosine and sine of the angle `2 pi u`, each within 2^-52. The angle is reduced to a quarter
//! of a turn, two polynomials are evaluated there, and the result is rotated back.

use super::{polynomial, power_of_two, unit};
use crate::tables::coefficients::{COS_P, SIN_P};

const SIGN: u64 = 1 << 63;
const QUARTER: u64 = 1 << 62;

/// The cosine and the sine of the angle `2 pi u`, for the word's `u`.
#[inline(always)]
pub(crate) fn cos_and_sin(word: u64) -> [f64; 2] {
    let [r, q] = reduce(word);
    rotate(q, [cos(r), sin(r)])
}

/// Writes `4 u` as `q + r` quarter turns, where `q` is whole and `|r| < 1/2`. It returns `r`, and a
/// double whose top two bits are `q`. The reduction is done on integers, so it is exact.
#[inline(always)]
pub(crate) fn reduce(word: u64) -> [f64; 2] {
    let shifted = word.wrapping_add(QUARTER / 2);
    // `u` is `word + 1/2` in units of 2^-64, so `4 u` is `4 word + 2`. `split` adds another half,
    // which is subtracted again below.
    let (high, low) = unit::split((shifted << 2) + 2);
    [(high - 0.5) + (low - power_of_two(-65)), f64::from_bits(shifted & (SIGN | QUARTER))]
}

/// The cosine of `r` quarter turns.
#[inline(always)]
pub(crate) fn cos(r: f64) -> f64 {
    1.0 + (r * r) * polynomial(r * r, &COS_P)
}

/// The sine of `r` quarter turns.
#[inline(always)]
pub(crate) fn sin(r: f64) -> f64 {
    r * polynomial(r * r, &SIN_P)
}

/// Adds `q` quarter turns, each of which takes (cos, sin) to (-sin, cos).
#[inline(always)]
pub(crate) fn rotate(q: f64, [cos, sin]: [f64; 2]) -> [f64; 2] {
    let (x, y) = if q.to_bits() & QUARTER == 0 { (cos, sin) } else { (-sin, cos) };
    let half_turn = q.to_bits() & SIGN;
    [f64::from_bits(x.to_bits() ^ half_turn), f64::from_bits(y.to_bits() ^ half_turn)]
}
