//! Prices a call so far out of the money that plain Monte Carlo never sees it pay.
//!
//! Paths are drawn around the strike instead. Each is weighted by how much likelier it is under the
//! market's law than under the one that drew it.

use rand_gauss::{Gaussian, Law, Stream};

const SPOT: f64 = 100.0;
const STRIKE: f64 = 500.0;
const RATE: f64 = 0.03;
const VOLATILITY: f64 = 0.2;
const YEARS: f64 = 1.0;
const PATHS: usize = 1 << 20;
/// A mean of this many paths is Gaussian, and so is this far out once in 1e7 times.
const LARGEST_Z: f64 = 5.33;

/// The price and its standard error, from logarithms of the final price that `proposal` draws.
fn estimate(market: Gaussian, proposal: Gaussian) -> (f64, f64) {
    let (mut sum, mut sum_of_squares) = (0.0, 0.0);
    for x in proposal.samples(&mut Stream::new(1)).take(PATHS) {
        let weight = (market.ln_pdf(x) - proposal.ln_pdf(x)).exp();
        let value = weight * (-RATE * YEARS).exp() * (x.exp() - STRIKE).max(0.0);
        sum += value;
        sum_of_squares += value * value;
    }
    let (count, mean) = (PATHS as f64, sum / PATHS as f64);
    (mean, ((sum_of_squares / count - mean * mean) / count).sqrt())
}

fn main() {
    let sigma = VOLATILITY * YEARS.sqrt();
    let market = Gaussian::new(SPOT.ln() + RATE * YEARS - 0.5 * sigma * sigma, sigma);

    let (standard, d2) = (Gaussian::default(), (market.mean() - STRIKE.ln()) / sigma);
    let exact = SPOT * standard.cdf(d2 + sigma) - STRIKE * (-RATE * YEARS).exp() * standard.cdf(d2);
    println!("chance of a payoff   {:.4e}", market.sf(STRIKE.ln()));
    println!("Black-Scholes        {exact:.4e}");
    println!("plain Monte Carlo    {:.4e}", estimate(market, market).0);

    let (price, error) = estimate(market, Gaussian::new(STRIKE.ln(), sigma));
    println!("importance sampling  {price:.4e} +- {error:.1e}");
    assert!((price - exact).abs() < LARGEST_Z * error);
}
