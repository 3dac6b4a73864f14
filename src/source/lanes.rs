//! The generators behind a `Stream`: eight of xoshiro256++ (Blackman and Vigna), one in each vector
//! lane. They are seeded afresh, or *rekeyed*, at the start of each block of words.

use super::threefry::threefry;
use crate::cpu::{Aligned, LANES, Level, Vector, Words, dispatch, load_vectors, words_of};

/// The number of words that are generated at a time. The compiler vectorises across the lanes only
/// if each lane makes several words in a row.
pub(crate) const GROUP: usize = 8 * LANES;
/// The number of words between rekeyings. It is large enough to hide their cost, and small enough
/// that a seek can replay a block quickly.
pub(super) const BLOCK: u64 = 4096;

#[derive(Clone)]
pub(super) struct Lanes {
    /// The seed and the id.
    pub(super) key: [u64; 2],
    state: Aligned<[[u64; LANES]; 4]>,
}

impl Lanes {
    pub(super) const fn new(key: [u64; 2]) -> Self {
        Self { key, state: Aligned([[0; LANES]; 4]) }
    }

    /// Writes the words from position `start` on. `start` must be the start of a block, or where
    /// the last call ended.
    pub(super) fn generate(&mut self, start: u64, groups: &mut [[u64; GROUP]]) {
        dispatch(
            self,
            groups,
            #[inline(always)]
            move |level, lanes, mut groups| {
                let mut position = start;
                while !groups.is_empty() {
                    if position.is_multiple_of(BLOCK) {
                        lanes.rekey(position / BLOCK);
                    }
                    let count = groups.len().min(groups_left_in_block(position));
                    let (in_block, later) = groups.split_at_mut(count);
                    lanes.advance(level, in_block);
                    (position, groups) = (position.wrapping_add((count * GROUP) as u64), later);
                }
            },
        );
    }

    /// Writes the words from position `start` on to `words[from..]`, and returns how many it wrote.
    /// That is some number of whole groups, or 0 if the level has no [`Vector`].
    ///
    /// It converts earlier words while it generates later ones, so that the CPU overlaps the two.
    /// For that it calls `visit` on the vectors at the front of `words`. It stays one group behind,
    /// because loading a word that was just stored is slow.
    #[inline(always)]
    pub(super) fn generate_and_visit<T>(
        &mut self,
        level: Level,
        start: u64,
        (words, from): (&mut [u64], usize),
        out: &mut [T],
        visit: &mut impl FnMut(&[u64; LANES], &mut T),
    ) -> usize {
        let count = GROUP * groups_left_in_block(start).min((words.len() - from) / GROUP);
        if count == 0 || !level.has_vectors() {
            return 0;
        }
        if start.is_multiple_of(BLOCK) {
            self.rekey(start / BLOCK);
        }
        let Some(mut state) = load_vectors(level, self.state.0) else { return 0 };
        let words = &mut words[..from + count];
        advance_vectors(&mut state, &mut words[from..].as_chunks_mut().0[0]);
        // The first of these three bounds is always the least. The other two let the compiler
        // remove the bounds checks, for which the loop has no register to spare.
        for index in
            0..(words[from + GROUP..].len() / LANES).min(words.len() / LANES).min(out.len())
        {
            words[from + GROUP..].as_chunks_mut().0[index] = words_of(xoshiro(&mut state));
            visit(&words.as_chunks().0[index], &mut out[index]);
        }
        self.store(state);
        count
    }

    #[inline(always)]
    fn store(&mut self, [a, b, c, d]: [Vector; 4]) {
        self.state.0 = [words_of(a), words_of(b), words_of(c), words_of(d)];
    }

    /// Seeds each lane for a block. xoshiro would stick at a state of zero, but that has a
    /// probability of only 2^-256.
    #[inline(never)]
    fn rekey(&mut self, block: u64) {
        dispatch(
            self,
            block,
            #[inline(always)]
            |_, lanes, block| {
                let (key, [a, b, c, d]) = (lanes.key, &mut lanes.state.0);
                for lane in 0..LANES {
                    let seed = threefry(key, [block, lane as u64, 0, 0]);
                    [a[lane], b[lane], c[lane], d[lane]] = with_next_b(seed);
                }
            },
        );
    }

    #[inline(always)]
    fn advance(&mut self, level: Level, groups: &mut [[u64; GROUP]]) {
        if let Some(mut state) = load_vectors(level, self.state.0) {
            for group in groups {
                advance_vectors(&mut state, group);
            }
            self.store(state);
            return;
        }
        let [a, b, c, d] = &mut self.state.0;
        for group in groups {
            for lane in 0..LANES {
                let mut state = [a[lane], b[lane], c[lane], d[lane]];
                for vector in 0..GROUP / LANES {
                    group[vector * LANES + lane] = xoshiro(&mut state);
                }
                [a[lane], b[lane], c[lane], d[lane]] = state;
            }
        }
    }
}

/// Generates one group. The compiler unrolls the loop, so shifting the state from one variable to
/// another costs no instruction.
#[inline(always)]
fn advance_vectors(state: &mut [Vector; 4], group: &mut [u64; GROUP]) {
    for vector in group.as_chunks_mut().0 {
        *vector = words_of(xoshiro(state));
    }
}

#[inline(always)]
fn groups_left_in_block(position: u64) -> usize {
    (BLOCK - position % BLOCK) as usize / GROUP
}

/// Converts xoshiro's published state to the form that [`xoshiro`] uses.
///
/// The published state is `[a, b, c, d]`, but `c` matters only through the next value of `b`, which
/// is `a ^ b ^ c`. Storing that in place of `c` saves one operation for each word.
#[inline(always)]
fn with_next_b([a, b, c, d]: [u64; 4]) -> [u64; 4] {
    [a, b, a ^ b ^ c, d]
}

#[inline(always)]
fn xoshiro<W: Words>(state: &mut [W; 4]) -> W {
    let [a, b, next_b, d] = *state;
    let (spread_b, d_b) = (b ^ b.shift_left(17), d ^ b);
    let word = a.plus(d).rotate_left(23).plus(a);
    let next_a = a ^ d_b;
    *state = [next_a, next_b, next_a ^ spread_b, d_b.rotate_left(45)];
    word
}
