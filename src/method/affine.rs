//! The last step of a kernel, which saves a second pass over its values.

use crate::float::Float;

/// `offset + scale * z`, in `F`.
#[derive(Clone, Copy)]
pub(crate) struct Affine<F> {
    pub(crate) offset: F,
    pub(crate) scale: F,
}

impl<F: Float> Affine<F> {
    /// Adding -0.0 changes no value, where adding 0.0 would change -0.0.
    #[inline(always)]
    pub(crate) fn scaling(scale: f64) -> Self {
        Self { offset: F::narrow(-0.0), scale: F::narrow(scale) }
    }

    #[inline(always)]
    pub(crate) fn identity() -> Self {
        Self::scaling(1.0)
    }

    #[inline(always)]
    pub(crate) fn apply(self, z: f64) -> F {
        self.offset + self.scale * F::narrow(z)
    }

    /// For generic code that has found `F` to be `G`.
    #[inline]
    pub(super) fn cast<G: Float>(self) -> Affine<G> {
        Affine { offset: G::narrow(self.offset.into()), scale: G::narrow(self.scale.into()) }
    }
}
