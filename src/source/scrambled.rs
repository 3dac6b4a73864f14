//! A repair for generators that do not give 64 good bits.

use super::closure::GeneratorOutput;
use super::{FromFn, SplitMix64, Uniform, gives_words_singly};

/// Mixes each word of a source, one-to-one, so that every bit depends on all the others.
///
/// **For any generator but rand's own, use [`Scrambled::from_fn`].** [`Scrambled::new`] is for one
/// that is a source already.
///
/// The ziggurats pick a layer with a word's low bits. Those repeat quickly in a linear congruential
/// generator, and are constant in a scaled `f64`, while a widened `u32` has constant high bits.
/// `Scrambled` spreads the random bits over the word: a word becomes the first output of the
/// SplitMix64 generator that it seeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scrambled<S>(S);

impl<W: FnMut() -> T, T: GeneratorOutput> Scrambled<FromFn<W>> {
    /// Makes a source from a closure that returns a `u64`, a `u32`, or a float from 0 to 1.
    ///
    /// ```
    /// use rand_gauss::{Gaussian, Scrambled};
    ///
    /// let mut state = 1_u64;
    /// let rnd = || {
    ///     state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
    ///     (state >> 11) as f64 / (1_u64 << 53) as f64
    /// };
    /// let x: f64 = Gaussian::new(0.0, 1.0).sample(&mut Scrambled::from_fn(rnd));
    /// ```
    ///
    /// A word takes two outputs, or one if that is a `u64` of 2^32 or more. So a generator of 15 to 32
    /// bits may return either integer type. The word is then scrambled, so a larger number does not
    /// make a larger sample. To feed in chosen uniform values, or to match the samples of another
    /// program, use [`Points`](crate::Points).
    ///
    /// Scrambling cannot add bits. If a word can take only `2^b` values, the Gaussian's tails end
    /// about where their mass is `2^-b`. That is 9 sigma for 64 bits, 7.9 for two `f32`s of 24, and
    /// 6.1 for two calls of a 15-bit `rand()`. The size of a generator's state limits `b` too.
    ///
    /// # Panics
    ///
    /// Drawing panics if a float is NaN, or outside 0 to 1.
    #[inline]
    pub const fn from_fn(generator: W) -> Self {
        Self(FromFn { generator, may_be_narrow: true })
    }
}

impl<S: Uniform> Scrambled<S> {
    /// Takes the source, or a `&mut` to it.
    pub const fn new(source: S) -> Self {
        Self(source)
    }
}

impl<S: Uniform> Uniform for Scrambled<S> {
    #[inline]
    fn next_word(&mut self) -> u64 {
        SplitMix64(self.0.next_word()).next_word()
    }

    fn fill_words(&mut self, words: &mut [u64]) {
        // One loop overlaps the scrambling with the generator, which makes `fill` 15% to 50% faster.
        if gives_words_singly(&self.0) {
            return words.fill_with(|| self.next_word());
        }
        self.0.fill_words(words);
        words.iter_mut().for_each(|word| *word = SplitMix64(*word).next_word());
    }
}
