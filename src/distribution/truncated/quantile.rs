//! `InverseCdf` for a truncated Gaussian: solves for the offset whose mass matches the word's `u`.

use super::interval::Interval;
use super::method::{Plan, Truncate, TruncatedMethod};
use super::pieces::{Piece, Pieces};
use crate::cpu::Aligned;
use crate::float::Float;
use crate::math::hazard::Anchor;
use crate::math::{ln_of_sum, unit};
use crate::method::{InverseCdf, fill_in_blocks};
use crate::source::Uniform;

/// Words taken through each step together.
const RUN: usize = 32;
/// The first guess is within 17%, and two refinements take that to rounding.
const REFINEMENTS: usize = 2;

impl TruncatedMethod for InverseCdf {}

impl Truncate for InverseCdf {
    type Plan = Pieces;
}

/// `Q(c + t) / Q(c)` at the word's value, as whichever sum does not cancel.
#[inline(always)]
fn tail_ratio(piece: &Piece, word: u64) -> (f64, f64) {
    let (high, low) = unit::split(word ^ piece.flip);
    let change = piece.mass * (((high - piece.share[0]) + low) - piece.share[1]);
    let from_bound = (piece.at_bound, piece.mass * (high + low));
    core::hint::select_unpredictable(change > -0.5, (1.0, change), from_bound)
}

/// The quantiles of up to `N` words. Each step is a short loop, so that its iterations overlap.
#[inline(always)]
fn quantiles<const N: usize, F: Float>(pieces: &Pieces, words: &[u64], out: &mut [F]) {
    let count = words.len().min(out.len()).min(N);
    let [point, excess, origin, scale, goal, t, growth, shortfall] = &mut Aligned([[0.0; N]; 8]).0;
    for i in 0..count {
        let piece = pieces.of(words[i]);
        (point[i], excess[i]) = (piece.anchor.point, piece.anchor.excess);
        (origin[i], scale[i]) = (piece.origin, piece.scale);
        (goal[i], shortfall[i]) = tail_ratio(piece, words[i]);
    }
    let anchor = |i: usize| Anchor { point: point[i], excess: excess[i] };
    for i in 0..count {
        goal[i] = -ln_of_sum(goal[i], shortfall[i]);
    }
    for i in 0..count {
        t[i] = anchor(i).refine(0.0, 0.0, goal[i]);
    }
    for _ in 0..REFINEMENTS {
        for i in 0..count {
            growth[i] = anchor(i).growth(t[i]);
        }
        for i in 0..count {
            shortfall[i] = goal[i] - anchor(i).integral(t[i], growth[i]);
        }
        for i in 0..count {
            t[i] = anchor(i).refine(t[i], growth[i], shortfall[i]);
        }
    }
    for i in 0..count {
        out[i] = F::narrow(origin[i] + scale[i] * t[i]);
    }
}

impl Plan for Pieces {
    fn new(interval: Interval) -> Self {
        Self::cut(interval)
    }

    fn value(&self, word: u64) -> f64 {
        let mut value = [0.0];
        quantiles::<1, f64>(self, &[word], &mut value);
        value[0]
    }

    fn fill<F: Float, S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        fill_in_blocks(
            source,
            out,
            #[inline(always)]
            |_, words, out| {
                for (words, out) in words.chunks(RUN).zip(out.chunks_mut(RUN)) {
                    quantiles::<RUN, F>(self, words, out);
                }
            },
        );
    }
}
