//! A precision `Q`. With a lower triangular `T` such that `T^T T = Q`, the factor is `T^-1`.
//!
//! To find `T`, reverse the order of the coordinates, take the Cholesky factor, and reflect it in
//! its anti-diagonal. The inverse of `T` is lower triangular too. So apart from rounding, it is the
//! Cholesky factor that the covariance itself would give.

use super::Input;
use super::checks::check_overflow;
use crate::error::{Error, MatrixKind::Precision};
use crate::float::Floats;
use crate::multivariate::factor::definite::{least_eigenvalue, stays_definite};
use crate::multivariate::factor::{WorkingCopy, pairs};
use crate::multivariate::{Matrix, Scratch};

pub(super) fn factor<'a>(
    input: Input<'a>,
    mean: Floats,
    mut scratch: Scratch<'a, '_>,
) -> Result<Matrix<'a>, Error> {
    let (n, matrix) = (mean.len(), input.matrix("precision", mean)?);
    let given = |i, j| matrix.at(i, j);
    let mut precision =
        WorkingCopy::new(matrix, given, input.tolerance_for(Precision), &mut scratch)?;
    // Beside a negative diagonal entry, the least asymmetry would be blamed in its place.
    if let Some(i) = (0..n).find(|&i| matrix.at(i, i) < 0.0) {
        return Err(Error::NotDefinite(precision.blame(i, i, false)));
    }
    pairs::symmetrise(&mut precision)?;
    let last = n - 1;
    let reversed = |i, j| precision.at(last - i, last - j);
    let refusal = |i: usize| Error::NotDefinite(precision.blame(last - i, last - i, false));
    let solve = |scratch: &mut Scratch| {
        (scratch.cholesky)(n, &reversed, 0.0, scratch.square).map(|()| invert(scratch))
    };
    solve(&mut scratch).map_err(refusal)?;

    // With `Q` scaled to a unit diagonal, the least eigenvalue is at least 1 over the trace of the
    // inverse. For most matrices, that shows without another factorisation that they are definite
    // enough.
    let least_eigenvalue = least_eigenvalue(n, mean.epsilon());
    let variance = |i: usize| scratch.square[i * n..][..=i].iter().map(|it| it * it).sum::<f64>();
    let trace: f64 = (0..n).map(|i| variance(i) * matrix.at(i, i)).sum();
    let is_clear = trace * least_eigenvalue < 0.5;
    if !is_clear {
        stays_definite(n, reversed, least_eigenvalue, scratch.cholesky, scratch.square)
            .and_then(|()| solve(&mut scratch))
            .map_err(refusal)?;
    }
    check_overflow(mean, n, |i, j| scratch.square[i * n + j], &|i, _| matrix.name(i, i))?;
    Ok(scratch.into_factor())
}

/// Turns the factor of the reversed matrix into `T`, and then inverts that to get `A`. It solves
/// `T A = I` row by row, so that `T A` is the identity to within rounding, however large `A` is.
fn invert(Scratch { square, vector, order, .. }: &mut Scratch) {
    let n = order.len();
    for (i, j) in (0..n).flat_map(|i| (0..=i.min(n - 1 - i)).map(move |j| (i, j))) {
        square.swap(i * n + j, (n - 1 - j) * n + (n - 1 - i));
    }
    for i in 0..n {
        let (earlier, row) = square[..=i * n + i].split_at_mut(i * n);
        let multiples = &mut vector[..=i];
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
