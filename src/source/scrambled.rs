//! A repair for generators whose low bits are weak.

use super::{SplitMix64, Uniform};

/// Mixes each word of a source, one-to-one, so that every bit depends on all the others.
///
/// The ziggurats pick a layer with a word's low bits. Those repeat quickly in a linear congruential
/// generator, and are constant in a scaled `f64`, while a widened `u32` has constant high bits.
/// `Scrambled` spreads the random bits over the word.
///
/// ```
/// use rand::Rng;
/// use rand_gauss::{Gaussian, Scrambled, from_fn};
///
/// let mut rng = rand::rng();
/// let mut source = Scrambled::new(from_fn(|| u64::from(rng.next_u32())));
/// let x = Gaussian::new(0.0, 1.0).sample(&mut source);
/// ```
///
/// It cannot add bits. 32 of them make at most 2^32 values, which end near 6.3 sigma, and 16 make
/// so few that the mean is -0.008. Join a narrow generator's outputs into whole words first:
///
/// ```
/// use rand::RngExt;
/// use rand_gauss::{Gaussian, Scrambled, from_fn};
///
/// let mut rng = rand::rng();
/// let joined = from_fn(|| (0..4).fold(0, |word, _| word << 16 | u64::from(rng.random::<u16>())));
/// let x = Gaussian::new(0.0, 1.0).sample(&mut Scrambled::new(joined));
/// ```
///
/// A word becomes the first output of the SplitMix64 generator that it seeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scrambled<S>(S);

impl<S: Uniform> Scrambled<S> {
    /// Takes the source, or a `&mut` to it.
    pub fn new(source: S) -> Self {
        Self(source)
    }
}

impl<S: Uniform> Uniform for Scrambled<S> {
    #[inline]
    fn next_word(&mut self) -> u64 {
        SplitMix64(self.0.next_word()).next_word()
    }

    fn fill_words(&mut self, words: &mut [u64]) {
        self.0.fill_words(words);
        words.iter_mut().for_each(|word| *word = SplitMix64(*word).next_word());
    }
}
