//! Computes rows `mean + A z`. `ArrayGaussian` uses [`square`], and `MultivariateGaussian` uses
//! [`panels`].
//!
//! In both, each coordinate adds its terms from left to right in `f64`, starting from -0.0. So its
//! bits do not depend on the type, the vector width, or how many rows are made at once.

#[cfg(feature = "alloc")]
mod batches;
#[cfg(feature = "alloc")]
mod panels;
mod square;

use core::ops::Range;

use crate::float::Float;
#[cfg(feature = "alloc")]
pub(super) use batches::Batches;
#[cfg(feature = "alloc")]
pub(super) use panels::Panels;
pub(super) use square::Square;

/// The number of coordinates in a panel, which is a horizontal strip of `A`.
const HEIGHT: usize = 8;
/// Up to this dimension, a row sums every column, zeros included.
pub(super) const LARGEST_SMALL: usize = 4;
/// A longer row is summed in parts of this many columns, and the sum is rounded to `F` after each
/// part. That lets `fill` work with a buffer of fixed size.
const PART: usize = 512;

/// Turns a mean of -0.0 into 0.0, which hides the sign of a sum that is zero. The two types skip
/// different zeros of `A`, so that sign can differ between them.
#[inline(always)]
pub(super) fn positive_zero<F: Float>(mean: F) -> F {
    mean + F::narrow(0.0)
}

/// The columns of each part of a row, up to column `width`.
#[inline]
pub(super) fn parts(width: usize) -> impl Iterator<Item = Range<usize>> {
    (0..width.div_ceil(PART)).map(move |part| part * PART..width.min((part + 1) * PART))
}

/// The range of columns that a panel sums. Columns of zeros at either end are left out, which can
/// change only the sign of a sum that is zero.
#[inline]
fn summed_columns(n: usize, width: usize, has_weight: impl Fn(usize) -> bool) -> Range<usize> {
    if n <= LARGEST_SMALL {
        return 0..n;
    }
    let end = (0..width).rfind(|&j| has_weight(j)).map_or(0, |last| last + 1);
    (0..end).find(|&j| has_weight(j)).unwrap_or(0)..end
}
