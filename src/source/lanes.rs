//! Eight xoshiro256++ generators (Blackman and Vigna) side by side, rekeyed for each block.

use super::threefry::threefry;
use crate::cpu::{Aligned, LANES, Level, Vector, Words, dispatch, load_vectors, words_of};

/// Words made at a time. The compiler vectorises across lanes only if each takes several steps.
pub(crate) const GROUP: usize = 8 * LANES;
/// Words between rekeyings: enough to hide their cost, few enough to replay in a seek.
pub(super) const BLOCK: u64 = 4096;

#[derive(Clone)]
pub(super) struct Lanes {
    /// The seed and the id.
    pub(super) key: [u64; 2],
    state: Aligned<[[u64; LANES]; 4]>,
}

impl Lanes {
    pub(super) fn new(key: [u64; 2]) -> Self {
        Self { key, state: Aligned([[0; LANES]; 4]) }
    }

    /// Writes the words from `start` on. That must start a block, or be where the last call
    /// ended.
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

    /// Writes the words from `start` on to `words[from..]`, and returns how many it wrote: some
    /// whole groups, or none unless the level has a [`Vector`].
    ///
    /// After each vector but those of its first group, it visits the next from the front of `words`.
    /// Reading a vector any sooner would wait for the store.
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
        // The first bound is the least. The others free the loop of checks, and so of spills.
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

    /// A lane could start at zero, where xoshiro sticks, only with probability 2^-256.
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

/// The loop unrolls, so passing `next_b` on to `b` costs no move.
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

/// xoshiro's state is `[a, b, c, d]`, but `c` matters only through the next `b`, which is
/// `a ^ b ^ c`. Keeping that in its place saves an operation a step.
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
