//! `density()` of both multivariate types, against closed forms.

use std::f64::consts::{LN_2, TAU};

use rand_gauss::{ArrayGaussian, Covariance, Error, Gaussian, MultivariateGaussian};

use crate::allocator::bytes_allocated_by;
use crate::common::factors::with_rows;
use crate::common::families::{FAMILIES, Family, Forms, below, magnitude, signed};
use crate::common::panic_of;
use crate::common::samplers::{Real, narrow};
use crate::common::sources::seeded;
use crate::helpers::assertions::assert_close;
use crate::helpers::matrices::{Matrix, kernel, low_rank, product, spaced, square};

/// A chain with correlation `r` between neighbours, whose steps are independent.
fn chain_density(r: f64, units: &[f64], x: &[f64]) -> [f64; 2] {
    let (n, left) = (x.len() as f64, (1.0 - r) * (1.0 + r));
    let z: Vec<f64> = x.iter().zip(units).map(|(x, unit)| x / unit).collect();
    let steps: f64 = z.windows(2).map(|it| (it[1] - r * it[0]).powi(2) / left).sum();
    let distance = z[0] * z[0] + steps;
    let ln_units: f64 = units.iter().map(|unit| unit.ln()).sum();
    [distance, -0.5 * (distance + (n - 1.0) * left.ln() + n * TAU.ln()) - ln_units]
}

fn chain_factor(r: f64, units: &[f64]) -> Matrix {
    let fresh = |j: usize| if j == 0 { 1.0 } else { ((1.0 - r) * (1.0 + r)).sqrt() };
    square(
        units.len(),
        |i, j| if j > i { 0.0 } else { units[i] * r.powi((i - j) as i32) * fresh(j) },
    )
}

/// The same covariance from a full factor: a reflection mixes the columns.
fn mixed(factor: &Matrix) -> Matrix {
    let n = factor.nrows();
    let reflection = square(n, |i, j| f64::from(i == j) - 2.0 / n as f64);
    product(factor, &reflection)
}

fn assert_chain(r: f64, units: &[f64], form: Covariance, tolerance: f64) {
    let mean: Vec<f64> = units.iter().map(|unit| -0.5 * unit).collect();
    let it = MultivariateGaussian::with_covariance(&mean, form);
    let density = it.density().unwrap();
    for x in it.sample_vec(&mut seeded(1), 3).chunks(units.len()) {
        let offsets: Vec<f64> = x.iter().zip(&mean).map(|(x, mean)| x - mean).collect();
        let [distance, ln_pdf] = chain_density(r, units, &offsets);
        assert_close(density.mahalanobis_squared(x), distance, tolerance);
        assert!((density.ln_pdf(x) - ln_pdf).abs() <= tolerance * (ln_pdf.abs() + distance));
    }
}

#[test]
fn every_form_gives_the_density_in_any_units() {
    let (r, mut rng) = (0.75_f64, seeded(1));
    for n in [2, 3, 5, 9, 40, 140] {
        let units: Vec<f64> = (0..n).map(|_| magnitude(&mut rng, 400)).collect();
        let correlation = square(n, |i, j| r.powi(i.abs_diff(j) as i32));
        let covariance = square(n, |i, j| correlation[[i, j]] * (units[i] * units[j]));
        let band = |i: usize| [1.0 + r * r * f64::from(0 < i && i < n - 1), -r, 0.0];
        let precision =
            square(n, |i, j| band(i)[i.abs_diff(j).min(2)] / (1.0 - r * r) / (units[i] * units[j]));
        let lower = chain_factor(r, &units);
        let matrices = [&covariance, &correlation, &precision, &lower, &mixed(&lower)];
        let [covariance, correlation, precision, lower, full] =
            matrices.map(|it| it.as_slice().unwrap());
        for form in [
            Covariance::new(covariance),
            Covariance::new(covariance).definite(),
            Covariance::from_correlation(&units, correlation),
            Covariance::from_precision(precision),
            Covariance::from_cholesky(lower),
            Covariance::from_row_major_factor(full, n),
        ] {
            assert_chain(r, &units, form, 1e-12);
        }
    }
}

#[test]
fn a_nearly_singular_covariance_and_a_factor_too_fine_for_one() {
    let (r, units) = (1.0 - 0.5_f64.powi(30), [1.0; 6]);
    let covariance = square(6, |i, j| r.powi(i.abs_diff(j) as i32));
    let form = Covariance::new(covariance.as_slice().unwrap());
    // Rounding the entries moves each step's variance, 2^-29, by a few epsilon.
    assert_chain(r, &units, form, 4.0 * f64::EPSILON * 2_f64.powi(29));

    // `A A^T` would round to a singular matrix. Exactly, `z` is (1, 2), and the determinant 2^-80.
    let fine = 0.5_f64.powi(40);
    for factor in [[1.0, 0.0, 1.0, fine], [0.0, -1.0, fine, -1.0]] {
        let density = with_rows(&[0.0; 2], &factor).unwrap().density().unwrap();
        assert_close(density.ln_pdf(&[1.0, 1.0 + 2.0 * fine]), 40.0 * LN_2 - 2.5 - TAU.ln(), 1e-15);
    }
}

#[test]
fn nothing_overflows_in_high_dimensions_or_odd_units() {
    for (n, unit) in [(600, 1e300), (600, 1e-300), (30, 1e300), (30, 1e-300)] {
        let (units, lower) = (vec![unit; n], chain_factor(0.5, &vec![unit; n]));
        let factor = if n < 100 { mixed(&lower) } else { lower };
        assert_chain(
            0.5,
            &units,
            Covariance::from_row_major_factor(factor.as_slice().unwrap(), n),
            1e-12,
        );
    }
    let wide = ArrayGaussian::with_covariance([1.6e308], Covariance::from_cholesky(&[1e306]));
    assert_close(wide.density().unwrap().mahalanobis_squared(&[-1.6e308]), 102_400.0, 1e-15);
}

#[test]
fn a_point_may_be_anything() {
    let density =
        ArrayGaussian::new([0.0; 3], [[1.0, 0.5, 0.0], [0.5, 1.0, 0.0], [0.0, 0.0, 1e-9]]);
    let (density, inf) = (density.density().unwrap(), f64::INFINITY);
    for x in [[inf, inf, 0.0], [0.0, -inf, inf], [1e200, 0.0, 0.0], [0.0, 0.0, f64::MAX]] {
        assert_eq!((density.ln_pdf(&x), density.mahalanobis_squared(&x)), (-inf, inf));
    }
    assert!(density.ln_pdf(&[inf, f64::NAN, 0.0]).is_nan());

    let heap = MultivariateGaussian::new(&[0.0], &[1.0]).density().unwrap();
    assert_eq!(panic_of(|| heap.ln_pdf(&[0.0; 2])), "x has length 2, but the mean has length 1");
}

fn check_both_types<const N: usize, F: Real>() {
    let (mut rng, mut counts) = (seeded(N as u64), [0; 2]);
    for family in FAMILIES.repeat(10) {
        let forms = Forms::<F>::generate(family, &mut rng, N);
        for form in forms.covariances() {
            let Ok(heap) = MultivariateGaussian::try_with_covariance(&forms.mean, form) else {
                continue;
            };
            let array =
                ArrayGaussian::<N, F>::with_covariance(forms.mean[..].try_into().unwrap(), form);
            let x = array.sample(&mut rng);
            let of_array = || array.density().map(|it| (it.ln_pdf(&x), it.mahalanobis_squared(&x)));
            let of_heap = heap.density().map(|it| (it.ln_pdf(&x), it.mahalanobis_squared(&x)));
            assert_eq!(bytes_allocated_by(|| assert_eq!(of_array(), of_heap)), 0);
            counts[usize::from(of_heap.is_ok())] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn both_types_agree_and_an_array_allocates_nothing() {
    check_both_types::<3, f32>();
    check_both_types::<13, f64>();
}

#[test]
fn f32_rounds_the_f64_result() {
    let (mut rng, units) = (seeded(1), [1e-20, 3.0, 1e20]);
    let single: Vec<f32> = narrow(&mixed(&chain_factor(0.5, &units)));
    let double: Vec<f64> = single.iter().copied().map(f64::from).collect();
    let x = units.map(|unit| Gaussian::new(0.0, unit as f32).sample(&mut rng));
    let single = with_rows(&[0.0; 3], &single).unwrap().density().unwrap();
    let double = with_rows(&[0.0; 3], &double).unwrap().density().unwrap();
    assert_eq!(single.ln_pdf(&x), double.ln_pdf(&x.map(f64::from)) as f32);
}

fn refusal(n: usize, form: Covariance) -> String {
    MultivariateGaussian::with_covariance(&vec![0.0; n], form).density().unwrap_err().to_string()
}

#[test]
fn a_singular_covariance_is_an_error_that_says_why() {
    let (line, fixed) =
        ("it spans at most 1 of 2 dimensions", "the other coordinates fix coordinate 1");
    for (form, why) in [
        (Covariance::new(&[0.1 * 0.1, 0.1 * 0.3, 0.1 * 0.3, 0.3 * 0.3]), line),
        (Covariance::from_correlation(&[1.0, 0.0], &[1.0, 0.0, 0.0, 1.0]), line),
        (Covariance::from_correlation(&[1.0, 2.0], &[1.0; 4]), line),
        (Covariance::from_row_major_factor(&[1.0, 2.0], 1), line),
        (Covariance::from_row_major_factor(&[0.1, 0.7, 0.3, 2.1], 2), fixed),
        (Covariance::from_row_major_factor(&[0.1, 0.7, 0.0, 0.0], 2), fixed),
    ] {
        let message = refusal(2, form);
        assert!(
            [why, "Drop each", "from_cholesky"].iter().all(|it| message.contains(it)),
            "{message}"
        );
    }
    let single = ArrayGaussian::new([0.0_f32; 2], [[1.0, 0.7], [0.7, 0.49]]).density();
    let double = ArrayGaussian::new([0.0_f64; 2], [[1.0, 0.7], [0.7, 0.49]]).density();
    assert_eq!(single.unwrap_err(), double.unwrap_err());

    // Each remedy gives a density.
    assert!(MultivariateGaussian::new(&[0.0], &[0.01]).density().is_ok());
    assert!(refusal(2, Covariance::new(&[1.0, 1.0, 1.0, 1.0 + 1e-18])).contains("from_cholesky"));
    let factor = Covariance::from_cholesky(&[1.0, 0.0, 1.0, 1e-9]);
    assert!(MultivariateGaussian::with_covariance(&[0.0; 2], factor).density().is_ok());
}

#[test]
fn a_repaired_matrix_has_no_density() {
    // The first is cleared to a diagonal of positive variances, and the second gets jitter.
    for entries in [[1.0, 1e-17, 2e-17, 1e-29], [1.0, 1.0005, 1.0005, 1.0]] {
        assert!(refusal(2, Covariance::new(&entries)).contains("no density"));
    }
}

/// Each matrix is a singular one of correlations, plus `least` on its diagonal, which is then its least
/// eigenvalue. Rounding the entries moves that by much less than the factor of 3 either way.
#[test]
fn a_density_needs_the_eigenvalues_that_definite_needs() {
    fn check<F: Real>() {
        let mut rng = seeded(4);
        for n in [2, 3, 4, 6, 9, 17, 40].repeat(60) {
            let rank = n - 1 - below(&mut rng, n / 2);
            let (sums, limit) =
                (low_rank(&mut rng, n, rank), 4.0 * (F::EPSILON + n as f64 * f64::EPSILON));
            let std_devs: Vec<F> = (0..n).map(|_| F::of(magnitude(&mut rng, 20))).collect();
            for least in [-1e-3, -1e-9, 0.0, limit / 3.0, limit * 3.0, 1e-3] {
                let unit = square(n, |i, j| {
                    (sums[[i, j]] / (sums[[i, i]] * sums[[j, j]]).sqrt()
                        + least * f64::from(i == j))
                        / (1.0 + least)
                });
                let scaled =
                    square(n, |i, j| unit[[i, j]] * (std_devs[i].into() * std_devs[j].into()));
                let (unit, scaled) = (narrow::<F>(&unit), narrow::<F>(&scaled));
                for form in
                    [Covariance::new(&scaled), Covariance::from_correlation(&std_devs, &unit)]
                {
                    for form in [form, form.with_relative_tolerance(F::of(0.01))] {
                        let made = MultivariateGaussian::try_with_covariance(&std_devs, form);
                        let has_density = made.is_ok_and(|it| it.density().is_ok());
                        assert_eq!(has_density, least > limit, "{least:e} in {form:?}");
                    }
                }
            }
        }
    }
    check::<f64>();
    check::<f32>();
}

/// A smooth kernel can be singular to rounding although none of its pivots is small.
#[test]
fn a_kernel_has_a_density_only_if_it_is_definite() {
    let mut verdicts = [0; 2];
    for (n, tenths) in [20, 100].into_iter().flat_map(|n| (3..12).map(move |tenths| (n, tenths))) {
        let points = spaced(n, (n * tenths) as f64 / 10.0);
        let (mean, entries) = (vec![0.0_f32; n], narrow(&kernel(&points, &points)));
        let made = |form| MultivariateGaussian::try_with_covariance(&mean, form);
        let (plain, strict) =
            (made(Covariance::new(&entries)), made(Covariance::new(&entries).definite()));
        assert_eq!(plain.unwrap().density().is_ok(), strict.is_ok(), "{n} {tenths}");
        verdicts[usize::from(strict.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count >= 4), "{verdicts:?}");
}

#[test]
fn a_given_factor_may_be_thinner_than_a_covariance() {
    let thin = Covariance::from_cholesky(&[1.0_f32, 0.0, 0.7, 1e-4]);
    assert!(ArrayGaussian::with_covariance([0.0; 2], thin).density().is_ok());
}

#[test]
fn rounding_does_not_hide_a_singular_factor() {
    let mut rng = seeded(3);
    for n in [3, 4, 7, 20].repeat(50) {
        let tall = Matrix::from_shape_simple_fn((n, n - 1), || signed(&mut rng));
        let wide = Matrix::from_shape_simple_fn((n - 1, n), || signed(&mut rng));
        let factor = product(&tall, &wide);
        refusal(n, Covariance::from_row_major_factor(factor.as_slice().unwrap(), n));
        refusal(n, Covariance::new(&Family::Singular.case(&mut rng, n, f64::EPSILON).covariance));
    }
}

/// Dividing by such a pivot overflows, and infinities of both signs then sum to a NaN.
#[test]
fn a_pivot_that_is_far_below_its_row_is_singular() {
    fn check<F: Real>(large: f64, tiny: f64) {
        for signs in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [0.0, 1.0]] {
            let factor =
                [0.0, 1.0, 0.0, 1.0, 0.0, 0.0, signs[0] * large, signs[1] * large, tiny].map(F::of);
            let density = with_rows(&[F::of(0.0); 3], &factor).unwrap().density();
            assert!(matches!(density, Err(Error::Singular { .. })), "{factor:?}");
        }
    }
    check::<f64>(1e10, 1e-300);
    check::<f64>(1e300, 1e-300);
    check::<f32>(1e30, 1e-30);
}

#[test]
fn a_narrow_factor_is_refused_without_memory() {
    let (n, k) = (100_000, 10);
    let entries = vec![1.0; n * k];
    let form = Covariance::from_row_major_factor(&entries, k);
    let it = MultivariateGaussian::with_covariance(&entries[..n], form);
    let refuse = || assert!(matches!(it.density(), Err(Error::Singular { rank: 10, .. })));
    assert_eq!(bytes_allocated_by(refuse), 0);
}
