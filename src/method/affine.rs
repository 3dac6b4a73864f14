//! The affine step, which turns a standard value `z` into `mu + sigma * z`.
//!
//! A kernel takes it as an argument and applies it last, which saves a second pass over the values.
//! For one sample, `Gaussian::from_zscore` is the same formula.

use crate::float::Float;

#[derive(Clone, Copy)]
pub(crate) struct Affine<F> {
    pub(crate) offset: F,
    pub(crate) scale: F,
}

impl<F: Float> Affine<F> {
    #[inline(always)]
    pub(crate) fn apply(self, z: f64) -> F {
        self.offset + self.scale * F::narrow(z)
    }

    /// Only multiplies. The offset is -0.0 because adding that changes no value, whereas adding 0.0
    /// would turn -0.0 into 0.0.
    #[inline(always)]
    pub(crate) fn scaling(scale: f64) -> Self {
        Self { offset: F::narrow(-0.0), scale: F::narrow(scale) }
    }

    #[inline(always)]
    pub(crate) fn identity() -> Self {
        Self::scaling(1.0)
    }

    /// Changes the type parameter, for generic code that has found out that `F` is `G`.
    #[inline]
    pub(super) fn cast<G: Float>(self) -> Affine<G> {
        Affine { offset: G::narrow(self.offset.into()), scale: G::narrow(self.scale.into()) }
    }
}
