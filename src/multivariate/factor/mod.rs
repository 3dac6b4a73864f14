//! Finds a factor `A` with `A A^T = C` for a symmetric matrix `C`. It tries three ways in turn.
//!
//! | Way | For a matrix that is |
//! |---|---|
//! | [`cholesky`] | far from singular |
//! | [`pivoted`] | singular or nearly so, and right to rounding |
//! | [`repair`] | wrong by more, but within the tolerance |
//!
//! A matrix that must be [`definite`] gets the first or an error. By default, a repair that is over 2%
//! off in some entry is replaced by [`loading`], or refused, unless [`cancellation`] excuses it.
//!
//! The order of every sum here decides the bits of released samples, so it cannot change.

#[cfg(feature = "alloc")]
pub(super) mod blocked;
mod cancellation;
pub(super) mod cholesky;
pub(super) mod definite;
pub(super) mod dot;
mod elimination;
mod loading;
mod pivoted;
mod repair;
mod symmetric;
mod tolerance;

use super::matrix::{Matrix, for_each_mirror};
use super::scratch::Scratch;
use crate::error::Error;
use crate::math::sqrt;
pub(super) use symmetric::{Symmetric, unscalable};
use tolerance::noise;
pub(super) use tolerance::{DEFAULT_TOLERANCE, FEW_DIGITS_ERROR, Tolerance, rounding};

/// Leaves the factor of a matrix in the scratch square.
pub(super) fn factorise(
    covariance: &Symmetric,
    must_be_definite: bool,
    scratch: &mut Scratch,
) -> Result<(), Error> {
    let (entry, n) = (|i, j| covariance.at(i, j), covariance.n());
    let epsilon = covariance.epsilon();
    let has_large_pivots =
        (scratch.cholesky)(n, &entry, least_fraction(n, epsilon), scratch.square).is_ok();
    if must_be_definite {
        let diagonals = |j| [entry(j, j), scratch.square[j * n + j]];
        let is_clear = has_large_pivots && definite::has_large_determinant(n, epsilon, diagonals);
        return if is_clear { Ok(()) } else { definite::factor(covariance, scratch) };
    }
    if has_large_pivots || pivoted::factor(covariance, scratch) {
        return Ok(());
    }
    *scratch.is_repaired = true;
    let misfit = repair::factor(covariance, scratch)?;
    let is_rough = misfit.worst.is_some() || loading::inflates_a_variance(covariance, scratch);
    if !is_rough || loading::factor(covariance, scratch) {
        return Ok(());
    }
    if misfit.worst.is_some() {
        return Err(misfit.error(covariance, definite::is_nearly_valid(covariance, scratch)));
    }
    // Loading failed and overwrote the first repair, so that has to be made again.
    repair::factor(covariance, scratch).map(drop)
}

/// The plain Cholesky is used only if each coordinate has at least this fraction of its variance
/// left. A smaller pivot would magnify the rounding errors in all the later ones.
#[inline]
pub(super) fn least_fraction(n: usize, epsilon: f64) -> f64 {
    sqrt(noise(n, epsilon))
}

/// A quick test that the matrix is symmetric to within rounding, so that [`Symmetric`] would use
/// its lower triangle unchanged.
///
/// Most matrices pass this and then have a plain Cholesky factor, and they need no other check. An
/// entry that is NaN or infinite makes one of the two fail.
#[inline(always)]
pub(super) fn is_plainly_symmetric(matrix: Matrix) -> bool {
    let (fraction, mut is_plain) = (0.5 * rounding(matrix.rows, matrix.entries.epsilon()), true);
    for_each_mirror(
        matrix.rows,
        #[inline(always)]
        |i, j| {
            let gap = matrix.at(i, j) - matrix.at(j, i);
            // The smaller variance is at most the product of the standard deviations.
            if gap != 0.0 {
                is_plain &= gap.abs() <= fraction * matrix.at(i, i).min(matrix.at(j, j));
            }
        },
    );
    is_plain
}
