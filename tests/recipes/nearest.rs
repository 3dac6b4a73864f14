//! The manual's recipe for the nearest correlation matrix, on matrices whose answer is known.

use nalgebra::{DMatrix, DVector, dmatrix};
use rand_gauss::{Covariance, MultivariateGaussian};

use crate::checks::covariance_of;
use crate::generated::covariances;

recipes!(nearest_correlation);

/// The correlations that are sampled after the recipe. Both float types must accept its result.
fn repaired(given: &DMatrix<f64>) -> DMatrix<f64> {
    let (n, nearest) = (given.nrows(), nearest_correlation(given).unwrap());
    let (ones, single) = (vec![1.0_f32; n], nearest.clone().cast::<f32>());
    MultivariateGaussian::with_covariance(
        &ones,
        Covariance::from_correlation(&ones, single.as_slice()),
    );

    let correlations = covariance_of(&with_correlations(&nearest).unwrap());
    // This shows that it is symmetric and positive semi-definite, whoever found the factor.
    assert!((&correlations - &nearest).iter().all(|error| error.abs() < 1e-8));
    assert!(nearest.diagonal().iter().all(|&it| it == 1.0));
    correlations
}

fn with_correlations(it: &DMatrix<f64>) -> Result<MultivariateGaussian, rand_gauss::Error> {
    let ones = vec![1.0; it.nrows()];
    MultivariateGaussian::try_with_covariance(
        &ones,
        Covariance::from_correlation(&ones, it.as_slice()),
    )
}

/// The same, for correlations that are refused without the recipe.
fn sampled(given: &DMatrix<f64>) -> DMatrix<f64> {
    assert!(with_correlations(given).is_err());
    repaired(given)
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

/// Alternating projections alone need about `11 n` steps to converge on these.
///
/// The least distances come from SciPy's L-BFGS on the dual problem. The square of each is the most
/// that `|G|^2 + 2 sum(y) - |P(G + diag(y))|^2` can be, where `P` drops the negative eigenvalues.
#[test]
fn three_groups_end_within_a_thousandth_of_the_least_distance() {
    let between = [[0.9, 0.7, 0.7], [0.7, 0.9, -0.6], [0.7, -0.6, 0.9]];
    for (n, least) in [(10, 1.439_02), (50, 7.380_84), (200, 29.629_36)] {
        let given = DMatrix::from_fn(n, n, |i, j| if i == j { 1.0 } else { between[i % 3][j % 3] });
        let distance = (sampled(&given) - given).norm();
        assert!((distance / least - 1.0).abs() < 1e-3, "n = {n}: {distance}");
    }
}

/// A part of every generated family. A coordinate with no variance becomes an independent one.
fn valid_correlations() -> impl Iterator<Item = (String, DMatrix<f64>)> {
    covariances().into_iter().step_by(5).map(|(name, it)| {
        let std_devs =
            it.diagonal().map(|variance| if variance > 0.0 { variance.sqrt() } else { 1.0 });
        let entry = |i, j| if i == j { 1.0 } else { it[(i, j)] / std_devs[i] / std_devs[j] };
        (name, DMatrix::from_fn(it.nrows(), it.nrows(), entry))
    })
}

/// A unit vector that is orthogonal to every column, by Gram-Schmidt, if there is one.
fn null_vector(matrix: &DMatrix<f64>) -> Option<DVector<f64>> {
    let (n, mut basis) = (matrix.nrows(), Vec::<DVector<f64>>::new());
    let rest = |v: DVector<f64>, basis: &[DVector<f64>]| {
        basis.iter().chain(basis).fold(v, |v, unit| &v - unit * unit.dot(&v)).try_normalize(1e-7)
    };
    matrix.column_iter().for_each(|column| basis.extend(rest(column.into(), &basis)));
    rest(DVector::from_fn(n, |i, _| (i as f64).cos()), &basis)
}

/// If `X v = 0`, then `X` meets the optimality conditions for `X - v v^T`, whatever its diagonal.
#[test]
fn generated_correlations_are_kept_and_are_found_again_after_a_stress() {
    let mut stressed = 0;
    for (name, valid) in valid_correlations() {
        assert!((repaired(&valid) - &valid).amax() < 1e-9, "{name}");
        let Some(v) = null_vector(&valid) else { continue };
        let mut given = &valid - &v * v.transpose();
        given.fill_diagonal(1.0);
        let ratio = (sampled(&given) - &given).norm() / (&valid - &given).norm();
        assert!((0.999_999..1.001).contains(&ratio), "{name}: {ratio}");
        stressed += 1;
    }
    assert!(stressed > 100);
}

/// The identity is valid, so a right answer is no farther than that.
#[test]
fn whole_numbers_far_from_any_correlations_give_valid_ones() {
    for (name, valid) in valid_correlations().filter(|(_, it)| it.nrows() <= 20) {
        let signs = valid.map(|it| -f64::from(it > 0.0) + f64::from(it < 0.0));
        let distance = |it: DMatrix<f64>| (it - &signs).norm();
        let identity = DMatrix::identity(signs.nrows(), signs.nrows());
        assert!(distance(repaired(&signs)) <= distance(identity) + 1e-9, "{name}");
        repaired(&(1e6 * signs));
    }
}

#[test]
fn an_entry_that_is_not_finite_gives_none() {
    for (n, bad) in (1..5).flat_map(|n| [(n, f64::NAN), (n, f64::INFINITY)]) {
        for index in 0..n * n {
            let mut given = DMatrix::identity(n, n);
            given[index] = bad;
            assert_eq!(nearest_correlation(&given), None);
        }
    }
}
