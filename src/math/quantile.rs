//! The standard normal quantile of a word's `u`, in a centre and two tails, each within 8 ulp.

use super::{ln_of_word, polynomial, sqrt, unit};
use crate::tables::coefficients::{SQRT_TAU, TAIL_P, TAIL_Q};

/// Whether `u` is within 2^-10 of 0 or 1, as one word in 512 is.
#[inline(always)]
pub(crate) fn is_tail(word: u64) -> bool {
    // `word + 2^54 < 2^55`, moved to signed numbers, which are all that AVX2 compares.
    word.wrapping_add((1 << 63) + (1 << 54)).cast_signed() < i64::MIN + (1 << 55)
}

/// `u - 1/2`, and `t = sqrt(u (1 - u))`.
#[inline(always)]
pub(crate) fn reduce(word: u64) -> [f64; 2] {
    let (high, low) = unit::split(word);
    // `!word` swaps these two factors, so it gives the same `t`.
    [unit::centred(word), sqrt((high + low) * ((1.0 - high) - low))]
}

/// The ratio `z / (u - 1/2)` is even in `z`, and smooth in `t`.
#[inline(always)]
pub(crate) fn centre([centred, t]: [f64; 2], numerator: f64, denominator: f64) -> f64 {
    centred * (SQRT_TAU + (0.5 - t) * numerator / denominator)
}

/// With `p = min(u, 1 - u)`, `|z|` is a little less than `t = sqrt(-2 ln p)`.
#[cold]
pub(crate) fn tail(word: u64) -> f64 {
    let t = sqrt(-2.0 * ln_of_word(word.min(!word)));
    let depth = t - polynomial(t - 3.0, &TAIL_P) / polynomial(t - 3.0, &TAIL_Q);
    depth.copysign(unit::centred(word))
}
