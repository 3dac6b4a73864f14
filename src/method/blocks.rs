//! The loop behind every vector `fill`: draw a block of words, then convert it.

use crate::cpu::{Aligned, Level, dispatch};
use crate::source::{Internal, Rows, Uniform};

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
    for_each_block(out, |words, out| {
        source.fill_words(words);
        dispatch(&*words, out, convert);
    });
}

/// The same, for a kernel that can take its words while they are made.
///
/// Inlined, it would slow the short fills that never reach it.
#[inline(never)]
pub(super) fn fill_by_rows<T>(
    source: &mut (impl Uniform + ?Sized),
    out: &mut [T],
    convert: impl Fn(Level, Rows, &mut [T]) + Copy,
) {
    let is_avx2 = Level::best_is_avx2();
    for_each_block(out, |words, out| {
        let rows = match source.stream_itself(Internal) {
            Some(stream) if is_avx2 => Rows::Due(stream, words),
            _ => {
                source.fill_words(words);
                Rows::Made(words)
            }
        };
        dispatch(rows, out, convert);
    });
}

/// Calls `fill` on each block of `out`, with room for as many words.
#[inline]
fn for_each_block<T>(out: &mut [T], fill: impl FnMut(&mut [u64], &mut [T])) {
    if out.len() <= 2 * LONG_BLOCK {
        in_blocks_of::<BLOCK, T>(out, fill);
    } else {
        in_blocks_of::<LONG_BLOCK, T>(out, fill);
    }
}

#[inline(never)]
fn in_blocks_of<const N: usize, T>(out: &mut [T], mut fill: impl FnMut(&mut [u64], &mut [T])) {
    let mut buffer = Aligned([0; N]);
    for block in out.chunks_mut(N) {
        fill(&mut buffer.0[..block.len()], block);
    }
}
