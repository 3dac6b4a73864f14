//! Memory on the heap that starts on a cache line.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

pub(crate) type Line = [f64; 8];

/// Cache lines of `f64`. They are aligned by skipping values, since asking the allocator to align
/// costs more than factorising a small matrix.
pub(crate) struct Lines {
    values: Vec<f64>,
    skipped: usize,
}

impl Lines {
    pub(crate) fn with_capacity(lines: usize) -> Self {
        let mut values = Vec::<f64>::with_capacity(8 * (lines + 1));
        let skipped = values.as_ptr().addr().wrapping_neg() / size_of::<f64>() % 8;
        values.extend_from_slice(&[0.0; 8]);
        values.truncate(skipped);
        Self { values, skipped }
    }

    #[inline]
    pub(crate) fn push(&mut self, line: &Line) {
        self.values.extend_from_slice(line);
    }
}

impl Deref for Lines {
    type Target = [Line];

    #[inline]
    fn deref(&self) -> &[Line] {
        self.values[self.skipped..].as_chunks().0
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        let mut copy = Self::with_capacity(self.len());
        self.iter().for_each(|line| copy.push(line));
        copy
    }
}

impl PartialEq for Lines {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

/// Leaves out the skipped values, whose number depends on the address.
impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
