//! `TruncatedGaussian` with `InverseCdf`. The expected values are from mpmath.
#![allow(clippy::excessive_precision)]

use rand_gauss::{InverseCdf, Points, TruncatedGaussian, Uniform as _};

use crate::common::families::extreme;
use crate::common::kernels::truncated_quantile;
use crate::common::samplers::Real;
use crate::common::sources::{script, seeded, stressful};
use crate::helpers::assertions::assert_close;

const INF: f64 = f64::INFINITY;
const BOUND: f64 = 1e-13;

fn check_known_points<F: Real>(tolerance: f64) {
    let rows = [
        ([3.0, 1.0, 1.0, 5.0], 0.25, 2.3608880891287272),
        ([0.0, 1.0, 10.0, 11.0], 0.5, 10.068409369547619),
        ([0.0, 1.0, 38.0, INF], 0.5, 38.018223745586278),
        ([0.0, 1.0, -101.0, -100.0], 0.5_f64.powi(10), -100.06928379223999),
        ([0.0, 1.0, -1e-9, 1e-9], 0.75, 5e-10),
        // The word's `u` is 2^-65 above its point, which is 2^-25 of this one.
        ([0.0, 1.0, 0.0, INF], 0.5_f64.powi(40), 1.1398826015167035e-12),
        // Flat, exponential and constant to rounding.
        ([0.0, 1e30, 0.0, 1e-20], 0.25, 0.25e-20),
        ([1e30, 1.0, -INF, 0.0], 0.5, -std::f64::consts::LN_2 * 1e-30),
        ([1.5, 0.0, 1.0, 2.0], 0.9, 1.5),
        ([0.0, 1.0, 7.0, 7.0], 0.1, 7.0),
    ];
    for (parameters, point, expected) in rows {
        let [mu, sigma, lower, upper] = parameters.map(F::of);
        let it = TruncatedGaussian::new(mu, sigma, lower, upper).with_method(InverseCdf);
        assert_close(it.sample(&mut Points::new([point])).into(), expected, tolerance);
    }
}

#[test]
fn known_points_give_known_values() {
    check_known_points::<f64>(BOUND);
    check_known_points::<f32>(2.0 * f64::from(f32::EPSILON));
}

/// The parameters, a word, its quantile, and the size that the error is relative to.
fn references() -> impl Iterator<Item = ([f64; 4], u64, f64, f64)> {
    include_str!("../../data/truncated.txt").lines().skip(1).map(|line| {
        let row: Vec<&str> = line.split(' ').collect();
        let number = |column: usize| row[column].parse().unwrap();
        ([0, 1, 2, 3].map(number), u64::from_str_radix(row[4], 16).unwrap(), number(5), number(6))
    })
}

#[test]
fn far_and_narrow_intervals_stay_within_the_bound() {
    assert_eq!(references().count(), 400);
    for (parameters, word, expected, size) in references() {
        let x = truncated_quantile(parameters, word);
        assert!((x - expected).abs() <= BOUND * size, "{parameters:?} {word:#x}: {x:e}");
    }
}

#[test]
fn values_rise_with_the_word_and_stay_inside() {
    let mut source = stressful(1);
    let mut words: Vec<u64> = (0..5000).map(|_| source.next_word()).collect();
    words.sort_unstable();
    for ([mu, sigma, lower, upper], ..) in references() {
        let mut values = vec![0.0; words.len()];
        let it = TruncatedGaussian::new(mu, sigma, lower, upper).with_method(InverseCdf);
        it.fill(&mut script(&words), &mut values);
        assert!(values.iter().all(|x| (lower..=upper).contains(x)), "{it:?}");
        let spread = if lower < 0.0 && 0.0 < upper { sigma.min(upper - lower) } else { 0.0 };
        let rises = |x: &f64, next: &f64| *next >= x - 0.1 * BOUND * x.abs().max(spread);
        assert!(values.is_sorted_by(rises), "{it:?}");
    }
}

fn check_extremes<F: Real>() {
    let (mut rng, mut source, mut accepted) = (seeded(1), stressful(1), 0);
    for round in 0..100_000 {
        let [mu, sigma, lower, other] = [(); 4].map(|()| extreme::<F>(&mut rng));
        let nearly_lower = F::of(lower.into() * [1.0 + f64::EPSILON, 1.0 + 2e-7, 1.5][round % 3]);
        let upper = if round % 2 == 0 { other } else { nearly_lower };
        let Ok(it) = TruncatedGaussian::try_new(mu, sigma, lower, upper) else { continue };
        let it = it.with_method(InverseCdf);
        let words = [0, u64::MAX, 1 << 63, source.next_word(), source.next_word()];
        let is_inside = |x: &F| (*x).into().is_finite() && (lower..=upper).contains(x);
        assert!(it.sample_array::<5>(&mut script(&words)).iter().all(is_inside), "{it:?}");
        assert_eq!(it, it.with_method(InverseCdf));
        accepted += 1;
    }
    assert!(accepted > 10_000, "{accepted}");
}

#[test]
fn extreme_parameters_give_finite_values_within_the_bounds() {
    check_extremes::<f64>();
    check_extremes::<f32>();
}
