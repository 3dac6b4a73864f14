//! Any distribution, from its quantile function.

use core::{convert, fmt};

use super::verbs::verbs;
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

    #[inline]
    fn next_sample<S: Uniform + ?Sized>(&self, source: &mut S, _spare: &mut Option<()>) -> T {
        self.sample(source)
    }
}

/// Written out because closures are not `Debug`.
impl<Q> fmt::Debug for InverseTransform<Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InverseTransform").finish_non_exhaustive()
    }
}

verbs!(
    impl[T, Q: Fn(f64) -> T] InverseTransform<Q> => T,
    samples holds convert::identity,
    adds by T::add_assign, if T: core::ops::AddAssign;
    parallel at 2, if T: Send, Q: Sync
);
