//! Step 2: the checks that need only one pair of coordinates at a time, and so can name the entry
//! at fault.

use super::WorkingCopy;
use super::tolerance::{USABLE, rounding};
use crate::error::{Error, FEW_DIGITS_ERROR};
use crate::math::sqrt;
use crate::multivariate::matrix::{Matrix, for_each_mirror};

/// Refuses a negative variance, or a correlation beyond 1, that the tolerance cannot mend. `std_devs`
/// is scratch memory for `n` values.
pub(super) fn refuse_impossible(matrix: &WorkingCopy, std_devs: &mut [f64]) -> Result<(), Error> {
    // Step 5 can raise each variance by this amount, or else by this fraction of itself.
    let (allowed, is_absolute) = (matrix.allowed, matrix.context.is_absolute);
    let (amount, fraction) = if is_absolute { (allowed, 0.0) } else { (0.0, allowed) };
    for (i, std_dev) in std_devs.iter_mut().enumerate() {
        let variance = matrix.at(i, i) + amount;
        if variance < 0.0 {
            return Err(Error::Indefinite(matrix.blame(i, i, false)));
        }
        *std_dev = sqrt(variance);
    }
    let most = 1.0 + USABLE * fraction + matrix.least_allowed;
    for (i, row) in matrix.entries.chunks(matrix.n).enumerate() {
        // If only one triangle is too large, asymmetry is the better thing to report.
        let is_beyond = |entry: f64, j: usize| entry.abs() > most * std_devs[i] * std_devs[j];
        let is_impossible = |&j: &usize| is_beyond(row[j], j) && is_beyond(matrix.pair(i, j)[1], j);
        if let Some(j) = (0..i).find(is_impossible) {
            let may_be_rounded = matrix.is_within(1.0 + FEW_DIGITS_ERROR, row[j], i, j);
            return Err(Error::Indefinite(matrix.blame(i, j, may_be_rounded)));
        }
    }
    Ok(())
}

/// Refuses triangles that differ by more than the tolerance. If they differ only by rounding, the
/// lower one stands for both. Otherwise they are averaged.
pub(crate) fn symmetrise(matrix: &mut WorkingCopy) -> Result<(), Error> {
    let rounding = rounding(matrix.n, matrix.epsilon);
    let (mut widest, mut is_averaged, mut refused) = (0.0, false, None);
    for_each_mirror(matrix.n, |i, j| {
        let [lower, upper] = matrix.pair(i, j);
        if lower != upper {
            let (gap, size) = (lower - upper, matrix.size_of(lower - upper, i, j));
            widest = size.max(widest);
            is_averaged |= !matrix.is_within(rounding, gap, i, j);
            if !matrix.tolerates(gap, i, j) && refused.is_none_or(|(worst, _, _)| size > worst) {
                refused = Some((size, i, j));
            }
        }
    });
    if let Some((_, i, j)) = refused {
        return Err(Error::Asymmetric(matrix.blame(j, i, false), matrix.given.name(i, j)));
    }
    if is_averaged {
        for_each_mirror(matrix.n, |i, j| {
            let [lower, upper] = matrix.pair(i, j);
            matrix.set_pair(i, j, [0.5 * lower + 0.5 * upper; 2]);
        });
    }
    matrix.spent = if is_averaged { 0.5 * widest } else { widest };
    Ok(())
}

/// A quick test that [`symmetrise`] would use the lower triangle unchanged.
///
/// Most matrices pass this and then have a plain Cholesky factor, and they need no other check. An
/// entry that is NaN or infinite makes one of the two fail.
#[inline(always)]
pub(crate) fn is_plainly_symmetric(matrix: Matrix) -> bool {
    let (fraction, mut is_plain) = (0.5 * rounding(matrix.rows, matrix.entries.epsilon()), true);
    for_each_mirror(
        matrix.rows,
        #[inline(always)]
        |i, j| {
            let gap = matrix.at(i, j) - matrix.at(j, i);
            // The smaller variance is at most the product of the standard deviations.
            if gap != 0.0 {
                is_plain &= gap.abs() <= fraction * matrix.at(i, i).min(matrix.at(j, j));
            }
        },
    );
    is_plain
}
