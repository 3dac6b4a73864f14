//! Prices a call on the geometric mean of four assets, from their volatilities and correlations.
//! That mean is log-normal, so the price has a closed form to check against.

use rand_gauss::{Covariance, Error, MultivariateGaussian, Stream};

const ASSETS: usize = 4;
const SPOTS: [f64; ASSETS] = [100.0, 95.0, 110.0, 102.0];
const VOLATILITIES: [f64; ASSETS] = [0.20, 0.35, 0.15, 0.28];
const CORRELATIONS: [[f64; ASSETS]; ASSETS] = [
    [1.00, 0.62, 0.35, -0.10],
    [0.62, 1.00, 0.48, 0.05],
    [0.35, 0.48, 1.00, 0.21],
    [-0.10, 0.05, 0.21, 1.00],
];
const STRIKE: f64 = 100.0;
const RATE: f64 = 0.03;
const YEARS: f64 = 2.0;
const PATHS: usize = 1_000_000;
/// A Gaussian is this many standard errors out once in 1e7 times.
const LARGEST_Z: f64 = 5.33;

fn average(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The mean payoff where the logarithm of the basket has this mean and standard deviation.
fn exact_payoff(mu: f64, sigma: f64) -> f64 {
    let cdf = |x: f64| 0.5 * libm::erfc(-x / std::f64::consts::SQRT_2);
    let d2 = (mu - STRIKE.ln()) / sigma;
    (mu + 0.5 * sigma * sigma).exp() * cdf(d2 + sigma) - STRIKE * cdf(d2)
}

fn main() -> Result<(), Error> {
    let std_devs = VOLATILITIES.map(|volatility| volatility * YEARS.sqrt());
    let means: [f64; ASSETS] =
        std::array::from_fn(|i| SPOTS[i].ln() + RATE * YEARS - 0.5 * std_devs[i] * std_devs[i]);
    let covariance = Covariance::from_correlation(&std_devs, CORRELATIONS.as_flattened());
    let log_prices = MultivariateGaussian::try_with_covariance(&means, covariance)?;

    let (mut stream, mut row) = (Stream::new(1), vec![0.0; ASSETS]);
    let (mut sum, mut sum_of_squares, count) = (0.0, 0.0, PATHS as f64);
    for _ in 0..PATHS {
        log_prices.fill(&mut stream, &mut row);
        let payoff = (average(&row).exp() - STRIKE).max(0.0);
        (sum, sum_of_squares) = (sum + payoff, sum_of_squares + payoff * payoff);
    }
    let estimate = sum / count;
    let error = ((sum_of_squares / count - estimate * estimate) / count).sqrt();

    let term = |i: usize, j: usize| std_devs[i] * std_devs[j] * CORRELATIONS[i][j];
    let variance: f64 = (0..ASSETS * ASSETS).map(|it| term(it / ASSETS, it % ASSETS)).sum();
    let exact = exact_payoff(average(&means), variance.sqrt() / ASSETS as f64);

    let discount = (-RATE * YEARS).exp();
    println!("exact        {:.4}", discount * exact);
    println!("Monte Carlo  {:.4} +- {:.4}", discount * estimate, discount * error);
    assert!((estimate - exact).abs() < LARGEST_Z * error);
    Ok(())
}
