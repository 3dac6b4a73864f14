//! Standard deviations `S` and correlations `R`. With `B B^T = R`, the factor is `S B`.

use super::Input;
use super::checks::{check_mean, check_overflow};
use crate::error::{Cause, Error, MatrixKind::Correlations, Parameter};
use crate::float::Floats;
use crate::multivariate::factor::{
    DEFAULT_TOLERANCE, FEW_DIGITS_ERROR, Symmetric, factorise, rounding,
};
use crate::multivariate::{Matrix, Scratch};

pub(super) fn factor<'a>(
    input: Input<'a>,
    mean: Floats,
    mut scratch: Scratch<'a>,
) -> Result<Matrix<'a>, Error> {
    let (n, std_devs) = (mean.len(), input.std_devs);
    let matrix = input.matrix("correlations", n)?;
    let allowed =
        input.tolerance.stated().unwrap_or(DEFAULT_TOLERANCE).max(rounding(n, mean.epsilon()));

    // Statistical tools give NaN or 0 for the correlations of a constant coordinate. Its standard
    // deviation is 0, so any valid correlations can stand in for those.
    let entry = |i: usize, j: usize| {
        let given = matrix.at(i, j);
        let is_gap = given.is_nan() || i == j && given == 0.0 && allowed < 1.0;
        if is_gap && (std_devs.at(i) == 0.0 || std_devs.at(j) == 0.0) {
            f64::from(i == j)
        } else {
            given
        }
    };
    let name = |i, j| Parameter::in_type_of(mean, matrix.label, entry(i, j)).at(i).at(j);
    check_mean(mean, n, &name)?;
    let std_dev = |i: usize| Parameter::entry("std_devs", std_devs, i);
    for i in 0..n {
        if input.is_definite { std_dev(i).positive() } else { std_dev(i).not_negative() }?;
    }

    // The diagonal is checked first. If the user passed a covariance by mistake, that is where it
    // shows most clearly.
    let check = |i: usize, j: usize, excess: f64| {
        if excess > allowed {
            let cause = if excess <= FEW_DIGITS_ERROR { Cause::Rounding } else { Cause::Mistake };
            return Err(Error::NotACorrelation(name(i, j).finite()?.because(Correlations, cause)));
        }
        Ok(())
    };
    (0..n).try_for_each(|i| check(i, i, (entry(i, i) - 1.0).abs()))?;
    (0..n).try_for_each(|i| (0..n).try_for_each(|j| check(i, j, entry(i, j).abs() - 1.0)))?;

    let correlations =
        Symmetric::new(matrix, &entry, input.tolerance(), Correlations, &mut scratch)?;
    factorise(&correlations, input.is_definite, &mut scratch)?;
    scratch.scale_rows(std_devs);
    check_overflow(mean, n, |i, j| scratch.square[i * n + j], &|i, _| std_dev(i))?;
    Ok(scratch.into_factor())
}
