//! The loop behind every vector `fill`: draw a block of words, then convert it.

use crate::cpu::{Aligned, Level, dispatch};
use crate::source::Uniform;

/// Words a block: few enough to stay in the first-level cache beside a ziggurat's table.
pub(super) const BLOCK: usize = 256;
/// In a long fill, fewer calls repay the clearing of a larger buffer.
pub(super) const LONG_BLOCK: usize = 2 * BLOCK;

/// Fills `out` at one word an element. `convert` is a kernel, compiled for each vector level.
#[inline]
pub(crate) fn fill_in_blocks<T>(
    source: &mut (impl Uniform + ?Sized),
    out: &mut [T],
    convert: impl Fn(Level, &[u64], &mut [T]) + Copy,
) {
    if out.len() <= 2 * LONG_BLOCK {
        in_blocks_of::<BLOCK, T>(source, out, convert);
    } else {
        in_blocks_of::<LONG_BLOCK, T>(source, out, convert);
    }
}

#[inline(never)]
fn in_blocks_of<const N: usize, T>(
    source: &mut (impl Uniform + ?Sized),
    out: &mut [T],
    convert: impl Fn(Level, &[u64], &mut [T]) + Copy,
) {
    let mut buffer = Aligned([0; N]);
    for block in out.chunks_mut(N) {
        let words = &mut buffer.0[..block.len()];
        source.fill_words(words);
        dispatch(&*words, block, convert);
    }
}
