//! Threefry-4x64-20, the counter-based function of Salmon, Moraes, Dror and Shaw's Random123.

/// The published rotations, which are those of the Threefish-256 cipher.
const ROTATIONS: [[[u32; 2]; 4]; 2] =
    [[[14, 16], [52, 57], [23, 40], [5, 37]], [[25, 33], [46, 12], [58, 22], [32, 32]]];
const KEY_PARITY: u64 = 0x1bd1_1bda_a9fc_1a22;

/// The output for the key `(seed, id, 0, 0)`.
///
/// The rounds are written out. Under fat LTO, a loop here would be unrolled too late for the
/// caller's loop to be vectorised.
#[inline(always)]
pub(super) fn threefry([seed, id]: [u64; 2], counter: [u64; 4]) -> [u64; 4] {
    let schedule = [seed, id, 0, 0, KEY_PARITY ^ seed ^ id];
    let state = add_key(counter, &schedule, 0);
    let state = four_rounds(state, &schedule, 0);
    let state = four_rounds(state, &schedule, 1);
    let state = four_rounds(state, &schedule, 2);
    let state = four_rounds(state, &schedule, 3);
    four_rounds(state, &schedule, 4)
}

#[inline(always)]
fn four_rounds(state: [u64; 4], schedule: &[u64; 5], stage: usize) -> [u64; 4] {
    let [first, second, third, fourth] = ROTATIONS[stage % 2];
    add_key(mix(mix(mix(mix(state, first), second), third), fourth), schedule, stage + 1)
}

#[inline(always)]
fn add_key([a, b, c, d]: [u64; 4], schedule: &[u64; 5], stage: usize) -> [u64; 4] {
    let add = |word: u64, index: usize| word.wrapping_add(schedule[(stage + index) % 5]);
    [add(a, 0), add(b, 1), add(c, 2), add(d, 3).wrapping_add(stage as u64)]
}

#[inline(always)]
fn mix([a, b, c, d]: [u64; 4], [first, second]: [u32; 2]) -> [u64; 4] {
    let (a, c) = (a.wrapping_add(b), c.wrapping_add(d));
    [a, d.rotate_left(second) ^ c, c, b.rotate_left(first) ^ a]
}
