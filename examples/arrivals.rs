//! Exponential gaps make a Poisson process: count the arrivals in each minute.

use rand_gauss::{Exponential, Stream};

const RATE: f64 = 3.0;
const MINUTES: usize = 1_000_000;

fn main() {
    let mut arrivals = vec![0_u32; MINUTES];
    let mut clock = 0.0;
    for gap in Exponential::new(RATE).samples(&mut Stream::new(1)) {
        clock += gap;
        let Some(count) = arrivals.get_mut(clock as usize) else { break };
        *count += 1;
    }

    println!("arrivals  share of minutes  Poisson");
    let mut exact = (-RATE).exp();
    for k in 0..10 {
        let share = arrivals.iter().filter(|&&count| count == k).count() as f64 / MINUTES as f64;
        println!("{k:8}  {share:16.4}  {exact:7.4}");
        exact *= RATE / f64::from(k + 1);
    }
}
