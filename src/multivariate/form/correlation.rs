//! Standard deviations `S` and correlations `R`. With `B B^T = R`, the factor is `S B`.

use super::Held;
use super::checks::{check_mean, check_reach};
use crate::error::{Error, Parameter, Remedy};
use crate::float::Floats;
use crate::multivariate::factor::{DEFAULT_TOLERANCE, Symmetric, factorise, rounding};
use crate::multivariate::{Matrix, Scratch};

pub(super) fn factor<'a>(
    held: Held<'a>,
    mean: Floats,
    mut scratch: Scratch<'a>,
) -> Result<Matrix<'a>, Error> {
    let (n, Held { std_devs, tolerance, .. }) = (mean.len(), held);
    let (matrix, std_dev) =
        (held.matrix("correlations", n)?, |i| Parameter::entry("std_devs", std_devs, i));
    check_mean(mean, n, &|i, j| matrix.name(i, j))?;
    (0..n).try_for_each(|i| std_dev(i).not_negative().map(drop))?;

    // The diagonal goes first, since it is what gives a covariance away.
    let allowed = tolerance.unwrap_or(DEFAULT_TOLERANCE).max(rounding(n, mean.epsilon()));
    let check = |i: usize, j: usize, excess: f64| {
        if excess > allowed {
            Err(Error::NotACorrelation(matrix.name(i, j).finite()?))
        } else {
            Ok(())
        }
    };
    (0..n).try_for_each(|i| check(i, i, (matrix.at(i, i) - 1.0).abs()))?;
    (0..n).try_for_each(|i| (0..n).try_for_each(|j| check(i, j, matrix.at(i, j).abs() - 1.0)))?;

    factorise(
        &Symmetric::new(matrix, tolerance, Remedy::NotACovariance, &mut scratch)?,
        &mut scratch,
    )?;
    for (i, row) in scratch.square.chunks_mut(n).enumerate() {
        row.iter_mut().for_each(|weight| *weight *= std_devs.at(i));
    }
    check_reach(mean, n, |i, j| scratch.square[i * n + j], &|i, _| std_dev(i))?;
    Ok(scratch.into_factor())
}
