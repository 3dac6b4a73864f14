//! Prices a European call from pseudo-random and quasi-random points, against Black-Scholes.

#[path = "common/sobol.rs"]
mod sobol;

use rand_gauss::{Gaussian, InverseCdf, Law, LogNormal, Stream};
use sobol::sobol;

const SPOT: f64 = 100.0;
const STRIKE: f64 = 105.0;
const RATE: f64 = 0.03;
const VOLATILITY: f64 = 0.2;
const YEARS: f64 = 1.0;
const PATHS: usize = 1 << 16;

fn price(final_prices: impl Iterator<Item = f64>) -> f64 {
    let payoff: f64 = final_prices.take(PATHS).map(|price| (price - STRIKE).max(0.0)).sum();
    (-RATE * YEARS).exp() * payoff / PATHS as f64
}

fn main() {
    let sigma = VOLATILITY * YEARS.sqrt();
    let mu = SPOT.ln() + RATE * YEARS - 0.5 * sigma * sigma;

    let cdf = |x: f64| Gaussian::default().cdf(x);
    let d2 = (mu - STRIKE.ln()) / sigma;
    let exact = SPOT * cdf(d2 + sigma) - STRIKE * (-RATE * YEARS).exp() * cdf(d2);
    println!("Black-Scholes  {exact:.5}");

    let final_price = LogNormal::new(mu, sigma);
    println!("pseudo-random  {:.5}", price(final_price.samples(&mut Stream::new(1))));

    // Quasi-random points need a method that rises with the point.
    let final_price = final_price.with_method(InverseCdf);
    println!("quasi-random   {:.5}", price(final_price.samples(&mut sobol(1, 1))));
}
