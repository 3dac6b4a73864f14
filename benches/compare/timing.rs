//! Times one case for each line of input, so that `tables.py` can alternate it with the peers.
//!
//! A line is `CASE SOURCE CALL LENGTH [NUMBER...]`. The answer is nanoseconds an element.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Enough work for the clock's own cost to vanish.
const LEAST_ELEMENTS: usize = 1 << 19;
/// An Intel core changes its clock when wide vector instructions start or stop, which can take 2 ms.
/// Warming up for longer keeps that change, from the turn before, out of this turn's time.
const WARM_UP: Duration = Duration::from_millis(3);

#[allow(dead_code, reason = "each program reads the fields that its cases have")]
pub struct Request<'a> {
    pub case: &'a str,
    pub source: &'a str,
    pub call: &'a str,
    pub length: usize,
    pub numbers: Vec<f64>,
}

pub fn serve(mut measure: impl FnMut(&Request) -> Option<f64>) {
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let fields: Vec<&str> = line.split_whitespace().collect();
        let request = Request {
            case: fields[0],
            source: fields[1],
            call: fields[2],
            length: fields[3].parse().unwrap(),
            numbers: fields[4..].iter().map(|field| field.parse().unwrap()).collect(),
        };
        println!("{}", measure(&request).unwrap_or_else(|| panic!("cannot time {line:?}")));
    }
}

#[allow(dead_code, reason = "one program brings its own elements")]
pub fn time<S, T: Copy + Default>(
    source: &mut S,
    length: usize,
    fill: impl Fn(&mut S, &mut [T]),
) -> f64 {
    time_calls(source, &mut vec![T::default(); length], LEAST_ELEMENTS.div_ceil(length), fill)
}

#[inline(never)]
pub fn time_calls<S, T>(
    source: &mut S,
    out: &mut [T],
    repeats: usize,
    fill: impl Fn(&mut S, &mut [T]),
) -> f64 {
    let warm = Instant::now() + WARM_UP;
    loop {
        let start = Instant::now();
        for _ in 0..repeats {
            fill(source, black_box(out));
        }
        if start >= warm {
            return start.elapsed().as_secs_f64() * 1e9 / (repeats * out.len()) as f64;
        }
    }
}
