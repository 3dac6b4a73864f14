//! The factor of a matrix that is indefinite by more than rounding.
//!
//! No variance is ever lowered. Pivots go from the largest variance left to the smallest, so noise
//! is met only after all that is larger, and a tiny sound coordinate gets its turn after the noise.

use super::elimination::Elimination;
use super::symmetric::Symmetric;
use super::tolerance::{few_digits_error, noise};
use crate::error::{Error, Parameter};
use crate::math::sqrt;
use crate::multivariate::Scratch;

/// A pivot this far below the damping is in units of its own, and is not damped.
const UNDAMPED_BELOW: f64 = 1e-3;

struct Misfit {
    /// The largest error in `A A^T`.
    size: f64,
    /// Whether typing or rounding could explain every error.
    is_explained: bool,
}

/// Leaves the first attempt that the tolerance allows in the scratch square, or reports the least misfit.
pub(super) fn factor(covariance: &Symmetric, scratch: &mut Scratch) -> Result<(), Error> {
    let is_negative = |&i: &usize| covariance.at(i, i) < -covariance.tolerance;
    let by_variance = |&i: &usize, &j: &usize| covariance.at(i, i).total_cmp(&covariance.at(j, j));
    if let Some(i) = (0..covariance.n()).filter(is_negative).min_by(by_variance) {
        let remedy = covariance.remedy(covariance.explains(0.0, covariance.at(i, i), i, i));
        return Err(Error::Indefinite(covariance.given.name(i, i).with_remedy(remedy)));
    }

    // These attempts do not depend on the tolerance, so the misfit reported is one that would pass.
    let (mut damping, mut least) = (0.0, Misfit { size: f64::INFINITY, is_explained: false });
    loop {
        match attempt(covariance, scratch, damping) {
            Ok(()) => return Ok(()),
            Err(misfit) if misfit.size < 0.9 * least.size => least = misfit,
            Err(_) => break,
        }
        damping = 0.5 * least.size;
    }
    attempt(covariance, scratch, (covariance.tolerance - covariance.spent).max(0.0)).map_err(|_| {
        // Rounded up, so that it can be typed back in.
        let size = to_three_digits(1.01 * (least.size + covariance.spent));
        let misfit = Parameter::misfit(covariance.given.label, size);
        Error::Indefinite(misfit.with_remedy(covariance.remedy(least.is_explained)))
    })
}

/// Leaves a factor in the scratch square, or gives its misfit if any error is not tolerated.
///
/// Undamped, elimination can magnify a misfit many times. With `damping = d`, the weights are those
/// of `C + d I`, except that each pivot's own is what restores its variance. If no eigenvalue is
/// below `-d`, no entry is then off by more than about `d`.
fn attempt(covariance: &Symmetric, scratch: &mut Scratch, damping: f64) -> Result<(), Misfit> {
    let n = covariance.n();
    let (mut misfit, mut is_tolerated) = (Misfit { size: 0.0, is_explained: true }, true);
    let mut record = |error: f64, i: usize, j: usize| {
        misfit.size = if error.is_nan() { f64::INFINITY } else { misfit.size.max(error.abs()) };
        if !covariance.tolerates(error, i, j) {
            is_tolerated = false;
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
            // In a sound matrix no weight is larger than the root, as no variance left is larger.
            let weight = if i == pivot { own } else { (unexplained / root).min(root).max(-root) };
            record(unexplained - weight * own, i, pivot);
            weight
        });
    }
    let rank = elimination.rank();
    elimination.remainder(rank).for_each(|(error, i, j)| record(error, i, j));
    is_tolerated.then(|| elimination.finish(rank)).ok_or(misfit)
}

/// The nearest number with three digits, where the power of ten that it needs is exact in `f64`.
fn to_three_digits(value: f64) -> f64 {
    let powers = || core::iter::successors(Some(1.0), |power| Some(power * 10.0)).take(23);
    let scalings = powers().map(|up| (up, 1.0)).chain(powers().map(|down| (1.0, down)));
    let mut rounded = scalings.map(|(up, down)| (value * up / down, up, down));
    let found = rounded.find(|(digits, ..)| (100.0..1000.0).contains(digits));
    found.map_or(value, |(digits, up, down)| libm::round(digits) * down / up)
}
