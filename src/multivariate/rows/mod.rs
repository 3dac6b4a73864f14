//! `mean + A z`, by a [small kernel](square) or a [blocked one](panels).
//!
//! In both, a coordinate sums its terms from left to right in `f64`, starting from -0.0. So its bits
//! do not depend on the kernel, the vector width, or how many rows are made at once.

#[cfg(feature = "alloc")]
mod batches;
#[cfg(feature = "alloc")]
mod panels;
mod square;

use core::ops::Range;

#[cfg(feature = "alloc")]
pub(super) use batches::Batches;
#[cfg(feature = "alloc")]
pub(super) use panels::Panels;
pub(super) use square::Square;

/// Coordinates in a panel.
const HEIGHT: usize = 8;
/// Up to this dimension, a row sums every column, zeros included.
pub(super) const LARGEST_SMALL: usize = 4;
/// A longer row is summed in parts of this length, each rounded to `F`.
const PART: usize = 512;

/// The columns of each part of a row, as far as `width`. The first starts at the mean.
#[inline]
pub(super) fn parts(width: usize) -> impl Iterator<Item = Range<usize>> {
    (0..width.div_ceil(PART)).map(move |part| part * PART..width.min((part + 1) * PART))
}

/// The columns that a panel sums: all but its columns of zeros at each end.
/// Leaving those out can change only the sign of a zero.
#[inline]
fn summed_columns(n: usize, width: usize, has_weight: impl Fn(usize) -> bool) -> Range<usize> {
    if n <= LARGEST_SMALL {
        return 0..n;
    }
    let end = (0..width).rfind(|&j| has_weight(j)).map_or(0, |last| last + 1);
    (0..end).find(|&j| has_weight(j)).unwrap_or(0)..end
}
