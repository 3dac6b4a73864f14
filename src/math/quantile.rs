//! The standard normal quantile, within 8 ulp. The samplers take it of a word's `u`, and `Law`
//! takes it of any probability.

use super::hazard::Anchor;
use super::{ln, ln_of_any, ln_of_word, polynomial, power_of_two, sqrt, unit};
use crate::tables::coefficients::{CENTRE_P, CENTRE_Q, SQRT_TAU, TAIL_P, TAIL_Q};

/// The formula for the tails takes over where the smaller tail has less mass than this.
pub(crate) const TAIL_BELOW: f64 = power_of_two(-10);
/// The formula for the tails is fitted only down to the smallest `u` that a word can give.
pub(crate) const FITTED_DOWN_TO: f64 = power_of_two(-65);

/// Whether `u` is within 2^-10 of 0 or 1, as one word in 512 is.
#[inline(always)]
pub(crate) fn is_tail(word: u64) -> bool {
    // This is the unsigned test `word + 2^54 < 2^55`, shifted to signed numbers because AVX2 can
    // compare only those.
    word.wrapping_add((1 << 63) + (1 << 54)).cast_signed() < i64::MIN + (1 << 55)
}

/// `u - 1/2`, and `t = sqrt(u (1 - u))`.
#[inline(always)]
pub(crate) fn reduce(word: u64) -> [f64; 2] {
    let (high, low) = unit::split(word);
    // For `!word` these two factors swap places, so `t` is the same, and the quantile is exactly
    // the negative.
    [unit::centred(word), sqrt((high + low) * ((1.0 - high) - low))]
}

/// The quantile outside the tails, from the two results of [`reduce`].
///
/// The ratio `z / (u - 1/2)` is the same for `u` and `1 - u`, and it is a smooth function of `t`.
/// So a ratio of two polynomials in `t` fits it.
#[inline(always)]
pub(crate) fn centre([centred, t]: [f64; 2]) -> f64 {
    centre_from([centred, t], polynomial(t, &CENTRE_P), polynomial(t, &CENTRE_Q))
}

/// The last stage of [`centre`], given the values of its two polynomials.
#[inline(always)]
pub(crate) fn centre_from([centred, t]: [f64; 2], numerator: f64, denominator: f64) -> f64 {
    centred * (SQRT_TAU + (0.5 - t) * numerator / denominator)
}

/// The quantile of a word for which [`is_tail`] is true.
#[cold]
pub(crate) fn tail(word: u64) -> f64 {
    upper_quantile_in_tail(ln_of_word(word.min(!word))).copysign(unit::centred(word))
}

/// In the tail, the point with mass `p` above it is `t = sqrt(-2 ln p)` minus a small fitted
/// correction.
#[inline(always)]
pub(crate) fn upper_quantile_in_tail(ln_p: f64) -> f64 {
    let t = sqrt(-2.0 * ln_p);
    t - polynomial(t - 3.0, &TAIL_P) / polynomial(t - 3.0, &TAIL_Q)
}

/// The point with mass `p` above it, for `p` above 0 and up to 1/2.
#[inline]
pub(crate) fn upper_quantile(p: f64) -> f64 {
    if p < TAIL_BELOW {
        return upper_quantile_of_rare(p);
    }
    centre([0.5 - p, sqrt(p * (1.0 - p))])
}

#[cold]
fn upper_quantile_of_rare(p: f64) -> f64 {
    if p >= FITTED_DOWN_TO { upper_quantile_in_tail(ln(p)) } else { upper_quantile_by_hazard(p) }
}

/// Beyond the fitted formulas, the hazard's integral is inverted instead.
#[inline(always)]
pub(crate) fn upper_quantile_by_hazard(p: f64) -> f64 {
    Anchor::new(0.0).offset_at(-ln_of_any(2.0 * p))
}
