//! The loop that converts a chunk of words, for whole and for half words.

use crate::cpu::{LANES, Level};
use crate::method::CHUNK;
use crate::method::chosen::for_each_bit;
use crate::source::WordFeed;

/// Gives every element its common case, then redoes the rare ones, so the first loop never branches.
///
/// - `common` makes `N` elements from a vector of words, and returns 0 unless some are rare.
/// - `find_rare` sets a bit for each of those.
/// - `exact` makes one element of some words, rare or not.
#[inline(always)]
pub(super) fn convert<const N: usize, T>(
    level: Level,
    feed: WordFeed,
    out: &mut [T],
    common: impl Fn(&[u64; LANES], &mut [T; N]) -> u8,
    find_rare: impl Fn(&[u64; LANES]) -> u64,
    exact: impl Fn(&[u64], usize) -> T,
) {
    const { assert!(CHUNK / LANES <= 64) };
    let (out_vectors, last_slots) = out.as_chunks_mut();
    let mut vectors_with_rare = 0_u64;
    let words = feed.zip(
        level,
        out_vectors,
        #[inline(always)]
        |vector, out| {
            // 1 unless the byte is 0. A comparison would become a slower vector test.
            let has_rare = (u64::from(common(vector, out)) + 255) >> 8;
            vectors_with_rare = 2 * vectors_with_rare + has_rare;
        },
    );

    let (word_vectors, last_words) = words.as_chunks();
    for_each_bit(
        vectors_with_rare,
        #[inline(always)]
        |vectors_after| {
            let index = word_vectors.len() - 1 - vectors_after;
            let (vector, out) = (&word_vectors[index], &mut out_vectors[index]);
            for_each_bit(
                find_rare(vector),
                #[inline(always)]
                |lane| out[lane] = exact(vector, lane),
            );
        },
    );
    for (index, slot) in last_slots.iter_mut().enumerate() {
        *slot = exact(last_words, index);
    }
}
