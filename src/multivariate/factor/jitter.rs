//! Step 5: adds *jitter* to the variances, and takes the Cholesky factor.

use super::WorkingCopy;
use super::tolerance::{USABLE, default_tolerance};
use crate::error::Error;
use crate::math::sqrt;
use crate::multivariate::Scratch;

/// A search finds the least jitter to within this factor.
const STEP: f64 = 16.0;
/// Jitter above this fraction of a variance could show in the samples, so it is found to within a
/// factor of 2.
const VISIBLE: f64 = 1e-4;

/// The error of a factorisation is the coordinate at which it failed.
type Outcome<T> = Result<T, usize>;

/// Leaves a factor in the scratch square, if the tolerance allows enough jitter.
pub(super) fn factor(matrix: &WorkingCopy, scratch: &mut Scratch) -> Result<(), Error> {
    *scratch.is_repaired = true;
    let repair = if matrix.context.is_absolute { absolute } else { relative };
    repair(matrix, scratch).map_err(|i| Error::Indefinite(matrix.blame(i, i, true)))
}

/// Raises each variance by a fraction of itself, and then scales each row of the factor back to its
/// variance. No correlation moves by more than that fraction.
fn relative(matrix: &WorkingCopy, scratch: &mut Scratch) -> Outcome<()> {
    let most = USABLE * (matrix.allowed - matrix.spent).max(0.0);
    let fraction = least([STEP * matrix.epsilon, VISIBLE, most], &mut |fraction| {
        cholesky(matrix, scratch, &|i| fraction * matrix.at(i, i))
    })?;

    // One noisy small coordinate would now add white noise to all the large ones. So variances
    // above a cap get only as much jitter as one at the cap.
    let capped = |cap: f64, i: usize| fraction * (cap / matrix.given_variance(i)).min(1.0);
    let [smallest, mut cap] = range((0..matrix.n).map(|i| matrix.given_variance(i)));
    if cap > STEP * smallest {
        cap = least([smallest, cap, cap], &mut |cap| {
            cholesky(matrix, scratch, &|i| capped(cap, i) * matrix.at(i, i))
        })?;
    }
    scratch.scale_rows(&|i| 1.0 / sqrt(1.0 + capped(cap, i)));
    Ok(())
}

/// Raises the variances by an amount in the matrix's own units. That could swamp a real variance
/// that is small, so at first only the impossible rows get all of it.
fn absolute(matrix: &WorkingCopy, scratch: &mut Scratch) -> Outcome<()> {
    let [smallest, largest] = range((0..matrix.n).map(|i| matrix.at(i, i).abs()));
    let first = matrix.epsilon * smallest.min(largest);
    let sizes = [first, VISIBLE * largest, USABLE * matrix.allowed];
    let share = USABLE * default_tolerance(matrix.epsilon);
    let sparing = |size: f64, i: usize| match matrix.is_impossible[i] {
        true => size,
        false => size.min(share * matrix.at(i, i)),
    };
    least(sizes, &mut |size| cholesky(matrix, scratch, &|i| sparing(size, i)))
        .or_else(|_| least(sizes, &mut |size| cholesky(matrix, scratch, &|_| size)))
        .map(drop)
}

fn cholesky(
    matrix: &WorkingCopy,
    scratch: &mut Scratch,
    jitter: &dyn Fn(usize) -> f64,
) -> Outcome<()> {
    let entry = |i, j| matrix.with_stand_ins(i, j) + if i == j { jitter(i) } else { 0.0 };
    (scratch.cholesky)(matrix.n, &entry, 0.0, scratch.square)
}

/// The least size from `first` to `most` for which `attempt` succeeds. From `visible` on, the steps
/// are finer. It searches upwards, since a factorisation that fails usually does so early.
fn least(
    [first, visible, most]: [f64; 3],
    attempt: &mut dyn FnMut(f64) -> Outcome<()>,
) -> Outcome<f64> {
    let mut size = first.max(f64::MIN_POSITIVE).min(most);
    loop {
        match attempt(size) {
            Err(_) if size < most => {
                size = most.min(size * if size < visible { STEP } else { 2.0 })
            }
            outcome => return outcome.map(|()| size),
        }
    }
}

/// The smallest and the largest of the sizes that are not 0.
fn range(sizes: impl Iterator<Item = f64>) -> [f64; 2] {
    let widen = |[smallest, largest]: [f64; 2], size: f64| [size.min(smallest), size.max(largest)];
    sizes.filter(|&size| size > 0.0).fold([f64::INFINITY, 0.0], widen)
}
