//! The text of an error about an invalid matrix: one fact, one remedy, and the manual's page.

use core::fmt;

use super::{Error, Parameter};

/// The error in a correlation that writing a matrix with a few digits can leave. It is the most that
/// a message offers to tolerate, since more would hide a real mistake.
pub(crate) const FEW_DIGITS_ERROR: f64 = 0.05;

/// What a matrix was given as, which decides the remedy.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Context {
    pub(crate) kind: MatrixKind,
    /// Whether the user gave a tolerance, which a message must not advise again.
    pub(crate) is_stated: bool,
    /// Whether that is in the units of the matrix, and not a change in a correlation.
    pub(crate) is_absolute: bool,
    /// It is `false` if the fault is known to be more than `FEW_DIGITS_ERROR`.
    pub(crate) may_be_rounded: bool,
}

/// What a matrix stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MatrixKind {
    Covariance,
    Correlations,
    Precision,
}

pub(super) fn explain(error: &Error, p: &Parameter, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const INDEFINITE: &str = "the matrix is not positive semi-definite";
    const RECIPE: &str = "Use the recipe for the nearest correlation matrix";

    // A caller can build any variant around a parameter that came from another error.
    let Some(Context { kind, is_stated, is_absolute, may_be_rounded }) = p.context else {
        return write!(f, "{p} is not valid");
    };
    let is_diagonal = p.indices[0] == p.indices[1];
    let (fact, remedy) = match error {
        Error::Asymmetric(_, mirror) => (
            write!(f, "the matrix is not symmetric: {p}, but {mirror}"),
            "Fill in both triangles alike",
        ),
        Error::NotACorrelation(_) if is_diagonal => (
            write!(f, "{p} must be 1 on the diagonal"),
            "If the matrix is a covariance, give it alone to `Covariance::new`",
        ),
        Error::NotACorrelation(_) => (write!(f, "{p} must be from -1 to 1"), "Correct it"),
        Error::NotDefinite(_) => (
            write!(f, "the matrix is not positive definite: factorising it failed at {p}"),
            match kind {
                MatrixKind::Precision => {
                    "If its rows sum to 0, use the recipe for coordinates that sum to zero"
                }
                _ => "If it may be singular, remove `definite`",
            },
        ),
        _ if !is_diagonal => (
            write!(f, "{INDEFINITE}: {p} makes a correlation beyond -1 or 1"),
            "Correct that entry or its two variances",
        ),
        _ if p.value < 0.0 => (write!(f, "{INDEFINITE}: {p} is a negative variance"), "Correct it"),
        _ => (write!(f, "{INDEFINITE}: the rows as far as {p} contradict each other"), RECIPE),
    };
    fact?;
    if may_be_rounded && !is_stated {
        write!(
            f,
            ". If it was rounded to a few digits, give `Covariance::with_relative_tolerance` up to \
             {FEW_DIGITS_ERROR}"
        )?;
    } else {
        write!(f, ". {remedy}")?;
    }
    if kind == MatrixKind::Covariance && !matches!(error, Error::NotDefinite(_)) {
        let cure = match (is_absolute, p.is_f32) {
            (true, true) => "compute it in `f64`",
            (true, false) => "compute it by a more stable formula",
            (_, true) => "give `Covariance::with_tolerance` 1e-3 of their largest variance instead",
            (_, false) => {
                "give `Covariance::with_tolerance` 1e-8 of their largest variance instead"
            }
        };
        write!(f, ". If it is a difference of much larger matrices, as a posterior is, {cure}")?;
    }
    f.write_str(". See the API page `rand_gauss::manual::covariances`")
}
