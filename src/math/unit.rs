//! From a word `w` to the real number `u = (w + 1/2) / 2^64`.
//!
//! Before AVX-512, no x86 vector instruction converts a 64-bit integer to a float. So these
//! functions place the bits in the mantissa of a constant, and then subtract that constant.

use super::power_of_two;

/// `u` exactly, as `high + low`, where `high` holds the word's upper 32 bits.
#[inline(always)]
pub(crate) fn split(word: u64) -> (f64, f64) {
    const HIGH: f64 = power_of_two(52 - 32);
    const LOW: f64 = power_of_two(52 - 64);
    let high = f64::from_bits(HIGH.to_bits() | (word >> 32)) - HIGH;
    let low = f64::from_bits(LOW.to_bits() | (word & 0xffff_ffff)) - (LOW - power_of_two(-65));
    (high, low)
}

/// The double nearest to `u` that is below 1.
#[inline(always)]
pub(crate) fn open(word: u64) -> f64 {
    let (high, low) = split(word);
    (high + low).min(1.0_f64.next_down())
}

/// `u - 1/2`, correctly rounded. Never 0, and `!word` gives exactly the negative.
#[inline(always)]
pub(crate) fn centred(word: u64) -> f64 {
    let (high, low) = split(word);
    (high - 0.5) + low
}

/// The midpoint of one of 2^52 equal cells of (0, 1), chosen by the word's upper 52 bits.
#[inline(always)]
pub(crate) fn cell(word: u64) -> f64 {
    f64::from_bits(1.0_f64.to_bits() | (word >> 12)) - (1.0 - power_of_two(-53))
}

/// `2 * cell(word) - 1`, in (-1, 1), with one operation less.
#[inline(always)]
pub(crate) fn signed_cell(word: u64) -> f64 {
    (f64::from_bits(2.0_f64.to_bits() | (word >> 12)) - 3.0) + power_of_two(-52)
}
