//! `Stream` as a generator for `rand`.
//!
//! `Stream` cannot implement `Rng` itself. It would then get the blanket impl of `Uniform`, and
//! lose its fast `fill_words`.

use core::convert::Infallible;

use rand_core::utils::fill_bytes_via_next_word;
use rand_core::{SeedableRng, TryRng};

use super::{Stream, Uniform};

impl Stream {
    /// Lends the stream as a [`rand_core::Rng`], for use with `rand` and other crates.
    ///
    /// `next_u64` is the next word, `next_u32` is its upper half, and `fill_bytes` spends a word on
    /// each 8 bytes or fewer, in little-endian order.
    ///
    /// ```
    /// use rand::RngExt;
    ///
    /// let mut stream = rand_gauss::Stream::new(42);
    /// let dice = stream.as_rng().random_range(1..=6) + stream.as_rng().random_range(1..=6);
    /// assert!((2..=12).contains(&dice));
    /// ```
    pub fn as_rng(&mut self) -> AsRng<'_> {
        AsRng(self)
    }

    /// Turns the stream into a generator that can be owned, and that draws as
    /// [`as_rng`](Self::as_rng) does.
    pub const fn into_rng(self) -> StreamRng {
        StreamRng(self)
    }
}

/// The generator that [`Stream::as_rng`] returns.
// It is a named type because an `impl Rng` would keep the stream borrowed until the statement ends.
#[derive(Debug)]
pub struct AsRng<'a>(&'a mut Stream);

macro_rules! generator {
    ($($type:ty),+) => {$(
        impl TryRng for $type {
            type Error = Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> Result<u32, Infallible> {
                Ok((self.0.next_word() >> 32) as u32)
            }

            #[inline]
            fn try_next_u64(&mut self) -> Result<u64, Infallible> {
                Ok(self.0.next_word())
            }

            fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
                fill_bytes_via_next_word(bytes, || self.try_next_u64())
            }
        }
    )+};
}

generator!(AsRng<'_>, StreamRng);

/// A [`Stream`] that goes wherever a seedable generator is expected. It is not cryptographic.
///
/// ```
/// use rand::{RngExt, SeedableRng};
/// use rand_gauss::{Gaussian, Stream, StreamRng};
///
/// let mut rng = StreamRng::seed_from_u64(42);
/// assert_eq!(rng, Stream::new(42).into_rng());
///
/// let die = rng.random_range(1..=6);
/// Gaussian::new(0.0, 1.0).fill(rng.as_stream(), &mut [0.0; 1000]);
/// assert_eq!(rng.into_stream().position(), 1001);
/// ```
///
/// Passed to `fill` as it is, it gives the same values as [`as_stream`](Self::as_stream), but more
/// slowly. The 16 bytes of `from_seed` are the seed and then the id, each little-endian. The
/// features `rand_0_8` and `rand_0_9` add those versions' generator traits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct StreamRng(Stream);

impl StreamRng {
    /// Lends the stream, for the fast `fill`, `par_fill`, `seek` and `position`.
    pub fn as_stream(&mut self) -> &mut Stream {
        &mut self.0
    }

    /// The stream, at the position that the generator has reached.
    pub fn into_stream(self) -> Stream {
        self.0
    }
}

macro_rules! seedable {
    ($seedable_rng:path) => {
        impl $seedable_rng for StreamRng {
            type Seed = [u8; 16];

            fn from_seed(seed: [u8; 16]) -> Self {
                let key = u128::from_le_bytes(seed);
                Self(Stream::with_id(key as u64, (key >> 64) as u64))
            }

            fn seed_from_u64(seed: u64) -> Self {
                Self(Stream::new(seed))
            }
        }
    };
}

seedable!(SeedableRng);
#[cfg(feature = "rand_0_8")]
seedable!(rand_0_8::SeedableRng);
#[cfg(feature = "rand_0_9")]
seedable!(rand_0_9::SeedableRng);

/// The methods of `RngCore` that rand 0.8 and 0.9 share.
#[cfg(any(feature = "rand_0_8", feature = "rand_0_9"))]
macro_rules! rng_core_methods {
    () => {
        #[inline]
        fn next_u32(&mut self) -> u32 {
            rand_core::Rng::next_u32(self)
        }

        #[inline]
        fn next_u64(&mut self) -> u64 {
            rand_core::Rng::next_u64(self)
        }

        fn fill_bytes(&mut self, bytes: &mut [u8]) {
            rand_core::Rng::fill_bytes(self, bytes);
        }
    };
}

#[cfg(feature = "rand_0_8")]
impl rand_0_8::RngCore for StreamRng {
    rng_core_methods!();

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand_0_8::Error> {
        rand_core::Rng::fill_bytes(self, bytes);
        Ok(())
    }
}

#[cfg(feature = "rand_0_9")]
impl rand_0_9::RngCore for StreamRng {
    rng_core_methods!();
}
