//! Each form of `Covariance` stands for the matrix that it says, and names what is wrong with it.

use ndarray::{Array1, array};
use rand_gauss::{Covariance, Error, Gaussian, MultivariateGaussian, Stream, Uniform};

use crate::allocator::bytes_allocated_by;
use crate::common::families::extreme;
use crate::common::families::{below, magnitude};
use crate::common::samplers::{Real, narrow};
use crate::common::sources::{seeded, stressful};
use crate::helpers::assertions::assert_refused;
use crate::helpers::matrices::{
    Matrix, assert_covariance, factor, gram, low_rank, product, square,
};

fn as_given<F: Real>(matrix: &Matrix) -> Matrix {
    matrix.map(|&x| F::of(x).into())
}

fn random(rng: &mut impl Uniform, rows: usize, columns: usize) -> Matrix {
    Matrix::from_shape_simple_fn((rows, columns), || Gaussian::default().sample(rng))
}

fn dimensions() -> impl Iterator<Item = usize> {
    (1..=20).chain([33, 70]).cycle().take(110)
}

#[test]
fn correlations_give_their_covariance_in_any_units() {
    fn check<F: Real>() {
        let mut rng = seeded(1);
        for n in dimensions() {
            let rank = 1 + below(&mut rng, 2 * n);
            let sums = low_rank(&mut rng, n, rank);
            let unit = square(n, |i, j| sums[[i, j]] / (sums[[i, i]] * sums[[j, j]]).sqrt());
            let std_dev = |i| F::of(magnitude(&mut rng, 50) * f64::from(i % 5 != 3));
            let std_devs: Vec<F> = (0..n).map(std_dev).collect();
            let expected = square(n, |i, j| unit[[i, j]] * std_devs[i].into() * std_devs[j].into());
            let a = factor(n, Covariance::from_correlation(&std_devs, &narrow(&unit))).unwrap();
            let rounding = 128.0 * ((n as f64).sqrt() * F::EPSILON + n as f64 * f64::EPSILON);
            assert_covariance(&a, &expected, rounding + F::EPSILON);
        }
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn a_precision_whitens_its_factor() {
    fn check<F: Real>() {
        let mut rng = seeded(2);
        for n in dimensions() {
            let units = Array1::from_shape_simple_fn(n, || magnitude(&mut rng, 20));
            let plain = low_rank(&mut rng, n, n) + Matrix::eye(n);
            let precision = square(n, |i, j| plain[[i, j]] * (units[i] * units[j]));
            let a = factor::<F>(n, Covariance::from_precision(&narrow(&precision))).unwrap();
            // `A^T Q A = I` exactly when `A A^T` is the inverse of `Q`.
            let whitened = a.t().dot(&as_given::<F>(&precision)).dot(&a);
            assert!((whitened - Matrix::eye(n)).iter().all(|error| error.abs() < 1e-12));
            assert!(a.indexed_iter().all(|((i, j), &weight)| j <= i || weight == 0.0));
        }
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn factors_are_used_exactly_in_each_order() {
    fn check<F: Real>() {
        let mut rng = seeded(3);
        for n in dimensions() {
            let k = 1 + below(&mut rng, n);
            let (a, full) = (random(&mut rng, n, k), random(&mut rng, n, n));
            let padded = as_given::<F>(&square(n, |i, j| if j < k { a[[i, j]] } else { 0.0 }));
            let (rows, columns) = (narrow::<F>(&a), narrow::<F>(a.t()));
            assert_eq!(factor(n, Covariance::from_row_major_factor(&rows, k)).unwrap(), padded);
            let tolerant =
                Covariance::from_column_major_factor(&columns, k).with_tolerance(F::of(9.0));
            assert_eq!(factor(n, tolerant).unwrap(), padded);

            let lower = as_given::<F>(&square(n, |i, j| if j <= i { full[[i, j]] } else { 0.0 }));
            for entries in [narrow::<F>(&lower), narrow::<F>(lower.t())] {
                assert_eq!(factor(n, Covariance::from_cholesky(&entries)).unwrap(), lower);
            }
        }
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn a_column_major_cholesky_factor_gives_its_matrix_back() {
    let entries = [1.0, 0.9, 0.0, 0.19_f64.sqrt()];
    let a = factor(2, Covariance::from_cholesky(&entries)).unwrap();
    assert_covariance(&a, &array![[1.0, 0.9], [0.9, 1.0]], 1e-15);
    let by_columns = Covariance::from_column_major_factor(&entries, 2);
    assert_eq!(factor(2, by_columns).unwrap(), a);
}

#[test]
fn a_narrow_factor_gives_multiples_of_its_column_in_linear_memory() {
    let n = 200_000;
    let (mean, column): (Vec<f64>, Vec<f64>) = (1..=n).map(|i| (0.0, i as f64)).unzip();
    let mut made = None;
    let bytes = bytes_allocated_by(|| {
        let covariance = Covariance::from_column_major_factor(&column, 1);
        made = Some(MultivariateGaussian::with_covariance(&mean, covariance));
    });
    assert!(bytes < 4 * size_of_val(&column[..]), "{bytes}");

    let z = Gaussian::<f64>::default().sample_vec(&mut Stream::new(1), 5 * n);
    let mut rows = vec![0.0; 5 * n];
    made.unwrap().fill(&mut Stream::new(1), &mut rows);
    assert!(rows.iter().enumerate().all(|(index, &x)| x == column[index % n] * z[index / n * n]));
}

fn third_differences(n: usize) -> Matrix {
    let stencil = |(i, j): (usize, usize)| [-1.0, 3.0, -3.0, 1.0].get(j.wrapping_sub(i)).copied();
    Matrix::from_shape_fn((n - 3, n), |place| stencil(place).unwrap_or(0.0))
}

#[test]
fn an_ill_conditioned_precision_keeps_its_stiff_directions() {
    fn check<F: Real>(prior: f64, tolerance: f64) {
        let differences = third_differences(100);
        let precision = gram(&differences) + Matrix::eye(100) * prior;
        let a = factor::<F>(100, Covariance::from_precision(&narrow(&precision))).unwrap();
        for row in product(&differences, &a).rows() {
            assert!((row.dot(&row) - 1.0).abs() < tolerance, "{}", row.dot(&row));
        }
    }
    check::<f64>(1e-9, 1e-3);
    // The variance falls short of 1 by about the sixth root of the prior, over 3.
    check::<f32>(1.0 / 65536.0, 0.06);
}

#[test]
fn a_singular_or_indefinite_precision_is_refused() {
    fn check<F: Real>() {
        let mut rng = seeded(4);
        let mut matrices = vec![gram(&third_differences(100)), array![[1.0, 2.0], [2.0, 1.0]]];
        matrices.extend([array![[0.0]], array![[1.0, 0.0], [0.0, -1.0]]]);
        matrices.extend((1..=30).cycle().take(600).map(|n| low_rank(&mut rng, n + 1, n)));
        for matrix in matrices {
            let made = factor::<F>(matrix.nrows(), Covariance::from_precision(&narrow(&matrix)));
            assert!(matches!(made, Err(Error::NotDefinite(_))), "{matrix}");
        }
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn a_precision_may_be_as_asymmetric_as_a_covariance() {
    for gap in [0.0, 1e-15, 1.9e-8, 2.1e-8, 1e-3, 1.9e-3, 2.1e-3] {
        let entries = [2.0, 1.0 + gap, 1.0, 2.0];
        let plain = Covariance::new(&entries);
        let forms = [Covariance::from_precision(&entries), plain, plain.definite()];
        assert_eq!(forms.map(|it| factor(2, it).is_ok()), [gap < 2e-3; 3]);
        assert_eq!(forms.map(|it| factor(2, it.with_tolerance(1e-4)).is_ok()), [gap < 1e-4; 3]);
    }
}

#[test]
fn impossible_correlations_are_refused_in_any_units() {
    fn check<F: Real>() {
        let unit = [1.0, 0.9, -0.9, 0.9, 1.0, 0.9, -0.9, 0.9, 1.0].map(F::of);
        let refusals = [[1e4, 1.0, 0.01], [1.0; 3], [1e-20, 0.0, 1e20]].map(|std_devs| {
            factor(3, Covariance::from_correlation(&std_devs.map(F::of), &unit)).unwrap_err()
        });
        assert!(matches!(refusals[0], Error::Indefinite(it) if it.name() == "correlations"));
        assert_eq!(refusals, [refusals[0]; 3]);
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn a_diagonal_of_correlations_is_1_up_to_rounding_or_the_tolerance() {
    let is_accepted = |diagonal: f32, tolerance: Option<f32>| {
        let entries = [1.0, 0.5, 0.5, diagonal];
        let form = Covariance::from_correlation(&[1.0, 2.0], &entries);
        factor(2, tolerance.map_or(form, |it| form.with_tolerance(it))).is_ok()
    };
    assert!(is_accepted(0.999_999, None) && is_accepted(1.000_001, Some(0.0)));
    assert!(is_accepted(0.99, Some(0.02)) && is_accepted(1.01, Some(0.02)));
    assert!(!is_accepted(0.99, None) && !is_accepted(1.03, Some(0.02)));
}

fn check_messages<F: Real>() {
    let of = |values: &[f64]| narrow::<F>(values);
    let correlated = |std_devs: &[f64], entries: &[f64], expected: &str| {
        assert_refused(
            factor(2, Covariance::from_correlation(&of(std_devs), &of(entries))),
            expected,
        );
    };
    let unit = [1.0, 0.5, 0.5, 1.0];
    correlated(
        &[1.0, 2.0],
        &[1.0, 1.5, 1.5, 4.0],
        "correlations[1][1] = 4.0 must be 1 on the diagonal. If the matrix is a covariance, \
         give it alone to `Covariance::new`. See the API page `rand_gauss::manual::covariances`",
    );
    correlated(
        &[1.0, 2.0],
        &[1.0, -1.5, -1.5, 1.0],
        "correlations[0][1] = -1.5 must be from -1 to 1. Correct it. See the API page \
         `rand_gauss::manual::covariances`",
    );
    correlated(&[1.0, 2.0], &[1.0, 0.5, f64::NAN, 1.0], "correlations[1][0] = NaN must be finite");
    correlated(&[1.0, -0.1], &unit, "std_devs[1] = -0.1 must not be negative");
    correlated(&[f64::INFINITY, 1.0], &unit, "std_devs[0] = inf must be finite");
    correlated(&[1.0], &unit, "std_devs has length 1, but the mean has length 2");
    correlated(
        &[1.0, 1.0],
        &[1.0; 3],
        "correlations has length 3, but a mean of length 2 needs 2 x 2 entries",
    );

    assert_refused(
        factor(2, Covariance::from_cholesky(&of(&[1.0, 0.9, 0.8, 0.4]))),
        "a Cholesky factor is triangular, but factor[1][0] = 0.8 and factor[0][1] = 0.9 are on \
         opposite sides of the diagonal. Clear the triangle that is not the factor, or give a full \
         one to `from_row_major_factor` or `from_column_major_factor`",
    );
    let flawed = of(&[1.0, f64::NAN, 0.0, 1.0]);
    for (form, name) in [
        (Covariance::from_cholesky(&flawed), "factor[0][1]"),
        (Covariance::from_row_major_factor(&flawed, 2), "factor[0][1]"),
        (Covariance::from_column_major_factor(&flawed, 2), "factor[1][0]"),
        (Covariance::from_precision(&flawed), "precision[0][1]"),
    ] {
        assert_refused(factor(2, form), &format!("{name} = NaN must be finite"));
        let negative = form.with_tolerance(F::of(-1.0));
        assert_refused(factor(2, negative), "tolerance = -1.0 must not be negative");
    }
    for k in [0, 3, usize::MAX] {
        let message = format!(
            "k = {k} must be from 1 to the length of the mean, 2. For a wider factor A, give A A^T \
             to `Covariance::new`"
        );
        assert_refused(factor(2, Covariance::from_row_major_factor(&flawed, k)), &message);
    }
    assert_refused(
        factor(3, Covariance::from_column_major_factor(&flawed, 1)),
        "factor has length 4, but the mean has length 3",
    );
    assert_eq!(factor::<F>(0, Covariance::from_row_major_factor(&[], 1)), Err(Error::EmptyMean));
}

#[test]
fn each_error_names_the_entry_as_it_was_written() {
    check_messages::<f64>();
    check_messages::<f32>();
    assert_refused(
        factor(1, Covariance::from_correlation(&[1e38_f32], &[1.0])),
        "samples could overflow with mean[0] = 0.0 and std_devs[0] = 1e38",
    );
}

#[test]
fn extreme_entries_in_any_form_are_refused_or_give_finite_rows() {
    fn check<F: Real>() {
        let (mut rng, mut source, mut accepted) = (seeded(6), stressful(6), [0; 4]);
        for _ in 0..100_000 {
            let [a, b, c, d, e] = [(); 5].map(|()| extreme::<F>(&mut rng));
            let (std_devs, unit) = ([c, d], [1.0, 0.9, 0.9, 1.0].map(F::of));
            let (symmetric, upper) = ([c, d, d, e], [c, d, F::of(0.0), e]);
            let forms = [
                Covariance::from_correlation(&std_devs, &unit),
                Covariance::from_precision(&symmetric),
                Covariance::from_cholesky(&upper),
                Covariance::from_column_major_factor(&std_devs, 1),
            ];
            for (form, accepted) in forms.into_iter().zip(&mut accepted) {
                let Ok(it) = MultivariateGaussian::try_with_covariance(&[a, b], form) else {
                    continue;
                };
                let rows = it.sample_vec(&mut source, 4);
                assert!(rows.iter().all(|&x| x.into().is_finite()), "{a:?} {b:?} {form:?}");
                *accepted += 1;
            }
        }
        assert!(accepted.iter().all(|&count| count > 1000), "{accepted:?}");
    }
    check::<f64>();
    check::<f32>();
}
