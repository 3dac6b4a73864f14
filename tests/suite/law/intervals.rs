//! The mass of an interval, the mean and the variance. The expected values are from mpmath.

use rand_gauss::{Gaussian, Law, LogNormal, StandardGaussian};

use crate::common::families::extreme;
use crate::common::laws::{LAWS, evaluate_case, law, try_law};
use crate::common::panic_of;
use crate::common::samplers::Real;
use crate::common::sources::seeded;
use crate::helpers::assertions::{assert_close, assert_within_bounds};

const INF: f64 = f64::INFINITY;

#[test]
fn every_function_stays_within_its_bound() {
    let bound_of = |case: &str| if case.contains("variance") { 1e-12 } else { 1e-13 };
    assert_within_bounds(include_str!("../../data/intervals.txt"), 800, bound_of);
}

#[test]
fn inputs_that_defeat_the_obvious_formulas() {
    let cases = [
        ("standard probability 10 11 0 1", 7.619661958203076e-24),
        ("standard ln_probability 40 41 0 1", -804.6084420137538),
        ("standard probability 0.46 0.4600000000000001 0 1", 1.9922413220993228e-17),
        ("exponential probability 300 300.5 2", 1.6753701502023678e-261),
        ("log_normal probability 1000 1000.001 0 1", 1.7349039275220095e-17),
        ("log_normal variance 0 1e-9", 1e-18),
        ("truncated mean 0 1 120 130", 120.0083321763276),
        ("truncated variance 0 1 120 130", 6.941552599212132e-5),
        ("truncated mean 0 1 3 3.0000001", 3.0000000499999975),
        ("truncated variance 0 1 3 3.0000001", 8.333333306056978e-16),
        ("truncated mean 2e6 1 0 500", 499.99999949987495),
        ("truncated variance 2e6 1 0 500", 2.501250468902545e-13),
    ];
    for (case, expected) in cases {
        assert_close(evaluate_case(case), expected, 1e-13);
    }
    assert_eq!(Gaussian::new(0.0_f32, 1.0).probability(5.5, 6.0), 1.8002975e-8);
}

/// In each, a plain formula would overflow, underflow or cancel on its way.
#[test]
fn limits_that_have_closed_forms() {
    let (ln_10, peak) = (10_f64.ln(), 1.0 / std::f64::consts::TAU.sqrt());
    let cases = [
        ("gaussian ln_probability 0 1e-300 0 1e300", peak.ln() - 600.0 * ln_10),
        ("gaussian ln_probability 1e150 2e150 0 1", -5e299),
        ("exponential ln_probability 1e-300 2e-300 1e-100", -400.0 * ln_10),
        (
            "log_normal ln_probability 1e-300 1e300 1e6 1",
            -0.5 * (1e6 - 300.0 * ln_10).powi(2) + (peak / (1e6 - 300.0 * ln_10)).ln(),
        ),
        ("log_normal variance 460 1e-200", (920.0 - 400.0 * ln_10).exp()),
        ("truncated mean 0 1 -10 inf", peak * (-50_f64).exp()),
        ("truncated mean -1e100 1 0 inf", 1e-100),
        ("truncated variance -1e100 1 0 inf", 1e-200),
        ("truncated variance 0 1e300 -1e-100 2e-100", 0.75e-200),
        ("truncated mean 0 1e300 -1e-100 2e-100", 0.5e-100),
        ("truncated variance 3 2 -inf inf", 4.0),
    ];
    for (case, expected) in cases {
        assert_close(evaluate_case(case), expected, 2e-13);
    }
    assert_eq!(evaluate_case::<f64>("truncated mean 3 2 -inf inf"), 3.0);
    assert_eq!([LogNormal::new(0.0, 40.0).mean(), LogNormal::new(0.0, 1e200).variance()], [INF; 2]);
}

#[test]
fn an_interval_is_open_below_and_closed_above() {
    for point in [law("gaussian", &[1.0, 0.0]), law("truncated", &[5.0, 2.0, 1.0, 1.0])] {
        let intervals = [(0.0, 1.0), (0.0, 2.0), (1.0, 2.0), (1.0, 1.0), (0.0, 0.5), (2.0, 3.0)];
        assert_eq!(intervals.map(|(a, b)| point.probability(a, b)), [1.0, 1.0, 0.0, 0.0, 0.0, 0.0]);
        assert_eq!((point.mean(), point.variance()), (1.0, 0.0));
    }
}

#[test]
fn ends_that_are_infinite_equal_nan_or_reversed() {
    for (name, count) in LAWS {
        let law = law(name, &[0.5, 2.0, 0.25, 3.0][..count]);
        for x in [-INF, -1.0, 0.3, 2.9, 70.0, INF] {
            assert_eq!(
                [law.probability(-INF, x), law.probability(x, INF)],
                [law.cdf(x), law.sf(x)]
            );
            assert_eq!(
                [law.ln_probability(-INF, x), law.ln_probability(x, INF)],
                [law.ln_cdf(x), law.ln_sf(x)]
            );
            assert_eq!([law.probability(x, x), law.ln_probability(x, x)], [0.0, -INF]);
            assert!(
                law.probability(x, f64::NAN).is_nan() && law.ln_probability(f64::NAN, x).is_nan()
            );
        }
        let message = "lower = 2.0 must not be above upper = 1.0";
        assert_eq!(panic_of(|| law.probability(2.0, 1.0)), message);
        assert_eq!(panic_of(|| law.ln_probability(2.0, 1.0)), message);
    }
}

#[test]
fn the_standard_gaussian_has_the_values_of_mean_0_and_sigma_1() {
    let values = |it: &dyn Law<Value = f64>| {
        [
            it.ln_pdf(0.3),
            it.sf(9.0),
            it.inverse_cdf(0.1),
            it.probability(-1.0, 2.0),
            it.mean(),
            it.variance(),
        ]
    };
    assert_eq!(values(&StandardGaussian), values(&Gaussian::new(0.0, 1.0)));
}

#[test]
fn extreme_parameters_give_masses_that_add_up_and_moments_in_range() {
    fn check<F: Real>() {
        let (mut rng, mut accepted) = (seeded(3), 0);
        for round in 0..60_000 {
            let [parameters @ .., x, y] = [(); 6].map(|()| extreme::<F>(&mut rng));
            let (name, count) = LAWS[(round % 8).min(3)];
            let Ok(law) = try_law(name, &parameters[..count]) else { continue };
            let [least, near, nearer, most] =
                [0.0, 0.3, 0.31, 1.0].map(|p| law.inverse_cdf(F::of(p)));
            let moments = (law.mean(), law.variance());
            assert!(
                (least..=most).contains(&moments.0) && moments.1.into() >= 0.0,
                "{name} {parameters:?}: {moments:?}"
            );
            for (a, b) in
                [(x, y), (y, x), (x, near), (near, nearer)].into_iter().filter(|(a, b)| a <= b)
            {
                let [below, mass, above, ln_mass] =
                    [law.cdf(a), law.probability(a, b), law.sf(b), law.ln_probability(a, b)]
                        .map(F::into);
                // A log-normal's `ln x` is right to 2e-18, and standardising divides that by sigma.
                let slack =
                    if name == "log_normal" { 4e-18 / parameters[1].into().abs() } else { 0.0 };
                let adds_up = (below + mass + above - 1.0).abs() <= 1e-13 + F::EPSILON + slack;
                let agrees = (ln_mass.exp() - mass).abs() <= 1e-13 + F::EPSILON;
                assert!(
                    mass >= 0.0 && ln_mass <= 0.0 && adds_up && agrees,
                    "{name} {parameters:?} from {a:?} to {b:?}: {mass:e}"
                );
            }
            accepted += 1;
        }
        assert!(accepted > 10_000, "{accepted}");
    }
    check::<f64>();
    check::<f32>();
}
