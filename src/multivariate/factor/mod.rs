//! From a symmetric `C` to a factor `A` with `A A^T = C`, in the first of three ways that works.
//!
//! | Way | For a matrix that is |
//! |---|---|
//! | [`cholesky`] | far from singular |
//! | [`pivoted`] | singular or nearly so, and right to rounding |
//! | [`repair`] | wrong by more, but within the tolerance |
//!
//! [`definite`] allows only the first, and [`loading`] replaces a rough repair.
//!
//! The order of every sum fixes the bits of released samples.

#[cfg(feature = "alloc")]
pub(super) mod blocked;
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

/// What may be done with a matrix that is not far from singular.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fallback {
    /// It must be positive definite.
    None,
    Repair,
    RepairOrLoad,
}

/// Leaves the factor of a matrix in the scratch square.
pub(super) fn factorise(
    covariance: &Symmetric,
    fallback: Fallback,
    scratch: &mut Scratch,
) -> Result<(), Error> {
    let (entry, n) = (|i, j| covariance.at(i, j), covariance.n());
    let epsilon = covariance.epsilon();
    let has_large_pivots =
        (scratch.cholesky)(n, &entry, least_fraction(n, epsilon), scratch.square).is_ok();
    if fallback == Fallback::None {
        let diagonals = |j| [entry(j, j), scratch.square[j * n + j]];
        let is_clear = has_large_pivots && definite::has_large_determinant(n, epsilon, diagonals);
        return if is_clear { Ok(()) } else { definite::factor(covariance, scratch) };
    }
    if has_large_pivots {
        return Ok(());
    }
    if pivoted::factor(covariance, scratch) {
        return Ok(());
    }
    repair::factor(covariance, scratch)?;
    let inflates_a_std_dev =
        fallback == Fallback::RepairOrLoad && loading::inflates_a_std_dev(covariance, scratch);
    if inflates_a_std_dev && !loading::factor(covariance, scratch) {
        // The rough one is all that there is, and trying for another has overwritten it.
        repair::factor(covariance, scratch)?;
    }
    Ok(())
}

/// Without pivoting, a pivot with a smaller share of its variance left would magnify the noise in
/// all later ones.
#[inline]
pub(super) fn least_fraction(n: usize, epsilon: f64) -> f64 {
    sqrt(noise(n, epsilon))
}

/// Whether [`Symmetric`] would surely take the lower triangle as it is. Most matrices pass this
/// and then Cholesky's method, which no entry that is NaN or infinite can, and need nothing else.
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
