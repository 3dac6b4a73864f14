//! The vector loop that both ziggurats use to turn a chunk of words into values.

use crate::cpu::{LANES, Level, for_each_bit};
use crate::method::CHUNK;
use crate::source::WordFeed;

/// First computes every element as if it were the common case, in a loop with no branch. Then it
/// redoes the few elements that are rare.
///
/// - `common` makes `N` elements from a vector of words. It returns 0 unless some of them are rare.
/// - `find_rare` sets a bit for each rare element of a vector.
/// - `exact` makes the element at an index from a slice of words, whether or not it is rare.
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
            // This is `byte != 0`. Written as a comparison, it compiles to a slower vector test.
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
