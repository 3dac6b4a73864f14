//! What a constructor says about a bad parameter.

mod matrix;
mod message;
mod parameter;

pub(crate) use matrix::{Context, FEW_DIGITS_ERROR, MatrixKind};
pub use parameter::Parameter;

/// Why a distribution or a density could not be built. The message names each parameter at fault
/// and its value.
///
/// ```
/// use rand_gauss::{Error, Gaussian};
///
/// let error = Gaussian::try_new(0.0, -1.5).unwrap_err();
/// assert_eq!(error.to_string(), "sigma (std_dev) = -1.5 must not be negative");
/// assert!(matches!(error, Error::Negative(p) if p.name() == "sigma" && p.value() == -1.5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The parameter is NaN or infinite.
    NotFinite(Parameter),
    /// The parameter is below zero.
    Negative(Parameter),
    /// The parameter is zero or below.
    NotPositive(Parameter),
    /// With this location and this scale, a sample could overflow the float type.
    Overflow(Parameter, Parameter),
    /// With this rate or this mean, an exponential sample could overflow or round to 0.
    RateOutOfRange(Parameter),
    /// No real number lies between this lower and this upper bound, or one of them is NaN.
    EmptyInterval(Parameter, Parameter),
    /// Sigma is 0, and this mean lies beyond this bound.
    MeanOutsideBounds(Parameter, Parameter),
    /// The mean has no entries.
    EmptyMean,
    /// The matrix or vector does not have the number of entries that the mean's length requires.
    #[non_exhaustive]
    WrongLength {
        /// Its name.
        name: &'static str,
        /// The number of entries in it.
        length: usize,
        /// The number of entries in the mean.
        dimension: usize,
        /// The number of columns that it should have, which is 1 for a vector.
        columns: usize,
    },
    /// These two entries, `[i][j]` and `[j][i]`, differ by more than the tolerance.
    Asymmetric(Parameter, Parameter),
    /// The covariance has a negative eigenvalue beyond the tolerance.
    ///
    /// The parameter is a negative variance, or an entry that makes a correlation beyond -1 or 1. If
    /// there is no such entry, it is the variance at which factorising failed.
    Indefinite(Parameter),
    /// This entry of the correlations is on the diagonal and not 1, or is outside -1 to 1.
    NotACorrelation(Parameter),
    /// The precision, or a covariance that must be [`definite`](crate::Covariance::definite), is
    /// singular or indefinite. Factorising it failed at this diagonal entry.
    NotDefinite(Parameter),
    /// The Cholesky factor has this entry below its diagonal, and this one above.
    NotTriangular(Parameter, Parameter),
    /// The factor has no columns, or more columns than rows.
    #[non_exhaustive]
    ColumnsOutOfRange {
        /// The number of columns given.
        k: usize,
        /// The number of entries in the mean.
        dimension: usize,
    },
    /// The covariance or its factor is singular, or nearly, so it has no density.
    #[non_exhaustive]
    Singular {
        /// Its rank is at most this.
        rank: usize,
        /// The number of entries in the mean.
        dimension: usize,
        /// A coordinate that the others determine, if one was found.
        coordinate: Option<usize>,
    },
    /// A Brownian motion was given no times.
    EmptyTimes,
    /// The second of these neighbouring times is less than the first.
    Decreasing(Parameter, Parameter),
}

impl Error {
    /// Checks that a matrix has `dimension` rows of `columns` entries, and that `dimension` is not
    /// 0.
    pub(crate) fn check_length(
        name: &'static str,
        length: usize,
        dimension: usize,
        columns: usize,
    ) -> Result<(), Self> {
        if dimension.checked_mul(columns) != Some(length) {
            return Err(Self::WrongLength { name, length, dimension, columns });
        }
        if dimension == 0 { Err(Self::EmptyMean) } else { Ok(()) }
    }
}

impl core::error::Error for Error {}

/// Turns the result of a `try_` constructor into that of the constructor that panics.
#[track_caller]
#[inline]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
