//! Standard deviations `S` and correlations `R`. With `B B^T = R`, the factor is `S B`.

use super::Input;
use super::checks::check_overflow;
use crate::error::{Error, FEW_DIGITS_ERROR, MatrixKind::Correlations, Parameter};
use crate::float::Floats;
use crate::multivariate::factor::tolerance::{USABLE, default_tolerance, rounding};
use crate::multivariate::factor::{WorkingCopy, factorise};
use crate::multivariate::{Matrix, Scratch};

/// How far from 1 the diagonal may be by default.
const DIAGONAL_TOLERANCE: f64 = 1e-8;

pub(super) fn factor<'a>(
    input: Input<'a>,
    mean: Floats,
    mut scratch: Scratch<'a, '_>,
) -> Result<Matrix<'a>, Error> {
    let (n, std_devs) = (mean.len(), input.std_devs);
    let matrix = input.matrix("correlations", mean)?;
    let allowed_or =
        |default: f64| input.tolerance.unwrap_or(default).max(rounding(n, mean.epsilon()));
    let on_diagonal = allowed_or(DIAGONAL_TOLERANCE);
    let repairable = allowed_or(USABLE * default_tolerance(mean.epsilon()));
    let beyond_one = if input.is_definite { on_diagonal } else { repairable };

    // Statistical tools give NaN or 0 for the correlations of a constant coordinate. Its standard
    // deviation is 0, so any valid correlations can stand in for those.
    let entry = |i: usize, j: usize| {
        let given = matrix.at(i, j);
        let is_gap = given.is_nan() || i == j && given == 0.0 && on_diagonal < 1.0;
        if is_gap && (std_devs.at(i) == 0.0 || std_devs.at(j) == 0.0) {
            f64::from(i == j)
        } else {
            given
        }
    };
    let std_dev = |i: usize| Parameter::entry("std_devs", std_devs, i);
    for i in 0..n {
        if input.is_definite { std_dev(i).positive() } else { std_dev(i).not_negative() }?;
    }

    let copy = WorkingCopy::new(matrix, entry, input.tolerance_for(Correlations), &mut scratch)?;
    // The diagonal is checked first. If the user passed a covariance by mistake, that is where it
    // shows most clearly.
    let check = |i: usize, j: usize, excess: f64, allowed: f64| match excess > allowed {
        true => Err(Error::NotACorrelation(copy.blame(i, j, excess <= FEW_DIGITS_ERROR))),
        false => Ok(()),
    };
    (0..n).try_for_each(|i| check(i, i, (entry(i, i) - 1.0).abs(), on_diagonal))?;
    for i in 0..n {
        (0..n).try_for_each(|j| check(i, j, entry(i, j).abs() - 1.0, beyond_one))?;
    }

    factorise(copy, input.is_definite, &mut scratch)?;
    scratch.scale_rows(&|i| std_devs.at(i));
    check_overflow(mean, n, |i, j| scratch.square[i * n + j], &|i, _| std_dev(i))?;
    Ok(scratch.into_factor())
}
