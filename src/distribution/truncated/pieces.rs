//! Cuts an interval into pieces, each measured from a point that keeps its values' digits.
//!
//! Most of a [side](super::sides) is measured from the peak, and its last stretch from the bound, which may be 0.

use core::hint::select_unpredictable;

use super::interval::Interval;
use super::sides::Sides;
use crate::math::hazard::Anchor;
use crate::math::{exp, exp_m1, power_of_two};

const WORDS: f64 = power_of_two(64);

/// With `v` the share of the interval's mass between a value and its side's bound, the value's
/// offset `t` solves `Q(c + t) / Q(c) = at_bound + mass v = 1 + mass (v - share)`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Piece {
    /// A word's `u` is `v` after an exclusive or with this.
    pub(super) flip: u64,
    pub(super) anchor: Anchor,
    /// The interval's mass, over `Q(c)`.
    pub(super) mass: f64,
    pub(super) at_bound: f64,
    /// `v` at the anchor, as a sum.
    pub(super) fraction: [f64; 2],
    /// The value is `origin + scale * t`.
    pub(super) origin: f64,
    pub(super) scale: f64,
}

/// From the lower bound to the upper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pieces {
    pieces: [Piece; 4],
    /// The first word of each later piece.
    starts: [u64; 3],
}

impl Pieces {
    pub(super) fn cut(interval: Interval) -> Self {
        let peak = interval.peak();
        let Some(sides @ Sides { unit, anchor, widths, masses }) = Sides::of(interval) else {
            let point = Piece { anchor: Anchor::new(0.0), origin: peak, ..Piece::default() };
            return Self { pieces: [point; 4], starts: [0; 3] };
        };
        let bounds = [(interval.lower, -unit, 0), (interval.upper, unit, u64::MAX)];
        let (mass, ln_ratio) = (sides.mass(), |t: f64| anchor.integral(t));

        let side = |index: usize| {
            let ((bound, scale, flip), width) = (bounds[index], widths[index]);
            let (own, other) = (masses[index] / mass, masses[1 - index] / mass);
            // A share near 1 would round away the other side's digits.
            let fraction = if own <= other { [own, 0.0] } else { [1.0, -other] };
            let at_bound = exp(-ln_ratio(width));
            let inner = Piece { flip, anchor, mass, at_bound, fraction, origin: peak, scale };

            // Within one sigma, and in the side's outer half, a bound is the better anchor.
            let handover = ln_ratio((width - 1.0).max(0.5 * width));
            let end_fraction = exp(-handover) * -exp_m1(handover - ln_ratio(width)) / mass;
            let end_words = (end_fraction * WORDS) as u64;
            let (anchor, mass) = (Anchor::new(anchor.point + width), mass / at_bound);
            let end =
                Piece { anchor, mass, at_bound: 1.0, fraction: [0.0; 2], origin: bound, ..inner };
            (inner, if end_words > 0 { end } else { inner }, end_words)
        };
        let ((below, lowest, low_words), (above, highest, high_words)) = (side(0), side(1));
        // `None` if the lower side has all 2^64 words.
        let middle = match below.fraction {
            [1.0, minus_other] => (!((-minus_other * WORDS) as u64)).checked_add(1),
            [own, _] => Some((own * WORDS) as u64),
        };
        // A piece that has no word is a copy of its neighbour, so it may take the last one.
        let high_start = u64::MAX - high_words.saturating_sub(1);
        match middle {
            Some(middle) => Self {
                pieces: [lowest, below, above, highest],
                starts: [low_words, middle, high_start],
            },
            None => Self { pieces: [lowest, below, below, below], starts: [low_words; 3] },
        }
    }

    /// A part of the word's piece. Choosing among numbers vectorises, where indexing would not.
    #[inline(always)]
    pub(super) fn pick<T: Copy>(&self, word: u64, part: impl Fn(&Piece) -> T) -> T {
        let [a, b, c, d] = &self.pieces;
        let lower = select_unpredictable(word < self.starts[0], part(a), part(b));
        let upper = select_unpredictable(word < self.starts[2], part(c), part(d));
        select_unpredictable(word < self.starts[1], lower, upper)
    }
}
