//! The Gaussian in several dimensions.

mod factorise;
mod panels;
mod rows;

use alloc::vec;
use alloc::vec::Vec;

use super::rand_traits::rand_traits;
use crate::error::{Error, Parameter, or_panic};
use crate::float::{Float, fits};
use crate::method::{GAUSSIAN_REACH, GaussianMethod, Ziggurat};
use crate::source::Uniform;
use factorise::factorise;
use panels::Panels;

/// The multivariate Gaussian: rows `mean + A z`, where `A A^T` is the covariance and `z` holds one
/// standard normal value a coordinate. Needs the `alloc` feature.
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
/// Matrices are row-major slices. In dimension `n`, construction takes `O(n^3)` time and `O(n^2)`
/// memory. The factor is `f64` whatever `F` is. So are a row's sums, except that above 512
/// dimensions the running sum is rounded to `F` after every 512 terms. Every sample is finite.
///
/// [`fill`](Self::fill) allocates nothing. [`sample`](Self::sample) returns a new `Vec`.
#[derive(Clone, Debug, PartialEq)]
pub struct MultivariateGaussian<F = f64, M = Ziggurat> {
    mean: Vec<F>,
    factor: Panels,
    method: M,
}

/// Checks that all entries are finite and that the matrix fits the mean.
fn check_entries<F: Float, G: Float>(
    mean: &[F],
    name: &'static str,
    matrix: &[G],
) -> Result<(), Error> {
    let dimension = mean.len();
    if dimension.checked_mul(dimension) != Some(matrix.len()) {
        return Err(Error::WrongLength { name, length: matrix.len(), dimension });
    }
    if dimension == 0 {
        return Err(Error::EmptyMean);
    }
    for (i, row) in matrix.chunks(dimension).enumerate() {
        Parameter::new("mean", mean[i]).at(i).finite()?;
        for (j, &entry) in row.iter().enumerate() {
            Parameter::new(name, entry).at(i).at(j).finite()?;
        }
    }
    Ok(())
}

impl<F: Float> MultivariateGaussian<F> {
    /// The Gaussian with this mean and covariance, which may be singular.
    ///
    /// `A` is the lower Cholesky factor, unless the earlier coordinates explain nearly all of some
    /// coordinate's variance. Then it is a pivoted one, which is not triangular. A matrix that is
    /// positive definite as given keeps all its variance.
    ///
    /// A computed matrix is seldom exactly symmetric or positive semi-definite. It may misfit by
    /// 1e-8 of its largest variance, or by rounding. Mirror entries are then averaged, a negative
    /// variance becomes 0, and a positive one is kept, however tiny. This can hide a real mistake
    /// among coordinates whose variances are that tiny: rescale them to have it caught.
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
    /// asymmetric or indefinite by more than both 1e-8 of its largest variance and rounding.
    /// Rounding is an error of up to `128 (sqrt(n) F::EPSILON + n f64::EPSILON)` in a correlation.
    pub fn try_new(mean: &[F], covariance: &[F]) -> Result<Self, Error> {
        Self::with_covariance(mean, covariance, None)
    }

    /// [`new`](Self::new), for a covariance that may misfit by up to an absolute `tolerance`.
    ///
    /// Every entry of `A A^T` is within `tolerance` of the one given, up to `f64` rounding. For
    /// numbers typed to a few decimals, ten times the rounding step is a good tolerance.
    ///
    /// ```
    /// use rand_gauss::MultivariateGaussian;
    ///
    /// let typed = [1.0, 0.71, 0.0, 0.71, 1.0, 0.71, 0.0, 0.71, 1.0];
    /// assert!(MultivariateGaussian::try_new(&[0.0; 3], &typed).is_err());
    /// let repaired = MultivariateGaussian::with_tolerance(&[0.0; 3], &typed, 0.1);
    /// ```
    ///
    /// # Panics
    ///
    /// Where [`try_with_tolerance`](Self::try_with_tolerance) returns an error.
    #[track_caller]
    pub fn with_tolerance(mean: &[F], covariance: &[F], tolerance: F) -> Self {
        or_panic(Self::try_with_tolerance(mean, covariance, tolerance))
    }

    /// [`with_tolerance`](Self::with_tolerance), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If `tolerance` is negative or NaN, and as for [`try_new`](Self::try_new) with `tolerance` in
    /// place of its two allowances.
    pub fn try_with_tolerance(mean: &[F], covariance: &[F], tolerance: F) -> Result<Self, Error> {
        if tolerance.into() != f64::INFINITY {
            Parameter::new("tolerance", tolerance).not_negative()?;
        }
        Self::with_covariance(mean, covariance, Some(tolerance.into()))
    }

    fn with_covariance(
        mean: &[F],
        covariance: &[F],
        tolerance: Option<f64>,
    ) -> Result<Self, Error> {
        check_entries(mean, "covariance", covariance)?;
        // The weights are square roots of finite numbers, too small to make any mean overflow.
        let factor = factorise(covariance, mean.len(), tolerance)?;
        Ok(Self { mean: mean.to_vec(), factor, method: Ziggurat })
    }

    /// The Gaussian `mean + factor z`, whose covariance is `factor factor^T`.
    ///
    /// Any square matrix will do, triangular or not. Pad a narrow one with columns of zeros.
    ///
    /// # Panics
    ///
    /// Where [`try_from_factor`](Self::try_from_factor) returns an error.
    #[track_caller]
    pub fn from_factor(mean: &[F], factor: &[F]) -> Self {
        or_panic(Self::try_from_factor(mean, factor))
    }

    /// [`from_factor`](Self::from_factor), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If the mean is empty, the lengths disagree, an entry is not finite, or a sample could
    /// overflow.
    pub fn try_from_factor(mean: &[F], factor: &[F]) -> Result<Self, Error> {
        Self::with_factor(mean, factor)
    }

    pub(crate) fn with_factor<G: Float>(mean: &[F], factor: &[G]) -> Result<Self, Error> {
        check_entries(mean, "factor", factor)?;
        for (i, row) in factor.chunks(mean.len()).enumerate() {
            let mut reach = mean[i].into().abs();
            for (j, &weight) in row.iter().enumerate() {
                reach += GAUSSIAN_REACH * weight.into().abs();
                if !fits::<F>(reach) {
                    let weight = Parameter::new("factor", weight).at(i).at(j);
                    return Err(Error::Overflow(Parameter::new("mean", mean[i]).at(i), weight));
                }
            }
        }
        let factor = Panels::new(mean.len(), |i, j| factor[i * mean.len() + j].into());
        Ok(Self { mean: mean.to_vec(), factor, method: Ziggurat })
    }
}

impl<F: Float, M: GaussianMethod> MultivariateGaussian<F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    pub fn with_method<N: GaussianMethod>(self, method: N) -> MultivariateGaussian<F, N> {
        MultivariateGaussian { mean: self.mean, factor: self.factor, method }
    }

    /// The mean.
    pub fn mean(&self) -> &[F] {
        &self.mean
    }

    /// The length of a row.
    pub fn dimension(&self) -> usize {
        self.mean.len()
    }

    /// A copy of `A`, row-major, in the `f64` that sampling uses.
    pub fn factor(&self) -> Vec<f64> {
        self.factor.to_rows(self.dimension())
    }

    /// One row.
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> Vec<F> {
        self.sample_vec(source, 1)
    }

    /// This many rows, one after another, with the values that [`fill`](Self::fill) gives.
    ///
    /// Above 128 dimensions it is several times faster than `fill`, because it may allocate room
    /// for the standard values of 64 rows.
    ///
    /// # Panics
    ///
    /// If the rows hold more values than a `Vec` can.
    #[track_caller]
    pub fn sample_vec<S: Uniform + ?Sized>(&self, source: &mut S, rows: usize) -> Vec<F> {
        let dimension = self.dimension();
        let Some(length) = rows.checked_mul(dimension) else {
            panic!("rows = {rows} of dimension {dimension} are more values than a Vec can hold");
        };
        let mut out = vec![F::narrow(0.0); length];
        self.fill_with_scratch(source, &mut out);
        out
    }

    /// Fills `out` with rows, one after another. Their standard values are those that
    /// [`Gaussian::fill`](crate::Gaussian::fill) would draw for a slice as long.
    ///
    /// # Panics
    ///
    /// If the length of `out` is not a multiple of the dimension.
    #[track_caller]
    #[inline]
    pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        self.assert_whole_rows(out);
        self.fill_on_stack(source, out);
    }

    /// [`fill`](Self::fill) on rayon's threads: the same bits and the same final position, for any
    /// number of threads. Needs the `rayon` feature. As with
    /// [`Gaussian::par_fill`](crate::Gaussian::par_fill), hold no lock across it in a parallel loop.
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
        self.assert_whole_rows(out);
        stream.fill_in_parallel(out, self.dimension(), M::WORDS_A_PAIR, |stream, rows| {
            self.fill(stream, rows)
        });
    }

    #[track_caller]
    fn assert_whole_rows(&self, out: &[F]) {
        let (length, dimension) = (out.len(), self.dimension());
        assert!(
            length.is_multiple_of(dimension),
            "out has length {length}, which is not whole rows of dimension {dimension}"
        );
    }
}

rand_traits!(
    impl[F: Float, M: GaussianMethod] MultivariateGaussian<F, M> => Vec<F>, by Self::sample
);
