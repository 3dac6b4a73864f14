//! The checks that keep every sample finite.

use crate::error::{Error, Parameter};
use crate::float::Floats;
use crate::method::LARGEST_Z;
use crate::multivariate::rows::parts;

/// A function that gives the parameter that an error should name for entry `[i][j]` of a matrix.
pub(super) type Name<'a> = &'a dyn Fn(usize, usize) -> Parameter;

#[inline]
pub(super) fn check_mean(mean: Floats) -> Result<(), Error> {
    let Some(row) = (0..mean.len()).find(|&i| !mean.at(i).is_finite()) else { return Ok(()) };
    Err(Error::NotFinite(Parameter::entry("mean", mean, row)))
}

/// Returns an error if a sample could overflow with this factor.
pub(super) fn check_overflow(
    mean: Floats,
    columns: usize,
    weight: impl Fn(usize, usize) -> f64,
    blame: Name,
) -> Result<(), Error> {
    for i in 0..mean.len() {
        // This makes the sums of a row in the order that sampling does, with every term at its
        // largest. Rounding is monotonic, so no real row can exceed them.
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
