//! The recipes for correlated draws, on generated matrices, and on random walks, whose answers are
//! known at any size.

use nalgebra::{DMatrix, DVector, dmatrix, dvector};
use rand_gauss::*;

use crate::checks::covariance_of;
use crate::generated::{covariances, walk_covariance};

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

#[test]
fn a_draw_given_nearly_equal_coordinates_keeps_its_digits_in_f32() {
    let correlations = [1.0_f32, 0.9999, 0.5, 0.9999, 1.0, 0.51, 0.5, 0.51, 1.0];
    let third = given(&[1.0, 1.01], &[0.0; 3], &correlations).unwrap();
    assert!((third.mean()[0] - 1.0075).abs() < 2e-4 && (third.factor()[0] - 0.4950).abs() < 2e-4);
}

#[test]
fn small_cases_are_right_to_rounding() {
    let (mean, _) = gibbs_step(&dmatrix![4.0, 1.0; 1.0, 3.0], &dvector![6.0, 7.0]);
    assert!((mean - dvector![1.0, 2.0]).amax() < 1e-14);
    let centred = DVector::from(variances(&summing_to_zero(&walk_precision(4))));
    assert!((centred - dvector![0.875, 0.375, 0.375, 0.875]).amax() < 1e-14);
}

/// These three recipes use our own factorisation. Adding the identity makes each matrix definite.
#[test]
fn generated_matrices_meet_each_recipes_equations() {
    for (name, matrix) in covariances().into_iter().filter(|(_, it)| it.nrows() > 1) {
        let (n, identity) = (matrix.nrows(), DMatrix::identity(matrix.nrows(), matrix.nrows()));
        let q = &matrix / matrix.amax().max(f64::MIN_POSITIVE) + &identity;
        let assert_zero = |it: DMatrix<f64>| assert!(it.iter().all(|x| x.abs() < 1e-10), "{name}");

        let b = DVector::from_fn(n, |i, _| (i as f64).cos());
        let (mean, noise) = gibbs_step(&q, &b);
        assert_zero(DMatrix::from_columns(&[&q * mean - &b]));
        let covariance = covariance_of(&noise);
        assert_zero(&q * &covariance - &identity);

        // Given its first `k` coordinates, a draw keeps the rest of its precision.
        let k = n / 2;
        let rest = given(&b.as_slice()[..k], &vec![0.0; n], covariance.as_slice()).unwrap();
        let whole = DMatrix::from_vec(n, 1, [&b.as_slice()[..k], rest.mean()].concat());
        assert_zero(q.rows(k, n - k) * whole);
        let block = |it: &DMatrix<f64>| it.view((k, k), (n - k, n - k)).into_owned();
        assert_zero(block(&q) * covariance_of(&rest) - block(&identity));

        let centring = identity.add_scalar(-1.0 / n as f64);
        let intrinsic = &centring * q * &centring;
        assert_zero(&intrinsic * covariance_of(&summing_to_zero(&intrinsic)) - centring);
    }
}
