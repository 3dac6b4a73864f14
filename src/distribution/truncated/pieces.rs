//! Cuts an interval into four pieces, for sampling it by inverse transform.
//!
//! A value keeps all its digits only if it is computed as a small offset from a point that is known
//! exactly. So each of the two [sides](super::sides) has an inner piece, which is measured from the
//! peak, and an outer piece, which is measured from the bound. That matters where the bound is 0.

use core::hint::select_unpredictable;

use super::interval::Interval;
use super::sides::Sides;
use crate::math::hazard::Anchor;
use crate::math::{exp, exp_m1, power_of_two};

/// The number of different words.
const WORDS: f64 = power_of_two(64);

/// The constants with which one piece turns a word into a value.
///
/// Let `v` be the fraction of the interval's mass that lies between the value and the bound on its
/// side. Let `c` be the anchor, and `Q` the standard Gaussian's mass above a point. Then the
/// value's offset `t` from the anchor solves `Q(c + t) / Q(c) = at_bound + mass v`, which also
/// equals `1 + mass (v - fraction)`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Piece {
    /// The word is XORed with this, and its `u` is then `v`. On the upper side all bits are set,
    /// which gives `1 - u`.
    pub(super) flip: u64,
    pub(super) anchor: Anchor,
    /// The interval's mass divided by `Q(c)`.
    pub(super) mass: f64,
    /// `Q` at the bound divided by `Q(c)`.
    pub(super) at_bound: f64,
    /// `v` at the anchor, as the sum of two doubles.
    pub(super) fraction: [f64; 2],
    /// The value is `origin + scale * t`.
    pub(super) origin: f64,
    pub(super) scale: f64,
}

/// The four pieces, in order from the lower bound to the upper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pieces {
    pieces: [Piece; 4],
    /// The least word that belongs to the second, the third and the fourth piece.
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
            // A fraction near 1 is stored as 1 minus the other side's, whose digits would otherwise
            // be rounded away.
            let fraction = if own <= other { [own, 0.0] } else { [1.0, -other] };
            let at_bound = exp(-ln_ratio(width));
            let inner = Piece { flip, anchor, mass, at_bound, fraction, origin: peak, scale };

            // The outer piece starts one sigma from the bound, or halfway along the side if that is
            // nearer to the bound.
            let handover = ln_ratio((width - 1.0).max(0.5 * width));
            let end_fraction = exp(-handover) * -exp_m1(handover - ln_ratio(width)) / mass;
            let end_words = (end_fraction * WORDS) as u64;
            let (anchor, mass) = (Anchor::new(anchor.point + width), mass / at_bound);
            let end =
                Piece { anchor, mass, at_bound: 1.0, fraction: [0.0; 2], origin: bound, ..inner };
            (inner, if end_words > 0 { end } else { inner }, end_words)
        };
        let ((below, lowest, low_words), (above, highest, high_words)) = (side(0), side(1));
        // The first word of the upper side. It is `None` if the lower side has all 2^64 words.
        let middle = match below.fraction {
            [1.0, minus_other] => (!((-minus_other * WORDS) as u64)).checked_add(1),
            [own, _] => Some((own * WORDS) as u64),
        };
        // An outer piece that is too small to have any word is a copy of its neighbour. So it does
        // no harm that the last word always goes to the last piece.
        let high_start = u64::MAX - high_words.saturating_sub(1);
        match middle {
            Some(middle) => Self {
                pieces: [lowest, below, above, highest],
                starts: [low_words, middle, high_start],
            },
            None => Self { pieces: [lowest, below, below, below], starts: [low_words; 3] },
        }
    }

    /// One field of the piece that a word belongs to. It selects among the four values, because
    /// that vectorises and indexing the array would not.
    #[inline(always)]
    pub(super) fn pick<T: Copy>(&self, word: u64, part: impl Fn(&Piece) -> T) -> T {
        let [a, b, c, d] = &self.pieces;
        let lower = select_unpredictable(word < self.starts[0], part(a), part(b));
        let upper = select_unpredictable(word < self.starts[2], part(c), part(d));
        select_unpredictable(word < self.starts[1], lower, upper)
    }
}
