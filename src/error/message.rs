//! The text of each error.

use core::fmt;

use super::Error;
use super::matrix::explain;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite(p) => write!(f, "{p} must be finite"),
            Self::Negative(p) => write!(f, "{p} must not be negative"),
            Self::NotPositive(p) => write!(f, "{p} must be positive"),
            Self::Overflow(location, scale) => {
                write!(f, "samples could overflow with {location} and {scale}")
            }
            Self::RateOutOfRange(p) => {
                let size = if p.value < 1.0 { "small" } else { "large" };
                let is_rate_small = (p.value < 1.0) == (p.name() == "rate");
                let harm = if is_rate_small { "overflow" } else { "round to 0" };
                write!(f, "{p} is too {size}: samples could {harm}")
            }
            Self::EmptyInterval(lower, upper) => {
                write!(f, "no real number lies between the bounds {lower} and {upper}")
            }
            Self::MeanOutsideBounds(mean, bound) => {
                write!(f, "sigma = 0 puts all the mass at {mean}, beyond the bound {bound}")
            }
            Self::EmptyMean => write!(f, "mean is empty: its length must be at least 1"),
            Self::WrongLength { name, length, dimension, columns: 1 } => {
                write!(f, "{name} has length {length}, but the mean has length {dimension}")
            }
            Self::WrongLength { name, length, dimension, columns } => write!(
                f,
                "{name} has length {length}, but a mean of length {dimension} needs \
                 {dimension} x {columns} entries"
            ),
            Self::Asymmetric(p, _)
            | Self::Indefinite(p)
            | Self::NotACorrelation(p)
            | Self::NotDefinite(p) => explain(self, p, f),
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
                f.write_str("the covariance is singular, or nearly, so there is no density: ")?;
                match coordinate {
                    Some(i) => write!(f, "the other coordinates fix coordinate {i}"),
                    None => write!(f, "it spans at most {rank} of {dimension} dimensions"),
                }?;
                f.write_str(
                    ". Drop each coordinate that is constant, or that the others fix. If it is only \
                     nearly singular and you have its factor, give that to `Covariance::from_cholesky`",
                )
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
