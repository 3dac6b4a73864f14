//! By default, every variance is kept and no correlation moves by more than 0.001, or 0.01 in `f32`,
//! apart from a row that is only rounding error. Anything else is refused.

use std::collections::BTreeMap;

use ndarray::{array, s};
use rand_gauss::{ArrayGaussian, Covariance, Error, Uniform};

use crate::common::families::{below, magnitude, signed};
use crate::common::samplers::{Real, narrow};
use crate::common::sources::seeded;
use crate::helpers::assertions::assert_close;
use crate::helpers::computed::{differences, in_type, ordinary, rotated_and_back, with_totals};
use crate::helpers::flawed::{over_decades, printed, spoilt};
use crate::helpers::matrices::{
    Matrix, Tolerance, assert_promise, default_tolerance, explained, factor, kernel, posterior,
    spaced, square, under, variance_of_difference,
};

/// The factor or the refusal, on which both types must agree.
fn by_default<const N: usize, F: Real>(matrix: &Matrix) -> Result<Matrix, Error> {
    let heap = under::<F>(Tolerance::Default, matrix);
    let array =
        ArrayGaussian::try_with_covariance([F::of(0.0); N], Covariance::new(&narrow(matrix)));
    assert_eq!(heap, array.map(|it| ndarray::arr2(&it.factor())));
    heap.inspect(|a| assert_promise::<F>(Tolerance::Default, matrix, a))
}

#[track_caller]
fn assert_constant<const N: usize, F: Real>(matrix: &Matrix, i: usize) {
    let a = by_default::<N, F>(matrix).unwrap();
    assert!(a.row(i).iter().all(|&weight| weight == 0.0), "{a}");
}

fn blocks(first: &Matrix, second: &Matrix) -> Matrix {
    let k = first.nrows();
    let mut matrix = Matrix::zeros([k + second.nrows(); 2]);
    matrix.slice_mut(s![..k, ..k]).assign(first);
    matrix.slice_mut(s![k.., k..]).assign(second);
    matrix
}

#[test]
fn a_row_of_rounding_errors_is_a_constant_coordinate() {
    fn check<F: Real>(least_accepted: usize) {
        assert_constant::<2, F>(&array![[25.0, 0.0], [0.0, -2.7e-18]], 1);
        assert_constant::<2, F>(&array![[0.001, -2.8e-19], [-2.8e-19, -5.55e-19]], 1);
        let lopsided = array![[0.0, f64::EPSILON, 0.0], [0.0, 0.0, 0.0], [0.0, 0.0, 1.0]];
        (0..2).for_each(|i| assert_constant::<3, F>(&lopsided, i));
        let flat = array![[25.0, 0.0], [0.0, 0.0]];
        let turned = |step: i32| rotated_and_back::<F>(&flat, || f64::from(step) / 159.0);
        let made = Vec::from_iter((0..1000).flat_map(|step| by_default::<2, F>(&turned(step))));
        assert!(made.len() >= least_accepted, "{}", made.len());
        assert!(made.iter().all(|a| a.row(1).pow2().sum() < 25.0 * 2.0 * F::EPSILON));
    }
    check::<f64>(1000);
    // In `f32`, a variance that happens to be far below its covariance's error looks real.
    check::<f32>(980);
    assert_constant::<2, f32>(&array![[1.0, 0.0], [0.0, -1.19e-7]], 1);
    let bordered = array![[0.0, 0.0, -5.96e-8], [0.0, 3.355, -0.5425], [0.0, -0.5425, 1.656]];
    assert_constant::<3, f32>(&bordered, 0);
}

#[test]
fn a_filters_asymmetry_in_f32_is_averaged() {
    let a =
        by_default::<2, f32>(&array![[0.010003959, 0.10002977], [0.10003662, 1.9648438]]).unwrap();
    assert_close(a.row(0).dot(&a.row(1)), 0.100033195, 1e-7);
}

#[test]
fn a_singular_matrix_is_sampled_after_printing_widening_or_a_long_sum() {
    let mut rng = seeded(1);
    for round in 0..40 {
        let singular = over_decades(&mut rng, 6, 1 + round % 5, 2.0);
        let summed = with_totals::<f32>(&mut rng, 100_000, 6);
        for matrix in [printed(&singular, 6), in_type::<f32>(&singular), summed] {
            by_default::<6, f64>(&matrix).unwrap();
            by_default::<6, f32>(&matrix).unwrap();
        }
    }
}

#[test]
fn a_kernel_with_a_jitter_gets_the_factor_of_definite() {
    fn check<F: Real>(jitter: f64) {
        for end in (0..100).map(|step| 2.0 + 0.1 * f64::from(step)) {
            let points = spaced(50, end);
            let matrix = kernel(&points, &points) + Matrix::eye(50) * jitter;
            let expected = factor::<F>(50, Covariance::new(&narrow(&matrix)).definite()).unwrap();
            assert_eq!(by_default::<50, F>(&matrix).unwrap(), expected);
            let constant = array![[0.0]];
            let beside = by_default::<51, F>(&blocks(&matrix, &constant)).unwrap();
            assert_eq!(beside, blocks(&expected, &constant));
        }
    }
    check::<f64>(1e-8);
    check::<f32>(1e-4);
}

#[test]
fn the_advised_tolerance_changes_a_posterior_no_more_than_it_must() {
    fn check<F: Real>(advised: f64) {
        for (n, noise) in [(50, 1e-3), (200, 1e-3), (50, 1e-6), (200, 1e-6), (100, 1e-12)] {
            let matrix = in_type::<F>(&posterior(100, n, noise));
            let a = under::<F>(Tolerance::Absolute(advised), &matrix).unwrap();
            // The subtraction leaves an entry a few epsilon off, and so does rounding it to `F`. An
            // eigenvalue is off by `sqrt(n)` times that, and the search may overshoot 16 times.
            let error = 4.0 * (f64::EPSILON + F::EPSILON * matrix[[0, 0]]);
            assert_promise::<F>(Tolerance::Absolute(16.0 * (n as f64).sqrt() * error), &matrix, &a);
        }
    }
    check::<f64>(1e-8);
    check::<f32>(1e-3);
}

#[test]
fn each_ordinary_kind_is_sampled_at_any_scale() {
    fn check<F: Real>() {
        let (mut rng, mut refusals, rounds) = (seeded(2), BTreeMap::new(), 1000);
        for _ in 0..rounds {
            for (kind, matrix) in ordinary::<F>(&mut rng) {
                let scaled = matrix * F::of(libm::exp10(7.0 * signed(&mut rng))).into();
                let made = under::<F>(Tolerance::Default, &scaled);
                made.iter().for_each(|a| assert_promise::<F>(Tolerance::Default, &scaled, a));
                *refusals.entry(kind).or_insert(0) += usize::from(made.is_err());
            }
        }
        assert!(refusals.values().all(|&count| count <= rounds / 50), "{refusals:?}");
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn a_difference_of_any_size_is_sampled_or_cured_by_the_advice() {
    fn check<F: Real>(share: &str) {
        let (mut rng, mut cured) = (seeded(3), 0);
        for n in [3, 4, 9, 40].repeat(100) {
            for (matrix, largest) in differences::<F>(&mut rng, n) {
                let mut tolerance = Tolerance::Default;
                if let Err(error) = under::<F>(tolerance, &matrix) {
                    let advice = format!("with_tolerance` {share} of their largest variance");
                    assert!(error.to_string().contains(&advice), "{error}");
                    tolerance = Tolerance::Absolute(share.parse::<f64>().unwrap() * largest);
                    cured += 1;
                }
                assert_promise::<F>(tolerance, &matrix, &under::<F>(tolerance, &matrix).unwrap());
            }
        }
        assert!(cured > 10, "{cured}");
    }
    check::<f64>("1e-8");
    check::<f32>("1e-3");
}

#[test]
fn a_noisy_small_block_adds_no_noise_to_a_large_one() {
    let matrix = blocks(&square(2, |_, _| 1e4), &(array![[1.0, 1.0005], [1.0005, 1.0]] * 1e-12));
    for a in [by_default::<4, f64>(&matrix), by_default::<4, f32>(&matrix)] {
        assert!(variance_of_difference(&a.unwrap(), 0, 1).sqrt() < 1e-4);
    }
}

/// A fourth difference all but removes a smooth curve, and multiplies white noise's variance by 70.
#[test]
fn a_posterior_that_is_tight_in_one_half_gives_smooth_draws_in_the_other() {
    for training in [10, 20, 50] {
        let (known, asked) = (spaced(training, 5.0), spaced(400, 10.0));
        let matrix = kernel(&asked, &asked) - explained(&known, &asked, 1.0, 1e-10);
        let a = under::<f64>(Tolerance::Default, &matrix).unwrap();
        for i in 240..396 {
            let fourth = array![1.0, -4.0, 6.0, -4.0, 1.0].dot(&a.slice(s![i..i + 5, ..]));
            assert!((fourth.dot(&fourth) / 70.0 / matrix[[i + 2, i + 2]]).sqrt() < 0.003);
        }
    }
}

#[test]
fn an_absolute_tolerance_spares_a_real_small_variance() {
    let matrix = array![[-1e-12, 1e-13, 0.0], [1e-13, 1e-2, 0.0], [0.0, 0.0, 1e-16]];
    for under in [under::<f64>, under::<f32>] {
        let a = under(Tolerance::Absolute(1e-4), &matrix).unwrap();
        assert_close(a.row(2).pow2().sum(), 1e-16, 0.01);
    }
}

#[test]
fn variance_below_the_noise_of_f32_is_kept_beside_an_exact_copy() {
    let matrix = square(51, |i, j| 1e4 + 0.01 * f64::from(i % 50 == j % 50));
    let (a, nugget) = (by_default::<51, f32>(&matrix).unwrap(), f64::from(10_000.01_f32) - 1e4);
    (1..50).for_each(|i| assert_close(variance_of_difference(&a, 0, i), 2.0 * nugget, 1e-6));
    assert_eq!(a.row(0), a.row(50));
}

#[test]
fn a_valid_tiny_pair_keeps_its_correlation_beside_a_cleared_row() {
    let cleared = array![[1.0, 1e-16], [1e-16, -1e-16]];
    let mut matrix = blocks(&cleared, &(array![[1.0, 0.6], [0.6, 1.0]] * 1e-19));
    for covariance in [0.0, 1e-17] {
        (matrix[[1, 2]], matrix[[2, 1]]) = (covariance, covariance);
        for a in [by_default::<4, f64>(&matrix), by_default::<4, f32>(&matrix)].map(Result::unwrap)
        {
            assert_close(a.row(2).dot(&a.row(3)), 0.6e-19, 1e-7);
        }
    }
}

#[test]
fn a_large_variance_hides_no_mistake() {
    fn check<F: Real>(small: f64) {
        for (block, entry) in [
            (array![[1.0, 2.0], [2.0, 1.0]], "covariance[2][1]"),
            (array![[1.0, 0.0], [0.9, 1.0]], "covariance[1][2] = 0.0, but"),
            (array![[1.0, 0.5], [0.5, 0.0]], "covariance[2][1]"),
            (array![[100.0, 0.5], [0.5, 0.0]], "covariance[2][1]"),
            (array![[1.0, 0.5], [0.5, -1.0]], "covariance[2][2] = -"),
        ] {
            let error = by_default::<3, F>(&blocks(&array![[1e9]], &(block * small))).unwrap_err();
            assert!(error.to_string().contains(entry), "{error}");
        }
        for matrix in [array![[1e6, 90.0], [90.0, 0.0009765625]], array![[1e6, 50.0], [50.0, 0.0]]]
        {
            assert!(matches!(by_default::<2, F>(&matrix), Err(Error::Indefinite(_))));
        }
    }
    for small in [1.0, 1.0 / 1024.0] {
        check::<f64>(small);
        check::<f32>(small);
    }
    for [first, second] in [[1e6, -0.0009765625], [1.0, -0.5_f64.powi(30)], [1e9, -1e-3]] {
        let error = by_default::<2, f64>(&array![[first, 0.0], [0.0, second]]).unwrap_err();
        assert!(matches!(error, Error::Indefinite(it) if it.value() == second));
    }
    assert!(by_default::<3, f32>(&Matrix::from_diag(&array![0.01, 1e6, -1.0])).is_err());
}

#[test]
fn the_default_stops_just_short_of_its_tolerance() {
    fn check<F: Real>() {
        let allowed = default_tolerance::<F>();
        for scale in [1e-20, 1.0, 1e20] {
            let pair = |lower: f64, upper: f64| {
                by_default::<2, F>(&(array![[1.0, upper], [lower, 1.0]] * scale)).is_ok()
            };
            assert!(pair(1.0 + 0.98 * allowed, 1.0 + 0.98 * allowed));
            assert!(!pair(1.0 + allowed, 1.0 + allowed));
            assert!(pair(0.5, 0.5 + 0.99 * allowed) && !pair(0.5, 0.5 + 1.01 * allowed));
            // Averaging moves each triangle by 0.4 of the tolerance, which leaves 0.6 of it.
            assert!(pair(1.0 + 0.1 * allowed, 1.0 + 0.9 * allowed));
            assert!(!pair(1.0 + 0.3 * allowed, 1.0 + 1.1 * allowed));
        }
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn no_generated_mistake_passes() {
    fn check<F: Real>(decades: f64) {
        let mut rng = seeded(4);
        for n in [3, 4, 6, 9, 20].repeat(200) {
            let span = decades * [1.0, rng.next_f64()][below(&mut rng, 2)];
            let (valid, mistakes) = spoilt(&mut rng, n, span);
            let large = array![[libm::exp10(25.0 * rng.next_f64())]];
            under::<F>(Tolerance::Default, &blocks(&large, &valid)).unwrap();
            for matrix in mistakes.into_iter().flat_map(|it| [blocks(&large, &it), it]) {
                let made = under::<F>(Tolerance::Default, &matrix);
                assert!(made.is_err_and(|it| it.to_string().contains("covariance[")), "{matrix}");
            }
        }
    }
    check::<f64>(8.0);
    check::<f32>(2.0);
}

#[test]
fn whatever_is_accepted_keeps_its_promise_at_every_power_of_four() {
    fn check<F: Real>() {
        let (mut rng, mut verdicts) = (seeded(5), [[0; 2]; 3]);
        for round in 0..3000 {
            let (n, size) = (2 + round % 9, libm::exp10(-14.0 * rng.next_f64()));
            let (rank, decades) = (1 + below(&mut rng, n), 6.0 * rng.next_f64());
            let mut matrix = match round % 3 {
                0 => differences::<F>(&mut rng, n)[round / 3 % 4].0.clone(),
                _ => over_decades(&mut rng, n, rank, decades),
            };
            // The noise is in proportion either to each entry or to the largest.
            let largest = matrix.fold(0.0, |most: f64, x| most.max(x.abs()));
            let unit = |x: f64| [0.0, x, largest][round % 3];
            matrix.mapv_inplace(|x| x + size * signed(&mut rng) * unit(x));
            if below(&mut rng, 2) == 0 {
                matrix = 0.5 * (&matrix + &matrix.t());
            }
            let (matrix, stated) = (in_type::<F>(&matrix), size * magnitude(&mut rng, 4));
            let tolerances = |power: f64| {
                let absolute = Tolerance::Absolute(stated * largest * power);
                [Tolerance::Default, Tolerance::Relative(stated), absolute]
            };
            let root = libm::exp2(below(&mut rng, 21) as f64 - 10.0);
            for (index, tolerance) in tolerances(1.0).into_iter().enumerate() {
                let made = under::<F>(tolerance, &matrix).ok();
                made.iter().for_each(|a| assert_promise::<F>(tolerance, &matrix, a));
                verdicts[index][usize::from(made.is_some())] += 1;
                let scaled = under::<F>(tolerances(root * root)[index], &(&matrix * root * root));
                assert_eq!(scaled.ok(), made.map(|a| a * root), "{tolerance:?} {matrix}");
            }
            if under::<F>(Tolerance::Default, &matrix).is_ok() {
                for times in [1.0001, 3.0, 1e3, f64::INFINITY] {
                    under::<F>(Tolerance::Relative(times * default_tolerance::<F>()), &matrix)
                        .unwrap();
                }
            }
        }
        assert!(verdicts.as_flattened().iter().all(|&count| count > 200), "{verdicts:?}");
    }
    check::<f64>();
    check::<f32>();
}
