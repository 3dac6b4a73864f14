//! Our own `exp`, `ln`, sine, cosine and normal quantile, because those of `std` differ between
//! platforms.
//!
//! They use only operations that IEEE 754 rounds exactly, in a fixed order and with no fused
//! multiply-add, so every CPU gives the same bits. Those that `fill` calls have no branches, so
//! that they vectorise. `docs/accuracy.md` has the worst error found in each.

mod exp;
pub(crate) mod extended;
pub(crate) mod hazard;
mod ln;
mod offset;
pub(crate) mod quantile;
pub(crate) mod turn;
pub(crate) mod unit;

pub(crate) use exp::{exp, exp_m1, exp_m1_in_range, exp_of_one, is_in_range, small_exp_m1};
pub(crate) use ln::{
    LN_1P_IS_LINEAR_BELOW, ln, ln_1p, ln_of_any, ln_of_reduced, ln_of_sum, ln_of_word, reduce_sum,
    reduce_word,
};
pub(crate) use offset::{offset_in, point_at};

#[inline(always)]
pub(crate) fn sqrt(x: f64) -> f64 {
    // Both are exactly rounded, but only the first vectorises.
    #[cfg(feature = "std")]
    return x.sqrt();
    #[cfg(not(feature = "std"))]
    return libm::sqrt(x);
}

/// `c[0] + c[1] x + c[2] x^2 + ...`
///
/// Odd and even powers are summed separately, which halves the chain of operations that wait for
/// one another. The constant term is added last, so that only one rounding happens at the size of
/// the result.
#[inline(always)]
pub(crate) fn polynomial<const N: usize>(x: f64, c: &[f64; N]) -> f64 {
    let square = x * x;
    let (mut last, mut previous) = (c[N - 1], c[N - 2]);
    for power in (1..N - 2).rev() {
        (last, previous) = (previous, c[power] + square * last);
    }
    c[0] + (x * previous + square * last)
}

/// `2^exponent`, for exponents of normal numbers.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}
