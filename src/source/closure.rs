//! A source made of a closure.

use core::fmt;

use super::{Internal, Uniform};

/// Makes a source from any closure that gives 64 random bits. Use it for a generator from an older
/// `rand`, or from another crate.
///
/// ```
/// use rand::Rng;
/// use rand_gauss::{Gaussian, from_fn};
///
/// let mut rng = rand::rng();
/// let x = Gaussian::new(0.0, 1.0).sample(&mut from_fn(|| rng.next_u64()));
/// ```
///
/// If the closure's low bits are weak, or it has fewer than 64, wrap the source in
/// [`Scrambled`](crate::Scrambled).
#[inline]
pub fn from_fn<W: FnMut() -> u64>(next_word: W) -> FromFn<W> {
    FromFn(next_word)
}

/// The source that [`from_fn`] returns.
// It is a named type because an `impl Uniform` would keep the generator borrowed until the end of
// the caller's scope.
#[derive(Clone)]
pub struct FromFn<W>(W);

impl<W: FnMut() -> u64> Uniform for FromFn<W> {
    #[inline]
    fn next_word(&mut self) -> u64 {
        (self.0)()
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
