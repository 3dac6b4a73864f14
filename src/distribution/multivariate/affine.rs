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

    /// The entry of `A` in row `i` and column `j`.
    pub(super) fn weight(&self, i: usize, j: usize) -> f64 {
        self.weights[i / PANEL * self.mean.len() + j].0[i % PANEL]
    }

    /// Applies these `columns` of `A` to whole rows. `z` holds a value a column for each row.
    /// Columns from 0 start at the mean, and later ones add to what `rows` holds.
    #[inline]
    pub(super) fn apply(&self, columns: Range<usize>, z: &[f64], rows: &mut [F]) {
        dispatch(
            z,
            rows,
            #[inline(always)]
            |_, z, rows| match self.mean.len() {
                1 => self.apply_small::<1>(z, rows),
                2 => self.apply_small::<2>(z, rows),
                3 => self.apply_small::<3>(z, rows),
                4 => self.apply_small::<4>(z, rows),
                n => {
                    let tiled = rows.len() / n / ROWS * ROWS;
                    let (z, last_z) = z.split_at(tiled * columns.len());
                    let (rows, last_rows) = rows.split_at_mut(tiled * n);
                    self.apply_tiles::<ROWS>(&columns, z, rows);
                    self.apply_tiles::<1>(&columns, last_z, last_rows);
                }
            },
        );
    }

    /// A panel would be mostly padding here, so the vectors run across rows instead.
    #[inline(always)]
    fn apply_small<const N: usize>(&self, z: &[f64], rows: &mut [F]) {
        let mean: [f64; N] = from_fn(|i| self.mean[i].into());
        let weights: [[f64; N]; N] = from_fn(|i| from_fn(|j| self.weight(i, j)));
        for (row, z) in rows.as_chunks_mut::<N>().0.iter_mut().zip(z.as_chunks::<N>().0) {
            for i in 0..N {
                let sum = (0..N).fold(-0.0, |sum, j| sum + weights[i][j] * z[j]);
                row[i] = F::narrow(mean[i] + sum);
            }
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
