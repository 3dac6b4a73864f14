//! The factor of a matrix that is indefinite by more than rounding.
//!
//! No variance is ever lowered. Pivots go from the largest variance left to the smallest, so noise
//! is met only after all that is larger, and a tiny sound coordinate gets its turn after the noise.

use alloc::format;

use super::super::panels::Panels;
use super::covariance::Covariance;
use super::elimination::Elimination;
use crate::error::{Error, Parameter};
use crate::float::Float;
use crate::math::sqrt;

/// A pivot this far below the damping is in units of its own, and is not damped.
const UNDAMPED_BELOW: f64 = 1e-3;

/// The first attempt that the tolerance allows, or the least misfit found.
pub(super) fn factor<F: Float>(covariance: &Covariance<F>) -> Result<Panels, Error> {
    let is_negative = |&i: &usize| covariance.at(i, i) < -covariance.tolerance;
    let by_variance = |&i: &usize, &j: &usize| covariance.at(i, i).total_cmp(&covariance.at(j, j));
    if let Some(i) = (0..covariance.n).filter(is_negative).min_by(by_variance) {
        return Err(Error::Indefinite(covariance.name(i, i)));
    }

    // These attempts do not depend on the tolerance, so the misfit reported is one that would pass.
    let (mut damping, mut least_misfit) = (0.0, f64::INFINITY);
    loop {
        match attempt(covariance, damping) {
            Ok(factor) => return Ok(factor),
            Err(misfit) if misfit < 0.9 * least_misfit => least_misfit = misfit,
            Err(_) => break,
        }
        damping = 0.5 * least_misfit;
    }
    attempt(covariance, (covariance.tolerance - covariance.spent).max(0.0)).map_err(|_| {
        // Rounded up to three digits, so that it can be typed back in.
        let misfit = format!("{:.2e}", 1.01 * (least_misfit + covariance.spent));
        Error::Indefinite(Parameter::new(
            "covariance misfit",
            misfit.parse().unwrap_or(f64::INFINITY),
        ))
    })
}

/// The factor, or the largest error in `A A^T` if any is not tolerated.
///
/// Undamped, elimination can magnify a misfit many times. With `damping = d`, the weights are those
/// of `C + d I`, except that each pivot's own is what restores its variance. If no eigenvalue is
/// below `-d`, no entry is then off by more than about `d`.
fn attempt<F: Float>(covariance: &Covariance<F>, damping: f64) -> Result<Panels, f64> {
    let (mut misfit, mut is_tolerated) = (0.0_f64, true);
    let mut record = |error: f64, i: usize, j: usize| {
        misfit = if error.is_nan() { f64::INFINITY } else { misfit.max(error.abs()) };
        is_tolerated &= covariance.tolerates(error, i, j);
    };

    let (mut elimination, noise) = (Elimination::new(covariance), covariance.noise::<f64>());
    let beyond_noise =
        |left: f64, variance: f64| if left > noise * variance.abs() { left } else { 0.0 };
    while let Some(pivot) = elimination.best(beyond_noise) {
        let left = elimination.unexplained(pivot, pivot);
        let own = sqrt(left);
        let root = if left < UNDAMPED_BELOW * damping { own } else { sqrt(left + damping) };
        elimination.take(pivot, |i, unexplained| {
            // In a sound matrix no weight is larger than the root, as no variance left is larger.
            let weight = if i == pivot { own } else { (unexplained / root).min(root).max(-root) };
            record(unexplained - weight * own, i, pivot);
            weight
        });
    }
    elimination.remainder().for_each(|(error, i, j)| record(error, i, j));
    if is_tolerated { Ok(elimination.into_panels()) } else { Err(misfit) }
}
