//! What a constructor says about a bad parameter.

use core::fmt;

use crate::float::Float;

/// Why a distribution could not be built. The message names each parameter at fault and its value.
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
    /// The rate is so small that a sample could overflow, or so large that one could round to 0.
    RateOutOfRange(Parameter),
    /// No real number lies between this lower and this upper bound, or one of them is NaN.
    EmptyInterval(Parameter, Parameter),
    /// Sigma is 0, and this mean lies beyond this bound.
    MeanOutsideBounds(Parameter, Parameter),
    /// The mean has no entries.
    EmptyMean,
    /// The matrix does not have a row and a column for each entry of the mean.
    #[non_exhaustive]
    WrongLength {
        /// The name of the matrix.
        name: &'static str,
        /// The number of entries in the matrix.
        length: usize,
        /// The number of entries in the mean.
        dimension: usize,
    },
    /// These mirror entries of the covariance differ by more than the tolerance.
    Asymmetric(Parameter, Parameter),
    /// The covariance has a negative eigenvalue beyond the tolerance. This holds a negative variance
    /// if there is one to blame, and otherwise the misfit: a tolerance that would accept the matrix.
    Indefinite(Parameter),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const INDEFINITE: &str = "the matrix is indefinite, not positive semi-definite";
        const REMEDY: &str =
            "If that is only rounding, give `try_with_tolerance` a larger tolerance";
        match self {
            Self::NotFinite(p) => write!(f, "{p} must be finite"),
            Self::Negative(p) => write!(f, "{p} must not be negative"),
            Self::NotPositive(p) => write!(f, "{p} must be positive"),
            Self::Overflow(location, scale) => {
                write!(f, "samples could overflow with {location} and {scale}")
            }
            Self::RateOutOfRange(p) if p.value < 1.0 => {
                write!(f, "{p} is too small: samples could overflow")
            }
            Self::RateOutOfRange(p) => write!(f, "{p} is too large: samples could round to 0"),
            Self::EmptyInterval(lower, upper) => {
                write!(f, "no real number lies between the bounds {lower} and {upper}")
            }
            Self::MeanOutsideBounds(mean, bound) => {
                write!(f, "sigma = 0 puts all the mass at {mean}, beyond the bound {bound}")
            }
            Self::EmptyMean => write!(f, "mean is empty: its length must be at least 1"),
            Self::WrongLength { name, length, dimension } => write!(
                f,
                "{name} has length {length}, but a mean of length {dimension} needs \
                 {dimension} x {dimension} entries"
            ),
            Self::Asymmetric(entry, mirror) => write!(
                f,
                "the matrix is not symmetric: {entry}, but {mirror}, a misfit of {:.2e}. Fill in \
                 both triangles alike. {REMEDY}",
                (entry.value - mirror.value).abs()
            ),
            Self::Indefinite(p) if p.value < 0.0 => write!(
                f,
                "{INDEFINITE}: {p} is a negative variance, a misfit of {:.2e}. {REMEDY}",
                -p.value
            ),
            Self::Indefinite(misfit) => write!(
                f,
                "{INDEFINITE}: the nearest covariance found has a misfit of {:.2e}. {REMEDY}",
                misfit.value
            ),
        }
    }
}

impl core::error::Error for Error {}

/// A constructor's argument, or one entry of it, as an [`Error`] reports it.
#[derive(Clone, Copy, PartialEq)]
pub struct Parameter {
    /// The name, then any other name that it goes by.
    label: &'static str,
    indices: [Option<u32>; 2],
    value: f64,
    /// Widened, `0.1_f32` would print with digits that the caller never wrote.
    is_f32: bool,
}

impl Parameter {
    /// The argument's name in the constructor's signature.
    pub fn name(&self) -> &'static str {
        self.label.split_once(' ').map_or(self.label, |(name, _)| name)
    }

    /// The value that was passed, or the misfit that [`Error::Indefinite`] reports.
    pub fn value(&self) -> f64 {
        self.value
    }

    pub(crate) fn new<F: Float>(label: &'static str, value: F) -> Self {
        let is_f32 = size_of::<F>() == size_of::<f32>();
        Self { label, indices: [None; 2], value: value.into(), is_f32 }
    }

    /// Adds an index: once for a vector's entry, twice for a matrix's.
    #[cfg(feature = "alloc")]
    pub(crate) fn at(self, index: usize) -> Self {
        Self { indices: [self.indices[1], u32::try_from(index).ok()], ..self }
    }

    #[inline]
    pub(crate) fn finite(self) -> Result<Self, Error> {
        if self.value.is_finite() { Ok(self) } else { Err(Error::NotFinite(self)) }
    }

    #[inline]
    pub(crate) fn not_negative(self) -> Result<Self, Error> {
        if self.finite()?.value >= 0.0 { Ok(self) } else { Err(Error::Negative(self)) }
    }

    #[inline]
    pub(crate) fn positive(self) -> Result<Self, Error> {
        if self.finite()?.value > 0.0 { Ok(self) } else { Err(Error::NotPositive(self)) }
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.label)?;
        for index in self.indices.iter().flatten() {
            write!(f, "[{index}]")?;
        }
        if self.is_f32 {
            write!(f, " = {:?}", self.value as f32)
        } else {
            write!(f, " = {:?}", self.value)
        }
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Turns a `try_` constructor into its panicking twin.
#[track_caller]
#[inline]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
