//! The loop that converts a block of words, for whole and for half words.

use crate::cpu::LOOKUP_WIDTH;
use crate::method::blocks::LONG_BLOCK;
use crate::method::chosen::{as_bits, for_each_bit};

/// Below this length, setting up a block costs more than vectors save.
pub(super) const SHORTEST_VECTOR_FILL: usize = 128;

/// Gives every element its common case, then redoes the rare ones, so the first loop never branches.
///
/// `common` makes `LANES` elements from `WIDTH` words, and sets a bit for each that is rare.
/// `exact` makes the element at an index, rare or not.
#[inline(always)]
pub(super) fn convert<const WIDTH: usize, const LANES: usize, T>(
    words: &[u64],
    out: &mut [T],
    common: impl Fn(&[u64; WIDTH], &mut [T; LANES], &mut u8),
    exact: impl Fn(usize) -> T,
) {
    let mut is_rare = [[0_u8; 2]; LONG_BLOCK / LOOKUP_WIDTH / 2];
    let word_pairs = words.as_chunks().0.as_chunks::<2>().0;
    let out_pairs = out.as_chunks_mut().0.as_chunks_mut::<2>().0;
    let converted = out_pairs.len() * 2 * LANES;
    for ((out, words), is_rare) in out_pairs.iter_mut().zip(word_pairs).zip(&mut is_rare) {
        common(&words[0], &mut out[0], &mut is_rare[0]);
        common(&words[1], &mut out[1], &mut is_rare[1]);
    }

    let groups = is_rare.as_flattened().as_chunks::<8>().0;
    for_each_bit(
        as_bits(groups, |&group| group != [0; 8]),
        #[inline(always)]
        |group| {
            for_each_bit(
                u64::from_le_bytes(groups[group]),
                #[inline(always)]
                |bit| {
                    let index = LANES * (8 * group + bit / 8) + bit % 8;
                    out[index] = exact(index);
                },
            );
        },
    );
    for (index, slot) in out.iter_mut().enumerate().skip(converted) {
        *slot = exact(index);
    }
}
