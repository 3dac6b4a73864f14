//! The multivariate Gaussian with its dimension in the type.

use core::array::from_fn;

use super::density::ArrayDensity;
use super::factor::cholesky::{cholesky_column, least_fraction, unblocked};
use super::factor::definite::{has_large_determinant, has_large_eigenvalues, sufficient_fraction};
use super::factor::pairs::is_plainly_symmetric;
use super::form::{Covariance, Factoriser, Input};
use super::rows::{Square, positive_zero};
use super::{Matrix, Origin, Scratch};
use crate::cpu::{Buffer, unrolled};
use crate::distribution::Gaussian;
use crate::distribution::calls::{self, Sampler, sampling_calls};
use crate::distribution::rand_traits::rand_traits;
use crate::error::{Error, or_panic};
use crate::float::Float;
use crate::method::{GaussianMethod, Thresholds, Ziggurat, next_value};
use crate::source::Uniform;

/// The multivariate Gaussian in `N` dimensions, whose samples are arrays. It never allocates.
///
/// ```
/// use rand_gauss::ArrayGaussian;
///
/// let noise = ArrayGaussian::new([0.0; 2], [[4.0, 1.5], [1.5, 1.0]]);
/// let [dx, dy]: [f64; 2] = noise.sample(&mut rand::rng());
///
/// let mut particles = [[10.0, 20.0]; 100];
/// noise.add_to(&mut rand::rng(), &mut particles);
/// ```
///
/// It accepts the same parameters as `MultivariateGaussian`, gives the same bits, and reads the
/// same stored form. Every sample is finite. It is cheap enough to construct for each draw.
///
/// A value takes about `8 N^2` bytes, and its constructor [more stack](crate::manual::performance#footprint).
/// Above about 20 dimensions, use `MultivariateGaussian`, which fills faster and lives on the heap.
///
/// `N` cannot be 0:
///
/// ```compile_fail,E0080
/// let empty = rand_gauss::ArrayGaussian::<0, f64>::new([], []);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArrayGaussian<const N: usize, F = f64, M = Ziggurat> {
    mean: [F; N],
    factor: Square<N>,
    origin: Origin,
    is_lower: bool,
    method: M,
}

impl<const N: usize, F: Float> ArrayGaussian<N, F> {
    /// The Gaussian with this mean and covariance, which is taken as by [`Covariance::new`].
    /// nalgebra's vectors and matrices go in by `.into()`.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    #[inline]
    pub fn new(mean: [F; N], covariance: [[F; N]; N]) -> Self {
        or_panic(Self::try_new(mean, covariance))
    }

    /// [`new`](Self::new), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If an entry is not finite, or the covariance is asymmetric or indefinite by more than
    /// [`Covariance::new`] allows.
    #[inline]
    pub fn try_new(mean: [F; N], covariance: [[F; N]; N]) -> Result<Self, Error> {
        Self::try_with_covariance(mean, Covariance::new(covariance.as_flattened()))
    }

    /// The Gaussian with this mean, and a covariance in any form.
    ///
    /// # Panics
    ///
    /// Where [`try_with_covariance`](Self::try_with_covariance) returns an error.
    #[track_caller]
    // Inlined, it knows the form, which makes 2 or 3 dimensions at least 1.6 times as fast.
    #[inline(always)]
    pub fn with_covariance(mean: [F; N], covariance: Covariance<F>) -> Self {
        or_panic(Self::try_with_covariance(mean, covariance))
    }

    /// [`with_covariance`](Self::with_covariance), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If the mean is not finite, or the [`Covariance`] is not what its form requires.
    #[inline(always)]
    pub fn try_with_covariance(mean: [F; N], covariance: Covariance<F>) -> Result<Self, Error> {
        let (input, origin) = (covariance.input, covariance.input.origin(N, false));
        let mean = from_fn(|i| positive_zero(mean[i]));
        if let Some(matrix) = input.plain(F::erase(&mean))
            && let Some(factor) = plain_factor(matrix, input.is_definite)
        {
            return Ok(Self { mean, factor, origin, is_lower: true, method: Ziggurat });
        }
        // The fields are copied out of the result. Returning it directly would make the compiler
        // build the common result above in memory too, and not in registers.
        let Self { factor, origin: Origin { is_definite, .. }, is_lower, .. } =
            Self::from_any_form(mean, input, input.factoriser())?;
        let origin = Origin { is_definite, ..origin };
        Ok(Self { mean, factor, origin, is_lower, method: Ziggurat })
    }

    /// The general constructor, for any matrix that the plain Cholesky above does not handle.
    #[cold]
    #[inline(never)]
    fn from_any_form(
        mean: [F; N],
        covariance: Input,
        factorise: Factoriser,
    ) -> Result<Self, Error> {
        const { assert!(N > 0, "N = 0: an ArrayGaussian needs at least one dimension") };
        let mut square = [[0.0; N]; N];
        let mut factor = Square([[0.0; N]; N]);
        let is_repaired = &mut false;
        let scratch = Scratch {
            square: square.as_flattened_mut(),
            vector: &mut [0.0; N],
            order: &mut [0; N],
            // To save stack, the working copy lies where the result will go.
            copy: factor.0.as_flattened_mut(),
            std_devs: &mut [0.0; N],
            is_impossible: &mut [false; N],
            is_repaired,
            cholesky: unblocked,
        };
        let is_lower = copy_columns(
            factorise(covariance, F::erase(&mean), scratch)?,
            factor.0.as_flattened_mut(),
        );
        let origin = covariance.origin(N, *is_repaired);
        Ok(Self { mean, factor, origin, is_lower, method: Ziggurat })
    }

    /// A stored factor is in `f64`, whatever `F` is.
    #[cfg(feature = "serde")]
    pub(crate) fn from_stored(mean: [F; N], factor: Covariance<f64>) -> Result<Self, Error> {
        Self::from_any_form(mean.map(positive_zero), factor.input, factor.input.factoriser())
    }
}

/// The Cholesky factor of a matrix that is symmetric and far from singular, and otherwise `None`.
///
/// Everything that it calls is inlined, so the compiler knows `N` and the float type. That makes it
/// two to four times as fast as the general constructor.
#[inline(always)]
fn plain_factor<const N: usize>(matrix: Matrix, must_be_definite: bool) -> Option<Square<N>> {
    let (mut columns, mut is_plain) = ([[0.0; N]; N], is_plainly_symmetric(matrix));
    let (entry, epsilon) = (|i, j| matrix.at(i, j), matrix.entries.epsilon());
    let sufficient = sufficient_fraction(N, epsilon).filter(|_| must_be_definite);
    let fraction = least_fraction(N, epsilon).max(sufficient.unwrap_or(0.0));
    let lower = columns.as_flattened_mut();
    unrolled::<N>(
        #[inline(always)]
        |j| {
            is_plain = is_plain && cholesky_column([N, j], entry, fraction, lower, |i, k| k * N + i)
        },
    );
    is_plain =
        is_plain && (!must_be_definite || sufficient.is_some() || is_definite(matrix, &columns));
    is_plain.then_some(Square(columns))
}

/// Whether a matrix with this Cholesky factor is seen to meet the rule of [`Covariance::definite`].
///
/// Up to 8 dimensions, only a nearly singular matrix has a small determinant, and it is left to the
/// general constructor. Not calling a second test here makes two dimensions a quarter faster.
#[inline(always)]
fn is_definite<const N: usize>(matrix: Matrix, factor: &[[f64; N]; N]) -> bool {
    has_large_determinant(N, matrix.entries.epsilon(), |j| [matrix.at(j, j), factor[j][j]])
        || N > 8 && test_eigenvalues::<N>(matrix)
}

/// A function of its own, so that its scratch memory is not part of the constructor's stack frame.
#[cold]
#[inline(never)]
fn test_eigenvalues<const N: usize>(matrix: Matrix) -> bool {
    has_large_eigenvalues(matrix, unblocked, [[0.0; N]; N].as_flattened_mut())
}

/// Copies a factor column by column, and tells whether it is lower triangular.
fn copy_columns(factor: Matrix, columns: &mut [f64]) -> bool {
    let mut is_lower = true;
    for (j, column) in columns.chunks_mut(factor.rows).take(factor.columns).enumerate() {
        column.iter_mut().enumerate().for_each(|(i, slot)| *slot = factor.at(i, j));
        is_lower &= column[..j].iter().all(|&weight| weight == 0.0);
    }
    is_lower
}

impl<const N: usize, F: Float, M: GaussianMethod> ArrayGaussian<N, F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    #[inline]
    pub fn with_method<O: GaussianMethod>(self, method: O) -> ArrayGaussian<N, F, O> {
        let Self { mean, factor, origin, is_lower, .. } = self;
        ArrayGaussian { mean, factor, origin, is_lower, method }
    }

    /// The mean.
    pub fn mean(&self) -> [F; N] {
        self.mean
    }

    /// The rows of `A`, whose `A A^T` is the covariance, in the `f64` that sampling uses. nalgebra
    /// and glam read nested arrays as columns, so they would see its transpose.
    ///
    /// It may be pivoted, and so not triangular. To draw given some coordinates, use the
    /// [recipe](crate::manual::covariances#recipes).
    pub fn factor(&self) -> [[f64; N]; N] {
        self.factor.rows()
    }

    /// Prepares the density. That takes `O(N^2)` time for a lower triangular factor, and `O(N^3)`
    /// for any other.
    ///
    /// # Errors
    ///
    /// If the matrix was repaired or fails the rule of [`Covariance::definite`], or if a factor that
    /// was given or stored is itself singular.
    pub fn density(&self) -> Result<ArrayDensity<N, F>, Error> {
        ArrayDensity::new(self.mean, self.origin, &|i, j| self.factor.0[j][i])
    }

    #[cfg(feature = "serde")]
    pub(crate) fn given_columns(&self) -> usize {
        self.origin.columns
    }

    /// One row. If `N` is odd, a method that makes pairs drops its last value.
    #[inline(always)]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> [F; N] {
        self.next_sample(source, &mut None)
    }

    sampling_calls!([F; N], use<N, F, M>);
}

#[cfg(feature = "rayon")]
impl<const N: usize, F: Float, M: crate::method::FixedWords> ArrayGaussian<N, F, M> {
    /// [`fill`](Self::fill) on rayon's threads, with the same bits and the same final position for
    /// any number of threads. Needs the `rayon` feature, and works as
    /// [`Gaussian::par_fill`](crate::Gaussian::par_fill) does.
    pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [[F; N]]) {
        stream.fill_in_parallel(out.as_flattened_mut(), N, M::WORDS_A_PAIR, |stream, piece| {
            self.fill(stream, piece.as_chunks_mut().0);
        });
    }
}

impl<const N: usize, F: Float, M: GaussianMethod> Sampler for ArrayGaussian<N, F, M> {
    type Sample = [F; N];
    type Spare = f64;

    /// When this is inlined, a caller's loop keeps the generator in registers, and runs twice as
    /// fast.
    #[inline(always)]
    fn next_sample<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Option<f64>) -> [F; N] {
        let mut z = [0.0; N];
        unrolled::<N>(
            #[inline(always)]
            |j| z[j] = next_value(self.method, source, spare, |z| z),
        );
        self.factor.row(self.is_lower, &self.mean, &z)
    }

    #[inline]
    fn thresholds<S: Uniform + ?Sized>(source: &S) -> Thresholds {
        match Buffer::capacity::<[f64; N]>() {
            0 => Thresholds::ALWAYS_PLAIN,
            _ => Gaussian::<f64, M>::thresholds(source).in_rows(N),
        }
    }

    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [[F; N]]) {
        let mut buffer = Buffer::new();
        let z = buffer.filled(out.len(), [0.0; N]);
        for rows in out.chunks_mut(z.len().max(1)) {
            Gaussian::standard(self.method).fill_long(source, z[..rows.len()].as_flattened_mut());
            for (row, z) in rows.iter_mut().zip(&*z) {
                *row = self.factor.row(self.is_lower, &self.mean, z);
            }
        }
    }
}

rand_traits!(impl[const N: usize, F: Float, M: GaussianMethod] ArrayGaussian<N, F, M> => [F; N], by Self::sample);
