//! The rare case: a value from the part of the density that no layer covers.

use super::shape::{SLOTS, Shape};
use crate::math::{exp, unit};
use crate::source::{Mixer, Uniform};

#[cold]
#[inline(never)]
pub(super) fn value<C: Shape>(word: u64) -> f64 {
    let mut mixer = Mixer(word);
    let magnitude = match region::<C>(mixer.next_word()) {
        0 => C::tail(&mut mixer),
        region => wedge::<C>(region - 1, &mut mixer),
    };
    magnitude.copysign(C::position(word))
}

/// Picks a region in proportion to its area.
fn region<C: Shape>(word: u64) -> usize {
    let slot = word as usize % SLOTS;
    let entry = C::ALIASES[slot];
    let keeps_slot = word / (SLOTS as u64) < entry / (SLOTS as u64);
    core::hint::select_unpredictable(keeps_slot, slot, entry as usize % SLOTS)
}

/// A value from the wedge that rests on `layer`.
///
/// Scaled to the unit square, the curve falls from (0, 1) to (1, 0) and stays within `slack` of the
/// diagonal. So the wedge lies inside the triangle `across + up < 1 + slack`, and nearly fills it.
fn wedge<C: Shape>(layer: usize, source: &mut impl Uniform) -> f64 {
    let (inner, outer) = (C::EDGES[layer + 1], C::EDGES[layer]);
    let slack = f64::from(C::SLACKS[layer]);
    loop {
        // Two cuts split a unit length into pieces that are uniform on a triangle.
        let (a, b) = (source.next_word(), source.next_word());
        let across = (1.0 + slack) * unit::cell(a.min(b));
        let up = (1.0 + slack) * unit::cell(!a.max(b));
        let x = inner + across * (outer - inner);
        if across + up < 1.0 - slack || up * rise::<C>(inner, outer) < rise::<C>(x, outer) {
            return x;
        }
    }
}

/// How much higher the density is at `x` than at `outer`, relative to the latter.
fn rise<C: Shape>(x: f64, outer: f64) -> f64 {
    exp(C::decay_between(x, outer)) - 1.0
}
