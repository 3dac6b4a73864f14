//! Pivoted Cholesky, for a matrix that is singular or nearly so, and valid apart from rounding
//! errors.

use super::definite::with_diagonal;
use super::elimination::Elimination;
use super::symmetric::Symmetric;
use super::tolerance::{noise, rounding};
use crate::math::sqrt;
use crate::multivariate::Scratch;

/// Rounding a singular matrix to `f64` can give its correlations a least eigenvalue of about one
/// epsilon. An eigenvalue above this limit is assumed to be intended.
const LEAST_EIGENVALUE: f64 = 4.0 * f64::EPSILON;

/// Leaves a factor in the scratch square and returns `true`, if the variance that the factor omits
/// is no more than rounding error.
pub(super) fn factor(covariance: &Symmetric, scratch: &mut Scratch) -> bool {
    let (n, keeps_all_variance) = (covariance.n(), keeps_all_variance(covariance, scratch));
    let mut elimination = Elimination::new(covariance, scratch);
    let mut take_down_to = |least_fraction: f64| {
        while take_largest_fraction(&mut elimination, covariance, least_fraction) {}
        elimination.rank()
    };
    let rank_above_noise = take_down_to(noise(n, covariance.epsilon()));
    take_down_to(noise(n, f64::EPSILON));
    // If the matrix is positive definite as given, then even the tiniest variance that is left is
    // real, and is kept.
    let rank = if keeps_all_variance { take_down_to(0.0) } else { elimination.rank() };

    let leaves_only_rounding = |&(rank, epsilon): &(usize, f64)| {
        elimination.remainder(rank).all(|(error, i, j)| {
            covariance.is_within(rounding(n, epsilon), error, i, j)
                && covariance.tolerates(error, i, j)
        })
    };
    let finest = (rank > rank_above_noise).then_some((rank, f64::EPSILON));
    let mut ranks = finest.into_iter().chain([(rank_above_noise, covariance.epsilon())]);
    ranks.find(leaves_only_rounding).map(|(rank, _)| elimination.finish(rank)).is_some()
}

/// Takes as the next pivot the coordinate with the largest fraction of its variance left. It
/// returns `false`, and takes none, unless that is above `least_fraction`.
fn take_largest_fraction(
    elimination: &mut Elimination,
    covariance: &Symmetric,
    least_fraction: f64,
) -> bool {
    let fraction = |left: f64, variance: f64| if variance > 0.0 { left / variance } else { 0.0 };
    let Some(pivot) = elimination.best(fraction) else { return false };
    let left = elimination.unexplained(elimination.rank(), pivot, pivot);
    let is_enough = left > least_fraction * covariance.at(pivot, pivot);
    if is_enough {
        // The pivot's own entry uses the same formula as the others, so that two identical
        // coordinates get identical rows.
        let root = sqrt(left);
        elimination.take(pivot, |_, unexplained| unexplained / root);
    }
    is_enough
}

/// Whether the matrix is still positive definite after each variance is lowered very slightly, which
/// is a weaker rule than that of `Covariance::definite`. Constant coordinates are ignored.
fn keeps_all_variance(covariance: &Symmetric, scratch: &mut Scratch) -> bool {
    let lessened =
        |variance: f64| if variance == 0.0 { 1.0 } else { variance * (1.0 - LEAST_EIGENVALUE) };
    with_diagonal(covariance, scratch, &lessened).is_ok()
}
