//! The ziggurats' far tails, reached by running the rare path's mixer backwards.
//!
//! A try lands beyond a cut exactly when its proposal word is below some limit. Each such proposal
//! comes from one source word, so the words that land there can be listed without drawing the
//! rest. At the last cut the list is complete: it is a census of all 2^64 words.

use crate::common::leftover::Curve;
use crate::common::statistics::ChiSquare;
use crate::{Report, SHARDS, sum_shards};

const WORDS: f64 = (1_u128 << 64) as f64;
const BINS: usize = 256;

pub struct Tail {
    /// A try proposes the `x` at which this exceeds its value at the tail's start by `-ln u`.
    decay: fn(f64) -> f64,
    /// Tries followed. Of the Gaussian's words, one in 100,000 needs more than four.
    tries: u64,
    /// Each with the width of its bins.
    cuts: [(f64, f64); 4],
}

pub const GAUSSIAN: Tail = Tail {
    decay: |x| 0.5 * x * x,
    tries: 4,
    cuts: [(5.0, 0.01), (6.0, 0.01), (7.0, 0.01), (8.0, 0.01)],
};

/// These cuts leave about the shares that the Gaussian's do.
pub const EXPONENTIAL: Tail =
    Tail { decay: |x| x, tries: 1, cuts: [(14.0, 0.05), (20.0, 0.05), (27.0, 0.05), (34.0, 0.05)] };

/// The seed from which SplitMix64 gives `output` at this count, from 1.
fn seed_giving(output: u64, count: u64) -> u64 {
    let unfold = |word: u64, shift: u32| word ^ (word >> shift) ^ (word >> (2 * shift));
    let twice = unfold(output, 31).wrapping_mul(0x3196_42b2_d24d_8ec3);
    let once = unfold(twice, 27).wrapping_mul(0x96de_1b17_3f11_9089);
    unfold(once, 30).wrapping_sub(count.wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// Tries at most `budget` proposal words for each cut, evenly spaced.
pub fn check(report: &mut Report, curve: &Curve, tail: &Tail, budget: u64) {
    let depth = |x: f64| (tail.decay)(x) - (tail.decay)(curve.edge(0));
    let rounding = if curve.half.is_some() { 1e-5 } else { 1e-12 };
    for (cut, width) in tail.cuts {
        let limit = ((-depth(cut)).exp() * WORDS) as u64;
        let stride = limit.div_ceil(budget);
        let title = format!("{} beyond {cut}, 1 word in {stride}", curve.name);
        let counts = sum_shards(&title, |shard| {
            let mut counts = vec![0; BINS];
            for proposal in (shard * stride..limit).step_by((SHARDS * stride) as usize) {
                // The mixer's first word picks the region, and each try takes two.
                let words = (1..=tail.tries).map(|nth| seed_giving(proposal, 2 * nth));
                // A half word's seed is itself a mixer's output.
                let words =
                    words.map(|seed| curve.half.map_or(seed, |half| seed_giving(seed, half + 1)));
                for x in words.filter(|&word| curve.is_rare(word)).map(curve.size_of) {
                    // The word may have gone to a wedge, or ended at another try.
                    if x > cut
                        && (depth(x) + ((proposal as f64 + 0.5) / WORDS).ln()).abs() < rounding
                    {
                        counts[(((x - cut) / width) as usize).min(BINS - 1)] += 1;
                    }
                }
            }
            counts
        });

        let beyond =
            |bin: usize| if bin < BINS { (curve.beyond)(cut + bin as f64 * width) } else { 0.0 };
        let observed: u64 = counts.iter().sum();
        report.count(&title, observed, beyond(0) * WORDS / stride as f64);
        if observed > 1000 {
            let shares = (0..BINS).map(|bin| (beyond(bin) - beyond(bin + 1)) / beyond(0));
            report.fit("  their law", ChiSquare::new(&counts, shares));
        }
        if stride == 1 {
            let last = counts.iter().rposition(|&count| count > 0).unwrap_or(0);
            println!("  the largest is in the bin from {:.2}", cut + last as f64 * width);
        }
    }
}
