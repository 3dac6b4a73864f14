//! Prices a call on the geometric mean of a stock's path, in three ways, against its closed form.
//!
//! Sobol points are most even in their first coordinates. A running sum spends those on the first few
//! days, which hardly matter. A Brownian bridge spends them on the broad shape of the path.

#[path = "common/sobol.rs"]
mod sobol;

use rand_gauss::{BrownianMotion, Gaussian, InverseCdf, Law, StandardGaussian, Stream};
use sobol::sobol;

const SPOT: f64 = 100.0;
const STRIKE: f64 = 100.0;
const RATE: f64 = 0.05;
const VOLATILITY: f64 = 0.3;
const DRIFT: f64 = RATE - 0.5 * VOLATILITY * VOLATILITY;
/// They are evenly spaced over one year.
const DATES: usize = 256;
const SCRAMBLES: u32 = 64;

#[derive(Clone, Copy)]
pub(crate) enum Way {
    PseudoRandom,
    SobolRunningSum,
    SobolBridge,
}

fn times() -> Vec<f64> {
    (1..=DATES).map(|date| date as f64 / DATES as f64).collect()
}

/// The logarithm of the geometric mean, for a path whose levels have this average.
fn ln_geometric_mean(average_level: f64) -> f64 {
    let average_time = (DATES + 1) as f64 / (2 * DATES) as f64;
    SPOT.ln() + DRIFT * average_time + VOLATILITY * average_level
}

/// The average level is Gaussian, so the geometric mean is log-normal.
fn exact_price() -> f64 {
    let n = DATES as f64;
    let sigma = VOLATILITY * ((n + 1.0) * (2.0 * n + 1.0) / (6.0 * n * n)).sqrt();
    let (mu, cdf) = (ln_geometric_mean(0.0), |x| StandardGaussian.cdf(x));
    let d2 = (mu - STRIKE.ln()) / sigma;
    (-RATE).exp() * ((mu + 0.5 * sigma * sigma).exp() * cdf(d2 + sigma) - STRIKE * cdf(d2))
}

fn price(way: Way, paths: u32, scramble: u32) -> f64 {
    let motion = BrownianMotion::new(&times());
    let bridge = motion.clone().with_method(InverseCdf);
    let increment = Gaussian::new(0.0, (1.0 / DATES as f64).sqrt()).with_method(InverseCdf);
    let (mut stream, mut points) = (Stream::new(scramble.into()), sobol(DATES, scramble));

    let (mut path, mut total) = (vec![0.0; DATES], 0.0);
    for _ in 0..paths {
        match way {
            Way::PseudoRandom => motion.fill(&mut stream, &mut path),
            Way::SobolBridge => bridge.fill(&mut points, &mut path),
            Way::SobolRunningSum => {
                increment.fill(&mut points, &mut path);
                (1..DATES).for_each(|date| path[date] += path[date - 1]);
            }
        }
        total +=
            (ln_geometric_mean(path.iter().sum::<f64>() / DATES as f64).exp() - STRIKE).max(0.0);
    }
    (-RATE).exp() * total / f64::from(paths)
}

/// The root mean square of the error in the price, over independent scrambles or seeds.
pub(crate) fn error(way: Way, paths: u32) -> f64 {
    let squares: f64 =
        (0..SCRAMBLES).map(|scramble| (price(way, paths, scramble) - exact_price()).powi(2)).sum();
    (squares / f64::from(SCRAMBLES)).sqrt()
}

fn main() {
    println!(
        "The exact price is {:.4}. Over {SCRAMBLES} runs, the typical errors are:",
        exact_price()
    );
    println!("paths  pseudo-random  Sobol, running sum  Sobol, bridge");
    for paths in [16, 64, 256, 1024, 4096] {
        let [random, sum, bridge] = [Way::PseudoRandom, Way::SobolRunningSum, Way::SobolBridge]
            .map(|way| error(way, paths));
        println!("{paths:5}  {random:13.4}  {sum:18.4}  {bridge:13.4}");
    }
}
