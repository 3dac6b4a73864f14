//! Repairs a matrix that is indefinite by more than rounding error: it finds a factor whose `A A^T`
//! is within the tolerance of it.
//!
//! No variance is ever lowered. The pivots are taken from the largest variance left to the
//! smallest. So a pivot that is only noise comes after every real variance that is larger, and
//! cannot spoil those. A real variance that is even smaller is still taken afterwards.

use super::definite::is_nearly_valid;
use super::elimination::Elimination;
use super::symmetric::Symmetric;
use super::tolerance::noise;
use crate::error::Error;
use crate::math::sqrt;
use crate::multivariate::Scratch;

/// A pivot that is less than this fraction of the damping must be in much smaller units than the
/// rest. It is not damped.
const UNDAMPED_BELOW: f64 = 1e-3;

/// How far an attempt's `A A^T` is from the given matrix.
pub(super) struct Misfit {
    /// The largest error in `A A^T`.
    size: f64,
    /// The size and the place of the largest error that is not allowed.
    pub(super) worst: Option<(f64, usize, usize)>,
}

impl Misfit {
    pub(super) fn error(&self, covariance: &Symmetric, is_explained: bool) -> Error {
        // It is rounded up, so that the user can copy it from the message and use it as the tolerance.
        let size = to_three_digits(1.01 * (self.size + covariance.spent));
        let (_, i, j) = self.worst.unwrap_or_default();
        Error::Indefinite(covariance.blame(i, j, covariance.cause(is_explained)).with_misfit(size))
    }
}

/// Tries repairs with more and more damping, and leaves the first that is within the tolerance in
/// the scratch square. It may still [distort](Symmetric::distorts) an entry, which its misfit tells.
/// If none is within the tolerance, the error reports the least misfit that was found.
pub(super) fn factor(covariance: &Symmetric, scratch: &mut Scratch) -> Result<Misfit, Error> {
    let is_negative = |&i: &usize| {
        let deficit = -covariance.at(i, i);
        deficit > covariance.tolerance || deficit > 0.0 && covariance.distorts(deficit, i, i)
    };
    let by_variance = |&i: &usize, &j: &usize| covariance.at(i, i).total_cmp(&covariance.at(j, j));
    if let Some(i) = (0..covariance.n()).filter(is_negative).min_by(by_variance) {
        let cause = covariance.cause(covariance.explains(0.0, covariance.at(i, i), i, i));
        return Err(Error::Indefinite(covariance.blame(i, i, cause)));
    }

    // These attempts do not depend on the tolerance. So if the user passes the reported misfit as
    // the tolerance, the same attempt is made again, and succeeds.
    let (mut damping, mut least) = (0.0, Misfit { size: f64::INFINITY, worst: None });
    loop {
        match attempt(covariance, scratch, damping) {
            Ok(misfit) => return Ok(misfit),
            Err(misfit) if misfit.size < 0.9 * least.size => least = misfit,
            Err(_) => break,
        }
        damping = 0.5 * least.size;
    }
    attempt(covariance, scratch, (covariance.tolerance - covariance.spent).max(0.0)).map_err(|_| {
        let is_small = least.worst.is_some_and(|(size, i, j)| covariance.explains(0.0, size, i, j));
        least.error(covariance, is_small || is_nearly_valid(covariance, scratch))
    })
}

/// Makes one repair. It leaves the factor in the scratch square, or fails if any entry is outside the
/// tolerance.
///
/// Plain elimination can magnify a small error in the matrix many times. With `damping = d`, the
/// entries off the diagonal are computed as for `C + d I`, and each pivot's own entry is whatever
/// gives it the right variance. If no eigenvalue is below `-d`, then no entry of `A A^T` is off by
/// more than about `d`.
fn attempt(covariance: &Symmetric, scratch: &mut Scratch, damping: f64) -> Result<Misfit, Misfit> {
    let n = covariance.n();
    let (mut misfit, mut is_tolerated) = (Misfit { size: 0.0, worst: None }, true);
    let mut record = |error: f64, i: usize, j: usize| {
        misfit.size = if error.is_nan() { f64::INFINITY } else { misfit.size.max(error.abs()) };
        let fails = !covariance.tolerates(error, i, j);
        let is_larger = misfit.worst.is_none_or(|(size, ..)| error.abs() > size);
        if is_larger && (fails || covariance.distorts(error, i, j)) {
            misfit.worst = Some((error.abs(), i, j));
        }
        is_tolerated &= !fails;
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
    elimination.finish(rank);
    if is_tolerated { Ok(misfit) } else { Err(misfit) }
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
