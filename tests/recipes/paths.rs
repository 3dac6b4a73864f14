//! The recipes for Brownian paths, against exact prices. Options have a spot and a strike of 100.

use std::collections::HashSet;

use rand_gauss::*;

use crate::checks::{cdf, has_mean};

recipes!(correlated_paths, into_prices, sobol);

const RATE: f64 = 0.05;
const VOLATILITY: f64 = 0.3;
/// Student's t on 63 or more degrees of freedom is this far out at most once in 1e7 times.
const LARGEST_T: f64 = 6.02;

/// The mean payoff of a call on `100 e^X`, for a Gaussian `X`.
fn call(mu: f64, variance: f64) -> f64 {
    let sigma = variance.sqrt();
    100.0 * ((mu + 0.5 * variance).exp() * cdf(mu / sigma + sigma) - cdf(mu / sigma))
}

/// Returns the standard error.
#[track_caller]
fn assert_mean(values: impl Iterator<Item = f64>, expected: f64) -> f64 {
    let values = Vec::from_iter(values);
    let n = values.len() as f64;
    let mean = values.iter().sum::<f64>() / n;
    let error = (values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / n / (n - 1.0)).sqrt();
    assert!((mean - expected).abs() < LARGEST_T * error, "{mean} +- {error}, not {expected}");
    error
}

/// The discounted payoff of each of endless paths.
fn payoffs(
    steps: &[(f64, f64)],
    mut source: impl Uniform,
    underlying: fn(&[f64]) -> f64,
) -> impl Iterator<Item = f64> {
    let grid = Vec::from_iter((1..=steps.len()).map(|i| i as f64));
    let (motion, mut path) = (BrownianMotion::new(&grid).with_method(InverseCdf), grid);
    let discount = (-RATE * steps.iter().map(|step| step.0).sum::<f64>()).exp();
    std::iter::repeat_with(move || {
        motion.fill(&mut source, &mut path);
        into_prices(&mut path, 100.0, RATE, steps);
        discount * (underlying(&path) - 100.0).max(0.0)
    })
}

#[test]
fn the_examples_have_the_manuals_sobol_recipe() {
    let example = include_str!("../../examples/common/sobol.rs").split_once("pub fn").unwrap().1;
    assert!(include_str!("../../docs/brownian-motion.md").contains(example));
}

#[test]
fn no_sobol_point_or_coordinate_repeats() {
    let (mut points, count) = (sobol(3, 1), 16 << 16);
    let seen: HashSet<_> = (0..count).map(|_| [(); 3].map(|()| points.next_word())).collect();
    assert_eq!(seen.len(), count);

    let (mut points, mut columns) = (sobol(4000, 1), vec![Vec::new(); 4000]);
    (0..4 * 4000).for_each(|i| columns[i % 4000].push(points.next_word()));
    assert_eq!(HashSet::<_>::from_iter(columns).len(), 4000);
}

/// The squared error in the mean of `count` Sobol points, summed over seeds. A bounded function keeps
/// the errors Gaussian.
fn squared_error(seeds: std::ops::Range<u32>, count: usize) -> f64 {
    let error = |seed| {
        let mut points = sobol(1, seed);
        (0..count).map(|_| points.next_f64() - 0.5).sum::<f64>() / count as f64
    };
    seeds.map(|seed| error(seed).powi(2)).sum()
}

/// Sixteen blocks should have a sixteenth of the squared error, and repeated ones would have all of
/// it. To reach a quarter, a ratio with the distribution F(64, 64) would have to exceed 4, which it
/// does less than once in 1e7 times.
#[test]
fn the_sobol_error_keeps_falling() {
    assert!(squared_error(0..64, 16 << 16) < 0.25 * squared_error(64..128, 1 << 16));
}

/// If the errors were alike, a ratio above 4 would be as rare as in the test above.
#[test]
fn a_few_points_beyond_a_power_of_two_raise_the_error() {
    for (power, more) in [(1024, 1100), (65_536, 70_000)] {
        assert!(squared_error(0..64, more) > 4.0 * squared_error(64..128, power));
    }
}

#[test]
fn a_sobol_point_of_0_is_moved_to_the_middle_of_its_cell() {
    assert!((0..1 << 16).any(|path| sobol_burley::sample(path, 0, 39) == 0.0));
    let z =
        Gaussian::new(0.0_f64, 1.0).with_method(InverseCdf).sample_vec(&mut sobol(1, 39), 1 << 16);
    assert!((z.iter().map(|z| z * z).sum::<f64>() / 65_536.0 - 1.0).abs() < 1.5e-4);
}

#[test]
fn an_asian_call_on_365_dates_has_its_closed_form() {
    let (n, variance) = (365.0, VOLATILITY * VOLATILITY);
    let mu = (RATE - 0.5 * variance) * (n + 1.0) / (2.0 * n);
    let exact = (-RATE).exp() * call(mu, variance * (n + 1.0) * (2.0 * n + 1.0) / (6.0 * n * n));
    assert!((exact - 7.513).abs() < 5e-4);

    let steps = [(1.0 / n, VOLATILITY); 365];
    let geometric_mean = |path: &[f64]| (path.iter().map(|x| x.ln()).sum::<f64>() / 365.0).exp();
    let price =
        |seed| payoffs(&steps, sobol(365, seed), geometric_mean).take(512).sum::<f64>() / 512.0;
    assert!(assert_mean((0..64).map(price), exact) < 0.01);
}

#[test]
fn a_volatility_may_change_with_time() {
    let exact = (-2.0 * RATE).exp() * call(2.0 * RATE - 0.5 * 0.17, 0.17);
    assert!((exact - 20.762).abs() < 5e-4);
    for (a_year, paths) in [(1, 1_000_000), (1000, 10_000)] {
        let steps = [0.4, 0.1].map(|it| vec![(1.0 / a_year as f64, it); a_year]).concat();
        assert_mean(
            payoffs(&steps, Stream::new(1), |path| path[path.len() - 1]).take(paths),
            exact,
        );
    }
}

/// A lookback call, by quadrature. The largest log return from any date on is `max(0, X + M)`, where
/// `X` is the next step and `M` is the same from the next date.
fn lookback(steps: &[(f64, f64)]) -> f64 {
    let (cells, width) = (1000, 0.002);
    let mut masses = Vec::from_iter((0..cells).map(|i| f64::from(i == 0)));
    for &(years, volatility) in steps.iter().rev() {
        let (mu, sigma) = ((RATE - 0.5 * volatility.powi(2)) * years, volatility * years.sqrt());
        let below = Vec::from_iter(
            (-cells..cells).map(|k| cdf(((f64::from(k) + 0.5) * width - mu) / sigma)),
        );
        let up_to = |i: i32| -> f64 {
            (0..cells).map(|j| masses[j as usize] * below[(cells + i - j) as usize]).sum()
        };
        let sums = Vec::from_iter([0.0].into_iter().chain((0..cells).map(up_to)));
        masses = sums.windows(2).map(|pair| pair[1] - pair[0]).collect();
    }
    let payoff = masses.iter().enumerate().map(|(i, mass)| mass * (i as f64 * width).exp_m1());
    100.0 * (-RATE * steps.iter().map(|step| step.0).sum::<f64>()).exp() * payoff.sum::<f64>()
}

#[test]
fn a_theta_on_one_grid_has_little_noise() {
    let (today, mut tomorrow) = ([(1.0 / 12.0, VOLATILITY); 12], [(1.0 / 12.0, VOLATILITY); 12]);
    tomorrow[0].0 -= 1.0 / 365.0;
    let exact = 365.0 * (lookback(&tomorrow) - lookback(&today));
    let [before, after] = [&today, &tomorrow].map(|steps| {
        payoffs(steps, Stream::new(1), |path| path.iter().copied().fold(0.0, f64::max))
    });
    let thetas = after.zip(before).map(|(after, before)| 365.0 * (after - before));
    // Moving the dates themselves gives a standard error of about 8.
    assert!(assert_mean(thetas.take(100_000), exact) < 0.25);
    assert!((exact + 11.9).abs() < LARGEST_T * 0.18, "{exact}");
}

/// Two levels have the covariance of their assets, times the earlier of their times.
#[test]
fn correlated_paths_have_each_covariance() {
    let (times, correlations) =
        ([0.0, 0.25, 0.3, 1.0, 4.0], [1., 0.6, -1., 0.6, 1., -0.6, -1., -0.6, 1.]);
    let motion = BrownianMotion::new(&times);
    let assets = MultivariateGaussian::new(&[0.0; 3], &correlations).with_method(InverseCdf);
    let stream = &mut Stream::new(1);
    let runs = Vec::from_iter((0..100_000).map(|_| correlated_paths(&motion, &assets, stream)));
    assert!(runs.iter().flatten().all(|path| path[0] == 0.0));
    let levels = Vec::from_iter((0..3).flat_map(|asset| (1..5).map(move |date| (asset, date))));
    for (&(a, s), &(b, t)) in levels.iter().flat_map(|x| levels.iter().map(move |y| (x, y))) {
        let covariance = correlations[3 * a + b] * times[s.min(t)];
        let products = runs.iter().map(|paths| paths[a][s] * paths[b][t]);
        assert!(has_mean(products, covariance, times[s] * times[t] + covariance * covariance));
    }
}
