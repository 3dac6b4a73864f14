//! The density of a multivariate Gaussian. [`whitening`] prepares a triangular factor once, and
//! [`distance`] solves with it for each point.

mod distance;
mod eigenvalue;
mod whitening;

#[cfg(feature = "alloc")]
use {super::rows::Panels, alloc::vec, alloc::vec::Vec};

use super::Origin;
use crate::cpu::Aligned;
use crate::error::Error;
use crate::float::Float;
use crate::math::exp;
use distance::{POINTS, distance_squared, ln_pdfs};
use whitening::{Weight, check_rank, prepare};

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
/// A point takes `O(N^2)` time, and is computed in `f64` whatever `F` is. A point that contains a
/// NaN gives NaN. Any other point that contains an infinity has a density of 0. The bits are those
/// that `MultivariateDensity` gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArrayDensity<const N: usize, F = f64> {
    mean: [F; N],
    blocks: [[f64; N]; N],
    ln_peak: f64,
}

impl<const N: usize, F: Float> ArrayDensity<N, F> {
    pub(super) fn new(mean: [F; N], origin: Origin, weight: Weight) -> Result<Self, Error> {
        check_rank(N, N, weight)?;
        let (mut blocks, mut square) = ([[0.0; N]; N], [[0.0; N]; N]);
        let memory = [blocks.as_flattened_mut(), square.as_flattened_mut(), &mut [0.0; N]];
        let ln_peak = prepare(weight, origin, F::erase(&mean).epsilon(), memory)?;
        Ok(Self { mean, blocks, ln_peak })
    }

    /// The density at `x`. In many dimensions it soon underflows, so prefer
    /// [`ln_pdf`](Self::ln_pdf).
    #[inline]
    pub fn pdf(&self, x: &[F; N]) -> F {
        F::narrow(exp(self.ln_peak - 0.5 * self.distance_squared(x)))
    }

    /// The logarithm of the density at `x`.
    #[inline]
    pub fn ln_pdf(&self, x: &[F; N]) -> F {
        F::narrow(self.ln_peak - 0.5 * self.distance_squared(x))
    }

    /// Writes the [`ln_pdf`](Self::ln_pdf) of each row to `out`, with the same bits. It solves for
    /// several rows at once on vector instructions.
    ///
    /// # Panics
    ///
    /// If `out` does not have one element for each row.
    #[track_caller]
    pub fn ln_pdf_into(&self, rows: &[[F; N]], out: &mut [F]) {
        let (length, out_length) = (rows.len(), out.len());
        assert!(length == out_length, "rows has length {length}, but out has length {out_length}");
        let z = &mut Aligned([[0.0; POINTS]; N]).0;
        ln_pdfs(
            (self.blocks.as_flattened(), &self.mean, self.ln_peak),
            rows.as_flattened(),
            z,
            out,
        );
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

/// The density of a [`MultivariateGaussian`](crate::MultivariateGaussian). Needs the `alloc`
/// feature.
///
/// ```
/// use rand_gauss::MultivariateGaussian;
///
/// let prior = MultivariateGaussian::try_new(&[0.0; 2], &[4.0, 1.5, 1.5, 1.0])?.density()?;
/// assert!(prior.ln_pdf(&[0.0, 0.0]) > prior.ln_pdf(&[1.0, -0.5]));
/// # Ok::<(), rand_gauss::Error>(())
/// ```
///
/// It is [`ArrayDensity`] for a dimension `n` that is known only at run time. A call allocates
/// scratch memory once if `n` is above 512, or above 64 for [`ln_pdf_into`](Self::ln_pdf_into).
///
/// Making one costs far more than a call, and it has no stored form. So keep it, and
/// [make it once on loading](crate::manual::reproducibility#a-model-that-holds-densities).
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq)]
pub struct MultivariateDensity<F = f64> {
    mean: Vec<F>,
    blocks: Vec<f64>,
    ln_peak: f64,
}

#[cfg(feature = "alloc")]
impl<F: Float> MultivariateDensity<F> {
    pub(super) fn new(mean: &[F], origin: Origin, factor: &Panels) -> Result<Self, Error> {
        let (n, weight) = (mean.len(), &|i, j| factor.weight(i, j));
        check_rank(n, factor.width, weight)?;
        let mut blocks = vec![0.0; n * n];
        let memory = [&mut blocks[..], &mut vec![0.0; n * n], &mut vec![0.0; n]];
        let ln_peak = prepare(weight, origin, F::erase(mean).epsilon(), memory)?;
        Ok(Self { mean: mean.to_vec(), blocks, ln_peak })
    }

    /// The density at `x`. In many dimensions it soon underflows, so prefer
    /// [`ln_pdf`](Self::ln_pdf).
    ///
    /// # Panics
    ///
    /// If `x` is not as long as the mean.
    #[track_caller]
    pub fn pdf(&self, x: &[F]) -> F {
        F::narrow(exp(self.ln_peak - 0.5 * self.distance_squared(x)))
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

    /// Writes the [`ln_pdf`](Self::ln_pdf) of each row to `out`, with the same bits. `rows` holds
    /// one point after another, so transpose a nalgebra matrix that has a point in each row. It
    /// solves for several rows at once on vector instructions.
    ///
    /// # Panics
    ///
    /// If `rows` does not hold exactly one row for each element of `out`.
    #[track_caller]
    pub fn ln_pdf_into(&self, rows: &[F], out: &mut [F]) {
        let (n, length, out_length) = (self.mean.len(), rows.len(), out.len());
        assert!(
            out_length.checked_mul(n) == Some(length),
            "rows has length {length}, but out has length {out_length}, which needs \
             {out_length} x {n} entries"
        );
        with_scratch(n * POINTS, |z| {
            ln_pdfs((&self.blocks, &self.mean, self.ln_peak), rows, z.as_chunks_mut().0, out);
        });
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
        with_scratch(
            n,
            #[inline(always)]
            |z| distance_squared(&self.blocks, &self.mean, x, z),
        )
    }
}

/// Lends `length` values of scratch memory: on the stack if they fit, and otherwise on the heap.
#[cfg(feature = "alloc")]
#[inline(always)]
fn with_scratch<T>(length: usize, action: impl FnOnce(&mut [f64]) -> T) -> T {
    let (mut on_stack, mut on_heap) = (crate::cpu::Buffer::new(), Vec::new());
    let mut scratch = on_stack.filled(length, 0.0);
    if scratch.len() < length {
        // The extra values let it start on a cache line. On AVX-512 that is a fifth faster.
        on_heap.resize(length + POINTS, 0.0);
        let start = on_heap.as_ptr().align_offset(align_of::<Aligned<f64>>()).min(POINTS);
        scratch = &mut on_heap[start..];
    }
    action(&mut scratch[..length])
}
