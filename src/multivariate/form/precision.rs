//! A precision `Q`. With a lower triangular `T` such that `T^T T = Q`, the factor is `T^-1`.
//!
//! `T` is the Cholesky factor of `Q` with its coordinates reversed, turned about. So the factor is
//! lower triangular too: up to rounding, it is the one that the covariance would give.

use super::Input;
use super::checks::{check_mean, check_overflow};
use crate::error::{Error, Remedy};
use crate::float::Floats;
use crate::multivariate::factor::definite::{least_eigenvalue, not_definite};
use crate::multivariate::factor::{FEW_DIGITS_ERROR, Symmetric, Tolerance};
use crate::multivariate::{Matrix, Scratch};

pub(super) fn factor<'a>(
    input: Input<'a>,
    mean: Floats,
    mut scratch: Scratch<'a>,
) -> Result<Matrix<'a>, Error> {
    let (n, matrix) = (mean.len(), input.matrix("precision", mean.len())?);
    check_mean(mean, n, &|i, j| matrix.name(i, j))?;
    let given = &|i, j| matrix.at(i, j);
    let precision =
        Symmetric::new(matrix, given, input.tolerance(), Remedy::NotAPrecision, &mut scratch)?;
    let last = n - 1;
    let factor_reversed = |scratch: &mut Scratch, fraction_kept: f64| {
        let entry =
            |i, j| precision.at(last - i, last - j) * if i == j { fraction_kept } else { 1.0 };
        let outcome = (scratch.cholesky)(n, &entry, 0.0, scratch.square);
        outcome.map_err(|i| not_definite(&precision, scratch, last - i, Remedy::SingularPrecision))
    };
    let solve = |scratch: &mut Scratch| factor_reversed(scratch, 1.0).map(|()| invert(scratch));
    solve(&mut scratch)?;

    // At a unit diagonal, the trace of the inverse is at least one over the least eigenvalue. That
    // shows at once that most matrices are definite by more than rounding.
    let least_eigenvalue = least_eigenvalue(n, mean.epsilon());
    let variance = |i: usize| scratch.square[i * n..][..=i].iter().map(|it| it * it).sum::<f64>();
    let trace: f64 = (0..n).map(|i| variance(i) * matrix.at(i, i)).sum();
    let is_clear = trace * least_eigenvalue < 0.5;
    if !is_clear {
        factor_reversed(&mut scratch, 1.0 - least_eigenvalue)?;
        solve(&mut scratch)?;
    }
    check_overflow(mean, n, |i, j| scratch.square[i * n + j], &|i, _| matrix.name(i, i))?;
    if input.tolerance() == Tolerance::Default {
        // Among small entries the default allows any gap, but each one changes a large variance.
        let few_digits = Tolerance::Relative(FEW_DIGITS_ERROR);
        Symmetric::new(matrix, given, few_digits, Remedy::NotAPrecision, &mut scratch)?;
    }
    Ok(scratch.into_factor())
}

/// Turns the reversed factor into `T`, and that into `A`. It solves `T A = I` row by row, so that
/// `T A` is the identity to rounding however large `A` is.
fn invert(Scratch { square, vectors, order, .. }: &mut Scratch) {
    let n = order.len();
    for (i, j) in (0..n).flat_map(|i| (0..=i.min(n - 1 - i)).map(move |j| (i, j))) {
        square.swap(i * n + j, (n - 1 - j) * n + (n - 1 - i));
    }
    for i in 0..n {
        let (earlier, row) = square[..=i * n + i].split_at_mut(i * n);
        let multiples = &mut vectors[..=i];
        multiples.copy_from_slice(row);
        row.fill(0.0);
        row[i] = 1.0;
        // A precision is often banded, and then most of `T` is zero.
        for (k, multiple) in multiples[..i].iter().enumerate().filter(|&(_, &it)| it != 0.0) {
            for (slot, weight) in row.iter_mut().zip(&earlier[k * n..][..=k]) {
                *slot -= multiple * weight;
            }
        }
        row.iter_mut().for_each(|slot| *slot /= multiples[i]);
    }
}
