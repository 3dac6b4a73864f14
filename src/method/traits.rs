//! What a distribution needs from a method.

use super::kernel::Kernel;
use super::{Affine, zip_in_chunks};
use crate::source::{Erased, Internal, Uniform};

/// No method gives a larger `|z|`. `Polar` comes closest, at 13.3.
pub(crate) const LARGEST_Z: f64 = 14.0;
/// Every standard exponential value lies between these.
pub(crate) const EXPONENTIAL_RANGE: [f64; 2] = [2.7e-20, 56.0];

/// A way to turn words into standard normal values. Implement it to put
/// [`Gaussian`](crate::Gaussian) on top of a method of your own.
///
/// ```
/// use rand_gauss::{Gaussian, GaussianMethod, Uniform};
///
/// /// The old approximation, with no tails beyond 6.
/// #[derive(Clone, Copy)]
/// struct SumOfTwelve;
///
/// impl GaussianMethod for SumOfTwelve {
///     fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
///         (0..12).map(|_| source.next_f64()).sum::<f64>() - 6.0
///     }
/// }
///
/// let x: f64 = Gaussian::new(10.0, 0.5).with_method(SumOfTwelve).sample(&mut rand::rng());
/// assert!(7.0 < x && x < 13.0);
/// ```
///
/// Constructors rule out overflow for `|z|` up to 14, so a method should stay within that. One
/// that owns a large table can implement the trait for a reference to itself.
#[diagnostic::on_unimplemented(
    note = "the methods are `Ziggurat`, `Ziggurat32`, `BoxMuller`, `Polar`, and `InverseCdf` for \
            inverse transform. `InverseTransform` is a distribution, not a method"
)]
pub trait GaussianMethod: Copy {
    /// One standard normal value.
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64;

    /// The value that [`draw`](Self::draw) gives, and a second if the method makes two at a time.
    #[inline]
    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        (self.draw(source), None)
    }

    /// Fills `out` with `finish(z)` for successive values `z`, spares included.
    ///
    /// An override may be faster, but must give the same values from the same words. It may also
    /// call `finish` on values that it then discards.
    #[inline]
    fn draw_into<S: Uniform + ?Sized, T>(
        &self,
        source: &mut S,
        out: &mut [T],
        finish: impl Fn(f64) -> T,
    ) {
        let kernel = Self::gaussian_kernel(Internal);
        let Some(kernel) = kernel.filter(|it| it.thresholds(source).is_long_zip(out.len())) else {
            let mut spare = None;
            return out.fill_with(|| finish(next_value(*self, source, &mut spare, |z| z)));
        };
        let fill = |z: &mut [f64]| kernel.fill(&mut Erased(source), Affine::identity(), z);
        zip_in_chunks(fill, 0.0, out.iter_mut(), |slot, z| *slot = finish(z));
    }

    /// The method's vector code. Only this crate's methods have any.
    #[doc(hidden)]
    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        None
    }
}

/// The next value from a method, passed through `finish`. If the last call left the second value of
/// a pair in `spare`, that is used first.
///
/// The spare value goes through `finish` before it is stored. So an `f32` is never stored as an
/// `f64`, which would be slow on a chip that has no `f64` unit.
#[inline(always)]
pub(crate) fn next_value<T>(
    method: impl GaussianMethod,
    source: &mut (impl Uniform + ?Sized),
    spare: &mut Option<T>,
    finish: impl Fn(f64) -> T,
) -> T {
    if let Some(value) = spare.take() {
        return value;
    }
    let (first, second) = method.draw_with_spare(source);
    *spare = second.map(&finish);
    finish(first)
}

/// A method for [`Exponential`](crate::Exponential): [`InverseCdf`](crate::InverseCdf) or
/// [`Ziggurat`](crate::Ziggurat). No other type can implement it.
#[diagnostic::on_unimplemented(note = "use `InverseCdf` for inverse transform, or `Ziggurat`")]
pub trait ExponentialMethod: DrawExponential + Copy + Sync {}

/// The private part of [`ExponentialMethod`]. Each standard exponential value takes one word.
pub trait DrawExponential {
    fn exponential<S: Uniform + ?Sized>(source: &mut S) -> f64;

    fn exponential_kernel() -> Kernel;
}

/// Marks a method that takes the same number of words for every two values. That lets `par_fill`
/// seek to where each thread's piece starts. [`Polar`](crate::Polar) is not such a method.
#[cfg(feature = "rayon")]
pub trait FixedWords: GaussianMethod + Sync {
    /// `2 n` values must take exactly `n` times this many words. The default is for a method that
    /// takes one word for each value. `par_fill` panics if its threads find another count.
    const WORDS_A_PAIR: u64 = 2;
}

/// A way to make one value from one word, for the proposals of a truncated Gaussian.
pub(crate) trait OneWord {
    fn value(word: u64) -> f64;

    /// The value of each of a chunk's words, on vector instructions.
    fn values(words: &[u64], out: &mut [f64]);
}
