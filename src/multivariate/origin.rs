//! What a distribution remembers of the form that its covariance was given in.

use core::fmt;

/// It changes no sample, so it always compares equal, and is not printed. A distribution then equals
/// the one that is read back from its stored form, which holds only the mean and the factor.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// The number of columns of the factor, which decides how many entries the stored form has.
    #[cfg_attr(not(feature = "serde"), expect(dead_code))]
    pub(super) columns: usize,
    /// Whether the matrix is definite enough for a density, unless nothing has found that out yet.
    pub(super) is_definite: Option<bool>,
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}
