//! `InverseCdf` for a truncated Gaussian: solves for the offset whose mass matches the word's `u`.

use super::interval::Interval;
use super::method::{Truncate, TruncatedMethod};
use super::pieces::Pieces;
use crate::cpu::{Aligned, stages};
use crate::math::hazard::{Anchor, REFINEMENTS};
use crate::math::{ln_of_reduced, reduce_sum, unit};
use crate::method::{InverseCdf, Thresholds, fill_in_chunks};
use crate::source::Uniform;

/// The number of words that go through each stage of the formula together.
const RUN: usize = 64;

/// `Q(c + t) / Q(c)` at the word's value, as a sum of two doubles. `Piece` gives two formulas for
/// it, and this takes the one that does not cancel.
#[inline(always)]
fn tail_ratio(pieces: &Pieces, word: u64) -> [f64; 2] {
    let (high, low) = unit::split(word ^ pieces.pick(word, |it| it.flip));
    let (mass, at_bound) = (pieces.pick(word, |it| it.mass), pieces.pick(word, |it| it.at_bound));
    let fraction = [pieces.pick(word, |it| it.fraction[0]), pieces.pick(word, |it| it.fraction[1])];
    let change = mass * (((high - fraction[0]) + low) - fraction[1]);
    if change > -0.5 { [1.0, change] } else { [at_bound, mass * (high + low)] }
}

/// The quantiles of up to `N` words. This is [`Anchor::offset_at`] in stages that the compiler
/// vectorises.
#[inline(always)]
fn quantiles<const N: usize>(pieces: &Pieces, words: &[u64], out: &mut [f64]) {
    let count = words.len().min(out.len()).min(N);
    // `x` and `y` carry values from one stage to the next.
    let [point, excess, goal, t, growth, x, y] = &mut Aligned([[0.0; N]; 7]).0;
    stages! { i in 0..count =>
        point[i] = pieces.pick(words[i], |it| it.anchor.point);
        excess[i] = pieces.pick(words[i], |it| it.anchor.excess);
        [x[i], y[i]] = tail_ratio(pieces, words[i]);
        [x[i], y[i]] = reduce_sum(x[i], y[i]);
        goal[i] = -ln_of_reduced([x[i], y[i]]);
    }
    let anchor = |i: usize| Anchor { point: point[i], excess: excess[i] };
    stages! { i in 0..count => t[i] = anchor(i).refine(0.0, 0.0, goal[i]); }
    for _ in 0..REFINEMENTS {
        stages! { i in 0..count =>
            x[i] = anchor(i).numerator_slope(t[i]);
            growth[i] = anchor(i).growth(t[i], x[i]);
            [x[i], y[i]] = reduce_sum(1.0, growth[i]);
            x[i] = goal[i] - anchor(i).integral_from(t[i], [x[i], y[i]]);
            t[i] = anchor(i).refine(t[i], growth[i], x[i]);
        }
    }
    stages! { i in 0..count =>
        x[i] = pieces.pick(words[i], |it| it.scale) * t[i];
        out[i] = pieces.pick(words[i], |it| it.origin) + x[i];
    }
}

impl TruncatedMethod for InverseCdf {}

impl Truncate for InverseCdf {
    type Plan = Pieces;

    const TRUNCATED_THRESHOLDS: Thresholds = Thresholds::new(3, 5);

    fn plan(interval: Interval) -> Pieces {
        Pieces::cut(interval)
    }

    fn truncated(pieces: &Pieces, word: u64) -> f64 {
        let mut value = [0.0];
        quantiles::<1>(pieces, &[word], &mut value);
        value[0]
    }

    #[inline]
    fn fill_truncated(pieces: &Pieces, source: &mut dyn Uniform, out: &mut [f64]) {
        fill_in_chunks(
            source,
            out,
            #[inline(always)]
            |words, out| {
                for (words, out) in words.chunks(RUN).zip(out.chunks_mut(RUN)) {
                    quantiles::<RUN>(pieces, words, out);
                }
            },
        );
    }
}
