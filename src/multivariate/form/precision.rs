//! A precision `Q`. With a lower triangular `T` such that `T^T T = Q`, the factor is `T^-1`.
//!
//! To find `T`, reverse the order of the coordinates, take the Cholesky factor, and reflect it in
//! its anti-diagonal. The inverse of `T` is lower triangular too. So apart from rounding, it is the
//! Cholesky factor that the covariance itself would give.

use super::Input;
use super::checks::{check_mean, check_overflow};
use crate::error::{Error, MatrixKind};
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
        Symmetric::new(matrix, given, input.tolerance(), MatrixKind::Precision, &mut scratch)?;
    let last = n - 1;
    let factor_reversed = |scratch: &mut Scratch, fraction_kept: f64| {
        let entry =
            |i, j| precision.at(last - i, last - j) * if i == j { fraction_kept } else { 1.0 };
        let outcome = (scratch.cholesky)(n, &entry, 0.0, scratch.square);
        outcome.map_err(|i| not_definite(&precision, scratch, last - i))
    };
    let solve = |scratch: &mut Scratch| factor_reversed(scratch, 1.0).map(|()| invert(scratch));
    solve(&mut scratch)?;

    // With `Q` scaled to a unit diagonal, the least eigenvalue is at least 1 over the trace of the
    // inverse. For most matrices, that shows without another factorisation that they are definite
    // enough.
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
        // The default tolerance is relative to the largest entry, so it allows any asymmetry among
        // the small ones. But the small entries of a precision stand for large variances, so they
        // are checked again relative to their own size.
        let few_digits = Tolerance::Relative(FEW_DIGITS_ERROR);
        Symmetric::new(matrix, given, few_digits, MatrixKind::Precision, &mut scratch)?;
    }
    Ok(scratch.into_factor())
}

/// Turns the factor of the reversed matrix into `T`, and then inverts that to get `A`. It solves
/// `T A = I` row by row, so that `T A` is the identity to within rounding, however large `A` is.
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
