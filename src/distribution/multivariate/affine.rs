//! `mean + A z`, with `A` laid out for vector code.
//!
//! Each coordinate sums its terms from left to right in `f64`, so its bits do not depend on the
//! vector width or on how many rows are made at once.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use crate::cpu::{Aligned, dispatch};
use crate::float::Float;

/// Coordinates computed together.
const PANEL: usize = 8;
/// Rows that share each load of the factor.
pub(super) const ROWS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Affine<F> {
    pub(super) mean: Vec<F>,
    /// For each panel of coordinates in turn, its part of each column of `A`.
    weights: Vec<Aligned<[f64; PANEL]>>,
    /// For each panel, the columns outside which it is zero.
    spans: Vec<Range<usize>>,
}

impl<F: Float> Affine<F> {
    pub(super) fn new<G: Float>(mean: &[F], factor: &[G]) -> Self {
        let n = mean.len();
        let mut weights = vec![Aligned([0.0; PANEL]); n.div_ceil(PANEL) * n];
        for (i, row) in factor.chunks(n).enumerate() {
            for (column, &weight) in weights[i / PANEL * n..].iter_mut().zip(row) {
                column.0[i % PANEL] = weight.into();
            }
        }
        let span = |panel: &[Aligned<[f64; PANEL]>]| {
            let is_used = |column: &Aligned<[f64; PANEL]>| column.0 != [0.0; PANEL];
            let end = panel.iter().rposition(is_used).map_or(0, |last| last + 1);
            panel.iter().position(is_used).unwrap_or(0)..end
        };
        Self { mean: mean.to_vec(), spans: weights.chunks(n).map(span).collect(), weights }
    }

    /// `A`, row by row.
    pub(super) fn factor(&self) -> Vec<f64> {
        let n = self.mean.len();
        let row =
            |i: usize| self.weights[i / PANEL * n..][..n].iter().map(move |it| it.0[i % PANEL]);
        (0..n).flat_map(row).collect()
    }

    /// Applies these `columns` of `A` to whole rows. `z` holds a value a column for each row.
    /// Columns from 0 start at the mean, and later ones add to what `rows` holds.
    #[inline]
    pub(super) fn apply(&self, columns: Range<usize>, z: &[f64], rows: &mut [F]) {
        dispatch(
            z,
            rows,
            #[inline(always)]
            |_, z, rows| {
                let n = self.mean.len();
                let tiled = rows.len() / n / ROWS * ROWS;
                let (z, last_z) = z.split_at(tiled * columns.len());
                let (rows, last_rows) = rows.split_at_mut(tiled * n);
                self.apply_tiles::<ROWS>(&columns, z, rows);
                self.apply_tiles::<1>(&columns, last_z, last_rows);
            },
        );
    }

    /// One row, in a dimension `N` so small that a panel would be mostly padding.
    #[inline(always)]
    pub(super) fn small_row<const N: usize>(&self, z: &[f64; N], row: &mut [F; N]) {
        let (mean, columns) = (&self.mean[..N], &self.weights[..N]);
        for i in 0..N {
            let sum = (0..N).fold(-0.0, |sum, j| sum + columns[j].0[i] * z[j]);
            row[i] = F::narrow(mean[i].into() + sum);
        }
    }

    #[inline(always)]
    fn apply_tiles<const R: usize>(&self, columns: &Range<usize>, z: &[f64], rows: &mut [F]) {
        let (n, width) = (self.mean.len(), columns.len());
        for (rows, z) in rows.chunks_mut(R * n).zip(z.chunks(R * width)) {
            for (panel, span) in self.spans.iter().enumerate() {
                let within = |column: usize| column.clamp(columns.start, columns.end);
                let (start, end) = (within(span.start), within(span.end));
                let weights = &self.weights[panel * n..][start..end];
                let z = from_fn(|row| &z[row * width + start - columns.start..][..weights.len()]);
                let first = panel * PANEL;
                for (row, sums) in tile::<R>(weights, z).iter().enumerate() {
                    let slots = rows[row * n + first..(row + 1) * n].iter_mut();
                    for ((slot, mean), sum) in slots.zip(&self.mean[first..]).zip(sums) {
                        let base = if columns.start == 0 { *mean } else { *slot };
                        *slot = F::narrow(base.into() + sum);
                    }
                }
            }
        }
    }
}

/// One panel's sums for `R` rows, all held in registers.
#[inline(always)]
fn tile<const R: usize>(weights: &[Aligned<[f64; PANEL]>], z: [&[f64]; R]) -> [[f64; PANEL]; R] {
    let mut sums = [[-0.0; PANEL]; R];
    for (j, column) in weights.iter().enumerate() {
        for row in 0..R {
            for (sum, weight) in sums[row].iter_mut().zip(&column.0) {
                *sum += weight * z[row][j];
            }
        }
    }
    sums
}
