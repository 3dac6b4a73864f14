//! The loop behind every vector `fill`: draw a block of words, then convert it.

use crate::cpu::{Aligned, Level, dispatch};
use crate::source::Uniform;

/// Words a block: few enough to stay in the first-level cache beside a ziggurat's table.
pub(super) const BLOCK: usize = 256;

/// Fills `out` at one word an element. `convert` is a kernel, compiled for each vector level.
#[inline(never)]
pub(crate) fn fill_in_blocks<S: Uniform + ?Sized, T>(
    source: &mut S,
    out: &mut [T],
    convert: impl Fn(Level, &[u64], &mut [T]) + Copy,
) {
    let mut buffer = Aligned([0; BLOCK]);
    for block in out.chunks_mut(BLOCK) {
        let words = &mut buffer.0[..block.len()];
        source.fill_words(words);
        dispatch(&*words, block, convert);
    }
}
