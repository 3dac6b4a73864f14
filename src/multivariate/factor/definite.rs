//! The Cholesky factor of a matrix that must be positive definite, or of one with its diagonal moved.

use super::symmetric::{Symmetric, unscalable};
use super::tolerance::typing;
use crate::error::{Error, Remedy};
use crate::multivariate::Scratch;

/// Rounding can make a singular matrix look definite, up to this eigenvalue at a unit diagonal.
pub(crate) fn least_eigenvalue(n: usize, epsilon: f64) -> f64 {
    4.0 * (epsilon + n as f64 * f64::EPSILON)
}

/// Leaves in the scratch square the Cholesky factor of the matrix with `diagonal` applied to each
/// variance. Or gives the coordinate that has no variance left.
pub(super) fn with_diagonal(
    matrix: &Symmetric,
    scratch: &mut Scratch,
    diagonal: &dyn Fn(f64) -> f64,
) -> Result<(), usize> {
    let entry = |i, j| if i == j { diagonal(matrix.at(i, i)) } else { matrix.at(i, j) };
    (scratch.cholesky)(matrix.n(), &entry, 0.0, scratch.square)
}

/// Leaves the Cholesky factor in the scratch square, if the matrix is definite by more than rounding.
pub(super) fn factor(matrix: &Symmetric, scratch: &mut Scratch) -> Result<(), Error> {
    let share_kept = 1.0 - least_eigenvalue(matrix.n(), matrix.epsilon());
    with_diagonal(matrix, scratch, &|variance| variance * share_kept)
        .and_then(|()| with_diagonal(matrix, scratch, &|variance| variance))
        .map_err(|i| not_definite(matrix, scratch, i, Remedy::SingularCovariance))
}

/// The error for a matrix that failed at coordinate `i`. It gives the remedy for a singular one
/// only if typing could have made this one of it.
pub(crate) fn not_definite(
    matrix: &Symmetric,
    scratch: &mut Scratch,
    i: usize,
    if_singular: Remedy,
) -> Error {
    let raised =
        |variance: f64| if variance == 0.0 { 1.0 } else { variance * (1.0 + typing(matrix.n())) };
    let is_singular = unscalable(matrix.n(), &|i, j| matrix.at(i, j)).is_none()
        && with_diagonal(matrix, scratch, &raised).is_ok();
    Error::NotDefinite(matrix.given.name(i, i).with_remedy(if is_singular {
        if_singular
    } else {
        matrix.mistake
    }))
}
