//! The factor of a matrix that is singular or nearly so, and right to rounding.

use super::super::panels::Panels;
use super::covariance::Covariance;
use super::elimination::Elimination;
use super::triangular;
use crate::float::Float;
use crate::math::sqrt;

/// Rounding a singular matrix to `f64` can give it a least eigenvalue of about one epsilon, as a
/// correlation. Above this one it is taken as meant.
const LEAST_EIGENVALUE: f64 = 4.0 * f64::EPSILON;

/// `None` unless all that the factor leaves out is rounding.
pub(super) fn factor<F: Float>(covariance: &Covariance<F>) -> Option<Panels> {
    let mut elimination = Elimination::new(covariance);
    let mut take_down_to = |least_share: f64| {
        while take_largest_share(&mut elimination, covariance, least_share) {}
        elimination.rank()
    };
    let rank_above_noise = take_down_to(covariance.noise::<F>());

    // What is left may be real variance however small it is, if the matrix holds up as given.
    if take_down_to(covariance.noise::<f64>()) < covariance.n && is_definite(covariance) {
        take_down_to(0.0);
    }
    if elimination.rank() > rank_above_noise {
        if leaves_only_rounding::<f64, F>(&elimination, covariance) {
            return Some(elimination.into_panels());
        }
        elimination.truncate(rank_above_noise);
    }
    leaves_only_rounding::<F, F>(&elimination, covariance).then(|| elimination.into_panels())
}

/// Takes the coordinate with the largest share of its variance left, if that is above the least.
fn take_largest_share<F: Float>(
    elimination: &mut Elimination<F>,
    covariance: &Covariance<F>,
    least_share: f64,
) -> bool {
    let share = |left: f64, variance: f64| if variance > 0.0 { left / variance } else { 0.0 };
    let Some(pivot) = elimination.best(share) else { return false };
    let left = elimination.unexplained(pivot, pivot);
    let is_enough = left > least_share * covariance.at(pivot, pivot);
    if is_enough {
        // One formula for the diagonal too, so that equal coordinates get equal rows.
        let root = sqrt(left);
        elimination.take(pivot, |_, unexplained| unexplained / root);
    }
    is_enough
}

/// Whether the coordinates that vary stay positive definite when each loses a trace of variance.
fn is_definite<F: Float>(covariance: &Covariance<F>) -> bool {
    let lessened = |i: usize, j: usize| match covariance.at(i, j) {
        entry if i != j => entry,
        0.0 => 1.0,
        variance => variance * (1.0 - LEAST_EIGENVALUE),
    };
    triangular::factor(covariance.n, lessened, 0.0).is_some()
}

fn leaves_only_rounding<G: Float, F: Float>(
    elimination: &Elimination<F>,
    covariance: &Covariance<F>,
) -> bool {
    elimination.remainder().all(|(error, i, j)| {
        covariance.is_rounding::<G>(error, i, j) && covariance.tolerates(error, i, j)
    })
}
