//! The covariance matrix itself.

use super::Input;
use super::checks::check_mean;
use crate::error::{Cause, Error, MatrixKind};
use crate::float::Floats;
use crate::math::sqrt;
use crate::multivariate::factor::{Symmetric, Tolerance, factorise, unscalable};
use crate::multivariate::matrix::check_finite;
use crate::multivariate::{Matrix, Scratch};

/// There is no check for overflow here. The factor's entries are at most square roots of finite
/// numbers, which are too small to make a finite mean overflow.
pub(super) fn factor<'a>(
    input: Input<'a>,
    mean: Floats,
    mut scratch: Scratch<'a>,
) -> Result<Matrix<'a>, Error> {
    let (n, matrix) = (mean.len(), input.matrix("covariance", mean.len())?);
    check_mean(mean, n, &|i, j| matrix.name(i, j))?;
    let is_correlations = (0..n).all(|i| (matrix.at(i, i) - 1.0).abs() < 1e-6);
    let kind = if is_correlations { MatrixKind::Correlations } else { MatrixKind::Covariance };
    let factor_of = |entry: &dyn Fn(usize, usize) -> f64, scratch: &mut Scratch| {
        let covariance = Symmetric::new(matrix, entry, input.tolerance(), kind, scratch)?;
        factorise(&covariance, input.is_definite, scratch)
    };
    if input.is_definite || !matches!(input.tolerance, Tolerance::Relative(_)) {
        return factor_of(&|i, j| matrix.at(i, j), &mut scratch).map(|()| scratch.into_factor());
    }

    // A repair depends on the units of the matrix. With a relative tolerance it must not, so the
    // correlations are repaired instead.
    check_finite([n, n], |i, j| matrix.name(i, j))?;
    if let Some(i) = unscalable(n, &|i, j| matrix.at(i, j)) {
        return Err(Error::Indefinite(matrix.name(i, i).because(kind, Cause::Mistake)));
    }
    let std_devs = scratch.take_vector();
    (0..n).for_each(|i| std_devs[i] = sqrt(matrix.at(i, i)));
    let correlation = |i: usize, j: usize| match matrix.at(i, j) {
        _ if i == j => 1.0,
        0.0 => 0.0,
        // `[i][j]` and `[j][i]` are divided in the same order, so that if they were equal, they
        // stay equal.
        entry => entry / std_devs[i.max(j)] / std_devs[i.min(j)],
    };
    factor_of(&correlation, &mut scratch)?;
    scratch.scale_rows(Floats::F64(std_devs));
    Ok(scratch.into_factor())
}
