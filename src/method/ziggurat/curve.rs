//! The two densities that a ziggurat is built under.

use crate::math::{ln_of_word, sqrt, unit};
use crate::tables::{exponential, gaussian};

pub(super) const SLOTS: usize = 2048;

/// A density `f(x)` that falls on `x >= 0`, and its tables.
///
/// Layer `i` is a rectangle from `x = 0` to `x = EDGES[i]`. Its top is at `f(EDGES[i])`, and its
/// bottom is the top of the layer below. Region 0 is the tail beyond layer 0, and region `i + 1` is
/// the wedge that rests on layer `i`.
pub(super) trait Curve {
    const LAYERS: usize = Self::SLACKS.len();
    /// Layer widths from the bottom up, then -0.0 in the slots that have no layer.
    const EDGES: &[f64; SLOTS];
    /// Walker's alias table, for picking a region by its area. An entry's upper 53 bits are the
    /// probability of keeping that slot's own region, and its low 11 bits are the region to take
    /// otherwise.
    const ALIASES: &[u64; SLOTS];
    /// How far the curve strays from each wedge's diagonal, as a fraction of the wedge's height.
    const SLACKS: &[f32];

    /// The signed fraction of a layer's width that a word selects.
    fn position(word: u64) -> f64;

    /// `ln(f(near) / f(far))`, without cancellation.
    fn ln_ratio(near: f64, far: f64) -> f64;

    /// One try at a value beyond layer 0.
    fn try_tail(words: [u64; 2]) -> Option<f64>;
}

/// `exp(-x^2 / 2)`, mirrored about 0.
pub(crate) struct GaussianCurve;

impl Curve for GaussianCurve {
    const EDGES: &[f64; SLOTS] = &gaussian::EDGES;
    const ALIASES: &[u64; SLOTS] = &gaussian::ALIASES;
    const SLACKS: &[f32] = &gaussian::SLACKS;

    #[inline(always)]
    fn position(word: u64) -> f64 {
        unit::signed_cell(word)
    }

    #[inline]
    fn ln_ratio(near: f64, far: f64) -> f64 {
        0.5 * (far - near) * (far + near)
    }

    /// Draws from the tail of `x exp(-x^2 / 2)` by inverse transform, and then removes the factor
    /// `x` by rejection.
    #[inline]
    fn try_tail([proposal, test]: [u64; 2]) -> Option<f64> {
        let start = Self::EDGES[0];
        let x = sqrt(start * start - 2.0 * ln_of_word(proposal));
        (x * unit::open(test) < start).then_some(x)
    }
}

/// `exp(-x)`.
pub(crate) struct ExponentialCurve;

impl Curve for ExponentialCurve {
    const EDGES: &[f64; SLOTS] = &exponential::EDGES;
    const ALIASES: &[u64; SLOTS] = &exponential::ALIASES;
    const SLACKS: &[f32] = &exponential::SLACKS;

    #[inline(always)]
    fn position(word: u64) -> f64 {
        unit::cell(word)
    }

    #[inline]
    fn ln_ratio(near: f64, far: f64) -> f64 {
        far - near
    }

    /// The tail of an exponential is the same exponential, moved along.
    #[inline]
    fn try_tail([word, _]: [u64; 2]) -> Option<f64> {
        Some(Self::EDGES[0] - ln_of_word(word))
    }
}
