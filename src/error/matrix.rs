//! The text of an error about an invalid matrix: the fact, the remedy, and the manual's page.

use core::fmt;

use super::{Error, Parameter};

/// What a matrix stands for. Other crates cannot name this type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MatrixKind {
    Covariance,
    Correlations,
    Precision,
    Factor,
}

/// The likeliest reason why a matrix is invalid. Only rounding is offered a tolerance, because on a
/// real mistake that would make the user sample the wrong distribution.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cause {
    Rounding,
    /// Rounding beside a variance of 0, where no relative tolerance is enough.
    RoundingAtZero,
    Singular,
    Mistake,
}

pub(super) fn explain(error: &Error, p: &Parameter, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    use {Cause::*, MatrixKind::*};
    const INDEFINITE: &str = "the matrix is not positive semi-definite";
    const NOT_DEFINITE: &str = "the matrix is not positive definite";

    let (kind, cause) = p.diagnosis.unwrap_or((Correlations, Mistake));
    let (is_diagonal, misfit) = (p.indices[0] == p.indices[1], p.misfit);
    match error {
        Error::Asymmetric(_, mirror) => {
            let gap = (p.value - mirror.value).abs();
            write!(f, "the matrix is not symmetric: {p}, but {mirror}, a misfit of {gap:.2e}")
        }
        Error::NotACorrelation(_) if is_diagonal => write!(f, "{p} must be 1 on the diagonal"),
        Error::NotACorrelation(_) => write!(f, "{p} must be from -1 to 1"),
        Error::NotDefinite(_) if cause == Singular => {
            write!(f, "{NOT_DEFINITE}: the other coordinates explain all of {p}, to rounding")
        }
        Error::NotDefinite(_) => write!(f, "{NOT_DEFINITE}: factorising it failed at {p}"),
        _ if misfit > 0.0 => {
            write!(f, "{INDEFINITE}: the best repair fails at {p}, with a misfit of {misfit:.2e}")
        }
        _ if p.value < 0.0 => {
            write!(f, "{INDEFINITE}: {p} is a negative variance, a misfit of {:.2e}", -p.value)
        }
        _ => write!(f, "{INDEFINITE}: {p}, but its covariances are not 0"),
    }?;
    let remedy = match (cause, kind, error) {
        (Rounding, ..) => {
            "If that is only because the entries were rounded, give \
             `Covariance::with_relative_tolerance` the error that this can leave in a correlation"
        }
        (RoundingAtZero, ..) => {
            "If that is only rounding, give `Covariance::with_tolerance` a larger tolerance \
             than the misfit"
        }
        (Singular, Precision, _) => {
            "Some direction then has no finite variance. For coordinates that sum to zero, there is a \
             recipe. A prior on the diagonal, or dropping a coordinate, gives another distribution"
        }
        (Singular, Covariance, _) => {
            "If it is meant to be singular, remove `definite`. If not, raise each variance by a \
             small fraction of itself"
        }
        (Singular, ..) => {
            "If it is meant to be singular, remove `definite`. If not, shrink the entries off \
             the diagonal a little"
        }
        (.., Error::Asymmetric(..)) => "Fill in both triangles alike",
        (.., Error::NotACorrelation(_)) if is_diagonal => {
            "If the matrix is a covariance, give it alone to `Covariance::new`"
        }
        (_, Correlations, _) => {
            "That is more than the usual rounding, so the matrix is not a covariance. Correct it, or \
             use the recipe for the nearest correlation matrix"
        }
        (_, Precision, _) => {
            "That is more than the usual rounding, so the matrix is not a precision. Correct it"
        }
        _ => "That is more than the usual rounding, so the matrix is not a covariance. Correct it",
    };
    write!(f, ". {remedy}")?;
    // A posterior cannot be told from a mistake. So the size offered is that of the larger matrices'
    // errors, and never the misfit.
    if kind == Covariance && cause != Singular {
        let share = if p.is_f32 { "5e-6" } else { "1e-14" };
        write!(
            f,
            ". If it is a difference of much larger matrices, as a posterior is, use \
             `with_tolerance` instead, with {share} of their largest variance"
        )?;
    }
    f.write_str(". See the API page `rand_gauss::manual::covariances`")
}
