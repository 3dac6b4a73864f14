//! Parameters from real moments, and the ends of `exp`. The expected values are from mpmath.

use std::f64::consts::LN_10;

use rand_gauss::{InverseCdf, LogNormal};

use crate::common::samplers::Real;
use crate::common::sources::{script, stressful};
use crate::helpers::assertions::assert_close;

fn check_parameters<F: Real>(tolerance: f64) {
    let median = LogNormal::new(F::of(-1.0), F::of(1.0)).with_method(InverseCdf);
    assert_close(median.sample(&mut script(&[1 << 63])).into(), 0.3678794411714423, tolerance);

    let it = LogNormal::from_mean_std_dev(F::of(10.0), F::of(2.0));
    assert_close(it.mu().into(), 2.282974736417405, tolerance);
    assert_close(it.sigma().into(), 0.198042200435365, 4.0 * tolerance);
    let narrow = LogNormal::from_mean_std_dev(F::of(1.0), F::of(1e-9));
    assert_close(narrow.sigma().into(), 1e-9, tolerance);
    assert_close(narrow.mu().into(), -5e-19, tolerance);
}

#[test]
fn parameters_come_out_without_cancellation() {
    check_parameters::<f64>(2.0 * f64::EPSILON);
    check_parameters::<f32>(2.0 * f64::from(f32::EPSILON));
}

#[test]
fn ratios_whose_squares_leave_the_float_range_work() {
    assert_eq!(LogNormal::from_mean_std_dev(1.0, 1e-200).sigma(), 1e-200);
    assert_eq!(LogNormal::from_mean_std_dev(2.0, 0.0).sigma(), 0.0);
    // A ratio of 1e600 makes sigma^2 = 1200 ln 10.
    let wide = LogNormal::from_mean_std_dev(1e-300, 1e300);
    assert_close(wide.sigma(), (1200.0 * LN_10).sqrt(), 1e-15);
    assert_close(wide.mu(), -900.0 * LN_10, 1e-15);
}

fn every_sample<F: Real>(mu: f64) -> f64 {
    let mut out = [F::of(f64::NAN); 40];
    LogNormal::new(F::of(mu), F::of(0.0)).fill(&mut stressful(1), &mut out);
    assert!(out == [out[0]; 40]);
    out[0].into()
}

#[test]
fn overflow_gives_infinity_and_underflow_gives_zero() {
    assert!(every_sample::<f64>(709.78).is_finite() && every_sample::<f32>(88.72).is_finite());
    assert_eq!([709.79, 1e300].map(every_sample::<f64>), [f64::INFINITY; 2]);
    assert_eq!([-745.13, -745.14, -1e300].map(every_sample::<f64>), [5e-324, 0.0, 0.0]);
    let least = f32::from_bits(1).into();
    assert_eq!([88.73, -103.97, -103.98].map(every_sample::<f32>), [f64::INFINITY, least, 0.0]);
}
