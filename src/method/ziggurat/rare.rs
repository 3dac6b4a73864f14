//! The rare case: a value from the part of the density that no layer covers.

use super::curve::{Curve, SLOTS};
use crate::math::{exp, unit};
use crate::source::{SplitMix64, Uniform};

/// The word seeds SplitMix64. Its first output picks a region, which is the tail or a wedge. Each
/// later pair of outputs is one try in that region.
///
/// The loop is inlined, and the function that it calls can neither loop nor panic. Only then does
/// the compiler keep the user's generator in registers through a loop of `sample`. WebAssembly
/// engines are the opposite: under node, `sample` is about 40% faster with this loop out of line.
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

/// The try that follows this many failed ones. It is `None` if it is rejected too.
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

/// Picks a region with a probability in proportion to its area, by Walker's alias method.
#[inline]
fn region<C: Curve>(word: u64) -> usize {
    let slot = word as usize % SLOTS;
    let entry = C::ALIASES[slot];
    let keeps_slot = word / (SLOTS as u64) < entry / (SLOTS as u64);
    core::hint::select_unpredictable(keeps_slot, slot, entry as usize % SLOTS)
}

/// One try at the wedge that rests on `layer`.
///
/// Scale the wedge's bounding box to the unit square. The curve then falls from (0, 1) to (1, 0),
/// and stays within `slack` of that diagonal. So the wedge lies inside the triangle
/// `across + up < 1 + slack`, and nearly fills it. A try is a uniform point of that triangle.
#[inline]
fn try_wedge<C: Curve>(layer: usize, [a, b]: [u64; 2]) -> Option<f64> {
    let slack = f64::from(*C::SLACKS.get(layer)?);
    let (inner, outer) = (C::EDGES[layer + 1], C::EDGES[layer]);
    // The smaller of two uniform values, and 1 minus the larger, make a uniform point of a
    // triangle.
    let across = (1.0 + slack) * unit::cell(a.min(b));
    let up = (1.0 + slack) * unit::cell(!a.max(b));
    let x = inner + across * (outer - inner);
    // `density(point) / density(outer) - 1`. It is needed only for a point that is close to the
    // curve.
    let rise = |point: f64| exp(C::ln_ratio(point, outer)) - 1.0;
    (across + up < 1.0 - slack || up * rise(inner) < rise(x)).then_some(x)
}

#[cfg(test)]
mod tests;
