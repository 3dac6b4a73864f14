//! Diagonal loading: a second way to repair a matrix, by raising every variance by a small fraction
//! of itself.
//!
//! The default tolerance is a fraction of the *largest* variance. So it allows the first repair to
//! make a small variance many times too large. Loading often makes the matrix valid without that.

use super::definite::with_diagonal;
use super::symmetric::Symmetric;
use super::tolerance::RELATIVE_BOUND;
use crate::multivariate::Scratch;

/// Whether the factor in the scratch square breaks the default's 2% on some variance. One that seems
/// lost counts too, since it may be a real variance that happens to have few bits.
pub(super) fn inflates_a_variance(covariance: &Symmetric, scratch: &Scratch) -> bool {
    scratch.square.chunks(covariance.n()).enumerate().any(|(i, row)| {
        let (given, made) = (covariance.at(i, i), row.iter().map(|it| it * it).sum::<f64>());
        covariance.scales.is_some() && given > 0.0 && made - given > RELATIVE_BOUND * given
    })
}

/// Looks for the least loading that makes the matrix definite, within the tolerance and within 2%
/// of every variance. If there is one, it leaves the factor in the scratch square and
/// returns `true`.
pub(super) fn factor(covariance: &Symmetric, scratch: &mut Scratch) -> bool {
    let n = covariance.n();
    let constants = (0..n).filter(|&i| covariance.at(i, i) <= 0.0);
    let mut load = |fraction: f64| {
        let loaded = |variance: f64| {
            // A hundredth of the tolerance is left for rounding.
            let most = 0.99 * covariance.tolerance.max(covariance.least_allowed * variance);
            if variance > 0.0 { variance + most.min(fraction * variance) } else { 1.0 }
        };
        with_diagonal(covariance, scratch, &loaded).is_ok()
    };
    let has_covariance = |i: usize| (0..n).any(|j| j != i && covariance.at(i, j) != 0.0);
    if constants.clone().any(has_covariance) || !load(RELATIVE_BOUND) {
        return false;
    }
    let mut fraction = RELATIVE_BOUND;
    while fraction > f64::EPSILON && load(0.25 * fraction) {
        fraction *= 0.25;
    }
    load(fraction);
    constants.for_each(|i| scratch.square[i * n + i] = 0.0);
    true
}
