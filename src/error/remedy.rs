//! The advice that an error gives about a matrix.

use core::fmt;

/// What to do about a matrix that was refused. A tolerance is offered only for a small flaw,
/// because on a real mistake it would make the user sample the wrong distribution.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Remedy {
    RelativeTolerance,
    /// The same advice, for a matrix that cannot be a posterior.
    RoundedCorrelations,
    /// For rounding errors beside a variance of 0, where no relative tolerance is enough.
    AbsoluteTolerance,
    SingularCovariance,
    SingularPrecision,
    NotACovariance,
    NotCorrelations,
    NotAPrecision,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RelativeTolerance | Self::RoundedCorrelations => {
                "If that is only because the entries were rounded, give \
                 `Covariance::with_relative_tolerance` the error that this can leave in a correlation"
            }
            Self::AbsoluteTolerance => {
                "If that is only rounding, give `Covariance::with_tolerance` a larger tolerance"
            }
            Self::SingularCovariance => {
                "It is singular, or nearly. If it is meant to be, use `with_relative_tolerance` in \
                 place of `definite`. If not, raise each variance by a small fraction of itself. \
                 Correlations must keep their diagonal, so shrink their other entries instead"
            }
            Self::SingularPrecision => {
                "It is singular, or nearly, so some direction has no finite variance. For coordinates \
                 that sum to zero, see `rand_gauss::manual::covariances` in the API pages. Adding a \
                 prior to the diagonal, or dropping a coordinate's row and column, each gives another \
                 distribution"
            }
            Self::NotACovariance | Self::NotCorrelations => {
                "That is more than the usual rounding of its entries, so as it stands the matrix is \
                 not a covariance"
            }
            Self::NotAPrecision => {
                "That is more than the usual rounding of its entries, so as it stands the matrix is \
                 not a precision"
            }
        })
    }
}

pub(super) const FOR_A_MISTAKE: &str = ". For the usual causes, and a recipe for the nearest \
    correlation matrix, see `rand_gauss::manual::covariances` in the API pages";

/// A posterior cannot be told from a mistake. So the size offered is that of the larger matrices'
/// errors, and never the misfit.
pub(super) const FOR_A_POSTERIOR: &str = ". If it is a difference of much larger matrices, as a \
    posterior is, it has their errors: instead, use only `Covariance::new(..).with_tolerance(t)`, \
    where `t` is 1e-14 of their largest variance, or 5e-6 of it in `f32`";
