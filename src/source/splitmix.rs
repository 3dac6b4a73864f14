//! Stretches one word into as many as a rejection loop needs, so that a sample takes exactly one
//! word from the source.

use super::Uniform;

/// The SplitMix64 generator (Steele, Lea and Flood). Its state starts as the word that the source
/// gave.
///
/// From any seed it passes through all 2^64 words, so a rejection loop ends for every seed.
pub(crate) struct SplitMix64(pub(crate) u64);

impl SplitMix64 {
    /// The generator as it will be after giving this many words.
    #[inline(always)]
    pub(crate) fn after(&self, words: u64) -> Self {
        Self(self.0.wrapping_add(words.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    }
}

impl Uniform for SplitMix64 {
    #[inline(always)]
    fn next_word(&mut self) -> u64 {
        *self = self.after(1);
        let fold = |word: u64, shift: u32| word ^ (word >> shift);
        let once = fold(self.0, 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let twice = fold(once, 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        fold(twice, 31)
    }
}
