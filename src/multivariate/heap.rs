//! The multivariate Gaussian whose dimension is known only at run time.

use alloc::vec;
use alloc::vec::Vec;

use super::density::MultivariateDensity;
use super::factor::blocked::{LARGEST_UNBLOCKED, Lower, blocked};
use super::factor::cholesky::{cholesky_column, least_fraction};
use super::factor::definite::{has_large_determinant, has_large_eigenvalues};
use super::factor::pairs::is_plainly_symmetric;
use super::form::{Covariance, Input};
use super::rows::{Batches, LARGEST_SMALL, Panels, positive_zero};
use super::{Matrix, Origin, Scratch};
use crate::cpu::Buffer;
use crate::distribution::Gaussian;
use crate::distribution::calls::Sampler as _;
use crate::distribution::flat::{assert_whole_rows, zeros};
use crate::distribution::rand_traits::rand_traits;
use crate::error::{Error, or_panic};
use crate::float::{Float, Floats};
use crate::method::{GaussianMethod, Ziggurat, next_value};
use crate::source::Uniform;

/// The multivariate Gaussian, for a dimension that is known only at run time. Needs the `alloc`
/// feature.
///
/// A sample is a row `mean + A z`, where `A A^T` is the covariance and `z` holds one standard
/// normal value for each coordinate.
///
/// ```
/// use rand_gauss::MultivariateGaussian;
///
/// let position = MultivariateGaussian::try_new(&[10.0, 20.0], &[4.0, 1.5, 1.5, 1.0])?;
/// let mut rows = [0.0; 2 * 100];
/// position.fill(&mut rand::rng(), &mut rows);
/// # Ok::<(), rand_gauss::Error>(())
/// ```
///
/// In dimension `n`, construction takes `O(n^3)` time and `O(n^2)` memory. The factor and a row's
/// sums are in `f64`, whatever `F` is. The exception is that above 512 dimensions, the running sum
/// is rounded to `F` after every 512 terms. Every sample is finite.
///
/// [`fill`](Self::fill) allocates nothing. [`sample`](Self::sample) returns a new `Vec`. For a
/// small dimension that is known when compiling, [`ArrayGaussian`](crate::ArrayGaussian) gives the
/// same values faster.
#[derive(Clone, Debug, PartialEq)]
pub struct MultivariateGaussian<F = f64, M = Ziggurat> {
    mean: Vec<F>,
    factor: Panels,
    origin: Origin,
    method: M,
}

/// The general way to check the parameters and find `A`, for what the plain Cholesky does not handle.
fn any_factor(mean: Floats, covariance: Input, is_repaired: &mut bool) -> Result<Panels, Error> {
    let n = if covariance.needs_scratch(mean.len()) { mean.len() } else { 0 };
    let mut values = vec![0.0; 2 * (n * n + n)];
    let (squares, vectors) = values.split_at_mut(2 * n * n);
    let ((square, copy), (vector, std_devs)) =
        (squares.split_at_mut(n * n), vectors.split_at_mut(n));
    let (order, is_impossible, cholesky) = (&mut vec![0; n], &mut vec![false; n], blocked);
    let scratch =
        Scratch { square, vector, order, copy, std_devs, is_impossible, is_repaired, cholesky };
    let factor = covariance.factoriser()(covariance, mean, scratch)?;
    Ok(Panels::new(factor.rows, |_| factor.columns, |i, j| factor.at(i, j)))
}

/// The Cholesky factor of a matrix that is symmetric and far from singular, and otherwise `None`.
fn plain_factor(matrix: Matrix) -> Option<Panels> {
    if !is_plainly_symmetric(matrix) {
        return None;
    }
    let (n, entry) = (matrix.rows, |i, j| matrix.at(i, j));
    let fraction = least_fraction(n, matrix.entries.epsilon());
    if n > LARGEST_UNBLOCKED {
        let lower = Lower::new(n, entry, fraction).ok()?;
        return Some(Panels::new(n, |end| end, |i, j| lower.weight(i, j)));
    }
    let mut buffer = Buffer::new();
    let lower = buffer.filled(n * n, 0.0);
    let is_plain =
        (0..n).all(|j| cholesky_column([n, j], entry, fraction, lower, |i, k| i * n + k));
    is_plain.then(|| Panels::new(n, |end| end, |i, j| lower[i * n + j]))
}

/// Whether a matrix with this Cholesky factor meets the rule of [`Covariance::definite`].
fn is_definite(matrix: Matrix, factor: &Panels) -> bool {
    let n = matrix.rows;
    has_large_determinant(n, matrix.entries.epsilon(), |j| [matrix.at(j, j), factor.weight(j, j)])
        || has_large_eigenvalues(matrix, blocked, &mut vec![0.0; n * n])
}

impl<F: Float> MultivariateGaussian<F> {
    /// The Gaussian with this mean and covariance, which is taken as by [`Covariance::new`].
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    pub fn new(mean: &[F], covariance: &[F]) -> Self {
        or_panic(Self::try_new(mean, covariance))
    }

    /// [`new`](Self::new), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If the mean is empty, the lengths disagree, an entry is not finite, or the covariance is
    /// asymmetric or indefinite by more than [`Covariance::new`] allows.
    pub fn try_new(mean: &[F], covariance: &[F]) -> Result<Self, Error> {
        Self::try_with_covariance(mean, Covariance::new(covariance))
    }

    /// The Gaussian with this mean, and a covariance in any form.
    ///
    /// # Panics
    ///
    /// Where [`try_with_covariance`](Self::try_with_covariance) returns an error.
    #[track_caller]
    pub fn with_covariance(mean: &[F], covariance: Covariance<F>) -> Self {
        or_panic(Self::try_with_covariance(mean, covariance))
    }

    /// [`with_covariance`](Self::with_covariance), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If the mean is empty or not finite, or the [`Covariance`] is not what its form requires.
    pub fn try_with_covariance(mean: &[F], covariance: Covariance<F>) -> Result<Self, Error> {
        Self::from_any_type(mean, covariance)
    }

    /// The covariance may have another float type than the mean, because a stored factor is always
    /// in `f64`.
    pub(crate) fn from_any_type(
        mean: &[F],
        covariance: Covariance<impl Float>,
    ) -> Result<Self, Error> {
        let (input, mut is_repaired) = (covariance.input, false);
        let factor = if let Some(matrix) = input.plain(F::erase(mean))
            && let Some(factor) = plain_factor(matrix)
            && (!input.is_definite || is_definite(matrix, &factor))
        {
            factor
        } else {
            any_factor(F::erase(mean), input, &mut is_repaired)?
        };
        let origin = input.origin(mean.len(), is_repaired);
        let mean = mean.iter().copied().map(positive_zero).collect();
        Ok(Self { mean, factor, origin, method: Ziggurat })
    }
}

impl<F: Float, M: GaussianMethod> MultivariateGaussian<F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    pub fn with_method<N: GaussianMethod>(self, method: N) -> MultivariateGaussian<F, N> {
        let Self { mean, factor, origin, .. } = self;
        MultivariateGaussian { mean, factor, origin, method }
    }

    /// The mean.
    pub fn mean(&self) -> &[F] {
        &self.mean
    }

    /// The length of a row.
    pub fn dimension(&self) -> usize {
        self.mean.len()
    }

    /// A copy of `A`, row-major, in the `f64` that sampling uses. A factor with fewer than `n`
    /// columns is padded with zeros to `n` by `n`.
    ///
    /// It may be pivoted, and so not triangular. To draw given some coordinates, use the
    /// [recipe](crate::manual::covariances#recipes).
    ///
    /// # Panics
    ///
    /// If memory cannot hold that many entries.
    #[track_caller]
    pub fn factor(&self) -> Vec<f64> {
        let n = self.dimension();
        let Some(mut rows) = zeros(n, n) else {
            panic!("the factor has {n} x {n} entries, which are more than memory can hold");
        };
        self.factor.write_rows(n, &mut rows);
        rows
    }

    /// Prepares the density. That takes `O(n^2)` time for a lower triangular factor, and `O(n^3)`
    /// for any other.
    ///
    /// # Errors
    ///
    /// If the matrix was repaired or fails the rule of [`Covariance::definite`], or if a factor that
    /// was given or stored is itself singular.
    pub fn density(&self) -> Result<MultivariateDensity<F>, Error> {
        MultivariateDensity::new(&self.mean, self.origin, &self.factor)
    }

    /// The columns of `A` that were given, row-major.
    #[cfg(feature = "serde")]
    pub(crate) fn given_factor(&self) -> Vec<f64> {
        let mut rows = vec![0.0; self.dimension() * self.origin.columns];
        self.factor.write_rows(self.origin.columns, &mut rows);
        rows
    }

    /// One row.
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> Vec<F> {
        let mut row = self.mean.clone();
        self.fill(source, &mut row);
        row
    }

    /// This many rows, one after another, with the values that [`fill`](Self::fill) gives.
    ///
    /// Above 128 dimensions it also allocates [scratch memory](crate::manual::methods#what-allocates).
    /// In `f32`, that makes it several times as fast as `fill`.
    ///
    /// # Panics
    ///
    /// If the rows hold more values than a `Vec`, or memory, can.
    #[track_caller]
    pub fn sample_vec<S: Uniform + ?Sized>(&self, source: &mut S, rows: usize) -> Vec<F> {
        let dimension = self.dimension();
        let Some(mut out) = zeros(rows, dimension) else {
            panic!("rows = {rows} of dimension {dimension} are more values than a Vec can hold");
        };
        self.in_batches(source, |it, rows| it.fill_with_scratch(rows), &mut out);
        out
    }

    /// Fills `out` with rows, one after another. Their standard values are those that
    /// [`Gaussian::fill`](crate::Gaussian::fill) would draw for a slice as long.
    ///
    /// # Panics
    ///
    /// If the length of `out` is not a multiple of the dimension.
    #[inline]
    #[track_caller]
    pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        self.assert_whole_rows("out", out);
        if self.suits_plain_loop(source, out) {
            return self.plain_loop(source, out, |slot, value| *slot = value);
        }
        self.in_batches(source, |it, rows| it.fill(rows), out);
    }

    /// Adds to `rows` the values that [`fill`](Self::fill) would put there, so each row may have a
    /// mean of its own. Above 128 dimensions it [allocates](crate::manual::methods#what-allocates).
    ///
    /// # Panics
    ///
    /// If the length of `rows` is not a multiple of the dimension.
    #[inline]
    #[track_caller]
    pub fn add_to<S: Uniform + ?Sized>(&self, source: &mut S, rows: &mut [F]) {
        self.assert_whole_rows("rows", rows);
        if self.suits_plain_loop(source, rows) {
            return self.plain_loop(source, rows, F::add_assign);
        }
        self.in_batches(source, |it, rows| it.add_to(rows), rows);
    }

    /// [`fill`](Self::fill) on rayon's threads: the same bits and the same final position, for any
    /// number of threads. Needs the `rayon` feature. It works as
    /// [`Gaussian::par_fill`](crate::Gaussian::par_fill) does, but above 128 dimensions each thread
    /// allocates the scratch of [`sample_vec`](Self::sample_vec).
    ///
    /// # Panics
    ///
    /// If the length of `out` is not a multiple of the dimension.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [F])
    where
        M: crate::method::FixedWords,
    {
        self.assert_whole_rows("out", out);
        stream.fill_in_parallel(out, self.dimension(), M::WORDS_A_PAIR, |stream, rows| {
            self.in_batches(stream, |it, rows| it.fill_with_scratch(rows), rows)
        });
    }

    /// Whether to make these rows one by one, because they are small and vector code would not pay.
    #[inline]
    fn suits_plain_loop<S: Uniform + ?Sized>(&self, source: &S, rows: &[F]) -> bool {
        self.dimension() <= LARGEST_SMALL
            && !Gaussian::<f64, M>::thresholds(source).is_long_fill(rows.len())
    }

    /// Makes small rows with no buffer. For a single row that is six times as fast as a batch.
    #[inline]
    fn plain_loop<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        mut rows: &mut [F],
        store: impl Fn(&mut F, F),
    ) {
        let mut spare = None;
        while let Some(row) = rows.split_off_mut(..self.dimension()) {
            let sums =
                self.factor.small_product(|| next_value(self.method, source, &mut spare, |z| z));
            for ((slot, &mean), sum) in row.iter_mut().zip(&self.mean).zip(sums) {
                store(slot, F::narrow(mean.into() + sum));
            }
        }
    }

    /// Runs `call` with a `Batches` that draws from this source. If the method makes pairs, a spare
    /// value carries over from one batch to the next.
    fn in_batches<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        call: fn(&mut Batches<F>, &mut [F]),
        rows: &mut [F],
    ) {
        let (standard, mut spare) = (Gaussian::standard(self.method), None);
        let draw = &mut |z: &mut [f64]| {
            if !Gaussian::<f64, M>::thresholds(source).is_long_fill(z.len()) {
                return z.fill_with(|| standard.next_sample(source, &mut spare));
            }
            let (first, rest) = z.split_at_mut(spare.is_some().into());
            first.fill_with(|| spare.take().unwrap_or_default());
            let (pairs, odd) = rest.as_chunks_mut::<2>();
            standard.fill_long(source, pairs.as_flattened_mut());
            odd.fill_with(|| standard.next_sample(source, &mut spare));
        };
        call(&mut Batches { mean: &self.mean, factor: &self.factor, draw }, rows);
    }

    #[inline]
    #[track_caller]
    fn assert_whole_rows(&self, name: &str, out: &[F]) {
        assert_whole_rows(name, out.len(), "rows of dimension", self.dimension());
    }
}

rand_traits!(
    impl[F: Float, M: GaussianMethod] MultivariateGaussian<F, M> => Vec<F>, by Self::sample
);
