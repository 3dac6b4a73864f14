//! Table lookups for several words at once. The compiler vectorises these badly, so x86-64 has
//! inline assembly for them.

use super::{LANES, Level};

/// Looks up the entry that each word's low bits select. The second result is 0 unless some entry
/// has its sign bit set, which is how the ziggurats mark their rare slots.
#[inline(always)]
pub(crate) fn look_up<const N: usize>(
    level: Level,
    table: &[f64; N],
    words: &[u64; LANES],
) -> ([f64; LANES], u8) {
    match x86::doubles(level, table, words) {
        Some(found) => found,
        None => one_by_one(table, words, f64::is_sign_negative),
    }
}

/// [`look_up`] for the 32-bit halves of the words, in the order of [`halves_of`].
#[inline(always)]
pub(crate) fn look_up_halves<const N: usize>(
    level: Level,
    table: &[f32; N],
    words: &[u64; LANES],
) -> ([f32; 2 * LANES], u8) {
    match x86::singles(level, table, words) {
        Some(found) => found,
        None => one_by_one(table, &halves_of(words), f32::is_sign_negative),
    }
}

/// The low half and then the high half of each word. It reinterprets the memory, because shifts
/// would compile to vector shuffles.
#[inline(always)]
pub(crate) fn halves_of(words: &[u64; LANES]) -> [u32; 2 * LANES] {
    let words =
        if cfg!(target_endian = "big") { words.map(|word| word.rotate_left(32)) } else { *words };
    // SAFETY: the sizes are equal, and any bits are valid integers.
    unsafe { core::mem::transmute(words) }
}

#[inline(always)]
fn one_by_one<T: Copy, const N: usize, const KEYS: usize>(
    table: &[T; N],
    keys: &[impl Copy + Into<u64>; KEYS],
    is_negative: impl Fn(T) -> bool,
) -> ([T; KEYS], u8) {
    let (mut entries, mut signs) = ([table[0]; KEYS], 0);
    for lane in 0..KEYS {
        entries[lane] = table[keys[lane].into() as usize % N];
        signs |= u8::from(is_negative(entries[lane]));
    }
    (entries, signs)
}

// The assembly needs 64-bit pointers, which rules out the x32 target, and Miri cannot run assembly.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    target_pointer_width = "64",
    not(miri)
))]
mod x86;

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    target_pointer_width = "64",
    not(miri)
)))]
mod x86 {
    pub(super) use {nothing as doubles, nothing as singles};

    #[inline(always)]
    pub(super) fn nothing<T, W, R>(_: super::Level, _table: T, _words: W) -> Option<R> {
        None
    }
}
