//! Eight xoshiro256++ generators (Blackman and Vigna) side by side, rekeyed for each block.

use super::threefry::threefry;
use crate::cpu::{Aligned, dispatch};

const LANES: usize = 8;
/// Words made at a time. The compiler vectorises across lanes only if each takes several steps.
pub(super) const GROUP: usize = 8 * LANES;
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
            move |_, lanes, groups| {
                let mut position = start;
                for group in groups {
                    if position.is_multiple_of(BLOCK) {
                        lanes.rekey(position / BLOCK);
                    }
                    lanes.step(group);
                    position = position.wrapping_add(GROUP as u64);
                }
            },
        );
    }

    /// A lane could start at zero, where xoshiro sticks, only with probability 2^-256.
    #[inline(always)]
    fn rekey(&mut self, block: u64) {
        let [a, b, c, d] = &mut self.state.0;
        for lane in 0..LANES {
            [a[lane], b[lane], c[lane], d[lane]] = threefry(self.key, [block, lane as u64, 0, 0]);
        }
    }

    #[inline(always)]
    fn step(&mut self, group: &mut [u64; GROUP]) {
        let [a, b, c, d] = &mut self.state.0;
        for lane in 0..LANES {
            let mut state = [a[lane], b[lane], c[lane], d[lane]];
            for row in 0..GROUP / LANES {
                (group[row * LANES + lane], state) = xoshiro(state);
            }
            [a[lane], b[lane], c[lane], d[lane]] = state;
        }
    }
}

/// The output and the next state.
#[inline(always)]
fn xoshiro([a, b, c, d]: [u64; 4]) -> (u64, [u64; 4]) {
    let output = a.wrapping_add(d).rotate_left(23).wrapping_add(a);
    (output, [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)])
}
