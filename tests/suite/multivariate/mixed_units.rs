//! A covariance in mixed units: `definite`, `with_relative_tolerance`, and the default's own repair.

use ndarray::{Array1, array, s};
use rand_gauss::{Covariance, Error, MultivariateGaussian, Stream, Uniform as _};

use crate::common::families::{below, magnitude, signed};
use crate::common::samplers::{Real, narrow};
use crate::common::sources::seeded;
use crate::helpers::assertions::assert_close;
use crate::helpers::matrices::{
    Matrix, Tolerance, assert_covariance, assert_promise, factor, kernel, low_rank, spaced, square,
};

#[derive(Clone, Copy, Debug)]
enum Rule {
    Default,
    Definite,
    Relative(f64),
}

fn under<F: Real>(rule: Rule, matrix: &Matrix) -> Result<Matrix, Error> {
    let entries = narrow::<F>(matrix);
    let plain = Covariance::new(&entries);
    let covariance = match rule {
        Rule::Default => plain,
        Rule::Definite => plain.definite(),
        Rule::Relative(tolerance) => plain.with_relative_tolerance(F::of(tolerance)),
    };
    factor(matrix.nrows(), covariance)
}

fn in_units(matrix: &Matrix, units: &Array1<f64>) -> Matrix {
    square(units.len(), |i, j| matrix[[i, j]] * (units[i] * units[j]))
}

/// From its lower triangle.
fn symmetric(rows: &[&[f64]]) -> Matrix {
    square(rows.len(), |i, j| rows[i.max(j)][i.min(j)])
}

fn orbit() -> Matrix {
    symmetric(&[
        &[9e8],
        &[8999500.0, 90000.0],
        &[899990.0, 8999.8, 900.0],
        &[162.54, 1.6526, 0.16651, 0.0009],
    ])
}

/// Each standard deviation that a factor gives, over the one that the matrix has.
fn inflations(a: &Matrix, matrix: &Matrix) -> Vec<f64> {
    let varies = |&i: &usize| matrix[[i, i]] > 0.0;
    (0..a.nrows())
        .filter(varies)
        .map(|i| (a.row(i).dot(&a.row(i)) / matrix[[i, i]]).sqrt())
        .collect()
}

/// Correlations of any rank, whose variances are then moved by `shift` and some entries by `skew`.
fn generated(rng: &mut impl rand_gauss::Uniform, shift: f64, skew: f64) -> Matrix {
    let n = [2, 3, 4, 6, 9, 20][below(rng, 6)];
    let rank = 1 + below(rng, n - 1);
    let sums = low_rank(rng, n, rank);
    let mut unit = square(n, |i, j| sums[[i, j]] / (sums[[i, i]] * sums[[j, j]]).sqrt());
    unit.diag_mut().fill(1.0 + shift);
    unit[[0, n - 1]] += skew;
    unit
}

#[test]
fn a_change_of_units_changes_neither_the_verdict_nor_the_law() {
    fn check<F: Real>(octaves: usize) {
        let mut rng = seeded(1);
        // The shift is the least eigenvalue, and is far from where each rule's verdict changes.
        let cases = [
            (Rule::Definite, 0.3, 0.0, true),
            (Rule::Definite, 1e-4, 0.0, true),
            (Rule::Definite, -1e-4, 0.0, false),
            (Rule::Definite, 0.3, 3e-4, true),
            (Rule::Definite, 0.3, 3e-2, false),
            (Rule::Relative(1e-2), 0.3, 5e-3, true),
            (Rule::Relative(1e-2), 0.0, 0.0, true),
            (Rule::Relative(1e-2), -3e-3, 1e-3, true),
            (Rule::Relative(1e-2), -0.4, 0.0, false),
            (Rule::Relative(1e-2), 0.3, 3e-2, false),
        ];
        for (rule, shift, skew, is_accepted) in cases.repeat(100) {
            let matrix = generated(&mut rng, shift, skew);
            let units =
                Array1::from_shape_simple_fn(matrix.nrows(), || magnitude(&mut rng, octaves));
            for given in [in_units(&matrix, &units), matrix] {
                let made = under::<F>(rule, &given);
                assert_eq!(made.is_ok(), is_accepted, "{rule:?} {made:?}\n{given}");
                let size = if let Rule::Relative(it) = rule { it } else { skew };
                made.iter().for_each(|a| assert_promise::<F>(Tolerance::Relative(size), &given, a));
            }
        }
    }
    check::<f64>(200);
    check::<f32>(25);
}

/// Powers of two round nothing, so this holds even where a verdict is close.
#[test]
fn units_that_are_powers_of_two_change_only_the_units() {
    fn check<F: Real>() {
        let (mut rng, mut verdicts) = (seeded(2), [0; 2]);
        for rule in [Rule::Definite, Rule::Relative(0.0), Rule::Relative(1e-3)].repeat(500) {
            let shift = signed(&mut rng) * [F::EPSILON * 30.0, 2e-3][below(&mut rng, 2)];
            let matrix = generated(&mut rng, shift, 0.0);
            let power = || 2_f64.powi(below(&mut rng, 41) as i32 - 20);
            let units = Array1::from_shape_simple_fn(matrix.nrows(), power);
            let scaled = under::<F>(rule, &in_units(&matrix, &units)).ok();
            verdicts[usize::from(scaled.is_some())] += 1;
            let expected =
                under::<F>(rule, &matrix).ok().map(|a| a * units.insert_axis(ndarray::Axis(1)));
            assert_eq!(scaled.is_some(), expected.is_some(), "{rule:?}");
            // The cap on a repair's jitter depends on the units, as it is meant to.
            assert!(scaled == expected || shift < 0.0 && matches!(rule, Rule::Relative(_)));
        }
        assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn mistakes_among_small_variances_are_refused_by_each_rule() {
    let beside_one = |small: Matrix| {
        let mut matrix = Matrix::eye(3);
        matrix.slice_mut(s![1.., 1..]).assign(&(small * 1e-10));
        matrix
    };
    let mistakes = [
        array![[1.0, 0.0], [0.0, -1e-9]],
        array![[1e9, 0.0], [0.0, -1.0]],
        beside_one(array![[1.0, 2.0], [2.0, 1.0]]),
        beside_one(array![[1.0, 0.0], [0.5, 1.0]]),
        beside_one(array![[1.0, 0.5], [0.5, 0.0]]),
    ];
    for matrix in mistakes {
        for rule in [Rule::Default, Rule::Definite, Rule::Relative(1e-3)] {
            assert!(under::<f64>(rule, &matrix).is_err(), "{rule:?} {matrix}");
            // A lone negative variance this small is what a subtraction in `f32` leaves.
            let is_rounding = matrix.nrows() == 2 && !matches!(rule, Rule::Definite);
            assert_eq!(under::<f32>(rule, &matrix).is_ok(), is_rounding, "{rule:?} {matrix}");
        }
    }
}

#[test]
fn a_correlation_too_large_for_f64_is_refused() {
    let matrix = array![[1e-300, 1e300], [1e300, 1e-300]];
    assert!(matches!(under::<f64>(Rule::Relative(1e-3), &matrix), Err(Error::Indefinite(_))));
}

#[test]
fn definite_gives_the_lower_factor_and_refuses_a_singular_matrix() {
    let mut rng = seeded(3);
    for n in (2..40).cycle().take(300) {
        let singular = low_rank(&mut rng, n, n / 2);
        assert!(matches!(under::<f64>(Rule::Definite, &singular), Err(Error::NotDefinite(_))));
        let nearly = &singular + Matrix::from_diag(&singular.diag()) * 1e-11;
        let a = under::<f64>(Rule::Definite, &nearly).unwrap();
        assert!(a.indexed_iter().all(|((i, j), &weight)| j <= i || weight == 0.0));
        assert_covariance(&a, &nearly, 1e-13);
        let sound = singular + Matrix::eye(n);
        assert_eq!(under::<f32>(Rule::Definite, &sound), under::<f32>(Rule::Default, &sound));
    }
    let constant = Covariance::from_correlation(&[1.0, 0.0], &[1.0, 0.0, 0.0, 1.0]);
    assert_eq!(
        factor(2, constant.definite()).unwrap_err().to_string(),
        "std_devs[1] = 0.0 must be positive"
    );
    let alike = Covariance::from_correlation(&[1.0, 2.0], &[1.0; 4]);
    assert!(
        factor(2, alike).is_ok()
            && matches!(factor(2, alike.definite()), Err(Error::NotDefinite(_)))
    );
}

/// A change `E` moves the factor by about `|E| / sqrt(least eigenvalue)` where it is well aligned, and
/// by at most about `|E| / least eigenvalue`. Here that is 1e-15 over 1e-8.
#[test]
fn a_small_change_in_a_definite_matrix_makes_a_small_change_in_the_rows() {
    let mut rng = seeded(4);
    for _ in 0..100 {
        let end = 2.0 + 10.0 * rng.next_f64();
        let pair = [end, end.next_up()].map(|end| {
            let points = spaced(50, end);
            (kernel(&points, &points) + Matrix::eye(50) * 1e-8).into_raw_vec_and_offset().0
        });
        let gap = |form: fn(&[f64]) -> Covariance| {
            let [first, second] = [0, 1].map(|which| {
                MultivariateGaussian::with_covariance(&[0.0; 50], form(&pair[which]))
                    .sample_vec(&mut Stream::new(1), 4)
            });
            first.iter().zip(second).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
        };
        assert!(gap(|it| Covariance::new(it).definite()) < 1e-6);
        assert!(gap(|it| Covariance::new(it)) < 1e-6);
    }
}

#[test]
fn the_last_tolerance_counts_and_each_is_checked() {
    let typed = Covariance::new(&[1.0, 1.001, 1.001, 1.0]);
    assert!(factor(2, typed.with_tolerance(0.0).with_relative_tolerance(0.01)).is_ok());
    assert!(factor(2, typed.with_relative_tolerance(0.01).with_tolerance(0.0)).is_err());
    assert!(factor(2, typed.with_relative_tolerance(f64::INFINITY)).is_ok());
    assert!(factor(2, typed.with_relative_tolerance(0.01).definite()).is_err());
    for (bad, fault) in [(-1.0, "-1.0 must not be negative"), (f64::NAN, "NaN must be finite")] {
        let made = factor(1, Covariance::new(&[1.0]).with_relative_tolerance(bad));
        assert_eq!(made.unwrap_err().to_string(), format!("tolerance = {fault}"));
    }

    // Under `definite`, and for a precision, a tolerance covers asymmetry.
    let skewed = [1e6, 0.5011, 0.5, 1e-6];
    for form in [Covariance::new(&skewed), Covariance::from_precision(&skewed)] {
        assert!(matches!(factor(2, form.definite()), Err(Error::Asymmetric(..))));
        assert!(factor(2, form.with_relative_tolerance(9e-4)).is_err());
        assert!(factor(2, form.definite().with_relative_tolerance(2e-3)).is_ok());
    }
    let singular = Covariance::from_cholesky(&[1.0, 0.0, 1.0, 0.0]);
    assert_eq!(factor(2, singular.definite().with_relative_tolerance(0.5)), factor(2, singular));
}

#[test]
fn a_relative_tolerance_keeps_a_constant_coordinate() {
    let matrix = array![[4.0, 0.0, 2.001], [0.0, 0.0, 0.0], [2.001, 0.0, 1.0]];
    assert_covariance(&under::<f64>(Rule::Relative(1e-3), &matrix).unwrap(), &matrix, 1e-3);
}

#[test]
fn a_typed_orbit_keeps_its_standard_deviations() {
    let mut with_a_constant = Matrix::zeros((5, 5));
    with_a_constant.slice_mut(s![1.., 1..]).assign(&orbit());
    for matrix in [orbit(), with_a_constant] {
        for rule in [Rule::Default, Rule::Relative(1e-4)] {
            for a in [under::<f64>(rule, &matrix), under::<f32>(rule, &matrix)].map(Result::unwrap)
            {
                inflations(&a, &matrix).into_iter().for_each(|it| assert_close(it, 1.0, 1e-3));
                assert_covariance(&a, &matrix, 1e-3);
            }
        }
    }
}

/// Each matrix is a definite one with its variances lowered, by no more than the tolerance.
#[test]
fn a_repair_keeps_every_variance() {
    let mut rng = seeded(5);
    for _ in 0..3000 {
        let mut matrix = generated(&mut rng, 1e-9, 0.0);
        let unit = |i: usize| if i == 0 { 1.0 } else { libm::exp10(-7.0 * rng.next_f64()) };
        matrix = in_units(&matrix.clone(), &Array1::from_shape_fn(matrix.nrows(), unit));
        let share = libm::exp10(-2.0 - 3.0 * rng.next_f64());
        matrix.diag_mut().mapv_inplace(|variance| variance - (share * variance).min(9e-9));
        let rule = if share < 0.00098 { Rule::Default } else { Rule::Relative(0.0103) };
        let a = under::<f64>(rule, &matrix).unwrap();
        inflations(&a, &matrix).into_iter().for_each(|it| assert_close(it, 1.0, 1e-12));
    }
}

#[test]
fn a_precision_cannot_hide_asymmetry_among_its_small_entries() {
    fn check<F: Real>() {
        let with = |upper: f64| [1e8, 0.0, 0.0, 0.0, 1.0, upper, 0.0, -0.99, 1.0].map(F::of);
        let one_triangle = with(0.0);
        let form = Covariance::from_precision(&one_triangle);
        let message = factor(3, form).unwrap_err().to_string();
        assert!(
            message.contains("precision[1][2] = 0.0, but precision[2][1] = -0.99"),
            "{message}"
        );
        assert!(factor(3, form.with_tolerance(F::of(1.0))).is_ok());
        assert!(factor(3, Covariance::from_precision(&with(-0.9891))).is_ok());
        let a = factor(3, Covariance::from_precision(&with(-0.99))).unwrap();
        assert_close(a.row(1).dot(&a.row(1)), 1.0 / (1.0 - 0.99 * 0.99), 1e-5);
    }
    check::<f64>();
    check::<f32>();
}
