//! Memory on the heap that is cheap to get, however little of it.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

/// `vec![zero; length]`. For a short one, `calloc` is slower than `malloc` and a loop.
#[inline(always)]
pub(crate) fn zeros<T: Copy>(length: usize, zero: T) -> Vec<T> {
    if length > 128 {
        return alloc::vec![zero; length];
    }
    let mut values = Vec::with_capacity(length);
    // Hidden, or the compiler would merge the two calls into `calloc` again.
    core::hint::black_box(&mut values).resize(length, zero);
    values
}

pub(crate) type Line = [f64; 8];

/// Cache lines of `f64`. They are aligned by skipping values, since asking the allocator to align
/// costs more than factorising a small matrix.
pub(crate) struct Lines {
    values: Vec<f64>,
    skipped: usize,
}

impl Lines {
    #[inline(always)]
    pub(crate) fn new(lines: impl ExactSizeIterator<Item = Line>) -> Self {
        let mut values = Vec::<f64>::with_capacity(8 * (lines.len() + 1));
        let skipped = values.as_ptr().addr().wrapping_neg() / size_of::<f64>() % 8;
        values.extend_from_slice(&[0.0; 8]);
        values.truncate(skipped);
        for line in lines {
            values.extend_from_slice(&line);
        }
        Self { values, skipped }
    }
}

impl Deref for Lines {
    type Target = [Line];

    #[inline(always)]
    fn deref(&self) -> &[Line] {
        self.values[self.skipped..].as_chunks().0
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        Self::new(self.iter().copied())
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
