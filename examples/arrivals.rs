//! Exponential gaps make a Poisson process: count the arrivals in each minute.

use rand_gauss::{Exponential, Stream, Ziggurat};

const RATE: f64 = 3.0;
const MINUTES: usize = 1_000_000;

fn main() {
    // One draw at a time, `Ziggurat` is several times as fast as the default inverse transform.
    let (gap, stream) = (Exponential::new(RATE).with_method(Ziggurat), &mut Stream::new(1));

    // The next arrival is timed from the start of the current minute, so the clock never grows.
    let (mut minutes_with, mut next_arrival) = (Vec::new(), gap.sample(stream));
    for _ in 0..MINUTES {
        let mut count = 0;
        while next_arrival < 1.0 {
            (count, next_arrival) = (count + 1, next_arrival + gap.sample(stream));
        }
        next_arrival -= 1.0;
        minutes_with.resize(minutes_with.len().max(count + 1), 0_usize);
        minutes_with[count] += 1;
    }

    println!("arrivals  share of minutes  Poisson");
    // As a logarithm, the probability does not underflow at a high rate.
    let mut ln_exact = -RATE;
    for (k, &minutes) in minutes_with.iter().enumerate() {
        if ln_exact.exp() > 1e-3 {
            println!("{k:8}  {:16.4}  {:7.4}", minutes as f64 / MINUTES as f64, ln_exact.exp());
        }
        ln_exact += (RATE / (k + 1) as f64).ln();
    }
}
