//! A source made of a closure.

use core::fmt;

use super::{Internal, Uniform};
use crate::cpu::cold_path;

/// A source made of a closure. **For a generator of your own, make one with
/// [`Scrambled::from_fn`](crate::Scrambled::from_fn).**
// It is a named type because an `impl Uniform` would keep the generator borrowed until the end of
// the caller's scope.
#[derive(Clone)]
pub struct FromFn<W> {
    pub(super) generator: W,
    /// Whether a `u64` below 2^32 is taken as a sign that the generator has fewer than 64 bits.
    pub(super) may_be_narrow: bool,
}

impl<W: FnMut() -> u64> FromFn<W> {
    /// Uses each `u64` as a word, unchanged. That suits the `next_u64` of rand 0.8 or 0.9, and
    /// matching the samples of a C++ program. All 64 bits must be random.
    ///
    /// ```
    /// use rand::Rng;
    /// use rand_gauss::{FromFn, Gaussian};
    ///
    /// let mut rng = rand::rng();
    /// let x: f64 = Gaussian::new(0.0, 1.0).sample(&mut FromFn::unscrambled(|| rng.next_u64()));
    /// ```
    #[inline]
    pub const fn unscrambled(next_word: W) -> Self {
        Self { generator: next_word, may_be_narrow: false }
    }
}

impl<W: FnMut() -> T, T: GeneratorOutput> Uniform for FromFn<W> {
    #[inline]
    fn next_word(&mut self) -> u64 {
        T::word(&mut self.generator, self.may_be_narrow)
    }

    #[inline]
    fn is_plain_generator(&self, _: Internal) -> bool {
        true
    }
}

/// This is not derived, because closures are not `Debug`.
impl<W> fmt::Debug for FromFn<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromFn").finish_non_exhaustive()
    }
}

/// What a generator's closure may return. Other crates cannot name this trait.
#[diagnostic::on_unimplemented(
    message = "the generator returns `{Self}`, not a `u64`, a `u32`, or a float from 0 to 1",
    note = "convert a signed integer to the unsigned one of the same width, as in `rand() as u32`",
    note = "join narrower integers into a `u32`, as in `u32::from(next()) << 16 | u32::from(next())`"
)]
pub trait GeneratorOutput: Sized {
    /// Packs two outputs into a word. One is enough if it is a `u64` that fills its type.
    fn word(next: impl FnMut() -> Self, may_be_narrow: bool) -> u64;
}

impl GeneratorOutput for u64 {
    #[inline]
    fn word(mut next: impl FnMut() -> u64, may_be_narrow: bool) -> u64 {
        let first = next();
        if first >> 32 != 0 || !may_be_narrow {
            return first;
        }
        // A generator of 64 bits gets here too, once in 4e9 words. An exclusive or keeps all of its
        // second output random, where a plain or would favour ones.
        cold_path();
        first << 32 ^ next()
    }
}

impl GeneratorOutput for u32 {
    #[inline]
    fn word(mut next: impl FnMut() -> u32, _: bool) -> u64 {
        u64::from(next()) << 32 | u64::from(next())
    }
}

macro_rules! float_outputs {
    ($($float:ty => $join:expr),+) => {$(
        impl GeneratorOutput for $float {
            #[inline]
            fn word(mut next: impl FnMut() -> $float, _: bool) -> u64 {
                $join(|| {
                    // Adding 0.0 turns -0.0 into 0.0. A negative number or a NaN then has larger
                    // bits than 1 has.
                    let u = next() + 0.0;
                    if u.to_bits() > <$float>::to_bits(1.0) {
                        refuse_output(u);
                    }
                    u.to_bits()
                })
            }
        }
    )+};
}

float_outputs!(f64 => join_doubles, f32 => |bits| u32::word(bits, true));

/// Joins two `f64`s, which may have as few as 15 random bits each, so that different pairs give
/// different words. The random bits of `k / 32768` are all in the upper half, so the first value is
/// rotated clear of the second. The bits of `k / 65535` repeat in both halves, where they could still
/// cancel, so the first value is also multiplied by an odd number.
#[inline]
fn join_doubles(mut next: impl FnMut() -> u64) -> u64 {
    next().rotate_left(32).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(next())
}

#[cold]
fn refuse_output(u: impl fmt::Debug) -> ! {
    panic!(
        "the generator returned {u:?}, but a float must be from 0 to 1. Scale it to that range, or \
         return the generator's own `u32` or `u64`"
    )
}
