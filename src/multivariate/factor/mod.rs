//! From a symmetric `C` to a factor `A` with `A A^T = C`, in the first of three ways that works.
//!
//! | Way | For a matrix that is |
//! |---|---|
//! | [`cholesky`] | far from singular |
//! | [`pivoted`] | singular or nearly so, and right to rounding |
//! | [`repair`] | wrong by more, but within the tolerance |
//!
//! The order of every sum fixes the bits of released samples.

#[cfg(feature = "alloc")]
pub(super) mod blocked;
pub(super) mod cholesky;
mod dot;
mod elimination;
mod pivoted;
mod repair;
mod symmetric;

use super::matrix::{Matrix, for_each_mirror};
use super::scratch::Scratch;
use crate::error::Error;
use crate::math::sqrt;
use symmetric::noise;
pub(super) use symmetric::{DEFAULT_TOLERANCE, Symmetric, rounding};

/// Leaves the factor of a matrix in the scratch square.
pub(super) fn factorise(covariance: &Symmetric, scratch: &mut Scratch) -> Result<(), Error> {
    let (entry, n) = (|i, j| covariance.at(i, j), covariance.n());
    let least_share = least_share(n, covariance.epsilon());
    if (scratch.cholesky)(n, &entry, least_share, scratch.square).is_ok()
        || pivoted::factor(covariance, scratch)
    {
        return Ok(());
    }
    repair::factor(covariance, scratch)
}

/// Without pivoting, a pivot with a smaller share of its variance left would magnify the noise in
/// all later ones.
#[inline]
pub(super) fn least_share(n: usize, epsilon: f64) -> f64 {
    sqrt(noise(n, epsilon))
}

/// Whether [`Symmetric`] would surely take the lower triangle as it is. Most matrices pass this
/// and then Cholesky's method, which no entry that is NaN or infinite can, and need nothing else.
#[inline(always)]
pub(super) fn is_plainly_symmetric(matrix: Matrix) -> bool {
    let (share, mut is_plain) = (0.5 * rounding(matrix.rows, matrix.entries.epsilon()), true);
    for_each_mirror(
        matrix.rows,
        #[inline(always)]
        |i, j| {
            let gap = matrix.at(i, j) - matrix.at(j, i);
            // The smaller variance is at most the product of the standard deviations.
            if gap != 0.0 {
                is_plain &= gap.abs() <= share * matrix.at(i, i).min(matrix.at(j, j));
            }
        },
    );
    is_plain
}
