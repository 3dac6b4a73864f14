//! The recipes for correlated draws, on random walks, whose answers are known at any size.

use nalgebra::{DMatrix, DVector};
use rand_gauss::*;

use crate::generated::walk_covariance;

recipes!(gibbs_step, given, summing_to_zero);

/// The precision of a walk that may start anywhere.
fn walk_precision(n: usize) -> DMatrix<f64> {
    DMatrix::from_fn(n, n, |i, j| match i.abs_diff(j) {
        0 => f64::from(i > 0) + f64::from(i + 1 < n),
        gap => -f64::from(gap == 1),
    })
}

fn variances(it: &MultivariateGaussian) -> Vec<f64> {
    it.factor().chunks(it.dimension()).map(|row| row.iter().map(|a| a * a).sum()).collect()
}

#[test]
fn a_walk_starts_afresh_from_its_last_known_level() {
    let (n, known) = (3000, Vec::from_iter((0..2000).map(|i| f64::from(i % 7))));
    let drift = Vec::from_iter((0..n).map(|i| 0.5 * i as f64));
    let rest = given(&known, &drift, walk_covariance(n).as_slice()).unwrap();
    for (i, (mean, variance)) in rest.mean().iter().zip(variances(&rest)).enumerate() {
        let steps = (i + 1) as f64;
        assert!((mean - known[1999] - 0.5 * steps).abs() < 1e-8 && (variance - steps).abs() < 1e-8);
    }
    assert_eq!(rest.dimension(), 1000);
}

#[test]
fn a_gibbs_step_solves_a_long_walk() {
    let (n, mut precision) = (2000, walk_precision(2000));
    precision[(0, 0)] += 1.0;
    let (mean, noise) = gibbs_step(&precision, &DVector::from_fn(n, |i, _| f64::from(i == n - 1)));
    for (i, (mean, variance)) in mean.iter().zip(variances(&noise)).enumerate() {
        let steps = (i + 1) as f64;
        assert!((mean / steps - 1.0).abs() < 1e-8 && (variance / steps - 1.0).abs() < 1e-8);
    }
}

/// The first coordinate is minus the mean of the walk from it, whose variance is a sum of squares.
#[test]
fn a_centred_walk_has_its_variance_in_any_units() {
    for (n, unit) in [(1000, 1.0), (50, 1e18), (50, 1e-18)] {
        let it = summing_to_zero(&(walk_precision(n) / unit));
        let expected = unit * ((n - 1) * (2 * n - 1)) as f64 / (6 * n) as f64;
        assert!((variances(&it)[0] / expected - 1.0).abs() < 1e-8);
    }
}
