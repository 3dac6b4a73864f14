//! The rare case: a value from the part of the density that no layer covers.

use super::curve::{Curve, SLOTS};
use crate::math::{exp, unit};
use crate::source::{SplitMix64, Uniform};

/// The mixer's first word picks a region, and each later pair is a try in that region.
///
/// The loop is inlined, and what it calls can neither loop nor panic. Only then does the compiler
/// keep the generator in registers through a caller's loop of `sample`. WebAssembly
/// engines do better with no inner loop: under node, `sample` gains about 40%.
#[cfg_attr(target_family = "wasm", cold, inline(never))]
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(super) fn value<C: Curve>(word: u64) -> f64 {
    let mut tries = 0;
    loop {
        if let Some(value) = attempt::<C>(word, tries) {
            return value;
        }
        tries += 1;
    }
}

#[cold]
#[inline]
fn attempt<C: Curve>(word: u64, tries: u64) -> Option<f64> {
    let mut generator = SplitMix64(word);
    let region = region::<C>(generator.next_word());
    generator = generator.after(2 * tries);
    let words = [generator.next_word(), generator.next_word()];
    let magnitude =
        if region == 0 { C::try_tail(words) } else { try_wedge::<C>(region - 1, words) };
    Some(magnitude?.copysign(C::position(word)))
}

/// Picks a region in proportion to its area.
#[inline]
fn region<C: Curve>(word: u64) -> usize {
    let slot = word as usize % SLOTS;
    let entry = C::ALIASES[slot];
    let keeps_slot = word / (SLOTS as u64) < entry / (SLOTS as u64);
    core::hint::select_unpredictable(keeps_slot, slot, entry as usize % SLOTS)
}

/// One try at the wedge that rests on `layer`.
///
/// Scaled to the unit square, the curve falls from (0, 1) to (1, 0) and stays within `slack` of the
/// diagonal. So the wedge lies inside the triangle `across + up < 1 + slack`, and nearly fills it.
#[inline]
fn try_wedge<C: Curve>(layer: usize, [a, b]: [u64; 2]) -> Option<f64> {
    let slack = f64::from(*C::SLACKS.get(layer)?);
    let (inner, outer) = (C::EDGES[layer + 1], C::EDGES[layer]);
    // Two cuts split a unit length into pieces that are uniform on a triangle.
    let across = (1.0 + slack) * unit::cell(a.min(b));
    let up = (1.0 + slack) * unit::cell(!a.max(b));
    let x = inner + across * (outer - inner);
    // How much higher the density is at a point than at the outer edge, relative to the latter.
    let rise = |point: f64| exp(C::ln_ratio(point, outer)) - 1.0;
    (across + up < 1.0 - slack || up * rise(inner) < rise(x)).then_some(x)
}

#[cfg(test)]
mod tests;
