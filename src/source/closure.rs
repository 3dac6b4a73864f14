//! A source made of a closure.

use core::fmt;

use super::{Internal, Uniform};

/// Makes a source from the `next_u64` of an older `rand`'s generator, whose 64 bits are all random.
///
/// ```
/// use rand::Rng;
/// use rand_gauss::{Gaussian, from_fn};
///
/// let mut rng = rand::rng();
/// let x: f64 = Gaussian::new(0.0, 1.0).sample(&mut from_fn(|| rng.next_u64()));
/// ```
///
/// **For any other generator, use [`Scrambled::from_fn`](crate::Scrambled::from_fn).** Do not cast
/// a float or a `u32` to `u64`, even if the compiler suggests `.into()`. Such a word has bits that
/// are not random, so the samples have the wrong distribution.
#[inline]
pub const fn from_fn<W: FnMut() -> u64>(next_word: W) -> FromFn<W> {
    FromFn(next_word)
}

/// The source that [`from_fn`] returns, and that [`Scrambled::from_fn`](crate::Scrambled::from_fn)
/// wraps.
// It is a named type because an `impl Uniform` would keep the generator borrowed until the end of
// the caller's scope.
#[derive(Clone)]
pub struct FromFn<W>(pub(super) W);

impl<W: FnMut() -> T, T: GeneratorOutput> Uniform for FromFn<W> {
    #[inline]
    fn next_word(&mut self) -> u64 {
        T::word(&mut self.0)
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
    /// Packs one `u64`, or two outputs of any other type, into a word.
    fn word(next: impl FnMut() -> Self) -> u64;
}

impl GeneratorOutput for u64 {
    #[inline]
    fn word(mut next: impl FnMut() -> u64) -> u64 {
        next()
    }
}

impl GeneratorOutput for u32 {
    #[inline]
    fn word(mut next: impl FnMut() -> u32) -> u64 {
        u64::from(next()) << 32 | u64::from(next())
    }
}

macro_rules! float_outputs {
    ($($float:ty => $join:expr),+) => {$(
        impl GeneratorOutput for $float {
            #[inline]
            fn word(mut next: impl FnMut() -> $float) -> u64 {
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

float_outputs!(f64 => join_doubles, f32 => u32::word);

/// Joins two `f64`s, which may have as few as 15 random bits each. Those of `k / 32768` are all at the
/// top, so they need the rotation. Those of `k / 65535` repeat, so they need the product.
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
