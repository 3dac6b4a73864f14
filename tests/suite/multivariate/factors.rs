//! The factor reproduces the covariance, and bad matrices are named.

use rand::distr::Distribution;
use rand_gauss::{
    ArrayGaussian, BoxMuller, Covariance, Error, Gaussian, GaussianMethod, MultivariateGaussian,
    Uniform,
};

use crate::allocator::bytes_allocated_by;
use crate::common::factors::{with_rows, within};
use crate::common::families::extreme;
use crate::common::panic_of;
use crate::common::samplers::{Real, chain_covariance, narrow};
use crate::common::sources::{counted, script, seeded, stressful};
use crate::helpers::assertions::assert_refused;

/// Takes each word as the bits of its value, so a test can choose `z`.
#[derive(Clone, Copy)]
struct Chosen;

impl GaussianMethod for Chosen {
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        f64::from_bits(source.next_word())
    }
}

/// The factor's columns, which are the rows that unit vectors give about a zero mean.
fn columns<F: Real>(covariance: &[F]) -> Vec<Vec<f64>> {
    let n = covariance.len().isqrt();
    let it = MultivariateGaussian::new(&vec![F::of(0.0); n], covariance).with_method(Chosen);
    let mut identity = (0..).map(|index| f64::from(index % (n + 1) == 0).to_bits());
    let mut out = vec![F::of(0.0); n * n];
    it.fill(&mut counted(|| identity.next().unwrap()), &mut out);
    out.chunks(n).map(|column| column.iter().map(|&x| x.into()).collect()).collect()
}

/// `tolerance` is an error in a correlation. Large matrices are checked on some hundred rows.
#[track_caller]
fn assert_reproduced<F: Real>(covariance: &[F], tolerance: f64) {
    let columns = columns(covariance);
    let n = columns.len();
    let entry = |i: usize, j: usize| covariance[i * n + j].into();
    for i in (0..n).rev().step_by(n.div_ceil(100)) {
        let mut row = vec![0.0; n];
        for column in &columns {
            row.iter_mut().zip(column).for_each(|(sum, weight)| *sum += column[i] * weight);
        }
        for (j, sum) in row.into_iter().enumerate() {
            let allowed = tolerance * entry(i, i).sqrt() * entry(j, j).sqrt();
            assert!(
                (sum - entry(i, j)).abs() <= allowed,
                "[{i}][{j}] of {n} is {sum}, not {}",
                entry(i, j)
            );
        }
    }
}

fn matrix<F: Real>(n: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<F> {
    (0..n * n).map(|index| F::of(entry(index / n, index % n))).collect()
}

fn squared_exponential<F: Real>(n: usize, length_scale: f64) -> Vec<F> {
    matrix(n, |i, j| (-0.5 * ((i as f64 - j as f64) / n as f64 / length_scale).powi(2)).exp())
}

#[test]
fn coordinates_keep_their_own_standard_values() {
    assert_eq!(columns(&[1.0, 0.0, 0.0, 4.0]), [[1.0, 0.0], [0.0, 2.0]]);
    assert_eq!(columns(&[1.0_f32, 0.0, 0.0, 4.0]), [[1.0, 0.0], [0.0, 2.0]]);
    assert_eq!(columns(&[0.0, 0.0, 0.0, 4.0]), [[0.0, 0.0], [0.0, 2.0]]);
    assert_eq!(columns(&[2.0; 4])[0][0], columns(&[2.0; 4])[0][1]);
    assert_eq!(columns(&[1.0; 4]), [[1.0, 1.0], [0.0, 0.0]]);
    // Pivoting would take the third coordinate before the second.
    let lower = [[1.0, 4.0, 0.0], [0.0, 3.0, 1.0], [0.0, 0.0, 1.0]];
    assert_eq!(columns(&[1.0, 4.0, 0.0, 4.0, 25.0, 3.0, 0.0, 3.0, 2.0]), lower);
}

fn check_awkward_matrices<F: Real>(epsilon: f64, decades: f64) {
    let (mut rng, standard) = (seeded(3), Gaussian::new(0.0_f64, 1.0));
    for n in [2, 3, 5, 10, 30, 100, 300] {
        let tolerance = 128.0 * ((n as f64).sqrt() * epsilon + n as f64 * f64::EPSILON);
        for length_scale in [0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 10.0, 1e3, 1e6] {
            assert_reproduced(&squared_exponential::<F>(n, length_scale), tolerance);
        }
        for rank in [1, n / 2, n - 1, n, 2 * n] {
            for _ in 0..300 / n {
                let scales: Vec<f64> =
                    (0..n).map(|_| 10_f64.powf(decades * (rng.next_f64() - 0.5))).collect();
                let data: Vec<Vec<f64>> =
                    (0..n).map(|_| standard.samples(&mut rng).take(rank).collect()).collect();
                let dot = |i: usize, j: usize| {
                    data[i].iter().zip(&data[j]).map(|(a, b)| a * b).sum::<f64>()
                };
                assert_reproduced(
                    &matrix::<F>(n, |i, j| dot(i, j) * scales[i] * scales[j]),
                    tolerance,
                );
            }
        }
    }
    assert_reproduced(&[1.0, 0.5, 0.5 + epsilon / 2.0, 1.0].map(F::of), 4.0 * epsilon);
    assert_reproduced(&[F::of(0.0); 9], 0.0);
}

#[test]
fn singular_rounded_and_badly_scaled_covariances_are_reproduced() {
    check_awkward_matrices::<f64>(f64::EPSILON, 200.0);
    check_awkward_matrices::<f32>(f32::EPSILON.into(), 24.0);
}

#[test]
fn dimension_2000_works_in_quadratic_memory() {
    let n = 2000;
    let smooth = squared_exponential::<f64>(n, 0.02);
    let bytes = bytes_allocated_by(|| drop(MultivariateGaussian::new(&vec![0.0; n], &smooth)));
    assert!(bytes < 4 * size_of_val(&smooth[..]), "{bytes}");
}

#[test]
#[ignore = "a slow repeat of smaller dimensions, which .ci/run makes"]
fn dimension_2000_is_reproduced() {
    assert_reproduced(&squared_exponential::<f64>(2000, 0.02), 1e-10);
    assert_reproduced(&matrix::<f64>(2000, |i, j| (i.min(j) + 1) as f64), 1e-15);
}

fn check_refusals<F: Real>() {
    let made = |covariance: &[f64]| {
        let covariance = narrow::<F>(covariance);
        MultivariateGaussian::try_new(&vec![F::of(0.0); covariance.len().isqrt()], &covariance)
    };
    for (covariance, fact) in [
        (&[-0.1, 0.0, 0.0, -0.5][..], "covariance[0][0] = -0.1 is a negative variance"),
        (&[0.0, 1e-9, 1e-9, 0.0], "covariance[1][0] = 1e-9 makes a correlation beyond"),
        (&[1.0, 1.0, 1.0, 1.0, 1.0, 0.5, 1.0, 0.5, 1.0], "as far as covariance[2][2] = 1.0"),
    ] {
        let error = made(covariance).unwrap_err();
        assert!(matches!(error, Error::Indefinite(it) if it.name() == "covariance"));
        assert!(error.to_string().contains(fact), "{error}");
    }
    let error = made(&[1.0, 0.2, 0.3, 0.1, 1.0, 0.2, 0.1, 0.1, 1.0]).unwrap_err();
    assert!(matches!(error, Error::Asymmetric(..)));
    assert!(error.to_string().contains("covariance[0][2] = 0.3, but covariance[2][0] = 0.1"));
    assert_refused(made(&[1.0, f64::NAN, 0.0, 1.0]), "covariance[0][1] = NaN must be finite");
    assert_refused(
        made(&[1.0; 5]),
        "covariance has length 5, but a mean of length 2 needs 2 x 2 entries",
    );
    assert_refused(made(&[]), "mean is empty: its length must be at least 1");
}

#[test]
fn bad_matrices_get_an_error_that_names_the_cause() {
    check_refusals::<f64>();
    check_refusals::<f32>();
    assert_refused(
        MultivariateGaussian::try_new(&[f64::INFINITY], &[1.0]),
        "mean[0] = inf must be finite",
    );
    assert!(with_rows(&[-1.7e308], &[1e306]).is_err());
    let overflow = "samples could overflow with mean[1] = -1.0 and factor[1][1] = -1e307";
    assert_refused(with_rows(&[0.0, -1.0], &[1e307, 0.0, 1e307, -1e307]), overflow);
}

#[test]
fn rounding_ends_at_the_documented_tolerance() {
    let n = 9;
    let tolerance = 128.0 * (3.0 * f64::from(f32::EPSILON) + 9.0 * f64::EPSILON);
    for (multiple, is_accepted) in [(0.95, true), (1.05, false)] {
        let mut covariance = matrix::<f32>(n, |i, j| if i == j { 4.0 } else { 0.0 });
        covariance[1] = (4.0 * multiple * tolerance) as f32;
        let strict = Covariance::new(&covariance).with_relative_tolerance(0.0);
        assert_eq!(
            MultivariateGaussian::try_with_covariance(&[0.0; 9], strict).is_ok(),
            is_accepted
        );
    }
}

#[test]
fn a_given_factor_is_applied_as_it_is() {
    let mut rng = seeded(4);
    for n in [1, 2, 3, 4, 5, 8, 9, 17, 64, 65, 128, 129, 512, 513, 1030] {
        // Small whole numbers keep every sum exact.
        let mut small =
            |count| (0..count).map(|_| (rng.next_word() % 7) as f64 - 3.0).collect::<Vec<_>>();
        let (mean, mut factor, z) = (small(n), small(n * n), small(6 * n));
        // Zeros at both ends of some rows, and in the whole of others.
        factor.chunks_mut(n).skip(8).for_each(|row| row[..n / 2].fill(0.0));
        factor.chunks_mut(n).skip(16).take(8).for_each(|row| row.fill(0.0));
        factor.chunks_mut(n).take(8).for_each(|row| row[n - n / 3..].fill(0.0));

        let it = with_rows(&mean, &factor).unwrap().with_method(Chosen);
        assert_eq!((it.mean(), it.dimension()), (&mean[..], n));
        assert!(it.factor() == factor);
        let mut out = vec![f64::NAN; z.len()];
        it.fill(&mut script(&z.iter().map(|z| z.to_bits()).collect::<Vec<_>>()), &mut out);
        for (index, x) in out.into_iter().enumerate() {
            let terms = factor[index % n * n..][..n].iter().zip(&z[index / n * n..]);
            assert_eq!(
                x,
                mean[index % n] + terms.map(|(a, z)| a * z).sum::<f64>(),
                "dimension {n}"
            );
        }
    }
}

#[test]
fn rows_take_the_values_that_gaussian_gives() {
    for n in [3, 5, 129, 513] {
        let identity = matrix::<f64>(n, |i, j| f64::from(i == j));
        let (mut rows, mut flat) = (vec![0.0; 31 * n], vec![0.0; 31 * n]);
        MultivariateGaussian::new(&vec![0.0; n], &identity)
            .with_method(BoxMuller)
            .fill(&mut seeded(5), &mut rows);
        Gaussian::new(0.0, 1.0).with_method(BoxMuller).fill(&mut seeded(5), &mut flat);
        assert!(rows == flat, "dimension {n}");
    }
}

#[test]
fn a_slice_must_be_whole_rows() {
    let it = MultivariateGaussian::new(&[0.0; 3], &chain_covariance(3));
    let message = panic_of(|| it.fill(&mut seeded(1), &mut [0.0; 7]));
    assert_eq!(message, "out has length 7, which is not whole rows of dimension 3");
    let message = panic_of(|| it.add_to(&mut seeded(1), &mut [0.0; 7]));
    assert_eq!(message, "rows has length 7, which is not whole rows of dimension 3");
    let mut row = [0.0; 3];
    it.fill(&mut seeded(1), &mut row);
    assert_eq!(it.sample(&mut seeded(1) as &mut dyn Uniform), row);
    assert_eq!(Distribution::sample(&it, &mut seeded(1)), row);
    let message = panic_of(|| it.sample_vec(&mut seeded(1), usize::MAX / 2));
    assert!(message.ends_with("of dimension 3 are more values than a Vec can hold"), "{message}");
}

fn check_extremes<F: Real>() {
    let (mut rng, mut source, mut accepted) = (seeded(6), stressful(6), [0; 3]);
    for _ in 0..200_000 {
        let [a, b, c, d, e] = [(); 5].map(|()| extreme::<F>(&mut rng));
        let (mean, entries) = ([a, b], [c, d, d, e]);
        let made = [
            MultivariateGaussian::try_new(&mean, &entries),
            with_rows(&mean, &entries),
            within(&mean, &[c, d, a, e], b),
        ];
        for (made, accepted) in made.into_iter().zip(&mut accepted) {
            let Ok(it) = made else { continue };
            let mut rows = [a; 8];
            it.fill(&mut source, &mut rows);
            assert!(rows.iter().all(|&x| x.into().is_finite()), "{mean:?} {entries:?}");
            *accepted += 1;
        }
    }
    assert!(accepted.iter().all(|&count| count > 10_000), "{accepted:?}");
}

#[test]
fn extreme_entries_are_refused_or_give_finite_rows() {
    check_extremes::<f64>();
    check_extremes::<f32>();
}

#[test]
fn a_mean_of_negative_zero_is_a_mean_of_zero() {
    fn check<const N: usize>() {
        let form = Covariance::from_row_major_factor(&[1.0; N], 1);
        let source = &mut counted(|| (-0.0_f64).to_bits());
        let heap = MultivariateGaussian::with_covariance(&[-0.0; N], form).with_method(Chosen);
        let array = ArrayGaussian::with_covariance([-0.0; N], form).with_method(Chosen);
        let values = [&heap.sample(source)[..], &array.sample(source), heap.mean(), &array.mean()];
        assert!(values.concat().iter().all(|x: &f64| x.to_bits() == 0));
    }
    check::<2>();
    check::<5>();
}

#[test]
fn the_units_of_a_coordinate_change_only_its_own_values() {
    let (n, unit) = (12, |i: usize| 2_f64.powi(20 * (i as i32 % 5) - 40));
    let plain = squared_exponential::<f64>(n, 1.0);
    let scaled = matrix::<f64>(n, |i, j| plain[i * n + j] * unit(i) * unit(j));
    for (plain, scaled) in columns(&plain).iter().zip(columns(&scaled)) {
        assert!((0..n).all(|i| plain[i] * unit(i) == scaled[i]));
    }
}

#[test]
fn sample_vec_and_add_to_give_the_rows_and_position_of_fill() {
    fn check<F: Real>(n: usize, rows: usize) {
        let mean: Vec<F> = (0..n).map(|i| F::of(i as f64)).collect();
        let it = MultivariateGaussian::new(&mean, &chain_covariance(n)).with_method(BoxMuller);
        let (mut first, mut second) = (stressful(1), stressful(1));
        let mut expected = vec![F::of(0.0); n * rows];
        it.fill(&mut first, &mut expected);
        assert!(it.sample_vec(&mut second, rows) == expected, "{rows} rows of {n}");
        assert_eq!(first.count, second.count);

        let (mut third, mut sums) = (stressful(1), vec![F::of(0.5); n * rows]);
        let bytes = bytes_allocated_by(|| it.add_to(&mut third, &mut sums));
        assert!(
            sums.into_iter().eq(expected.iter().map(|&x| F::of(0.5) + x)),
            "{rows} rows of {n}"
        );
        assert!(first.count == third.count && (bytes == 0 || n > 128));
    }
    for (n, rows) in [
        (3, 0),
        (3, 99),
        (5, 0),
        (5, 1),
        (7, 200),
        (16, 1),
        (17, 1),
        (127, 9),
        (128, 9),
        (129, 0),
        (129, 3),
        (129, 4),
        (129, 133),
        (1031, 67),
    ] {
        check::<f64>(n, rows);
        check::<f32>(n, rows);
    }
}

#[test]
fn equal_distributions_print_alike_wherever_they_lie() {
    let copies = [(); 16].map(|()| MultivariateGaussian::new(&[0.0; 9], &chain_covariance(9)));
    assert!(copies.iter().all(|it| format!("{it:?}") == format!("{:?}", copies[0])));
}
