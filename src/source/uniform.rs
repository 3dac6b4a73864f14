//! The trait for a source of words, which every sampler draws from.

use super::Stream;
use crate::math::unit;

/// A *source* of uniform 64-bit integers, which this crate calls *words*.
///
/// Every [`rand_core::Rng`] is a source, `dyn Rng` included. **For a generator of your own, use
/// [`Scrambled::from_fn`](crate::Scrambled::from_fn)**, and do not implement this trait with a
/// cast: all 64 bits of a word must be random. A `&mut` or a `Box` of one of this crate's sources,
/// or of a `dyn Uniform`, is a source too.
///
/// A word `w` stands for the real number `u = (w + 1/2) / 2^64`, which is never 0 or 1.
///
/// Sampling needs no import of this trait. To call its methods, import it as `_`, so that it does
/// not clash with `rand::distr::Uniform`:
///
/// ```
/// use rand_gauss::Uniform as _;
///
/// let u = rand::rng().next_f64();
/// assert!(0.0 < u && u < 1.0);
/// ```
///
/// If a source or a method panics during a sampling call, the contents of the slice and the
/// position of the source are unspecified.
///
/// A source need not be a generator:
///
/// ```
/// struct Replay(std::vec::IntoIter<u64>);
///
/// impl rand_gauss::Uniform for Replay {
///     fn next_word(&mut self) -> u64 {
///         self.0.next().expect("the recording has ended")
///     }
/// }
///
/// let median = rand_gauss::Exponential::new(1.0).sample(&mut Replay(vec![1 << 63].into_iter()));
/// assert_eq!(median, std::f64::consts::LN_2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a source of words for rand_gauss",
    label = "implements neither rand 0.10's `Rng` nor `rand_gauss::Uniform`",
    note = "for the guard of a lock or a cell, pass `&mut *guard`",
    note = "for a generator that can fail, such as `SysRng`, pass \
            `&mut rand::rand_core::UnwrapErr(rng)`",
    note = "for rand 0.8 or 0.9, enable our feature `rand_0_8` or `rand_0_9` and write \
            `rng.sample(d)`, or pass `&mut rand_gauss::FromFn::unscrambled(|| rng.next_u64())`",
    note = "for any other generator, pass `&mut rand_gauss::Scrambled::from_fn(|| rng.next())`"
)]
pub trait Uniform {
    /// The next word. For a generator, this is one call of `next_u64`.
    fn next_word(&mut self) -> u64;

    /// Fills `words` as a loop of [`next_word`](Self::next_word) would. An override may be faster,
    /// but must give the same words.
    #[inline]
    fn fill_words(&mut self, words: &mut [u64]) {
        for word in words {
            *word = self.next_word();
        }
    }

    /// The next word's `u`, as the nearest `f64` strictly inside (0, 1).
    #[inline]
    fn next_f64(&mut self) -> f64 {
        unit::open(self.next_word())
    }

    /// [`next_f64`](Self::next_f64), as the nearest `f32` strictly inside (0, 1).
    #[inline]
    fn next_f32(&mut self) -> f32 {
        (self.next_f64() as f32).min(1.0_f32.next_down())
    }

    /// Whether the words are evenly spread points, whose low bits are not random.
    ///
    /// Return `true` from a quasi-random source of your own, as [`Points`](crate::Points) does. A
    /// ziggurat would sample the wrong distribution from such a source, so it then panics and names
    /// the remedy.
    #[inline]
    fn is_quasi_random(&self) -> bool {
        false
    }

    /// Whether [`fill_words`](Self::fill_words) is known to be just a loop of `next_word`, and so
    /// no faster.
    #[doc(hidden)]
    #[inline]
    fn is_plain_generator(&self, _: Internal) -> bool {
        false
    }

    /// The `Stream` that this source is or points to, if any.
    #[doc(hidden)]
    #[inline]
    fn stream_itself(&mut self, _: Internal) -> Option<&mut Stream> {
        None
    }
}

/// An argument that keeps a trait method private. Other crates cannot name this type, so they can
/// neither call nor override a method that takes it.
pub struct Internal;

#[inline]
pub(crate) fn assert_random<S: Uniform + ?Sized>(source: &S) {
    assert!(
        !source.is_quasi_random(),
        "the source is quasi-random, but a ziggurat needs every bit of a word to be random. To \
         match another program, use its method, such as `Polar`. For any other random generator, \
         replace `Points` with `Scrambled::from_fn`. Otherwise use `.with_method(InverseCdf)`"
    );
}

/// The next word, for a method that needs all 64 bits to be random.
#[inline]
pub(crate) fn random_word<S: Uniform + ?Sized>(source: &mut S) -> u64 {
    assert_random(source);
    source.next_word()
}

/// Whether asking this source for many words at once saves nothing.
///
/// That is so for a plain generator, unless it is behind `dyn`, where one call for many words saves
/// the indirect calls. A reference to a `dyn` is recognised by being two pointers wide.
#[inline]
pub(crate) fn gives_words_singly<S: Uniform + ?Sized>(source: &S) -> bool {
    size_of::<&S>() == size_of::<usize>() && source.is_plain_generator(Internal)
}

#[diagnostic::do_not_recommend]
impl<R: rand_core::Rng + ?Sized> Uniform for R {
    #[inline]
    fn next_word(&mut self) -> u64 {
        self.next_u64()
    }

    #[inline]
    fn is_plain_generator(&self, _: Internal) -> bool {
        true
    }
}
