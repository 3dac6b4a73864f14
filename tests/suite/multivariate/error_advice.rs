//! Each error's remedy is followed, and gives the law that was meant.

use ndarray::array;
use rand_gauss::{ArrayGaussian, Covariance, Error, Stream};

use crate::common::samplers::{Real, narrow};
use crate::helpers::matrices::{Matrix, assert_covariance, factor, posterior, square};

#[track_caller]
fn assert_advises<F: Real>(n: usize, form: Covariance<F>, advice: &str) -> Error {
    let error = factor(n, form).unwrap_err();
    assert!(error.to_string().contains(advice), "{error}");
    error
}

const RELATIVE: &str = "give `Covariance::with_relative_tolerance` up to 0.05";

#[test]
fn a_constant_column_is_a_fixed_coordinate() {
    fn check<F: Real>() {
        let (std_devs, nan) = ([2.0, 0.0, 3.0].map(F::of), f64::NAN);
        for (gap, diagonal) in [(nan, nan), (nan, 1.0), (0.0, 0.0), (0.0, nan), (nan, 0.0)] {
            let entries = [1.0, gap, 0.5, gap, diagonal, gap, 0.5, gap, 1.0].map(F::of);
            let form = Covariance::from_correlation(&std_devs, &entries);
            let expected = array![[4.0, 0.0, 3.0], [0.0, 0.0, 0.0], [3.0, 0.0, 9.0]];
            assert_covariance(&factor(3, form).unwrap(), &expected, 1e-15);
            let row =
                ArrayGaussian::with_covariance([F::of(7.0); 3], form).sample(&mut Stream::new(1));
            assert_eq!(row[1], F::of(7.0));

            let bad_mean = ArrayGaussian::try_with_covariance([0.0, 0.0, nan].map(F::of), form);
            assert_eq!(bad_mean.unwrap_err().to_string(), "mean[2] = NaN must be finite");
            assert!(factor(3, Covariance::from_correlation(&[F::of(1.0); 3], &entries)).is_err());
        }
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn rounded_correlations_are_offered_a_tolerance() {
    let beyond_one = Covariance::from_correlation(&[2.0, 3.0], &[1.0, 1.0000001, 1.0000001, 1.0]);
    assert_covariance(&factor(2, beyond_one).unwrap(), &array![[4.0, 6.0], [6.0, 9.0]], 2e-6);
    for entries in [[0.99999994, 0.5, 0.5, 1.0], [1.0, 1.002, 1.002, 1.0]] {
        let form = Covariance::from_correlation(&[2.0, 3.0], &entries);
        let error = assert_advises(2, form, RELATIVE);
        assert!(matches!(error, Error::NotACorrelation(_)) && !error.to_string().contains("::new"));
        let expected = array![[4.0, 6.0 * entries[1]], [6.0 * entries[1], 9.0]];
        assert_covariance(
            &factor(2, form.with_relative_tolerance(0.05)).unwrap(),
            &expected,
            0.004,
        );
    }
}

#[test]
fn a_covariance_given_as_correlations_is_sent_to_new() {
    let entries = [4.0, 3.0, 3.0, 9.0];
    assert_advises(
        2,
        Covariance::from_correlation(&[2.0, 3.0], &entries),
        "give it alone to `Covariance::new`",
    );
    assert_covariance(
        &factor(2, Covariance::new(&entries)).unwrap(),
        &array![[4.0, 3.0], [3.0, 9.0]],
        1e-15,
    );
}

/// An absolute tolerance large enough for the first two would let a repair swamp the third.
#[test]
fn typing_in_mixed_units_is_offered_a_relative_tolerance() {
    let (units, unit) =
        ([1e3, 1e3, 1e-4], array![[1.0, 0.71, 0.0], [0.71, 1.0, 0.71], [0.0, 0.71, 1.0]]);
    let jointly = square(3, |i, j| unit[[i, j]] * (units[i] * units[j]));
    let mut by_a_pair = Matrix::from_diag(&array![1e6, 1e6, 1e-8]);
    (by_a_pair[[0, 1]], by_a_pair[[1, 0]]) = (1.001e6, 1.001e6);
    for matrix in [jointly, by_a_pair] {
        let entries = narrow::<f64>(&matrix);
        let form = Covariance::new(&entries);
        assert_advises(3, form, RELATIVE);
        // The least eigenvalue of the correlations is -0.0041, and the repair may take twice that.
        assert_covariance(&factor(3, form.with_relative_tolerance(0.05)).unwrap(), &matrix, 0.0082);
    }
}

#[test]
fn noise_in_a_variance_of_zero_is_cured_by_an_absolute_tolerance() {
    let form = Covariance::new(&[1.0, 0.0, 0.0, -1e-7]);
    assert_advises(2, form, "give `Covariance::with_tolerance`");
    assert_eq!(factor(2, form.with_tolerance(2e-7)).unwrap(), array![[1.0, 0.0], [0.0, 0.0]]);
}

/// The prior's variance is 2,500, and the posterior's is a rounding error of that.
#[test]
fn a_refused_posterior_is_told_the_tolerance_that_works() {
    // Without "instead", it would contradict the remedy that comes before it.
    let advice = |share| format!("with_tolerance` {share} of their largest variance instead");
    for (training, n) in [(15, 60), (40, 200)] {
        let matrix = posterior(training, n, 2e-14) * 2500.0;
        let entries = narrow::<f64>(&matrix);
        let form = Covariance::new(&entries);
        for refused in [form, form.with_relative_tolerance(1e-9)] {
            assert_advises(n, refused, &advice("1e-8"));
        }
        assert_advises(n, form.with_tolerance(1e-14), "compute it by a more stable formula");
        // The least eigenvalue is above -1e-14 of the prior, and the search may overshoot 16 times.
        let a = factor(n, form.with_tolerance(1e-8 * 2500.0)).unwrap();
        assert!((a.dot(&a.t()) - &matrix).iter().all(|error| error.abs() <= 16.0 * 2.501e-11));
    }

    let (prior, explained) = ([2500.0_f32; 4], [2500.0, 2499.9998, 2499.9998, 2500.0005]);
    let entries = Vec::from_iter(prior.iter().zip(explained).map(|(a, b)| a - b));
    let form = Covariance::new(&entries);
    for refused in [form, form.with_relative_tolerance(1e-3)] {
        assert_advises(2, refused, &advice("1e-3"));
    }
    assert_advises(2, form.with_tolerance(1e-5), "compute it in `f64`");
    assert!(factor(2, form.with_tolerance(1e-3 * 2500.0)).is_ok());
}

#[test]
fn the_advice_for_a_posterior_hides_no_mistake_and_is_not_repeated() {
    for entries in [[2.0, 2.2, 2.2, 2.0], [2.0, 0.0, 1.0, 2.0], [1.0, 0.0, 0.0, -0.01]] {
        let form = Covariance::new(&entries);
        assert_advises(2, form, "1e-8 of their largest variance");
        let message = factor(2, form.with_tolerance(1e-8 * 2500.0)).unwrap_err().to_string();
        assert!(!message.contains("tolerance"), "{message}");
    }
}

#[test]
fn a_refusal_is_short_and_speaks_only_of_the_form_that_was_given() {
    let (indefinite, singular) = ([2.0, 2.2, 2.2, 2.0], [2.0; 4]);
    for (form, fact) in [
        (Covariance::new(&indefinite), "covariance[1][0] = 2.2"),
        (Covariance::new(&singular).definite(), "covariance[1][1] = 2.0"),
        (Covariance::from_precision(&indefinite), "precision[0][0] = 2.0"),
        (Covariance::from_precision(&singular), "precision[0][0] = 2.0"),
    ] {
        let message = assert_advises(2, form, fact).to_string();
        assert!(message.len() <= 400 && !message.contains("correlations["), "{message}");
        assert!(message.ends_with("`rand_gauss::manual::covariances`"), "{message}");
    }
}

#[test]
fn refused_correlations_get_one_remedy_and_no_word_of_a_posterior() {
    const RECIPE: &str = "the recipe for the nearest correlation matrix";
    const TRIANGLES: &str = "Fill in both triangles alike";
    const SINGULAR: &str = "remove `definite`";
    fn check<F: Real>(entries: [f64; 9], [by_default, if_stated, if_definite]: [&str; 3]) {
        let (std_devs, entries) = ([2.0, 3.0, 1e-3].map(F::of), entries.map(F::of));
        let (form, tolerance) = (Covariance::from_correlation(&std_devs, &entries), F::of(1e-6));
        for (form, remedy) in [
            (form, by_default),
            (form.with_tolerance(tolerance), if_stated),
            (form.with_relative_tolerance(tolerance), if_stated),
            (form.definite(), if_definite),
        ] {
            let message = assert_advises(3, form, remedy).to_string();
            let all = [RELATIVE, RECIPE, TRIANGLES, SINGULAR, "posterior", "with_tolerance"];
            assert_eq!(all.iter().filter(|it| message.contains(*it)).count(), 1, "{message}");
        }
    }
    for (entries, remedies) in [
        ([1.0, 0.72, 0.0, 0.72, 1.0, 0.72, 0.0, 0.72, 1.0], [RELATIVE, RECIPE, SINGULAR]),
        ([1.0, 0.9, 0.9, 0.9, 1.0, -0.9, 0.9, -0.9, 1.0], [RELATIVE, RECIPE, SINGULAR]),
        ([1.0, 0.0, 0.0, 0.5, 1.0, 0.0, 0.3, 0.2, 1.0], [TRIANGLES; 3]),
        ([1.0, 0.5, 0.3, 0.0, 1.0, 0.2, 0.0, 0.0, 1.0], [TRIANGLES; 3]),
        ([1.0, 0.52, 0.3, 0.5, 1.0, 0.2, 0.3, 0.2, 1.0], [TRIANGLES; 3]),
    ] {
        check::<f64>(entries, remedies);
        check::<f32>(entries, remedies);
    }
}

#[test]
fn a_singular_matrix_is_sampled_without_definite() {
    let matrix = array![[1e6, 1.0], [1.0, 1e-6]];
    let entries = narrow::<f64>(&matrix);
    for form in [Covariance::new(&entries), Covariance::from_correlation(&[1e3, 1e-3], &[1.0; 4])] {
        assert_advises(2, form.definite(), "If it may be singular, remove `definite`. See");
        assert_covariance(&factor(2, form).unwrap(), &matrix, 1e-13);
    }
}

/// The recipe itself is run from the manual's page.
#[test]
fn a_precision_whose_rows_sum_to_zero_is_sent_to_its_recipe() {
    let path = [1.0, -1.0, 0.0, -1.0, 2.0, -1.0, 0.0, -1.0, 1.0];
    assert_advises(3, Covariance::from_precision(&path), "recipe for coordinates that sum to zero");
}

#[test]
fn a_full_or_wide_factor_is_sent_to_its_own_form() {
    let full = [1.0, 2.0, 3.0, 4.0];
    assert_advises(
        2,
        Covariance::from_cholesky(&full),
        "give a full one to `from_row_major_factor`",
    );
    let a = factor(2, Covariance::from_row_major_factor(&full, 2)).unwrap();
    assert_covariance(&a, &array![[5.0, 11.0], [11.0, 25.0]], 0.0);

    assert_advises(
        1,
        Covariance::from_row_major_factor(&[3.0, 4.0], 2),
        "give A A^T to `Covariance::new`",
    );
    assert_eq!(factor(1, Covariance::new(&[25.0])).unwrap(), array![[5.0]]);
}
