//! Eight xoshiro256++ generators (Blackman and Vigna) side by side, rekeyed for each block.

use super::threefry::threefry;
use crate::cpu::words::Words;
use crate::cpu::{Aligned, Level, dispatch};

const LANES: usize = 8;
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
                    let count = groups.len().min((BLOCK - position % BLOCK) as usize / GROUP);
                    let (in_block, later) = groups.split_at_mut(count);
                    lanes.step(level, in_block);
                    (position, groups) = (position.wrapping_add((count * GROUP) as u64), later);
                }
            },
        );
    }

    /// A lane could start at zero, where xoshiro sticks, only with probability 2^-256.
    #[inline(always)]
    fn rekey(&mut self, block: u64) {
        let (key, [a, b, c, d]) = (self.key, &mut self.state.0);
        for lane in 0..LANES {
            let seed = threefry(key, [block, lane as u64, 0, 0]);
            [a[lane], b[lane], c[lane], d[lane]] = with_next_b(seed);
        }
    }

    #[inline(always)]
    #[allow(unused_variables, reason = "only x86-64 looks at the level")]
    fn step(&mut self, level: Level, groups: &mut [[u64; GROUP]]) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(mut state) = crate::cpu::words::avx2::Row::load(level, self.state.0) {
            for group in groups {
                for row in group.as_chunks_mut().0 {
                    *row = xoshiro(&mut state).words();
                }
            }
            self.state.0 = [state[0].words(), state[1].words(), state[2].words(), state[3].words()];
            return;
        }
        let [a, b, c, d] = &mut self.state.0;
        for group in groups {
            for lane in 0..LANES {
                let mut state = [a[lane], b[lane], c[lane], d[lane]];
                for row in 0..GROUP / LANES {
                    group[row * LANES + lane] = xoshiro(&mut state);
                }
                [a[lane], b[lane], c[lane], d[lane]] = state;
            }
        }
    }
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
    let d_b = d ^ b;
    let next_a = a ^ d_b;
    *state = [next_a, next_b, next_a ^ (b ^ b.shift_left(17)), d_b.rotate_left(45)];
    a.plus(d).rotate_left(23).plus(a)
}
