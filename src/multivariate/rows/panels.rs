//! The factor `A` on the heap, and its product with many rows of standard values.
//!
//! `A` is cut into horizontal *panels* of eight coordinates, each stored column by column. One
//! column of a panel then fills a vector or two, and a triangular or banded factor stores few of
//! its zeros.

use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use super::{HEIGHT, LARGEST_SMALL, Square, summed_columns};
use crate::cpu::dispatch;
use crate::float::{Float, Floats, FloatsMut};

/// A *tile* is this many rows. They are computed together, so that they share each load of the
/// factor.
pub(super) const TILE_ROWS: usize = 4;

/// One column of a panel.
type Line = [f64; HEIGHT];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Panels {
    panels: Vec<Panel>,
    lines: Vec<Line>,
    /// `A` is zero from this column on.
    pub(crate) width: usize,
}

#[derive(Clone, Debug, PartialEq)]
struct Panel {
    /// The panel is zero outside these columns.
    columns: Range<usize>,
    /// The index in `lines` of the first of those columns.
    first_line: usize,
}

impl Panels {
    /// Copies an `n` by `n` matrix whose entries `weight` gives. `width(end)` says from which
    /// column on the rows before `end` are all zero, so that those entries need not be read.
    pub(crate) fn new(
        n: usize,
        width: impl Fn(usize) -> usize,
        weight: impl Fn(usize, usize) -> f64,
    ) -> Self {
        let coordinates = |index: usize| index * HEIGHT..n.min((index + 1) * HEIGHT);
        let (mut panels, mut line_count, mut widest) =
            (Vec::with_capacity(n.div_ceil(HEIGHT)), 0, 0);
        for rows in (0..n.div_ceil(HEIGHT)).map(coordinates) {
            let columns =
                summed_columns(n, width(rows.end), |j| rows.clone().any(|i| weight(i, j) != 0.0));
            let first_line = line_count;
            (line_count, widest) = (line_count + columns.len(), columns.end.max(widest));
            panels.push(Panel { columns, first_line });
        }
        let mut lines = Vec::with_capacity(line_count);
        for (rows, panel) in (0..).map(coordinates).zip(&panels) {
            for j in panel.columns.clone() {
                let end = if j < width(rows.end) { rows.end } else { 0 };
                lines.push(from_fn(|i| {
                    if rows.start + i < end { weight(rows.start + i, j) } else { 0.0 }
                }));
            }
        }
        Self { panels, lines, width: widest }
    }

    /// The stored columns of a panel that lie within `part`: the index of the first one, and their
    /// entries.
    #[inline(always)]
    fn within(&self, index: usize, part: &Range<usize>) -> (usize, &[Line]) {
        let Panel { columns, first_line } = &self.panels[index];
        let (start, end) = (columns.start.max(part.start), columns.end.min(part.end));
        if start >= end {
            return (part.start, &[]);
        }
        (start, &self.lines[first_line + start - columns.start..][..end - start])
    }

    /// Entry `[i][j]`.
    #[inline]
    pub(crate) fn weight(&self, i: usize, j: usize) -> f64 {
        self.within(i / HEIGHT, &(j..j + 1)).1.first().map_or(0.0, |line| line[i % HEIGHT])
    }

    /// Writes the first `k` columns of `A`, row by row. `rows` must hold zeros to begin with.
    pub(crate) fn write_rows(&self, k: usize, rows: &mut [f64]) {
        for (i, row) in rows.chunks_mut(k).enumerate() {
            let (start, lines) = self.within(i / HEIGHT, &(0..k));
            row[start..].iter_mut().zip(lines).for_each(|(slot, line)| *slot = line[i % HEIGHT]);
        }
    }

    /// `A z` in up to `LARGEST_SMALL` dimensions, where `next_z` gives each standard value in turn.
    #[inline(always)]
    pub(crate) fn small_product(&self, mut next_z: impl FnMut() -> f64) -> [f64; LARGEST_SMALL] {
        let mut sums = [-0.0; LARGEST_SMALL];
        // So small a factor has one panel, with a line for every column.
        for line in &self.lines {
            let z = next_z();
            (0..LARGEST_SMALL).for_each(|i| sums[i] += line[i] * z);
        }
        sums
    }

    /// Multiplies some columns of `A` by their standard values, for whole rows. The part that
    /// starts at column 0 adds the mean, and each later part adds to what `rows` already holds.
    #[inline]
    pub(super) fn apply<F: Float>(&self, mean: &[F], part: &Part, rows: &mut [F]) {
        // Beyond the last column of a narrow factor there is nothing to add, so the pass over the
        // rows is skipped.
        if part.columns.start >= self.width.max(1) {
            return;
        }
        // The condition is a constant, so the kernel for `f32` is compiled only in programs that
        // use `f32`.
        if const { size_of::<F>() == size_of::<f32>() } {
            self.apply_on_vectors(mean, part, rows);
        } else if let (Floats::F64(mean), FloatsMut::F64(rows)) =
            (F::erase(mean), F::erase_mut(rows))
        {
            self.apply_to_doubles(mean, part, rows);
        }
    }

    /// This is not generic, so it is compiled once in this crate, and not in each crate that calls
    /// it.
    fn apply_to_doubles(&self, mean: &[f64], part: &Part, rows: &mut [f64]) {
        self.apply_on_vectors(mean, part, rows);
    }

    /// Up to four dimensions a panel is mostly padding, and an array's kernel makes a long fill
    /// twice as fast.
    #[inline(always)]
    fn apply_as_square<const N: usize, F: Float>(&self, mean: &[F], z: &[f64], rows: &mut [F]) {
        let (square, mean) =
            (Square::<N>(from_fn(|j| from_fn(|i| self.lines[j][i]))), from_fn(|i| mean[i]));
        for (row, z) in rows.as_chunks_mut().0.iter_mut().zip(z.as_chunks().0) {
            *row = square.row(false, &mean, z);
        }
    }

    fn apply_on_vectors<F: Float>(&self, mean: &[F], part: &Part, rows: &mut [F]) {
        dispatch(
            part.z,
            rows,
            #[inline(always)]
            |_, z, rows| match mean.len() {
                1 => self.apply_as_square::<1, F>(mean, z, rows),
                2 => self.apply_as_square::<2, F>(mean, z, rows),
                3 => self.apply_as_square::<3, F>(mean, z, rows),
                4 => self.apply_as_square::<4, F>(mean, z, rows),
                n => {
                    let tiled = rows.len() / n / TILE_ROWS * TILE_ROWS;
                    let (rows, last_rows) = rows.split_at_mut(tiled * n);
                    if !rows.is_empty() {
                        self.apply_tiles::<TILE_ROWS, F>(mean, part, z, rows);
                    }
                    if !last_rows.is_empty() {
                        self.apply_tiles::<1, F>(mean, part, &z[tiled * part.stride..], last_rows);
                    }
                }
            },
        );
    }

    /// Each panel is applied to every row before the next panel is loaded, so `A` is read from
    /// memory only once.
    #[inline(always)]
    fn apply_tiles<const R: usize, F: Float>(
        &self,
        mean: &[F],
        part: &Part,
        z: &[f64],
        rows: &mut [F],
    ) {
        let (n, Part { columns, stride, .. }) = (mean.len(), part);
        for index in 0..self.panels.len() {
            let (top, (start, weights)) = (index * HEIGHT, self.within(index, columns));
            for (rows, z) in rows.chunks_mut(R * n).zip(z.chunks(R * stride)) {
                let z = from_fn(|row| &z[row * stride + start - columns.start..][..weights.len()]);
                for (row, sums) in tile::<R>(weights, z).iter().enumerate() {
                    let slots = &mut rows[row * n + top..(row + 1) * n];
                    let mean = (columns.start == 0).then_some(&mean[top..]);
                    // For a whole panel the compiler knows the length, and needs no loop.
                    match slots.first_chunk_mut::<HEIGHT>() {
                        Some(whole) => add_sums(whole, mean, sums),
                        None => add_sums(slots, mean, sums),
                    }
                }
            }
        }
    }
}

/// Adds a panel's sums to the mean if that is given, and else to what the slots hold.
#[inline(always)]
fn add_sums<F: Float>(slots: &mut [F], mean: Option<&[F]>, sums: &[f64; HEIGHT]) {
    let mean = mean.map(|mean| &mean[..slots.len()]);
    for (i, (slot, sum)) in slots.iter_mut().zip(sums).enumerate() {
        *slot = F::narrow(mean.map_or(*slot, |mean| mean[i]).into() + sum);
    }
}

/// Standard values for some columns of `A`: row `r` starts at `z[r * stride]`.
pub(super) struct Part<'a> {
    pub(super) columns: Range<usize>,
    pub(super) z: &'a [f64],
    pub(super) stride: usize,
}

/// One panel's sums for `R` rows, all held in registers.
#[inline(always)]
fn tile<const R: usize>(weights: &[Line], z: [&[f64]; R]) -> [[f64; HEIGHT]; R] {
    let mut sums = [[-0.0; HEIGHT]; R];
    // Taking the minimum shows the compiler that every index is in range, so the loop has no bounds
    // checks.
    let length = z.iter().fold(weights.len(), |length, row| length.min(row.len()));
    for j in 0..length {
        for row in 0..R {
            for (sum, weight) in sums[row].iter_mut().zip(&weights[j]) {
                *sum += weight * z[row][j];
            }
        }
    }
    sums
}
