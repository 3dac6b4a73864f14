//! The covariance matrix itself.

use super::Held;
use super::checks::check_mean;
use crate::error::{Error, Remedy};
use crate::float::Floats;
use crate::multivariate::factor::{Symmetric, factorise};
use crate::multivariate::{Matrix, Scratch};

/// Its weights are square roots of finite numbers, too small to make a mean overflow.
pub(super) fn factor<'a>(
    held: Held<'a>,
    mean: Floats,
    mut scratch: Scratch<'a>,
) -> Result<Matrix<'a>, Error> {
    let matrix = held.matrix("covariance", mean.len())?;
    check_mean(mean, mean.len(), &|i, j| matrix.name(i, j))?;
    let covariance = Symmetric::new(matrix, held.tolerance, Remedy::NotACovariance, &mut scratch)?;
    factorise(&covariance, &mut scratch).map(|()| scratch.into_factor())
}
