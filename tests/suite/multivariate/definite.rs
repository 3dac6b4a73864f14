//! `definite` refuses a matrix whose least eigenvalue is tiny, even where all of its pivots are large.

use ndarray::{Array1, array};
use rand_gauss::{ArrayGaussian, Covariance, Error};

use crate::common::families::{below, magnitude};
use crate::common::samplers::{Real, narrow};
use crate::common::sources::seeded;
use crate::helpers::matrices::{Matrix, factor, gram, square};

/// The bound that the manual gives for the least eigenvalue, at a unit diagonal.
fn bound<F: Real>(n: usize) -> f64 {
    4.0 * (F::EPSILON + n as f64 * f64::EPSILON)
}

/// The same verdict must come from the covariance, its correlations, and the path that a stated
/// tolerance takes. `N` is the dimension at which the array type is tried too.
#[track_caller]
fn assert_verdict<const N: usize, F: Real>(matrix: &Matrix, is_accepted: bool) {
    let (n, std_devs) = (matrix.nrows(), matrix.diag().mapv(f64::sqrt));
    let correlations =
        square(n, |i, j| if i == j { 1.0 } else { matrix[[i, j]] / (std_devs[i] * std_devs[j]) });
    let [entries, correlations, std_devs] =
        [narrow::<F>(matrix), narrow(&correlations), narrow(&std_devs)];
    let plain = Covariance::new(&entries);
    for form in [
        plain,
        plain.with_tolerance(F::of(0.0)),
        Covariance::from_correlation(&std_devs, &correlations),
    ] {
        let mut errors = vec![factor(n, form.definite()).err()];
        if n == N {
            errors.push(ArrayGaussian::try_with_covariance([F::of(0.0); N], form.definite()).err());
        }
        for error in errors {
            let is_right = if is_accepted {
                error.is_none()
            } else {
                matches!(error, Some(Error::NotDefinite(_)))
            };
            assert!(is_right, "{error:?} for {} {matrix}", F::NAME);
        }
    }
}

#[test]
fn a_determinant_of_exactly_0_is_refused_and_the_default_still_accepts_it() {
    let matrix = array![
        [2.0, 2001.0, 1000.0, 0.0],
        [2001.0, 2002001.0, 1e6, 0.0],
        [1000.0, 1e6, 1000001.0, 1.0],
        [0.0, 0.0, 1.0, 1.0]
    ];
    assert_verdict::<4, f64>(&matrix, false);
    assert_verdict::<4, f32>(&matrix, false);
    assert!(factor(4, Covariance::new(matrix.as_slice().unwrap())).is_ok());
}

/// The least eigenvalue of this kernel is below 1e-16 for each length, so a nugget sets it.
#[test]
fn a_smooth_kernel_needs_a_nugget_in_any_units() {
    fn check<F: Real>(length: f64, variance: f64) {
        let kernel = square(100, |i, j| libm::exp(-0.5 * (i.abs_diff(j) as f64 / length).powi(2)));
        assert_verdict::<4, F>(&(&kernel * variance), false);
        assert_verdict::<4, F>(
            &((kernel + Matrix::eye(100) * 8.0 * bound::<F>(100)) * variance),
            true,
        );
    }
    for variance in (1..=7).map(f64::from) {
        for length in [3.0, 3.2, 4.0] {
            check::<f64>(length, variance);
            check::<f32>(length, variance);
        }
    }
}

/// `L L^T`, where `L` has ones on its diagonal and `-c` below. Every pivot is 1, but the inverse of
/// `L` grows like `(1 + c)^n`. That inverse has a closed form, and the trace of the inverse
/// correlations follows from it. The least eigenvalue is between `1 / trace` and `n / trace`.
#[test]
fn products_of_ill_conditioned_triangles_are_judged_by_their_eigenvalues() {
    fn check<F: Real>() {
        let (mut rng, mut counts) = (seeded(1), [0; 2]);
        for n in [4, 9, 9, 16, 17, 30].repeat(40) {
            let c = magnitude(&mut rng, [2, 6][usize::from(n < 10)]).max(0.3);
            let upper = square(n, |i, j| if i < j { -c } else { f64::from(i == j) });
            let matrix = gram(&upper);
            let inverse = |i: usize, j: usize| {
                if i == j { 1.0 } else { c * (1.0 + c).powi((i - j - 1) as i32) }
            };
            let trace: f64 = (0..n)
                .flat_map(|j| (j..n).map(move |i| (i, j)))
                .map(|(i, j)| inverse(i, j).powi(2) * matrix[[j, j]])
                .sum();
            // A matrix near the bound is skipped, since rounding its entries could decide the verdict.
            let is_accepted = 1.0 / trace > 2.0 * bound::<F>(n) + n as f64 * F::EPSILON;
            if is_accepted || n as f64 / trace < 0.1 * bound::<F>(n) {
                let units = Array1::from_shape_simple_fn(n, || {
                    [1.0, magnitude(&mut rng, 20)][below(&mut rng, 2)]
                });
                assert_verdict::<4, F>(
                    &square(n, |i, j| matrix[[i, j]] * (units[i] * units[j])),
                    is_accepted,
                );
                counts[usize::from(is_accepted)] += 1;
            }
        }
        assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn a_factor_and_the_upper_triangle_are_not_judged() {
    assert!(factor(2, Covariance::from_cholesky(&[1.0, 0.0, 1.0, 0.0]).definite()).is_ok());
    assert!(factor(2, Covariance::new(&[1.0_f32, 1.000003, 0.999998, 1.0]).definite()).is_ok());
    assert!(factor(2, Covariance::new(&[1.0_f32, 0.999998, 1.000003, 1.0]).definite()).is_err());
}
