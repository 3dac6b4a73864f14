//! Any distribution, from its quantile function.

use core::ops::AddAssign;
use core::{array, fmt, iter};

use super::calls::par_fill;
use super::rand_traits::rand_traits;
use crate::source::Uniform;

/// Samples any distribution by applying its quantile function to one word's `u`.
///
/// ```
/// use rand_gauss::InverseTransform;
///
/// let pareto = InverseTransform::new(|u: f64| (1.0 - u).powf(-1.0 / 3.0));
/// assert!(pareto.sample(&mut rand::rng()) >= 1.0);
///
/// let triangular = InverseTransform::new(|u: f64| u.sqrt() as f32);
/// triangular.fill(&mut rand::rng(), &mut [0.0_f32; 100]);
/// ```
///
/// This is a distribution, not a method. To sample a Gaussian by inverse transform, pass
/// [`InverseCdf`](crate::InverseCdf) to `with_method`.
///
/// The function gets an `f64` strictly inside (0, 1), from 2.7e-20 to `1 - 1.1e-16`, whatever type
/// it returns. Doubles are denser near 0, so map the tail that matters most to that end. Samples
/// are as portable as the function is: `std`'s `ln` and `powf` differ between platforms.
#[derive(Clone, Copy, PartialEq)]
pub struct InverseTransform<Q> {
    quantile: Q,
}

impl<T, Q: Fn(f64) -> T> InverseTransform<Q> {
    /// The distribution with this quantile function, the inverse of its CDF.
    pub fn new(quantile: Q) -> Self {
        Self { quantile }
    }

    /// One sample.
    #[inline]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> T {
        (self.quantile)(source.next_f64())
    }

    // A closure has no vector code, and its samples can be of any type. So these are plain loops,
    // and not the calls that the other distributions share.

    /// Fills `out` with samples.
    #[inline]
    pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [T]) {
        self.zip_with(source, out, |slot, sample| *slot = sample);
    }

    /// An endless iterator of samples.
    #[inline]
    pub fn samples<S: Uniform + ?Sized>(&self, source: &mut S) -> impl Iterator<Item = T> {
        iter::repeat_with(move || self.sample(source))
    }

    /// A new vector of samples. Needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn sample_vec<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        length: usize,
    ) -> alloc::vec::Vec<T> {
        (0..length).map(move |_| self.sample(source)).collect()
    }

    /// An array of samples.
    #[inline(always)]
    pub fn sample_array<const LENGTH: usize>(
        &self,
        source: &mut (impl Uniform + ?Sized),
    ) -> [T; LENGTH] {
        array::from_fn(|_| self.sample(source))
    }

    /// Adds a sample to each element of `signal`.
    #[inline]
    pub fn add_to<S: Uniform + ?Sized>(&self, source: &mut S, signal: &mut [T])
    where
        T: AddAssign,
    {
        self.zip_with(source, signal, T::add_assign);
    }

    /// Calls `action` on each item in turn, with a sample.
    #[inline]
    pub fn zip_with<S: Uniform + ?Sized, I: IntoIterator<IntoIter: ExactSizeIterator>>(
        &self,
        source: &mut S,
        items: I,
        mut action: impl FnMut(I::Item, T),
    ) {
        for item in items {
            action(item, self.sample(source));
        }
    }
}

/// This is not derived, because closures are not `Debug`.
impl<Q> fmt::Debug for InverseTransform<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InverseTransform").finish_non_exhaustive()
    }
}

par_fill!(impl[T: Send, Q: Fn(f64) -> T + Sync] InverseTransform<Q> => T, 2);
rand_traits!(impl[T, Q: Fn(f64) -> T] InverseTransform<Q> => T, by Self::sample);
