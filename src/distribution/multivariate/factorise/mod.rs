//! From a covariance `C` to a factor `A` with `A A^T = C`, in the first of three ways that works.
//!
//! | Way | For a matrix that is |
//! |---|---|
//! | [`triangular`] | far from singular |
//! | [`pivoted`] | singular or nearly so, and right to rounding |
//! | [`repair`] | wrong by more, but within the tolerance |
//!
//! The order of every sum in the first two fixes the bits of released samples.

mod covariance;
mod elimination;
mod pivoted;
mod repair;
mod triangular;

use super::panels::Panels;
use crate::error::Error;
use crate::float::Float;
use crate::math::sqrt;
use covariance::Covariance;

/// The factor of a finite `n` by `n` matrix, under the caller's tolerance or the default.
pub(super) fn factorise<F: Float>(
    entries: &[F],
    n: usize,
    tolerance: Option<f64>,
) -> Result<Panels, Error> {
    let covariance = Covariance::new(entries, n, tolerance)?;
    // Without pivoting, a small pivot would magnify the noise in all later ones.
    let least_share = sqrt(covariance.noise::<F>());
    if let Some(lower) = triangular::factor(n, |i, j| covariance.at(i, j), least_share) {
        return Ok(lower.into_panels());
    }
    pivoted::factor(&covariance).map_or_else(|| repair::factor(&covariance), Ok)
}
