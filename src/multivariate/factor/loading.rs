//! A second repair, by diagonal loading, for a matrix whose small variances the first one inflated.
//!
//! The default tolerance is a share of the largest variance, so it lets the first repair multiply a
//! small one. Raising every variance by a small share of itself often does as well.

use super::definite::with_diagonal;
use super::symmetric::Symmetric;
use crate::multivariate::Scratch;

/// A variance raised by this share has a standard deviation 10% too large.
const INFLATED: f64 = 0.21;
/// And by this share, just under 1%.
const LARGEST_FRACTION: f64 = 0.02;

/// Whether the factor in the scratch square puts a standard deviation over 10% out.
pub(super) fn inflates_a_std_dev(covariance: &Symmetric, scratch: &Scratch) -> bool {
    scratch.square.chunks(covariance.n()).enumerate().any(|(i, row)| {
        let (given, made) = (covariance.at(i, i), row.iter().map(|it| it * it).sum::<f64>());
        given > 0.0 && made - given > INFLATED * given
    })
}

/// Leaves a factor in the scratch square, and is true, if loading within the tolerance keeps every
/// standard deviation within 1%.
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
    if constants.clone().any(has_covariance) || !load(LARGEST_FRACTION) {
        return false;
    }
    let mut fraction = LARGEST_FRACTION;
    while fraction > f64::EPSILON && load(0.25 * fraction) {
        fraction *= 0.25;
    }
    load(fraction);
    constants.for_each(|i| scratch.square[i * n + i] = 0.0);
    true
}
