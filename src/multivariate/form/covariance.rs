//! The covariance matrix itself.

use super::Input;
use super::checks::check_mean;
use crate::error::{Error, MatrixKind::Covariance};
use crate::float::Floats;
use crate::multivariate::factor::{WorkingCopy, factorise};
use crate::multivariate::{Matrix, Scratch};

/// There is no check for overflow here. The factor's entries are at most square roots of finite
/// numbers, which are too small to make a finite mean overflow.
pub(super) fn factor<'a>(
    input: Input<'a>,
    mean: Floats,
    mut scratch: Scratch<'a, '_>,
) -> Result<Matrix<'a>, Error> {
    let (n, matrix) = (mean.len(), input.matrix("covariance", mean.len())?);
    check_mean(mean, n, &|i, j| matrix.name(i, j))?;
    let given = |i, j| matrix.at(i, j);
    let copy = WorkingCopy::new(matrix, given, input.tolerance, Covariance, &mut scratch)?;
    factorise(copy, input.is_definite, &mut scratch)?;
    Ok(scratch.into_factor())
}
