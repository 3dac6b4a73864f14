//! Turns any factor `A` into a lower triangular one, with which a point can be solved for its
//! standard values.
//!
//! Rotating the columns of `A` leaves `A A^T` as it is, and can make it a lower triangular `L`. The
//! covariance is never formed, since that would square its condition number.

use super::distance::place;
use super::eigenvalue::is_definite;
use crate::error::Error;
use crate::math::{ln_of_any, sqrt};
use crate::multivariate::Origin;
use crate::multivariate::factor::definite::least_eigenvalue;
use crate::multivariate::factor::dot::dot;
use crate::tables::coefficients::LN_SQRT_TAU;

/// A function that gives entry `[i][j]` of `A`.
pub(crate) type Weight<'a> = &'a dyn Fn(usize, usize) -> f64;

/// Refuses a factor that has a column of zeros. All columns from `k` on are zero. It needs no
/// memory, so a huge narrow factor is refused before anything is allocated.
pub(crate) fn check_rank(n: usize, k: usize, weight: Weight) -> Result<(), Error> {
    let rank = (0..k).filter(|&j| (0..n).rev().any(|i| weight(i, j) != 0.0)).count();
    if rank < n { Err(Error::Singular { rank, dimension: n, coordinate: None }) } else { Ok(()) }
}

/// Writes `L` to `blocks`, and returns the logarithm of the density at the mean.
///
/// Each entry goes to its [`place`]. So that solving needs no division, a diagonal entry is stored
/// as its reciprocal, and every other entry is divided by the diagonal entry of its row.
///
/// `epsilon` is that of the user's float type. `square` and `scales` are scratch memory for `n^2`
/// and `n` values.
pub(crate) fn prepare(
    weight: Weight,
    origin: Origin,
    epsilon: f64,
    [blocks, square, scales]: [&mut [f64]; 3],
) -> Result<f64, Error> {
    let n = scales.len();
    let singular = |coordinate| Error::Singular { rank: n - 1, dimension: n, coordinate };

    // The square holds `A` column by column. Each row is scaled to a largest entry of 1, so that
    // no unit matters and no square overflows.
    for (i, scale) in scales.iter_mut().enumerate() {
        (0..n).for_each(|j| square[j * n + i] = weight(i, j));
        *scale = (0..n).fold(0.0, |largest, j| square[j * n + i].abs().max(largest));
        if *scale == 0.0 {
            return Err(singular(Some(i)));
        }
        (0..n).for_each(|j| square[j * n + i] /= *scale);
    }

    let (mut is_rotated, mut ln_peak) = (false, 0.0);
    for i in 0..n {
        is_rotated |= clear_row(n, i, square);
        let pivot = square[i * n + i];
        let (ratio, diagonal) = (|j: usize| square[j * n + i] / pivot, pivot * scales[i]);

        // Where the exact pivot is 0, the rotations leave a rounding error, which the earlier rows
        // can magnify. So a small pivot is not a sufficient test. This also estimates the size of
        // the inverse of `L`, by solving `L y = b` for a `b` of ones whose signs make `y` largest.
        let earlier = if is_rotated { -dot(i, |j| ratio(j) * scales[j]) } else { 0.0 };
        let y = (1.0 / pivot).copysign(earlier) + earlier;
        // A tiny pivot can make `y` a NaN, which must fail the test too.
        let is_regular = diagonal.is_normal() && y.abs() * least_eigenvalue(n, epsilon) < 1.0;
        if !is_regular {
            return Err(singular(Some(i)));
        }
        // This row's scale is no longer needed, so its place holds `y` for the later rows.
        scales[i] = y;

        (0..i).for_each(|j| blocks[place(n, i, j)] = ratio(j));
        blocks[place(n, i, i)] = 1.0 / diagonal;
        ln_peak -= ln_of_any(diagonal.abs()) + LN_SQRT_TAU;
    }
    let is_definite = origin.is_definite.unwrap_or_else(|| is_definite(epsilon, square, scales));
    if is_definite { Ok(ln_peak) } else { Err(singular(None)) }
}

/// Zeroes the entries of row `i` that are right of the diagonal, by Givens rotations of the
/// columns. It returns whether there were any.
fn clear_row(n: usize, i: usize, columns: &mut [f64]) -> bool {
    let (kept, later) = columns[i * n..].split_at_mut(n);
    let mut is_rotated = false;
    // An entry below 1e-100 is negligible beside the row's largest, which is 1, and its square
    // could underflow.
    for cleared in later.chunks_mut(n).filter(|column| column[i].abs() > 1e-100) {
        let length = sqrt(kept[i] * kept[i] + cleared[i] * cleared[i]);
        let (cos, sin) = (kept[i] / length, cleared[i] / length);
        for (a, b) in kept[i..].iter_mut().zip(&mut cleared[i..]) {
            (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
        }
        is_rotated = true;
    }
    is_rotated
}
