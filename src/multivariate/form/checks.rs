//! The checks that keep every sample finite.

use crate::error::{Error, Parameter};
use crate::float::Floats;
use crate::method::LARGEST_Z;
use crate::multivariate::matrix::check_finite;
use crate::multivariate::rows::parts;

/// The parameter to blame for entry `[i][j]` of a matrix.
pub(super) type Name<'a> = &'a dyn Fn(usize, usize) -> Parameter;

/// Refuses a mean that is not finite, or else an entry in an earlier row of its matrix that is not.
pub(super) fn check_mean(mean: Floats, columns: usize, name: Name) -> Result<(), Error> {
    let Some(row) = (0..mean.len()).find(|&i| !mean.at(i).is_finite()) else { return Ok(()) };
    check_finite([row, columns], name)?;
    Err(Error::NotFinite(Parameter::entry("mean", mean, row)))
}

/// Refuses weights with which a sample could overflow.
pub(super) fn check_overflow(
    mean: Floats,
    columns: usize,
    weight: impl Fn(usize, usize) -> f64,
    blame: Name,
) -> Result<(), Error> {
    for i in 0..mean.len() {
        // The sums of a row, in its own order. Rounding keeps order, so no row goes beyond them.
        let mut largest = mean.at(i).abs();
        for part in parts(columns) {
            let mut sum = 0.0;
            for j in part {
                sum += LARGEST_Z * weight(i, j).abs();
                if !mean.round(largest + sum).is_finite() {
                    return Err(Error::Overflow(Parameter::entry("mean", mean, i), blame(i, j)));
                }
            }
            largest = mean.round(largest + sum);
        }
    }
    Ok(())
}
