//! Finds a factor `A` with `A A^T = C`, for a matrix `C` that may carry rounding errors.
//!
//! 1. [`clearing`]: if a row is impossible, but all of it is only rounding error, set it to 0.
//! 2. [`pairs`]: refuse any other impossible entry, and make the matrix symmetric.
//! 3. [`cholesky`]: if the matrix is positive definite, take its Cholesky factor.
//! 4. [`pivoted`]: if it is singular, and valid apart from rounding, take a factor of lower rank.
//! 5. [`jitter`]: raise the variances by the least that gives a Cholesky factor. If that is more
//!    than the [`tolerance`], refuse the matrix.
//!
//! A matrix that must be [`definite`] is made symmetric, and gets its Cholesky factor or an error.
//!
//! The order of every sum here decides the bits of released samples, so it cannot change.

#[cfg(feature = "alloc")]
pub(super) mod blocked;
pub(super) mod cholesky;
mod clearing;
pub(super) mod definite;
pub(super) mod dot;
mod jitter;
pub(super) mod pairs;
mod pivoted;
pub(super) mod tolerance;
mod working_copy;

use super::scratch::Scratch;
use crate::error::{Error, MatrixKind};
use cholesky::least_fraction;
use definite::stays_definite;
pub(super) use working_copy::WorkingCopy;

/// Leaves the factor of a matrix in the scratch square.
pub(super) fn factorise(
    mut matrix: WorkingCopy,
    must_be_definite: bool,
    scratch: &mut Scratch,
) -> Result<(), Error> {
    if must_be_definite {
        pairs::symmetrise(&mut matrix)?;
        return definite::factor(&matrix, scratch);
    }
    let is_covariance = matrix.context.kind == MatrixKind::Covariance;
    if is_covariance {
        clearing::clear_rounding_errors(&mut matrix, scratch);
    }
    pairs::refuse_impossible(&matrix, scratch.vector)?;
    // The units change how an exact factor is rounded, and released values were made in these.
    let is_scaled = is_covariance && matrix.context.is_stated && !matrix.context.is_absolute;
    if is_scaled {
        matrix.scale_to_correlations();
    }
    pairs::symmetrise(&mut matrix)?;
    matrix.settle_constants();

    if !take_cholesky(&matrix, scratch) && !pivoted::factor(&matrix, scratch) {
        jitter::factor(&matrix, scratch)?;
    }
    let constants = (0..matrix.n).filter(|&i| matrix.is_constant(i));
    constants.for_each(|i| scratch.square[i * matrix.n + i] = 0.0);
    if is_scaled {
        scratch.scale_rows(&|i| crate::math::sqrt(matrix.given_variance(i)));
    }
    Ok(())
}

/// Step 3. Leaves the Cholesky factor in the scratch square, or returns `false`.
fn take_cholesky(matrix: &WorkingCopy, scratch: &mut Scratch) -> bool {
    let (n, epsilon, entry) = (matrix.n, matrix.epsilon, |i, j| matrix.with_stand_ins(i, j));
    let Scratch { cholesky, square, is_repaired, .. } = scratch;
    let large = least_fraction(n, epsilon);
    // An exact matrix of `f64`, singular only through a constant coordinate, has released values
    // that come from step 4.
    if epsilon == f64::EPSILON
        && !**is_repaired
        && (0..n).any(|i| matrix.is_constant(i))
        && stays_definite(n, entry, large, *cholesky, square).is_ok()
    {
        return false;
    }
    // Rounding a singular matrix seldom gives its correlations a least eigenvalue above this.
    let loss = (0.5 * epsilon).max(4.0 * f64::EPSILON);
    cholesky(n, &entry, large, square).is_ok()
        || stays_definite(n, entry, loss, *cholesky, square).is_ok()
            && cholesky(n, &entry, 0.0, square).is_ok()
}
