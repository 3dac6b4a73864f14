//! Prices a European call from pseudo-random and quasi-random points, against Black-Scholes.

use rand_gauss::{Gaussian, InverseCdf, Law, LogNormal, Points, Stream};

const SPOT: f64 = 100.0;
const STRIKE: f64 = 105.0;
const RATE: f64 = 0.03;
const VOLATILITY: f64 = 0.2;
const YEARS: f64 = 1.0;
const PATHS: u32 = 1 << 16;

fn price(final_prices: &[f64]) -> f64 {
    let payoff: f64 = final_prices.iter().map(|price| (price - STRIKE).max(0.0)).sum();
    (-RATE * YEARS).exp() * payoff / final_prices.len() as f64
}

fn main() {
    let sigma = VOLATILITY * YEARS.sqrt();
    let mu = SPOT.ln() + RATE * YEARS - 0.5 * sigma * sigma;

    let cdf = |x: f64| Gaussian::default().cdf(x);
    let d2 = (mu - STRIKE.ln()) / sigma;
    let exact = SPOT * cdf(d2 + sigma) - STRIKE * (-RATE * YEARS).exp() * cdf(d2);
    println!("Black-Scholes  {exact:.5}");

    let (final_price, mut paths) = (LogNormal::new(mu, sigma), vec![0.0; PATHS as usize]);
    final_price.fill(&mut Stream::new(1), &mut paths);
    println!("pseudo-random  {:.5}", price(&paths));

    // Quasi-random points need a method that rises with the point.
    let sobol = (0..PATHS).map(|index| sobol_burley::sample(index, 0, 1));
    final_price.with_method(InverseCdf).fill(&mut Points::new(sobol), &mut paths);
    println!("quasi-random   {:.5}", price(&paths));
}
