//! `Ziggurat32`'s common case, on every half word.

use rand_gauss::{FromFn, Gaussian, Ziggurat32};

use crate::common::leftover::{GAUSSIAN, SLOTS, common_half_value};
use crate::{Report, SHARDS, sum_shards};

const POSITIONS: u32 = 1 << 21;

/// In either half of a word, each must give the middle of its cell to `f32` rounding, and a larger
/// value than the cell before.
pub fn check(report: &mut Report) {
    let counts = sum_shards("every half word", |shard| {
        let (mut right, mut pairs) = (0, vec![[0.0_f32; 2]; POSITIONS as usize]);
        for slot in (shard..GAUSSIAN.layers).step_by(SHARDS as usize) {
            let halves = (0..POSITIONS).map(|cell| (cell << 11 | slot as u32) ^ (1 << 31));
            let mut words = halves.clone().map(|half| u64::from(half) << 32 | u64::from(half));
            let source = &mut FromFn::unscrambled(|| words.next().unwrap());
            Gaussian::default().with_method(Ziggurat32).fill(source, pairs.as_flattened_mut());

            let (edge, mut previous) = (GAUSSIAN.edge(slot), f32::NEG_INFINITY);
            for (half, &[first, second]) in halves.zip(&pairs) {
                let error = f64::from(first) / common_half_value(half, edge) - 1.0;
                right += u64::from(
                    first == second && first > previous && error.abs() <= f32::EPSILON.into(),
                );
                previous = first;
            }
        }
        vec![right]
    });
    let (right, common) = (counts[0], (1 << 32) / SLOTS * GAUSSIAN.layers);
    let line = format!("Ziggurat32: {right} of {common} common half words are right");
    report.check(&line, f64::from(right == common));
}
