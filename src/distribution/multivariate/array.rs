//! The multivariate Gaussian with its dimension in the type.

use super::super::verbs::{Vectorised, Verbs, through_room, verbs};
use super::Covariance;
use super::room::Arrays;
use super::rows::Square;
use crate::cpu::{Buffer, unrolled};
use crate::error::{Error, or_panic};
use crate::float::Float;
use crate::method::{GaussianMethod, Pace, Spare, Ziggurat};
use crate::source::{Internal, Uniform};

/// The multivariate Gaussian in `N` dimensions, whose samples are arrays. It never allocates.
///
/// ```
/// use rand_gauss::ArrayGaussian;
///
/// let noise = ArrayGaussian::new([0.0; 2], [[4.0, 1.5], [1.5, 1.0]]);
/// let [dx, dy] = noise.sample(&mut rand::rng());
///
/// let mut particles = [[10.0, 20.0]; 100];
/// noise.add_to(&mut rand::rng(), &mut particles);
/// ```
///
/// It accepts, refuses and samples exactly as `MultivariateGaussian` does, and each reads the other's
/// stored form. Every sample is finite. It is cheap enough to construct for each draw.
///
/// A value holds about `8 N^2` bytes, and an optimised constructor can use 16 times that of stack,
/// and 1 KiB more. Above about 20 dimensions, `MultivariateGaussian` fills faster, and needs less.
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
    #[inline]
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
        Ok(Self::of(mean, covariance.factor(Arrays, &mean)?, Ziggurat))
    }

    /// From a stored factor, which is row-major and in `f64`.
    #[cfg(feature = "serde")]
    pub(crate) fn with_factor(mean: [F; N], factor: &[f64]) -> Result<Self, Error> {
        Ok(Self::of(mean, super::form::given::any(Arrays, &mean, factor, N, [N, 1])?, Ziggurat))
    }
}

impl<const N: usize, F: Float, M: GaussianMethod> ArrayGaussian<N, F, M> {
    #[inline(always)]
    pub(super) fn of(mean: [F; N], factor: Square<N>, method: M) -> Self {
        const { assert!(N > 0, "N = 0: an ArrayGaussian needs at least one dimension") };
        Self { is_lower: factor.is_lower(&mean), mean, factor, method }
    }

    /// The same distribution, sampled by another method.
    #[must_use]
    #[inline]
    pub fn with_method<O: GaussianMethod>(self, method: O) -> ArrayGaussian<N, F, O> {
        ArrayGaussian { mean: self.mean, factor: self.factor, is_lower: self.is_lower, method }
    }

    /// The mean.
    pub fn mean(&self) -> [F; N] {
        self.mean
    }

    /// The rows of `A`, whose `A A^T` is the covariance, in the `f64` that sampling uses. nalgebra
    /// and glam read nested arrays as columns, so they would see its transpose.
    pub fn factor(&self) -> [[f64; N]; N] {
        self.factor.rows()
    }

    /// One row. If `N` is odd, a method that makes pairs drops its last value.
    #[inline(always)]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> [F; N] {
        self.draw(source, &mut Spare::default())
    }
}

impl<const N: usize, F: Float, M: GaussianMethod> Vectorised for ArrayGaussian<N, F, M> {
    type Value = [F; N];

    #[inline(always)]
    fn pace<S: Uniform + ?Sized>(source: &S) -> Pace {
        let Pace { shortest_fill, shortest_buffered, .. } = M::pace(source, Internal);
        let in_rows = |values: usize| match Buffer::capacity::<[f64; N]>() {
            0 => usize::MAX,
            _ => values.div_ceil(N),
        };
        Pace::new(in_rows(shortest_fill), in_rows(shortest_buffered))
    }

    #[inline(always)]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Spare) -> [F; N] {
        let mut z = [0.0; N];
        unrolled::<N>(
            #[inline(always)]
            |j| z[j] = spare.next(self.method, source),
        );
        self.factor.lone_row(self.is_lower, &self.mean, &z)
    }

    #[inline]
    fn draw_into<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [[F; N]]) {
        let mut buffer = Buffer::new();
        through_room(
            buffer.filled(out.len(), [0.0; N]),
            out,
            |z| self.method.draw_into(source, z.as_flattened_mut(), |z| z),
            #[inline(always)]
            |row, z| *row = self.factor.row(self.is_lower, &self.mean, z),
        );
    }
}

#[inline(always)]
fn add_row<F: Float, const N: usize>(row: &mut [F; N], noise: [F; N]) {
    for (element, noise) in row.iter_mut().zip(noise) {
        *element += noise;
    }
}

verbs!(
    impl[const N: usize, F: Float, M: GaussianMethod] ArrayGaussian<N, F, M> => [F; N],
    samples holds Self::clone => use<N, F, M>,
    adds by add_row;
    parallel at N as u64 * M::WORDS_A_PAIR, if M: crate::method::FixedWords
);
