//! The manual's recipe for the nearest correlation matrix, on matrices whose answer is known.

use nalgebra::{DMatrix, dmatrix};
use rand_gauss::{Covariance, MultivariateGaussian};

recipes!(nearest_correlation);

/// The correlations that are sampled after the recipe, in both float types.
fn sampled(given: &DMatrix<f64>) -> DMatrix<f64> {
    let (n, nearest) = (given.nrows(), nearest_correlation(given).unwrap());
    let (ones, single) = (vec![1.0_f32; n], nearest.clone().cast::<f32>());
    MultivariateGaussian::with_covariance(
        &ones,
        Covariance::from_correlation(&ones, single.as_slice()),
    );

    let ones = vec![1.0; n];
    let with = |it: &DMatrix<f64>| {
        MultivariateGaussian::try_with_covariance(
            &ones,
            Covariance::from_correlation(&ones, it.as_slice()),
        )
    };
    assert!(with(given).is_err());
    let a = DMatrix::from_row_slice(n, n, &with(&nearest).unwrap().factor());
    &a * a.transpose()
}

/// Equal correlations cannot go below `-1 / (n - 1)`.
#[test]
fn equal_correlations_stop_at_their_bound() {
    let equal = |it: f64| DMatrix::from_fn(5, 5, |i, j| if i == j { 1.0 } else { it });
    assert!((sampled(&equal(-0.5)) - equal(-0.25)).amax() < 1e-9);
}

/// By symmetry the answer has `a` beside the diagonal and, being singular, `2 a^2 - 1` in the corners.
/// The distance is least where `4 a^3 - a - 1 = 0`.
#[test]
fn highams_example_gives_the_root_of_its_cubic() {
    let given = dmatrix![1.0, 1.0, 0.0; 1.0, 1.0, 1.0; 0.0, 1.0, 1.0];
    let nearest = sampled(&given);
    let a = (0..20).fold(1.0_f64, |a, _| a - (4.0 * a.powi(3) - a - 1.0) / (12.0 * a * a - 1.0));
    let b = 2.0 * a * a - 1.0;
    assert!((&nearest - dmatrix![1.0, a, b; a, 1.0, a; b, a, 1.0]).amax() < 1e-9);
    assert!((a - 0.760_69).abs() < 1e-6 && ((nearest - given).norm() - 0.527_79).abs() < 1e-6);
}

#[test]
fn an_independent_pair_and_the_diagonal_are_left_alone() {
    let mut given = DMatrix::identity(5, 5);
    for (i, j, correlation) in [(0, 1, 0.9), (1, 2, 0.9), (0, 2, 0.5), (3, 4, 0.999)] {
        (given[(i, j)], given[(j, i)]) = (correlation, correlation);
    }
    let change = sampled(&given) - &given;
    assert!(change.rows(3, 2).amax() < 1e-9 && change.diagonal().amax() < 1e-9);
    assert!((0.01..0.05).contains(&change.amax()));
}

#[test]
fn a_thousand_times_the_entries_still_converge() {
    let equal = |it: f64| DMatrix::from_fn(160, 160, |i, j| if i == j { 1.0 } else { it });
    assert!((sampled(&equal(-0.5)) - equal(-1.0 / 159.0)).amax() < 1e-9);
}
