//! Threefry-4x64-20, the counter-based function of Salmon, Moraes, Dror and Shaw's Random123.

/// The published rotations, which are those of the Threefish-256 cipher.
const ROTATIONS: [[u32; 2]; 8] =
    [[14, 16], [52, 57], [23, 40], [5, 37], [25, 33], [46, 12], [58, 22], [32, 32]];
const KEY_PARITY: u64 = 0x1bd1_1bda_a9fc_1a22;

/// The output for the key `(seed, id, 0, 0)`.
#[inline(always)]
pub(super) fn threefry([seed, id]: [u64; 2], counter: [u64; 4]) -> [u64; 4] {
    let schedule = [seed, id, 0, 0, KEY_PARITY ^ seed ^ id];
    let mut state = counter;
    for stage in 0..=5 {
        for index in 0..4 {
            state[index] = state[index].wrapping_add(schedule[(stage + index) % 5]);
        }
        state[3] = state[3].wrapping_add(stage as u64);
        if stage < 5 {
            for round in 0..4 {
                state = mix(state, ROTATIONS[(4 * stage + round) % 8]);
            }
        }
    }
    state
}

#[inline(always)]
fn mix([a, b, c, d]: [u64; 4], [first, second]: [u32; 2]) -> [u64; 4] {
    let (a, c) = (a.wrapping_add(b), c.wrapping_add(d));
    [a, d.rotate_left(second) ^ c, c, b.rotate_left(first) ^ a]
}
