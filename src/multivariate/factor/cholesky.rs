//! The lower Cholesky factor `L`.
//!
//! `L[i][j] = (C[i][j] - L[i][..j] . L[j][..j]) / sqrt(C[j][j] - L[j][..j] . L[j][..j])`

use super::dot::dot;
use super::tolerance::noise;
use crate::math::sqrt;

/// A pivot is large if its coordinate has at least this fraction of its variance left. A matrix
/// whose pivots are all large needs no further test.
#[inline]
pub(crate) fn least_fraction(n: usize, epsilon: f64) -> f64 {
    sqrt(noise(n, epsilon))
}

/// A column's pivot, which is the square root of the variance that is `left`. It is `None` if too
/// little is left.
#[inline]
pub(super) fn pivot_of(left: f64, variance: f64, least_fraction: f64) -> Option<f64> {
    (left > least_fraction * variance).then(|| sqrt(left))
}

/// Writes column `j` of `L`, whose earlier columns must be there already. Entry `[i][k]` is stored
/// at `place(i, k)`.
///
/// It returns `false` if the earlier coordinates leave no more than `least_fraction` of this one's
/// variance unexplained.
#[inline(always)]
pub(crate) fn cholesky_column(
    [n, j]: [usize; 2],
    entry: impl Fn(usize, usize) -> f64,
    least_fraction: f64,
    lower: &mut [f64],
    place: impl Fn(usize, usize) -> usize,
) -> bool {
    let mut root = 0.0;
    for i in j..n {
        let left = entry(i, j)
            - dot(
                j,
                #[inline(always)]
                |k| lower[place(i, k)] * lower[place(j, k)],
            );
        if i == j {
            let Some(found) = pivot_of(left, entry(j, j), least_fraction) else { return false };
            root = found;
        }
        lower[place(i, j)] = left / root;
    }
    true
}

/// A [`Cholesky`](super::super::scratch::Cholesky) that allocates nothing.
pub(crate) fn unblocked(
    n: usize,
    entry: &dyn Fn(usize, usize) -> f64,
    least_fraction: f64,
    lower: &mut [f64],
) -> Result<(), usize> {
    lower.fill(0.0);
    let fails =
        |&j: &usize| !cholesky_column([n, j], entry, least_fraction, lower, |i, k| i * n + k);
    (0..n).find(fails).map_or(Ok(()), Err)
}
