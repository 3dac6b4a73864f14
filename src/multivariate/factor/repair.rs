//! Repairs a matrix that is indefinite by more than rounding error: it finds a factor whose `A A^T`
//! is within the tolerance of it.
//!
//! No variance is ever lowered. The pivots are taken from the largest variance left to the
//! smallest. So a pivot that is only noise comes after every real variance that is larger, and
//! cannot spoil those. A real variance that is even smaller is still taken afterwards.

use super::elimination::Elimination;
use super::symmetric::Symmetric;
use super::tolerance::{few_digits_error, noise};
use crate::error::{Cause, Error};
use crate::math::sqrt;
use crate::multivariate::Scratch;

/// A pivot that is less than this fraction of the damping must be in much smaller units than the
/// rest. It is not damped.
const UNDAMPED_BELOW: f64 = 1e-3;

/// How far an attempt's `A A^T` is from the given matrix.
struct Misfit {
    /// The largest error in `A A^T`.
    size: f64,
    /// Whether rounding the entries to a few digits could explain every error.
    is_explained: bool,
    /// The size and the place of the largest error that is not allowed.
    worst: Option<(f64, usize, usize)>,
}

impl Misfit {
    fn error(&self, covariance: &Symmetric, cause: Cause) -> Error {
        // It is rounded up, so that the user can copy it from the message and use it as the tolerance.
        let size = to_three_digits(1.01 * (self.size + covariance.spent));
        let (_, i, j) = self.worst.unwrap_or_default();
        Error::Indefinite(covariance.blame(i, j, cause).with_misfit(size))
    }
}

/// Tries repairs with more and more damping, and leaves the first that is within the tolerance in
/// the scratch square. If none is, the error reports the least misfit that was found.
pub(super) fn factor(covariance: &Symmetric, scratch: &mut Scratch) -> Result<(), Error> {
    let is_negative = |&i: &usize| covariance.at(i, i) < -covariance.tolerance;
    let by_variance = |&i: &usize, &j: &usize| covariance.at(i, i).total_cmp(&covariance.at(j, j));
    if let Some(i) = (0..covariance.n()).filter(is_negative).min_by(by_variance) {
        let cause = covariance.cause(covariance.explains(0.0, covariance.at(i, i), i, i));
        return Err(Error::Indefinite(covariance.blame(i, i, cause)));
    }

    // These attempts do not depend on the tolerance. So if the user passes the reported misfit as
    // the tolerance, the same attempt is made again, and succeeds.
    let (mut damping, mut least) =
        (0.0, Misfit { size: f64::INFINITY, is_explained: false, worst: None });
    loop {
        match attempt(covariance, scratch, damping) {
            Ok(()) => return Ok(()),
            Err(misfit) if misfit.size < 0.9 * least.size => least = misfit,
            Err(_) => break,
        }
        damping = 0.5 * least.size;
    }
    attempt(covariance, scratch, (covariance.tolerance - covariance.spent).max(0.0))
        .map_err(|_| least.error(covariance, covariance.cause(least.is_explained)))
}

/// Makes one repair. It leaves the factor in the scratch square, or returns its misfit if any entry
/// is outside the tolerance.
///
/// Plain elimination can magnify a small error in the matrix many times. With `damping = d`, the
/// entries off the diagonal are computed as for `C + d I`, and each pivot's own entry is whatever
/// gives it the right variance. If no eigenvalue is below `-d`, then no entry of `A A^T` is off by
/// more than about `d`.
fn attempt(covariance: &Symmetric, scratch: &mut Scratch, damping: f64) -> Result<(), Misfit> {
    let n = covariance.n();
    let mut misfit = Misfit { size: 0.0, is_explained: true, worst: None };
    let mut record = |error: f64, i: usize, j: usize| {
        misfit.size = if error.is_nan() { f64::INFINITY } else { misfit.size.max(error.abs()) };
        if !covariance.tolerates(error, i, j) {
            if misfit.worst.is_none_or(|(size, ..)| error.abs() > size) {
                misfit.worst = Some((error.abs(), i, j));
            }
            misfit.is_explained &= covariance.explains(few_digits_error(n), error, i, j);
        }
    };

    let (mut elimination, noise) = (Elimination::new(covariance, scratch), noise(n, f64::EPSILON));
    let beyond_noise =
        |left: f64, variance: f64| if left > noise * variance.abs() { left } else { 0.0 };
    while let Some(pivot) = elimination.best(beyond_noise) {
        let left = elimination.unexplained(elimination.rank(), pivot, pivot);
        let own = sqrt(left);
        let root = if left < UNDAMPED_BELOW * damping { own } else { sqrt(left + damping) };
        elimination.take(pivot, |i, unexplained| {
            // In a valid matrix no entry exceeds the pivot, because the pivot has the largest
            // variance left. So limiting the entries to that changes only an invalid matrix.
            let weight = if i == pivot { own } else { (unexplained / root).min(root).max(-root) };
            record(unexplained - weight * own, i, pivot);
            weight
        });
    }
    let rank = elimination.rank();
    elimination.remainder(rank).for_each(|(error, i, j)| record(error, i, j));
    misfit.worst.is_none().then(|| elimination.finish(rank)).ok_or(misfit)
}

/// Rounds to three significant digits. A value that would need a power of ten beyond 1e22, which
/// `f64` cannot hold exactly, is returned unchanged.
fn to_three_digits(value: f64) -> f64 {
    let powers = || core::iter::successors(Some(1.0), |power| Some(power * 10.0)).take(23);
    let scalings = powers().map(|up| (up, 1.0)).chain(powers().map(|down| (1.0, down)));
    let mut rounded = scalings.map(|(up, down)| (value * up / down, up, down));
    let found = rounded.find(|(digits, ..)| (100.0..1000.0).contains(digits));
    found.map_or(value, |(digits, up, down)| libm::round(digits) * down / up)
}
