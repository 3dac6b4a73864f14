//! Cosine and sine of a fraction of a turn.

use super::{polynomial, power_of_two, unit};
use crate::tables::coefficients::{COS_P, SIN_P};

/// `(cos 2 pi u, sin 2 pi u)` for the word's `u`, each within 2^-52.
#[inline(always)]
pub(crate) fn cos_sin_of_word(word: u64) -> (f64, f64) {
    const SIGN: u64 = 1 << 63;
    const QUARTER: u64 = 1 << 62;

    // 4 u = q + r, with q whole and |r| < 1/2. On integers this reduction is exact.
    let shifted = word.wrapping_add(QUARTER / 2);
    // Scaled by 4, the half in `u` is 2, which replaces the half that `split` adds.
    let (high, low) = unit::split((shifted << 2) + 2);
    let r = (high - 0.5) + (low - power_of_two(-65));

    let square = r * r;
    let cos = 1.0 + square * polynomial(square, &COS_P);
    let sin = r * polynomial(square, &SIN_P);

    // Each quarter turn takes (cos, sin) to (-sin, cos). q is in the top two bits.
    let (x, y) = if shifted & QUARTER == 0 { (cos, sin) } else { (-sin, cos) };
    let half_turn = shifted & SIGN;
    (f64::from_bits(x.to_bits() ^ half_turn), f64::from_bits(y.to_bits() ^ half_turn))
}
