//! Covariances as people have them. Each check is of `A A^T` against the matrix given.

use rand_gauss::{Error, MultivariateGaussian, Stream, Uniform as _};

use crate::common::samplers::Real;
use crate::common::sources::seeded;
use crate::helpers::assertions::{assert_close, assert_refused};
use crate::helpers::computed::in_type;
use crate::helpers::matrices::*;

fn absolute(tolerance: Option<f64>) -> Tolerance {
    tolerance.map_or(Tolerance::Default, Tolerance::Absolute)
}

/// `A`, for the matrix rounded to `F`.
fn factor<F: Real>(matrix: &Matrix, tolerance: Option<f64>) -> Result<Matrix, Error> {
    under::<F>(absolute(tolerance), matrix)
}

fn largest_variance(matrix: &Matrix) -> f64 {
    matrix.diag().fold(0.0, |most, &x| x.max(most))
}

/// Asserts the documented bound on each entry, and gives `A A^T`.
#[track_caller]
fn assert_accepted<F: Real>(matrix: &Matrix, tolerance: Option<f64>) -> Matrix {
    let a = factor::<F>(matrix, tolerance).unwrap_or_else(|error| panic!("{error}\n{matrix}"));
    assert_promise::<F>(absolute(tolerance), matrix, &a);
    a.dot(&a.t())
}

fn assert_accepted_in_both_types(matrix: &Matrix) {
    assert_accepted::<f64>(matrix, None);
    assert_accepted::<f32>(matrix, None);
}

#[test]
fn a_small_nugget_on_a_large_constant_is_kept() {
    let matrix = |constant: f64| square(10, move |i, j| constant + f64::from(i == j));
    let mut with_a_constant_coordinate = Matrix::zeros((11, 11));
    with_a_constant_coordinate.slice_mut(ndarray::s![..10, ..10]).assign(&matrix(1e6));
    let cases = [
        (factor::<f32>(&matrix(1e6), None), 1e-8),
        (factor::<f32>(&matrix(1e7), None), 1e-7),
        (factor::<f32>(&with_a_constant_coordinate, None), 1e-8),
        // A few roundings of 2e14 in f64.
        (factor::<f64>(&matrix(2e14), None), 0.1),
        (
            factor::<f64>(
                &(with_a_constant_coordinate.map(|&x| x + f64::from(x > 0.0) * 2e14)),
                None,
            ),
            0.1,
        ),
    ];
    for (a, tolerance) in cases {
        let a = a.unwrap();
        for (i, j) in (0..10).flat_map(|i| (0..i).map(move |j| (i, j))) {
            assert_close(variance_of_difference(&a, i, j), 2.0, tolerance);
        }
    }
}

#[test]
fn the_jitter_on_a_smooth_kernel_is_kept() {
    let points: Vec<f64> = (0..1000).map(|i| f64::from(i) * 0.01 / 5_f64.ln()).collect();
    let matrix = kernel(&points, &points) + Matrix::eye(1000) * 1e-5;
    let (given, a) = (in_type::<f32>(&matrix), factor::<f32>(&matrix, None).unwrap());
    let expected = given[[500, 500]] + given[[501, 501]] - 2.0 * given[[500, 501]];
    assert_close(expected, 5.87e-5, 1e-3);
    assert_close(variance_of_difference(&a, 500, 501), expected, 1e-9);

    let a = factor::<f64>(&(kernel(&points, &points) + Matrix::eye(1000) * 5e-13), None).unwrap();
    assert!(a.columns().into_iter().all(|column| column.iter().any(|&weight| weight != 0.0)));
}

#[test]
fn rounding_gives_a_singular_f64_matrix_no_new_direction() {
    for n in 2..60 {
        let centring = square(n, |i, j| f64::from(i == j) - 1.0 / n as f64);
        let a = factor::<f64>(&centring, None).unwrap();
        assert_eq!(a.columns().into_iter().filter(|it| it.iter().all(|&x| x == 0.0)).count(), 1);
    }
}

#[test]
fn posteriors_filters_and_inverses_are_accepted() {
    for (training, test, noise) in [(100, 50, 1e-2), (10, 100, 1e-4), (5, 9, 0.0)] {
        assert_accepted_in_both_types(&posterior(training, test, noise));
    }
    let steps: Vec<Matrix> = kalman(0.1, 1e6, 1e-6, 0.01).take(17).skip(2).collect();
    assert!(steps.iter().all(|p| p != p.t()));
    steps.iter().for_each(assert_accepted_in_both_types);
    assert_accepted_in_both_types(&fit_covariance(5, 50));
}

#[test]
fn a_slightly_negative_variance_makes_a_constant_coordinate() {
    fn check<F: Real>() {
        let it = MultivariateGaussian::new(
            &[0.0, 7.0].map(F::of),
            &[1.0, 0.0, 0.0, -2.2e-16].map(F::of),
        );
        assert_eq!(it.factor(), [1.0, 0.0, 0.0, 0.0]);
        assert_eq!(it.sample(&mut Stream::new(1))[1], F::of(7.0));
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn families_of_computed_covariances_are_reproduced() {
    let mut rng = seeded(1);
    for _ in 0..60 {
        let mut pick =
            |least: u64, most: u64| (least + rng.next_word() % (most - least + 1)) as usize;
        let (n, other, digits) = (pick(2, 60), pick(2, 40), pick(1, 16) as f64);
        let points = spaced(n, other as f64 / 4.0);
        let nugget = Matrix::eye(n) * libm::exp10(-digits);
        let families = [
            kernel(&points, &points),
            kernel(&points, &points) + &nugget,
            posterior(other, n, libm::exp10(-digits / 3.0)),
            kalman(0.01 * n as f64, libm::exp10(digits / 4.0), 1e-6, 0.01).nth(other).unwrap(),
            fit_covariance(1 + other % 5, 10 + n),
            low_rank(&mut rng, n, other) + &nugget,
            rounded(&low_rank(&mut rng, n, other), 1e-10),
        ];
        for matrix in families {
            assert_accepted_in_both_types(&matrix);
            assert_accepted::<f64>(&in_mixed_units(&mut rng, &matrix, 40.0), None);
            assert_accepted::<f32>(&in_mixed_units(&mut rng, &matrix, 15.0), None);
        }
    }
}

/// A singular matrix less `misfit` on its diagonal has least eigenvalue `-misfit`.
fn short_by(singular: &Matrix, misfit: f64) -> Matrix {
    singular - Matrix::eye(singular.nrows()) * misfit
}

#[test]
fn any_eigenvalue_within_the_tolerance_is_accepted() {
    let mut rng = seeded(2);
    for n in [2, 3, 5, 20, 100] {
        let points = spaced(n + 30, 3.0);
        let full = low_rank(&mut rng, n, n - 1);
        let singular = [
            square(n, |i, j| f64::from(i == j) - 1.0 / n as f64),
            kernel(&points, &points),
            low_rank(&mut rng, n, n / 2),
            in_mixed_units(&mut rng, &full, 12.0),
            full,
        ];
        for matrix in singular {
            let largest = largest_variance(&matrix);
            let lowered = |share: f64| &matrix - Matrix::from_diag(&matrix.diag()) * 0.95 * share;
            assert_accepted::<f64>(&lowered(0.001), None);
            assert_accepted::<f32>(&lowered(0.01), None);
            assert_accepted::<f64>(&short_by(&matrix, 0.95e-8 * largest), Some(1e-8 * largest));
            assert_accepted::<f64>(&short_by(&matrix, 0.95e-3 * largest), Some(1e-3 * largest));
            assert_accepted::<f32>(&short_by(&matrix, 0.95e-3 * largest), Some(1e-3 * largest));
        }
    }
}

#[test]
fn a_row_with_no_neighbour_is_rounding_error_up_to_1e_14_of_the_largest_variance() {
    for scale in [1e-100, 1.0, 1e100] {
        for (misfit, is_accepted) in [(0.99e-14, true), (1.01e-14, false), (0.99e-8, false)] {
            let negative = ndarray::array![[1.0, 0.0], [0.0, -misfit]];
            let hollow = ndarray::array![[1.0, 0.0, 0.0], [0.0, 0.0, misfit], [0.0, misfit, 0.0]];
            for matrix in [negative, hollow].map(|it| it * scale) {
                assert_eq!(factor::<f64>(&matrix, None).is_ok(), is_accepted);
                assert_accepted::<f64>(&matrix, Some(1.02 * misfit * scale));
                assert!(factor::<f64>(&matrix, Some(0.98 * misfit * scale)).is_err());
            }
        }
    }
}

#[test]
fn sound_coordinates_in_tiny_units_survive_a_repair() {
    let centring = square(30, |i, j| f64::from(i == j) - 1.0 / 30.0);
    for flawed in [posterior(5, 9, 0.0), posterior(10, 100, 1e-4), short_by(&centring, 9e-9)] {
        for unit in [1e-7, 1e-10, 1e-40] {
            // Two more coordinates: a share of coordinate 1, plus correlated noise of their own.
            let n = flawed.nrows();
            let own = ndarray::array![[1.0, 0.6], [0.6, 1.0]];
            let matrix = square(n + 2, |i, j| match (i.checked_sub(n), j.checked_sub(n)) {
                (None, None) => flawed[[i, j]],
                (Some(a), Some(b)) => (0.25 * flawed[[1, 1]] + own[[a, b]]) * unit * unit,
                _ => 0.5 * flawed[[1, i.min(j)]] * unit,
            });
            let made = assert_accepted::<f64>(&matrix, None);
            for entry in [[n, n], [n + 1, n + 1], [n, n + 1], [n, 1]] {
                assert_close(made[entry], matrix[entry], 1e-6);
            }
        }
    }
}

#[test]
fn typed_numbers_pass_under_a_tolerance() {
    assert_accepted_in_both_types(&square(
        4,
        |i, j| if i == j { 1.0 } else { (-1.0_f32 / 3.0).into() },
    ));
    for n in [4, 10, 40] {
        for step in [1e-2, 1e-4] {
            let typed = rounded(&square(n, |i, j| libm::cos(i as f64 - j as f64)), step);
            assert!(matches!(factor::<f64>(&typed, Some(0.01 * step)), Err(Error::Indefinite(_))));
            assert_accepted::<f64>(&typed, Some(10.0 * step));
            assert_accepted::<f32>(&typed, Some(10.0 * step));
        }
    }
}

#[test]
fn a_stated_tolerance_holds_whenever_it_succeeds() {
    let (mut rng, mut verdicts) = (seeded(3), [0; 2]);
    for round in 0..2000 {
        let (n, step) = (2 + round % 11, libm::exp10(-((round % 9) as f64)));
        let mut matrix = low_rank(&mut rng, n, 1 + round % 7);
        matrix.iter_mut().for_each(|x| *x += step * (rng.next_f64() - 0.5));
        if round % 4 > 0 {
            matrix = 0.5 * (&matrix + &matrix.t());
        }
        let tolerance = Some(2.0 * step * rng.next_f64());
        let is_accepted = factor::<f64>(&matrix, tolerance).is_ok();
        verdicts[usize::from(is_accepted)] += 1;
        if is_accepted {
            assert_accepted::<f64>(&matrix, tolerance);
        }
        if factor::<f32>(&matrix, tolerance).is_ok() {
            assert_accepted::<f32>(&matrix, tolerance);
        }
    }
    assert!(verdicts.iter().all(|&count| count > 400), "{verdicts:?}");
}

#[test]
fn real_mistakes_are_refused_at_any_scale() {
    fn check<F: Real>(scale: f64) {
        let swapped = ndarray::array![[1.0, 2.0], [2.0, 1.0]] * scale;
        let refusal = factor::<F>(&swapped, None);
        assert!(
            matches!(refusal, Err(Error::Indefinite(it)) if it.value() == F::of(2.0 * scale).into())
        );
        for half in [[[2.0, 0.0], [1.0, 2.0]], [[2.0, 1.0], [0.0, 2.0]]] {
            let refusal = factor::<F>(&(ndarray::arr2(&half) * scale), None);
            assert!(matches!(refusal, Err(Error::Asymmetric(..))));
        }
    }
    [1e-300, 1e-12, 1.0, 1e300].into_iter().for_each(check::<f64>);
    [1e-30, 1.0, 1e30].into_iter().for_each(check::<f32>);
}

#[test]
fn a_tolerance_is_zero_or_more() {
    let sound = ndarray::array![[2.0, 1.0, 2.0], [1.0, 3.0, 1.0], [2.0, 1.0, 2.0]];
    assert_refused(factor::<f64>(&sound, Some(-0.1)), "tolerance = -0.1 must not be negative");
    assert_refused(factor::<f32>(&sound, Some(f64::NAN)), "tolerance = NaN must be finite");
    for tolerance in [0.0, 1.0, f64::INFINITY] {
        assert_eq!(factor::<f64>(&sound, Some(tolerance)), factor::<f64>(&sound, None));
    }
}

/// Scaling by a power of four is exact, so it must change neither the verdict nor a digit.
#[test]
fn a_change_of_scale_changes_only_the_scale() {
    fn check<F: Real>(matrix: &Matrix, tolerance: Option<f64>) {
        for root in [2_f64.powi(-20), 2_f64.powi(20)] {
            let scaled = factor::<F>(&(matrix * root * root), tolerance.map(|it| it * root * root));
            assert_eq!(scaled.ok().map(|a| a / root), factor::<F>(matrix, tolerance).ok());
        }
    }
    let points = spaced(12, 1.0);
    let smooth = kernel(&points, &points);
    let skewed = square(12, |i, j| smooth[[i, j]] + 1e-15 * i as f64);
    for flaw in [1e-2, 1e-6, 1e-13, 0.0, -1e-15, -1e-13, -5e-9, -1e-6, -1e-3] {
        for matrix in [&smooth, &skewed].map(|it| short_by(it, -flaw)) {
            for tolerance in [None, Some(0.0), Some(2e-6)] {
                check::<f64>(&matrix, tolerance);
                check::<f32>(&matrix, tolerance);
            }
        }
    }
}

#[test]
fn asymmetry_and_indefiniteness_share_one_tolerance() {
    // The average is 1.2, so each entry is 0.1 from it, and the nearest covariance is 0.1 farther.
    let matrix = ndarray::array![[1.0, 1.1], [1.3, 1.0]];
    assert!(matches!(factor::<f64>(&matrix, Some(0.199)), Err(Error::Asymmetric(..))));
    assert_accepted::<f64>(&matrix, Some(0.31));
    for tolerance in [0.21, 0.25, 0.29].map(Some) {
        if factor::<f64>(&matrix, tolerance).is_ok() {
            assert_accepted::<f64>(&matrix, tolerance);
        }
    }
}

/// A message may offer a relative tolerance of up to 0.05.
const OFFER: Tolerance = Tolerance::Relative(0.05);

#[test]
fn the_tolerance_that_is_offered_hides_no_real_mistake() {
    let mistakes = [
        square(5, |i, j| if i == j { 1.0 } else { -0.5 }),
        ndarray::array![[1.0, 1.0, 0.0], [1.0, 1.0, 1.0], [0.0, 1.0, 1.0]],
        ndarray::array![[1.0, 0.0], [0.0, -4.0]],
        ndarray::array![[1.0, 0.0], [0.0, -0.01]],
        ndarray::array![[1.0, 0.3], [-0.3, 1.0]],
        // Small beside the largest variance, but a correlation of 2.
        ndarray::array![[1e6, 0.0, 0.0], [0.0, 1.0, 2.0], [0.0, 2.0, 1.0]],
    ];
    for matrix in mistakes {
        for made in [under::<f64>(OFFER, &matrix), under::<f32>(OFFER, &matrix)] {
            assert!(!made.unwrap_err().to_string().contains("with_relative_tolerance"), "{matrix}");
        }
    }
}

#[test]
fn a_tolerance_is_offered_for_two_decimals_and_keeps_the_law() {
    let (mut rng, mut offers) = (seeded(4), 0);
    for n in (3..40).cycle().take(400) {
        let rank = 2 + rng.next_word() as usize % n;
        let sums = low_rank(&mut rng, n, rank);
        let typed =
            rounded(&square(n, |i, j| sums[[i, j]] / (sums[[i, i]] * sums[[j, j]]).sqrt()), 0.01);
        if let Err(error) = factor::<f64>(&typed, None) {
            assert!(error.to_string().contains("with_relative_tolerance` up to 0.05"), "{error}");
            assert_promise::<f64>(OFFER, &typed, &under::<f64>(OFFER, &typed).unwrap());
            offers += 1;
        }
    }
    assert!(offers > 200, "{offers}");
}
