//! The number of columns that a factor was given with.

use core::fmt;

/// The number of columns `k` that a factor was given with. It decides only how many entries the
/// stored form has.
///
/// It always compares equal, and it is not printed. That preserves a released behaviour: a
/// distribution with a narrow factor equals one with the same factor padded with zeros. Format
/// versions 1 and 2 stored the padded factor, and what they stored must still equal the original.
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
