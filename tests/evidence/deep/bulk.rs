//! A method's whole output, through a fine histogram and tail counts.

use rand_gauss::Stream;

use crate::common::statistics::{ChiSquare, gaussian_beyond};
use crate::{Report, SHARDS, sum_shards};

const BINS: usize = 8192;
const BATCH: usize = 1000;

pub type Fill<'a> = &'a (dyn Fn(&mut Stream, &mut [f64]) + Sync);

pub struct Law {
    /// The bins cover this range, which holds every possible value.
    range: [f64; 2],
    /// The share of values above a point.
    above: fn(f64) -> f64,
    /// Where to count tails: below the negative ones, and above the rest.
    cuts: &'static [f64],
}

pub const GAUSSIAN: Law = Law {
    range: [-16.0, 16.0],
    above: |x| 0.5 * gaussian_beyond(x),
    cuts: &[-7.0, -6.0, -5.0, -4.0, -3.5, 3.5, 4.0, 5.0, 6.0, 7.0],
};

pub const EXPONENTIAL: Law =
    Law { range: [0.0, 64.0], above: |x| (-x).exp(), cuts: &[8.0, 12.0, 16.0, 20.0, 24.0] };

pub fn check(report: &mut Report, name: &str, law: &Law, count: u64, seed: u64, fill: Fill) {
    let [low, high] = law.range;
    let bins_a_unit = BINS as f64 / (high - low);
    let bin = move |x: f64| ((x - low) * bins_a_unit) as u32 as usize;
    let counts = sum_shards(name, |shard| {
        let (mut stream, mut values, mut counts) =
            (Stream::with_id(seed, shard), [0.0; BATCH], vec![0; BINS]);
        for _ in 0..count / SHARDS / BATCH as u64 {
            fill(&mut stream, &mut values);
            for &x in &values {
                assert!(x >= low, "{name} gave {x}");
                counts[bin(x)] += 1;
            }
        }
        counts
    });

    let total: u64 = counts.iter().sum();
    let above_bin = |index: usize| (law.above)(low + index as f64 / bins_a_unit);
    let shares = (0..BINS).map(|index| above_bin(index) - above_bin(index + 1));
    report.fit(&format!("{name}, {total:e} samples"), ChiSquare::new(&counts, shares));
    for &cut in law.cuts {
        let (below, above) = counts.split_at(bin(cut));
        let observed = if cut < 0.0 { below } else { above }.iter().sum();
        report.count(&format!("  beyond {cut}"), observed, total as f64 * (law.above)(cut.abs()));
    }
}
