//! Quasi-random points give the right law, or a panic with the remedy.

use rand_gauss::{
    ArrayGaussian, Covariance, Gaussian, InverseCdf, Points, Stream, TruncatedGaussian, Uniform,
};

use crate::common::panic_of;
use crate::common::samplers::{Expected, OnPoints, Words, run, table};
use crate::helpers::battery::failures;
use crate::helpers::draws::COUNT;

fn strata(count: usize) -> Points<impl Iterator<Item = f64>> {
    Points::new((0..count).map(move |i| (i as f64 + 0.5) / count as f64))
}

#[track_caller]
fn assert_names_the_remedy<T>(action: impl FnOnce() -> T) {
    let message = panic_of(action);
    assert!(message.ends_with("use `.with_method(InverseCdf)`"), "{message}");
}

#[test]
fn ziggurats_refuse_points_before_drawing_one_and_other_methods_take_them() {
    for sampler in table() {
        for call in [&sampler.fill, &sampler.one_by_one].into_iter().chain(&sampler.samples) {
            for length in [1, 200].map(|rows| rows * sampler.row_length) {
                let mut points = strata(1 << 14);
                if sampler.on_points == OnPoints::Refused {
                    assert_names_the_remedy(|| run(call, &mut points, length));
                    assert_eq!(points.next_word(), 1 << 49, "{}", sampler.name);
                } else if sampler.words != Words::TwoATry {
                    assert!(run(call, &mut points, length).iter().all(|x| x.is_finite()));
                }
            }
        }
    }
}

#[test]
fn a_users_source_can_ask_for_the_guard_and_pointers_keep_it() {
    struct Halves;

    impl Uniform for Halves {
        fn next_word(&mut self) -> u64 {
            1 << 63
        }
        fn is_quasi_random(&self) -> bool {
            true
        }
    }

    let (gaussian, mut pointer) = (Gaussian::<f64>::default(), &mut Halves as &mut dyn Uniform);
    assert_names_the_remedy(|| gaussian.sample(&mut Halves));
    assert_names_the_remedy(|| gaussian.sample(&mut pointer));
    assert_names_the_remedy(|| gaussian.add_to(&mut pointer, &mut [0.0; 1000]));
    assert!(!Stream::new(1).is_quasi_random());
}

#[test]
fn truncation_by_rejection_keeps_its_law_on_points() {
    let mut values = vec![0.0; COUNT];
    TruncatedGaussian::new(0.0, 1.0, -2.0, 2.0).fill(&mut strata(COUNT), &mut values);
    let expected = Expected::Truncated { mu: 0.0, sigma: 1.0, lower: -2.0, upper: 2.0 };
    assert_eq!(failures(expected, &values), [""; 0]);
}

/// Only the first coordinate of each point is away from the median, whose standard value is 0.
#[test]
fn a_narrow_factor_takes_a_whole_point_and_uses_its_start() {
    let form = Covariance::from_row_major_factor(&[1.0, 2.0, 3.0], 1);
    let it = ArrayGaussian::with_covariance([0.0_f64; 3], form).with_method(InverseCdf);
    // The standard Gaussian's CDF at 1, and then at -1.
    let points = &mut Points::new([0.8413447460685429, 0.5, 0.5, 0.15865525393145707, 0.5, 0.5]);
    let rows = it.sample_array::<2>(points).map(|row| row.map(|x| (x * 1e9).round() / 1e9));
    assert_eq!(rows, [[1.0, 2.0, 3.0], [-1.0, -2.0, -3.0]]);
}
