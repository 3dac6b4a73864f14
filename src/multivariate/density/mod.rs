//! The density of a multivariate Gaussian: [`whitening`] once, then a [`distance`] for each point.

mod distance;
mod whitening;

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use crate::error::Error;
use crate::float::Float;
use distance::distance_squared;
use whitening::{Weight, check_columns, prepare};

/// The density of an [`ArrayGaussian`](crate::ArrayGaussian). It never allocates.
///
/// ```
/// use rand_gauss::ArrayGaussian;
///
/// let sensor = ArrayGaussian::new([0.0_f64; 2], [[4.0, 1.5], [1.5, 1.0]]).density()?;
/// assert!((sensor.mahalanobis_squared(&[2.0, 0.75]) - 1.0).abs() < 1e-15);
/// let ln_weight = sensor.ln_pdf(&[1.0, -0.5]);
/// # Ok::<(), rand_gauss::Error>(())
/// ```
///
/// A point costs `O(N^2)`, in `f64` whatever `F` is. One with a NaN gives NaN, and any other with an
/// infinity is infinitely far. It gives the bits that `MultivariateDensity` gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArrayDensity<const N: usize, F = f64> {
    mean: [F; N],
    blocks: [[f64; N]; N],
    ln_peak: f64,
}

impl<const N: usize, F: Float> ArrayDensity<N, F> {
    pub(super) fn new(mean: [F; N], weight: Weight) -> Result<Self, Error> {
        check_columns(N, N, weight)?;
        let (mut blocks, mut square) = ([[0.0; N]; N], [[0.0; N]; N]);
        let memory = [blocks.as_flattened_mut(), square.as_flattened_mut(), &mut [0.0; N]];
        let ln_peak = prepare(weight, F::erase(&mean).epsilon(), memory)?;
        Ok(Self { mean, blocks, ln_peak })
    }

    /// The logarithm of the density at `x`.
    #[inline]
    pub fn ln_pdf(&self, x: &[F; N]) -> F {
        F::narrow(self.ln_peak - 0.5 * self.distance_squared(x))
    }

    /// `(x - mean)^T C^-1 (x - mean)`, for the covariance `C`.
    #[inline]
    pub fn mahalanobis_squared(&self, x: &[F; N]) -> F {
        F::narrow(self.distance_squared(x))
    }

    #[inline]
    fn distance_squared(&self, x: &[F; N]) -> f64 {
        distance_squared(self.blocks.as_flattened(), &self.mean, x, &mut [0.0; N])
    }
}

/// The density of a [`MultivariateGaussian`](crate::MultivariateGaussian). Needs the `alloc` feature.
///
/// ```
/// use rand_gauss::MultivariateGaussian;
///
/// let prior = MultivariateGaussian::try_new(&[0.0; 2], &[4.0, 1.5, 1.5, 1.0])?.density()?;
/// assert!(prior.ln_pdf(&[0.0, 0.0]) > prior.ln_pdf(&[1.0, -0.5]));
/// # Ok::<(), rand_gauss::Error>(())
/// ```
///
/// It is [`ArrayDensity`] for a dimension `n` that is known only at run time. Above 512 dimensions,
/// each point allocates `n` values of scratch.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq)]
pub struct MultivariateDensity<F = f64> {
    mean: Vec<F>,
    blocks: Vec<f64>,
    ln_peak: f64,
}

#[cfg(feature = "alloc")]
impl<F: Float> MultivariateDensity<F> {
    /// The factor is zero from column `width` on.
    pub(super) fn new(mean: &[F], width: usize, weight: Weight) -> Result<Self, Error> {
        let n = mean.len();
        check_columns(n, width, weight)?;
        let mut blocks = vec![0.0; n * n];
        let memory = [&mut blocks[..], &mut vec![0.0; n * n], &mut vec![0.0; n]];
        let ln_peak = prepare(weight, F::erase(mean).epsilon(), memory)?;
        Ok(Self { mean: mean.to_vec(), blocks, ln_peak })
    }

    /// The logarithm of the density at `x`.
    ///
    /// # Panics
    ///
    /// If `x` is not as long as the mean.
    #[track_caller]
    pub fn ln_pdf(&self, x: &[F]) -> F {
        F::narrow(self.ln_peak - 0.5 * self.distance_squared(x))
    }

    /// `(x - mean)^T C^-1 (x - mean)`, for the covariance `C`.
    ///
    /// # Panics
    ///
    /// If `x` is not as long as the mean.
    #[track_caller]
    pub fn mahalanobis_squared(&self, x: &[F]) -> F {
        F::narrow(self.distance_squared(x))
    }

    #[track_caller]
    fn distance_squared(&self, x: &[F]) -> f64 {
        let n = self.mean.len();
        assert!(x.len() == n, "x has length {}, but the mean has length {n}", x.len());
        let (mut on_stack, mut on_heap) = (crate::cpu::Buffer::new(), Vec::new());
        let mut z = on_stack.filled(n, 0.0);
        if z.len() < n {
            on_heap.resize(n, 0.0);
            z = &mut on_heap;
        }
        distance_squared(&self.blocks, &self.mean, x, &mut z[..n])
    }
}
