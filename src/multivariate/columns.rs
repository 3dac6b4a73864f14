//! The width that a factor was given with.

use core::fmt;

/// The `k` of a factor as it was given. It shapes only the stored form, so it is neither compared
/// nor printed: a factor equals its copy padded with zeros.
#[derive(Clone, Copy)]
pub(super) struct GivenColumns(
    #[cfg_attr(not(feature = "serde"), expect(dead_code))] pub(super) usize,
);

impl PartialEq for GivenColumns {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for GivenColumns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}
