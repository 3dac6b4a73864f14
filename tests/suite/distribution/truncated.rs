//! Far, narrow and degenerate intervals. The expected moments are from mpmath.

use rand_gauss::{Stream, TruncatedGaussian};

use crate::common::samplers::{Expected, Real};
use crate::common::sources::{seeded, stressful};
use crate::common::statistics::{FALSE_ALARM, count_p, gaussian_beyond, mean_p};
use crate::helpers::assertions::assert_close;
use crate::helpers::battery::failures;
use crate::helpers::draws::COUNT;
use crate::helpers::quadrature::Quadrature;

const INF: f64 = f64::INFINITY;

fn draw<F: Real>(parameters: [f64; 4], count: usize) -> Vec<f64> {
    let [mu, sigma, lower, upper] = parameters.map(F::of);
    let mut out = vec![mu; count];
    TruncatedGaussian::new(mu, sigma, lower, upper).fill(&mut Stream::new(2), &mut out);
    assert!(out.iter().all(|x| (lower..=upper).contains(x)), "{parameters:?}");
    out.into_iter().map(Into::into).collect()
}

fn standard(lower: f64, upper: f64) -> Expected {
    Expected::Truncated { mu: 0.0, sigma: 1.0, lower, upper }
}

#[track_caller]
fn assert_fits(expected: Expected, values: &[f64]) {
    let failed = failures(expected, values);
    assert!(failed.is_empty(), "{expected:?}: {failed:?}");
}

#[test]
fn known_intervals_have_their_moments() {
    let rows = [
        (-2.0, 2.0, 0.0, 0.879625661),
        (0.4, 1e9, 1.06875617175, 0.53409991),
        (5.5, 1e6, 5.6714103139, 0.166918477),
        (9.0, INF, 9.108523105, 0.107306993),
        (10.0, 11.0, 10.0980683749, 0.0970606609),
        (38.0, INF, 38.0262794666, 0.0262613738),
        (100.0, 101.0, 100.009998001, 0.00999700205),
    ];
    for (lower, upper, mean, std_dev) in rows {
        let (expected, parameters) = (standard(lower, upper), [0.0, 1.0, lower, upper]);
        let reference = Quadrature::of(expected);
        assert!((reference.mean - mean).abs() < 1e-9);
        assert_close(reference.std_dev, std_dev, 1e-8);
        assert_fits(expected, &draw::<f64>(parameters, COUNT));

        // Far out, f32 is too coarse for the battery's bins, but keeps the moments.
        let z = draw::<f32>(parameters, COUNT).into_iter().map(|x| (x - mean) / std_dev);
        let average = |k| z.clone().map(|z| z.powi(k)).sum::<f64>() / COUNT as f64;
        assert!(mean_p(average(1), 0.0, 1.0, COUNT) > FALSE_ALARM, "{expected:?}");
        assert!(
            mean_p(average(2), 1.0, reference.moments[4] - 1.0, COUNT) > FALSE_ALARM,
            "{expected:?}"
        );
    }
}

#[test]
fn a_hair_wide_interval_is_exact() {
    assert_fits(standard(3.0, 3.0 + 1e-8), &draw::<f64>([0.0, 1.0, 3.0, 3.0 + 1e-8], COUNT));
}

/// At a distance `d`, the law is exponential with rate `d / sigma^2`, to within `(sigma / d)^2`.
#[test]
fn a_million_sigma_out_and_beyond_is_exact() {
    for (distance, sigma) in [(1e6, 1.0), (1e200, 1.0), (1e300, 1e150)] {
        let rate = distance / sigma / sigma;
        let below = draw::<f64>([distance, sigma, -INF, 0.0], COUNT);
        let scaled: Vec<f64> = below.iter().map(|x| -x * rate).collect();
        assert_fits(Expected::Exponential { rate: 1.0 }, &scaled);
    }
}

#[test]
fn parameters_whose_differences_overflow_are_exact() {
    let scaled: Vec<f64> =
        draw::<f64>([-1e308, 1e307, 1e308, INF], COUNT).iter().map(|x| x / 1e307 + 10.0).collect();
    assert_fits(standard(20.0, INF), &scaled);
    assert!(draw::<f64>([0.0, 1e308, -1.0, 1.0], 100).iter().all(|x| x.abs() < 1.0));
}

/// With three values in the interval, rounding gives each bound a quarter of the mass.
#[test]
fn bounds_get_only_the_mass_that_rounds_to_them() {
    let (wide, narrow) = (f64::EPSILON, f64::from(f32::EPSILON));
    let cases = [
        (wide, draw::<f64>([0.0, 1.0, 1.0, 1.0 + 2.0 * wide], 100_000)),
        (wide, draw::<f64>([5.0, 1.0, 1.0, 1.0 + 2.0 * wide], 100_000)),
        (narrow, draw::<f32>([0.0, 1.0, 1.0, 1.0 + 2.0 * narrow], 100_000)),
    ];
    for (gap, values) in cases {
        for (steps, expected) in [(0.0, 25_000.0), (1.0, 50_000.0), (2.0, 25_000.0)] {
            let count = values.iter().filter(|&&x| x == 1.0 + steps * gap).count();
            assert!(count_p(count as f64, expected) > FALSE_ALARM, "{count} at step {steps}");
        }
    }
}

fn check_degenerate<F: Real>() {
    let points = [
        ([1.5, 0.0, 1.0, 2.0], 1.5),
        ([1.0, 0.0, 1.0, INF], 1.0),
        ([2.0, -0.0, -INF, 2.0], 2.0),
        ([0.0, 1.0, 7.0, 7.0], 7.0),
        ([7.0, 1.0, 7.0, 7.0], 7.0),
    ];
    for (parameters, value) in points {
        assert_eq!(draw::<F>(parameters, 100), [value; 100]);
    }
    let tight = TruncatedGaussian::new(F::of(0.0), F::of(0.001), F::of(-2.0), F::of(2.0));
    assert!(tight.samples(&mut stressful(1)).take(100_000).all(|x| x.into().abs() < 0.02));
}

#[test]
fn degenerate_parameters_give_their_one_value() {
    check_degenerate::<f64>();
    check_degenerate::<f32>();
    let whole_line = TruncatedGaussian::new(0.0, 1.0, -INF, INF);
    assert_fits(
        standard(-INF, INF),
        &whole_line.samples(&mut seeded(2)).take(COUNT).collect::<Vec<_>>(),
    );
}

/// A bound one ulp short of a sample is often the same as that sample in standard units.
#[test]
fn a_value_that_rounds_past_a_bound_is_tried_again() {
    for seed in 0..2000 {
        let sample = |lower, upper| {
            TruncatedGaussian::new(-0.3, 0.7, lower, upper).sample(&mut seeded(seed))
        };
        let x = sample(-INF, INF);
        if x > -0.3 {
            assert!(sample(-INF, x.next_down()) < x.next_down());
        } else {
            assert!(sample(x.next_up(), INF) > x.next_up());
        }
    }
}

#[test]
fn only_intervals_whose_samples_could_overflow_are_refused() {
    let cases = [
        ([1e308, 5.6e306, -INF, INF], true),
        ([1e308, 5.8e306, -INF, INF], false),
        ([1e308, 5.8e306, -INF, 1.7e308], true),
        ([0.0, 2e307, -1e308, 1e308], false),
        ([0.0, 1e307, 1.3e308, INF], true),
        ([0.0, 1e307, 1.5e308, INF], false),
    ];
    for ([mu, sigma, lower, upper], is_accepted) in cases {
        assert_eq!(TruncatedGaussian::try_new(mu, sigma, lower, upper).is_ok(), is_accepted);
        assert_eq!(TruncatedGaussian::try_new(-mu, sigma, -upper, -lower).is_ok(), is_accepted);
    }
}

/// Scaling by a power of two is exact, so it must not change a value's digits.
#[test]
fn huge_parameters_give_scaled_samples() {
    let (plain, scale) = ([-12.0, 0.5, 6.0, 6.125], 2_f64.powi(1020));
    let expected: Vec<f64> = draw::<f64>(plain, 1000).iter().map(|x| x * scale).collect();
    assert_eq!(draw::<f64>(plain.map(|x| x * scale), 1000), expected);
}

#[test]
fn a_gaussian_proposal_gives_a_bound_only_its_own_mass() {
    let gap = f64::EPSILON;
    let values = draw::<f64>([1.0 + gap, 0.75 * gap, 1.0, 1.0 + 2.0 * gap], 100_000);
    let [halfway, bound] = [0.5, 1.0].map(|gaps| gaussian_beyond(gaps / 0.75));
    let count = values.iter().filter(|&&x| x != 1.0 + gap).count();
    assert!(count_p(count as f64, 100_000.0 * (halfway - bound) / (1.0 - bound)) > FALSE_ALARM);
}
