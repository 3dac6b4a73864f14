//! The covariance matrix itself.

use super::Input;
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
    let matrix = input.matrix("covariance", mean)?;
    let given = |i, j| matrix.at(i, j);
    let copy = WorkingCopy::new(matrix, given, input.tolerance_for(Covariance), &mut scratch)?;
    factorise(copy, input.is_definite, &mut scratch)?;
    Ok(scratch.into_factor())
}
