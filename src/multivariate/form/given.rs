//! A factor that the caller already has, which is used exactly.

use super::Input;
use super::checks::{Name, check_overflow};
use crate::error::Error;
use crate::float::Floats;
use crate::multivariate::{Matrix, Scratch};

pub(super) fn any<'a>(
    input: Input<'a>,
    mean: Floats,
    _: Scratch<'a, '_>,
) -> Result<Matrix<'a>, Error> {
    let factor = input.matrix("factor", mean)?;
    checked(mean, factor, &|i, j| factor.name(i, j))
}

/// Read row by row, the slice is either `L` or its transpose, whichever convention and storage
/// order it has. So the triangle that is not zero tells how to read it.
pub(super) fn cholesky<'a>(
    input: Input<'a>,
    mean: Floats,
    _: Scratch<'a, '_>,
) -> Result<Matrix<'a>, Error> {
    let matrix = input.matrix("factor", mean)?;
    let below = || (0..matrix.rows).flat_map(|i| (0..i).map(move |j| (i, j)));
    let lower = below().find(|&(i, j)| matrix.at(i, j) != 0.0);
    let upper = below().find(|&(i, j)| matrix.at(j, i) != 0.0);
    match (lower, upper) {
        (_, None) => checked(mean, matrix, &|i, j| matrix.name(i, j)),
        (None, Some(_)) => {
            checked(mean, Matrix { strides: [1, matrix.rows], ..matrix }, &|i, j| matrix.name(j, i))
        }
        (Some((i, j)), Some((column, row))) => Err(Error::NotTriangular(
            matrix.name(i, j).finite()?,
            matrix.name(row, column).finite()?,
        )),
    }
}

fn checked<'a>(mean: Floats, factor: Matrix<'a>, name: Name) -> Result<Matrix<'a>, Error> {
    if let Err(overflow) = check_overflow(mean, factor.columns, |i, j| factor.at(i, j), name) {
        // An entry that is not finite also overflows, and is the better thing to report.
        let mut entries =
            (0..factor.rows).flat_map(|i| (0..factor.columns).map(move |j| name(i, j)));
        entries.try_for_each(|entry| entry.finite().map(drop))?;
        return Err(overflow);
    }
    Ok(factor)
}
