//! A borrowed matrix of either float type, and the names of its entries.

use crate::error::Parameter;
use crate::float::Floats;

#[derive(Clone, Copy)]
pub(super) struct Matrix<'a> {
    /// What an error calls it.
    pub(super) label: &'static str,
    pub(super) entries: Floats<'a>,
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// Entry `[i][j]` is at `i * strides[0] + j * strides[1]`.
    pub(super) strides: [usize; 2],
}

impl<'a> Matrix<'a> {
    #[inline]
    pub(super) fn square(label: &'static str, entries: Floats<'a>, n: usize) -> Self {
        Self { label, entries, rows: n, columns: n, strides: [n, 1] }
    }

    #[inline]
    pub(super) fn at(&self, i: usize, j: usize) -> f64 {
        self.entries.at(i * self.strides[0] + j * self.strides[1])
    }

    /// An entry with its name and indices, as an error reports it.
    pub(super) fn name(&self, i: usize, j: usize) -> Parameter {
        Parameter::in_type_of(self.entries, self.label, self.at(i, j)).at(i).at(j)
    }
}

/// Visits each `(i, j)` below the diagonal of an `n` by `n` matrix.
#[inline(always)]
pub(super) fn for_each_mirror(n: usize, mut visit: impl FnMut(usize, usize)) {
    /// The number of rows that are visited together, so that the entries `[j][i]` across the
    /// diagonal share cache lines.
    const BAND: usize = 16;
    for band in 0..n.div_ceil(BAND) {
        let (first, end) = (band * BAND, n.min((band + 1) * BAND));
        for j in 0..end {
            for i in first.max(j + 1)..end {
                visit(i, j);
            }
        }
    }
}
