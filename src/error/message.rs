//! The text of each error.

use core::fmt;

use super::Remedy::*;
use super::remedy::{FOR_A_MISTAKE, FOR_A_POSTERIOR};
use super::{Error, Parameter};

/// A parameter's remedy as a further sentence, or nothing if it has none.
struct Advice<'a>(&'a Parameter);

impl fmt::Display for Advice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.remedy.map_or(Ok(()), |remedy| write!(f, ". {remedy}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const INDEFINITE: &str = "the matrix is indefinite, not positive semi-definite";
        const FILL_IN: &str = ". Fill in both triangles alike";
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
            Self::WrongLength { name, length, dimension, columns: 1 } => {
                write!(f, "{name} has length {length}, but the mean has length {dimension}")
            }
            Self::WrongLength { name, length, dimension, columns } => write!(
                f,
                "{name} has length {length}, but a mean of length {dimension} needs \
                 {dimension} x {columns} entries"
            ),
            Self::Asymmetric(entry, mirror) => write!(
                f,
                "the matrix is not symmetric: {entry}, but {mirror}, a misfit of {:.2e}{}",
                (entry.value - mirror.value).abs(),
                Advice(entry)
            ),
            Self::Indefinite(p) if p.value < 0.0 => write!(
                f,
                "{INDEFINITE}: {p} is a negative variance, a misfit of {:.2e}{}",
                -p.value,
                Advice(p)
            ),
            Self::Indefinite(p) if !p.is_misfit => {
                write!(f, "{INDEFINITE}: {p}, but its covariances are not 0{}", Advice(p))
            }
            Self::Indefinite(misfit) => write!(
                f,
                "{INDEFINITE}: the best repair of the {} has a misfit of {:.2e}{}",
                misfit.name(),
                misfit.value,
                Advice(misfit)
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
                    Some(RelativeTolerance) => Advice(p).fmt(f),
                    _ if is_diagonal => write!(
                        f,
                        ". If the matrix is a covariance, give it alone to `Covariance::new`"
                    ),
                    _ => Ok(()),
                }
            }
            Self::NotDefinite(p) => {
                f.write_str("the matrix is not positive definite: ")?;
                match p.remedy {
                    Some(SingularCovariance | SingularPrecision) => {
                        write!(f, "the other coordinates explain all of {p}, to rounding")
                    }
                    _ => write!(f, "factorising it failed at {p}"),
                }?;
                Advice(p).fmt(f)
            }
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
                    Some(i) => write!(f, "the other coordinates fix coordinate {i}, to rounding"),
                    None => write!(f, "its factor spans at most {rank} of {dimension} dimensions"),
                }?;
                f.write_str(
                    ". Drop the coordinates that the others fix, or raise each variance. If it should \
                     not be singular, the default tolerance may have repaired an invalid matrix: \
                     construct it with `Covariance::definite()` to see what is wrong",
                )
            }
            Self::EmptyTimes => write!(f, "times is empty: its length must be at least 1"),
            Self::Decreasing(earlier, later) => write!(
                f,
                "{later} must not be less than {earlier}. Give the times themselves in rising order, \
                 not the steps between them"
            ),
        }?;
        let (Self::Asymmetric(p, _) | Self::Indefinite(p) | Self::NotDefinite(p)) = self else {
            return Ok(());
        };
        match (self, p.remedy) {
            // The nearest correlation matrix would halve a triangle that was given alone.
            (Self::Asymmetric(..), Some(NotACovariance)) => write!(f, "{FILL_IN}{FOR_A_POSTERIOR}"),
            (Self::Asymmetric(..), Some(NotCorrelations | NotAPrecision)) => f.write_str(FILL_IN),
            (Self::Asymmetric(..), _) => f.write_str(". Otherwise fill in both triangles alike"),
            (_, Some(NotACovariance)) => write!(f, "{FOR_A_MISTAKE}{FOR_A_POSTERIOR}"),
            (_, Some(NotCorrelations)) => f.write_str(FOR_A_MISTAKE),
            (Self::Indefinite(_), Some(RelativeTolerance | AbsoluteTolerance)) => {
                f.write_str(FOR_A_POSTERIOR)
            }
            _ => Ok(()),
        }
    }
}
