//! What a constructor says about a bad parameter.

use core::fmt;

use crate::float::{Float, Floats};

/// Why a distribution or a density could not be built. The message names each parameter at fault and its value.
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
    /// The matrix or vector does not have the shape that the mean calls for.
    #[non_exhaustive]
    WrongLength {
        /// Its name.
        name: &'static str,
        /// The number of entries in it.
        length: usize,
        /// The number of entries in the mean.
        dimension: usize,
        /// The number of entries that it needs for each of those.
        columns: usize,
    },
    /// These mirror entries of the matrix differ by more than the tolerance.
    Asymmetric(Parameter, Parameter),
    /// The covariance has a negative eigenvalue beyond the tolerance. This holds a variance if there
    /// is one to blame. Otherwise it holds the misfit: a tolerance that would accept the matrix, which
    /// is relative if the one given was. The message offers a tolerance only if typing or rounding
    /// could explain the misfit.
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
    /// The covariance is singular, or its factor is narrow, so it has no density.
    #[non_exhaustive]
    Singular {
        /// Its rank is at most this.
        rank: usize,
        /// The number of entries in the mean.
        dimension: usize,
        /// A coordinate that the others fix, unless a count of the factor's columns settled it.
        coordinate: Option<usize>,
    },
    /// A Brownian motion was given no times.
    EmptyTimes,
    /// The second of these neighbouring times is less than the first.
    Decreasing(Parameter, Parameter),
}

impl Error {
    /// Checks that a matrix has `columns` entries for each of the mean's, and that there are some.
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

/// What to do about a matrix that misfits. A tolerance would turn a real mistake into a wrong law.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Remedy {
    RelativeTolerance,
    /// For noise in a variance of 0, of which no share is enough.
    AbsoluteTolerance,
    SingularCovariance,
    SingularPrecision,
    NotACovariance,
    NotAPrecision,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RelativeTolerance => {
                "If that is only typing or rounding, give `Covariance::with_relative_tolerance` the \
                 error that it can leave in a correlation"
            }
            Self::AbsoluteTolerance => {
                "If that is only rounding, give `Covariance::with_tolerance` a larger tolerance"
            }
            Self::SingularCovariance => {
                "It is singular, or nearly. If it is meant to be, use `with_relative_tolerance` in \
                 place of `definite`. If not, raise each variance by a small share of itself"
            }
            Self::SingularPrecision => {
                "It is singular, or nearly, so some direction has no finite variance. For coordinates \
                 that sum to zero, see docs/covariances.md in rand_gauss's manual. Adding a prior to \
                 the diagonal, or dropping a coordinate's row and column, each gives another law"
            }
            Self::NotACovariance => {
                "No rounding explains this: the matrix is not a covariance. For the usual causes, and \
                 a recipe for the nearest correlation matrix, see docs/covariances.md in \
                 rand_gauss's manual"
            }
            Self::NotAPrecision => "No rounding explains this: the matrix is not a precision",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const INDEFINITE: &str = "the matrix is indefinite, not positive semi-definite";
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
            Self::WrongLength { name: name @ "std_devs", length, dimension, .. } => {
                write!(f, "{name} has length {length}, but the mean has length {dimension}")
            }
            Self::WrongLength { name, length, dimension, columns } => write!(
                f,
                "{name} has length {length}, but a mean of length {dimension} needs \
                 {dimension} x {columns} entries"
            ),
            Self::Asymmetric(entry, mirror) => write!(
                f,
                "the matrix is not symmetric: {entry}, but {mirror}, a misfit of {:.2e}. Fill in \
                 both triangles alike. {}",
                (entry.value - mirror.value).abs(),
                entry.remedy
            ),
            Self::Indefinite(p) if p.value < 0.0 => write!(
                f,
                "{INDEFINITE}: {p} is a negative variance, a misfit of {:.2e}. {}",
                -p.value, p.remedy
            ),
            Self::Indefinite(p) if !p.is_misfit => {
                write!(f, "{INDEFINITE}: {p}, but its covariances are not 0. {}", p.remedy)
            }
            Self::Indefinite(misfit) => write!(
                f,
                "{INDEFINITE}: the best repair of the {} has a misfit of {:.2e}. {}",
                misfit.name(),
                misfit.value,
                misfit.remedy
            ),
            Self::NotACorrelation(p) => {
                let is_diagonal = p.indices[0] == p.indices[1];
                let rule = if is_diagonal {
                    "is on the diagonal, so it must be 1"
                } else {
                    "must be from -1 to 1"
                };
                write!(f, "{p} {rule}")?;
                match p.remedy {
                    Remedy::RelativeTolerance => write!(f, ". {}", p.remedy),
                    _ if is_diagonal => write!(
                        f,
                        ". If the matrix is a covariance, give it alone to `Covariance::new`"
                    ),
                    _ => Ok(()),
                }
            }
            Self::NotDefinite(p) => write!(
                f,
                "the matrix is not positive definite: the other coordinates leave no more than \
                 rounding of {p}. {}",
                p.remedy
            ),
            Self::NotTriangular(below, above) => write!(
                f,
                "a Cholesky factor is triangular, but {below} and {above} are on opposite sides of \
                 the diagonal. Clear the triangle that is not the factor, or give a full one to \
                 `from_row_major_factor` or `from_column_major_factor`"
            ),
            Self::ColumnsOutOfRange { k, dimension } => write!(
                f,
                "k = {k} must be from 1 to the length of the mean, {dimension}. For a wider factor A, \
                 give A A^T to `Covariance::new`"
            ),
            Self::Singular { rank, dimension, coordinate } => {
                f.write_str("the covariance is singular, so it has no density: ")?;
                match coordinate {
                    Some(i) => write!(f, "the others leave coordinate {i} no more than rounding"),
                    None => write!(f, "its factor spans at most {rank} of {dimension} dimensions"),
                }?;
                f.write_str(". Drop the coordinates that the others fix, or raise each variance")
            }
            Self::EmptyTimes => write!(f, "times is empty: its length must be at least 1"),
            Self::Decreasing(earlier, later) => write!(
                f,
                "{later} must not be less than {earlier}. Give the times themselves in rising order, \
                 not the steps between them"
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
    is_misfit: bool,
    indices: [Option<u32>; 2],
    value: f64,
    /// Widened, `0.1_f32` would print with digits that the caller never wrote.
    is_f32: bool,
    /// Shown only for a matrix that misfits.
    remedy: Remedy,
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
        Self {
            label,
            is_misfit: false,
            indices: [None; 2],
            value: value.into(),
            is_f32,
            remedy: Remedy::NotACovariance,
        }
    }

    /// A value that has the type of `like`.
    pub(crate) fn typed_as(like: Floats, label: &'static str, value: f64) -> Self {
        Self { is_f32: matches!(like, Floats::F32(_)), ..Self::new(label, value) }
    }

    /// How far a matrix is from the nearest that we found.
    pub(crate) fn misfit(label: &'static str, size: f64) -> Self {
        Self { is_misfit: true, ..Self::new(label, size) }
    }

    /// One entry of a vector.
    pub(crate) fn entry(label: &'static str, vector: Floats, index: usize) -> Self {
        Self::typed_as(vector, label, vector.at(index)).at(index)
    }

    /// Adds an index: once for a vector's entry, twice for a matrix's.
    pub(crate) fn at(self, index: usize) -> Self {
        Self { indices: [self.indices[1], u32::try_from(index).ok()], ..self }
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self { remedy, ..self }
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
        write!(f, "{}{}", self.label, if self.is_misfit { " misfit" } else { "" })?;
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
