//! Densities, tails and quantiles. The expected values are from mpmath.

use std::f64::consts::LN_2;

use rand_gauss::{
    Exponential, Gaussian, InverseCdf, Law, LogNormal, Polar, TruncatedGaussian, Uniform as _,
    Ziggurat,
};

use crate::common::families::extreme;
use crate::common::laws::{LAWS, OF_A_MASS, OF_A_POINT, call, evaluate_case, law, try_law};
use crate::common::panic_of;
use crate::common::samplers::Real;
use crate::common::sources::seeded;
use crate::helpers::assertions::{assert_close, assert_within_bounds};

const INF: f64 = f64::INFINITY;

#[test]
fn every_function_stays_within_its_bound() {
    let bound_of = |case: &str| if case.starts_with("standard") { 10.0 } else { 1e-13 };
    assert_within_bounds(include_str!("../../data/law.txt"), 1600, bound_of);
    assert_within_bounds(include_str!("../../data/switches.txt"), 400, bound_of);
}

#[test]
fn inputs_that_defeat_other_libraries() {
    let cases = [
        ("standard cdf -0.708 0 1", 0.23947262873987987),
        ("standard ln_cdf -40 0 1", -804.6084420137538),
        ("standard ln_cdf 5.5 0 1", -1.8989562646189464e-8),
        ("standard inverse_cdf 1e-300 0 1", -37.0470962993612),
        ("truncated cdf 8.1 0 1 8 9", 0.5583754014201233),
        ("truncated inverse_cdf 0.9 0 1 9 10", 9.24935337636521),
        ("truncated pdf 10.1 0 1 10 39", 3.6963528500427194),
        ("truncated ln_pdf -39.9 0 1 -40 -39", -31.84078196882707),
        ("truncated cdf 10.0000005 0 1 10 10.000001", 0.50000125088824),
        ("truncated ln_pdf 4.1 3 0.01 4 inf", -1040.7895596530075),
        ("exponential cdf 1e-20 2", 2e-20),
    ];
    for (case, expected) in cases {
        assert_close(evaluate_case(case), expected, 2e-15);
    }
}

/// In each, a plain formula would overflow or underflow on its way.
#[test]
fn steps_outside_the_float_range_do_no_harm() {
    let (ln_10, ln_peak) = (10_f64.ln(), -0.5 * std::f64::consts::TAU.ln());
    let cases = [
        ("gaussian ln_pdf 1.5e154 0 1", -1.125e308),
        ("gaussian ln_cdf -1.5e154 0 1", -1.125e308),
        ("gaussian ln_pdf 0 0 5e-324", 1074.0 * LN_2 + ln_peak),
        ("gaussian ln_pdf -1.6e308 1.6e308 1e306", -51200.0 - 306.0 * ln_10 + ln_peak),
        ("gaussian inverse_cdf 1e-300 1e308 5e306", -8.5235481496806e307),
        ("exponential ln_cdf 1e-300 1e-100", -400.0 * ln_10),
        ("log_normal ln_pdf 1e-300 -690 1e300", ln_peak),
        // Exponential with rate 1e200, and then flat.
        ("truncated sf 2e-200 -1e200 1 0 inf", (-2_f64).exp()),
        ("truncated ln_pdf 1e100 -1e200 1 0 inf", -1e300),
        ("truncated inverse_sf 0.5 -1e200 1 0 inf", LN_2 * 1e-200),
        ("truncated pdf 1e-300 0 1e100 0 4e-300", 2.5e299),
        ("truncated ln_cdf 1e-300 0 1e200 0 1e100", -400.0 * ln_10),
        ("truncated inverse_cdf 1e-300 0 1e200 0 1e100", 1e-200),
    ];
    for (case, expected) in cases {
        assert_close(evaluate_case(case), expected, 1e-13);
    }
}

/// The logarithms of the tails come from the general formulas alone, so they check the quick ones.
#[test]
fn a_truncated_gaussians_tails_agree_and_its_quantiles_stay_inside() {
    for (it, xs, ps) in crate::common::sweeps::truncations(20) {
        for x in xs.into_iter().filter(|x| !x.is_nan()) {
            for (tail, ln) in [(it.cdf(x), it.ln_cdf(x)), (it.sf(x), it.ln_sf(x))] {
                assert!((0.0..=1.0).contains(&tail), "{it:?} at {x:e}");
                // Each is within 1e-13, and `exp` magnifies the rounding of the logarithm.
                let allowed = (2e-13 + 4.0 * f64::EPSILON * ln.abs().min(750.0))
                    * tail.max(f64::MIN_POSITIVE);
                assert!((tail - ln.exp()).abs() <= allowed, "{it:?} at {x:e}");
            }
        }
        for x in ps.into_iter().flat_map(|p| [it.inverse_cdf(p), it.inverse_sf(p)]) {
            assert!(it.lower() <= x && x <= it.upper(), "{it:?} gave {x:e}");
        }
    }
}

/// Beside 0, the half-normal's density is `sqrt(2 / pi)`, to a relative `x^2 / 2`.
#[test]
fn a_point_beside_a_bound_keeps_its_digits_and_a_symmetric_median_is_exact() {
    let (half, height) =
        (TruncatedGaussian::new(0.0, 1.0, 0.0, INF), (2.0 / std::f64::consts::PI).sqrt());
    for x in [1e-9, 1e-17, 1e-100, 1e-300] {
        assert!((half.cdf(x) / (height * x) - 1.0).abs() < 1e-15);
        assert!((half.inverse_cdf(height * x) / x - 1.0).abs() < 1e-15);
    }
    for reach in [0.35, 1.0, 2.0, 5.0, INF] {
        let it = TruncatedGaussian::new(0.0, 1.7, -1.7 * reach, 1.7 * reach);
        assert_eq!([it.cdf(0.0), it.sf(0.0), it.inverse_cdf(0.5)], [0.5, 0.5, 0.0]);
    }
}

#[test]
fn the_standard_gaussian_is_exactly_symmetric() {
    let (standard, mut rng) = (Gaussian::new(0.0, 1.0), seeded(1));
    assert_eq!((standard.cdf(0.0), standard.inverse_cdf(0.5)), (0.5, 0.0));
    for p in (0..1000).map(|_| rng.next_f64()) {
        let z = standard.inverse_cdf(p);
        assert_eq!((standard.inverse_sf(p), standard.sf(-z)), (-z, standard.cdf(z)));
    }
}

fn of_a_point(law: &dyn Law<Value = f64>, x: f64) -> [f64; 6] {
    OF_A_POINT.map(|function| call(law, function, x))
}

const BELOW: [f64; 6] = [0.0, -INF, 0.0, -INF, 1.0, 0.0];
const ABOVE: [f64; 6] = [0.0, -INF, 1.0, 0.0, 0.0, -INF];

#[test]
fn the_ends_of_the_support_and_what_lies_beyond() {
    let laws = [
        (law("gaussian", &[1.0, 2.0]), [-INF, INF]),
        (law("exponential", &[2.0]), [0.0, INF]),
        (law("log_normal", &[1.0, 2.0]), [0.0, INF]),
        (law("truncated", &[1.0, 2.0, -3.0, 0.5]), [-3.0, 0.5]),
        (law("truncated", &[1.0, 2.0, -INF, INF]), [-INF, INF]),
    ];
    for (law, [least, most]) in laws {
        for x in [-INF, least.next_down(), f64::MIN.min(least)] {
            assert_eq!(of_a_point(&*law, x), BELOW);
        }
        assert_eq!([INF, most.next_up()].map(|x| of_a_point(&*law, x)), [ABOVE; 2]);
        assert_eq!(of_a_point(&*law, least)[2..], BELOW[2..]);
        assert_eq!(of_a_point(&*law, most)[2..], ABOVE[2..]);
        assert!(of_a_point(&*law, f64::NAN).iter().all(|it| it.is_nan()));
        assert_eq!([0.0, 1.0].map(|p| law.inverse_cdf(p)), [least, most]);
        assert_eq!([1.0, -0.0].map(|p| law.inverse_sf(p)), [least, most]);
    }
    assert_eq!((Exponential::new(2.0).pdf(0.0), LogNormal::new(0.0, 1.0).pdf(0.0)), (2.0, 0.0));
    let half = TruncatedGaussian::new(0.0, 1.0, 0.0, INF);
    assert_close(half.pdf(0.0), std::f64::consts::FRAC_2_PI.sqrt(), 1e-15);
}

#[test]
fn a_point_mass_has_an_infinite_density() {
    let points = [
        law("gaussian", &[1.0, 0.0]),
        law("log_normal", &[0.0, 0.0]),
        law("truncated", &[1.0, 0.0, 0.0, 3.0]),
        law("truncated", &[5.0, 2.0, 1.0, 1.0]),
    ];
    for law in points {
        assert_eq!(of_a_point(&*law, 1.0), [INF, INF, 1.0, 0.0, 0.0, -INF]);
        assert_eq!([0.5, 1.5].map(|x| of_a_point(&*law, x)), [BELOW, ABOVE]);
        assert!(of_a_point(&*law, f64::NAN).iter().all(|it| it.is_nan()));
        assert_eq!([0.0, 0.3, 1.0].map(|p| law.inverse_cdf(p)), [1.0; 3]);
    }
    let rounded = LogNormal::new(0.3_f32, 0.0);
    let x = rounded.sample(&mut seeded(1));
    assert_eq!((rounded.pdf(x), rounded.cdf(x)), (f32::INFINITY, 1.0));
}

#[test]
fn a_bad_probability_panics_and_is_named() {
    for law in [law("gaussian", &[0.0, 1.0]), law("gaussian", &[0.0, 0.0_f32])] {
        for (function, p) in
            OF_A_MASS.iter().flat_map(|it| [1.1, -1e-30, f32::NAN].map(|p| (it, p)))
        {
            let message = panic_of(|| call(&*law, function, p));
            let remedy =
                message.strip_prefix(&format!("p = {p:?} must be a probability, from 0 to 1"));
            assert_eq!(remedy.unwrap().contains("clamp it with `p.clamp(0.0, 1.0)`"), !p.is_nan());
        }
    }
}

#[test]
fn f32_rounds_the_f64_result_and_no_method_matters() {
    let (gaussian, truncated) =
        (Gaussian::new(0.3_f32, 1.7), TruncatedGaussian::new(0.3, 1.7, 0.1, 9.0));
    let laws: [(&dyn Law<Value = f32>, _, &[f32]); 4] = [
        (&gaussian.with_method(Polar), "gaussian", &[0.3, 1.7]),
        (&Exponential::new(0.3).with_method(Ziggurat), "exponential", &[0.3]),
        (&LogNormal::new(0.3, 1.7).with_method(InverseCdf), "log_normal", &[0.3, 1.7]),
        (&truncated.with_method(InverseCdf), "truncated", &[0.3, 1.7, 0.1, 9.0]),
    ];
    let mut rng = seeded(1);
    for (single, name, parameters) in laws {
        let double = law(name, &Vec::from_iter(parameters.iter().copied().map(f64::from)));
        for (functions, most) in [(&OF_A_POINT[..], 30.0), (&OF_A_MASS, 1.0)] {
            for function in functions.iter().cycle().take(600) {
                let x = (most * rng.next_f64() * rng.next_f64()) as f32;
                assert_eq!(call(single, function, x), call(&*double, function, x.into()) as f32);
            }
        }
    }
}

fn check_extremes<F: Real>() {
    let (mut rng, mut accepted) = (seeded(2), 0);
    for round in 0..100_000 {
        let [mu, sigma, lower, upper, x] = [(); 5].map(|()| extreme::<F>(&mut rng));
        let ((name, count), parameters) = (LAWS[(round % 8).min(3)], [mu, sigma, lower, upper]);
        let (Ok(law), false) = (try_law(name, &parameters[..count]), x.into().is_nan()) else {
            continue;
        };
        let case = (name, parameters, x);
        let tiny = extreme::<F>(&mut rng).into().abs().min(0.3);
        let points = [0.0, tiny, 0.4, 0.6, 1.0 - tiny, 1.0].map(|p| law.inverse_cdf(F::of(p)));
        assert!(points.is_sorted(), "{case:?}: {points:?} from {tiny:e}");
        for x in points.into_iter().chain([x]) {
            let values = OF_A_POINT.map(|function| call(&*law, function, x).into());
            let [pdf, ln_pdf, cdf, ln_cdf, sf, ln_sf] = values;
            let is_sane = pdf >= 0.0 && !ln_pdf.is_nan() && ln_cdf <= 0.0 && ln_sf <= 0.0;
            assert!(
                is_sane && (cdf + sf - 1.0).abs() <= F::EPSILON,
                "{case:?}: {values:?} at {x:?}"
            );
        }
        accepted += 1;
    }
    assert!(accepted > 10_000, "{accepted}");
}

#[test]
fn extreme_parameters_give_no_nan_and_rising_quantiles() {
    check_extremes::<f64>();
    check_extremes::<f32>();
}
