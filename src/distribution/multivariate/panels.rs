//! The factor `A`, laid out for vector code, and its product with standard values.
//!
//! Each coordinate sums its terms from left to right in `f64`, so its bits do not depend on the
//! vector width or on how many rows are made at once.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use crate::cpu::{Aligned, dispatch, prefetch};
use crate::float::Float;

/// Coordinates computed together.
const HEIGHT: usize = 8;
/// Rows that share each load of the factor.
pub(super) const TILE_ROWS: usize = 4;
/// Up to this dimension, a panel would be mostly padding.
const LARGEST_SMALL: usize = 4;
/// Above this dimension `A` outgrows the second-level cache, so the next panel is asked for early.
const LARGEST_CACHED: usize = 256;
/// Columns asked for before each tile: few enough that the loads overlap its arithmetic.
const PREFETCHED: usize = 32;

type Column = Aligned<[f64; HEIGHT]>;

/// `A`, cut into panels of eight coordinates.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Panels(Vec<Panel>);

#[derive(Clone, Debug, PartialEq)]
struct Panel {
    /// The panel is zero before this column, and after those that it holds.
    start: usize,
    columns: Vec<Column>,
}

impl Panel {
    /// The first of these columns that is not known to be zero, and the weights from there on.
    #[inline(always)]
    fn within(&self, columns: &Range<usize>) -> (usize, &[Column]) {
        let start = self.start.clamp(columns.start, columns.end);
        let end = (self.start + self.columns.len()).clamp(start, columns.end);
        (start, if start < end { &self.columns[start - self.start..end - self.start] } else { &[] })
    }
}

impl Panels {
    /// From each entry of an `n` by `n` matrix.
    pub(super) fn new(n: usize, weight: impl Fn(usize, usize) -> f64) -> Self {
        let panel = |top: usize| {
            let column = |j: usize| from_fn(|i| if top + i < n { weight(top + i, j) } else { 0.0 });
            let is_kept = |&j: &usize| n <= LARGEST_SMALL || column(j) != [0.0; HEIGHT];
            let end = (0..n).rfind(is_kept).map_or(0, |last| last + 1);
            let start = (0..end).find(is_kept).unwrap_or(0);
            Panel { start, columns: (start..end).map(column).map(Aligned).collect() }
        };
        Self((0..n).step_by(HEIGHT).map(panel).collect())
    }

    /// The `n` by `n` matrix, row by row.
    pub(super) fn to_rows(&self, n: usize) -> Vec<f64> {
        let mut rows = vec![0.0; n * n];
        for (i, row) in rows.chunks_mut(n).enumerate() {
            let panel = &self.0[i / HEIGHT];
            for (slot, column) in row[panel.start..].iter_mut().zip(&panel.columns) {
                *slot = column.0[i % HEIGHT];
            }
        }
        rows
    }

    /// One row of `mean + A z`, in a small dimension `N`.
    #[inline(always)]
    pub(super) fn small_row<const N: usize, F: Float>(&self, mean: &[F], z: &[f64; N]) -> [F; N] {
        const { assert!(N <= LARGEST_SMALL) };
        let (mean, columns) = (&mean[..N], &self.0[0].columns[..N]);
        let mut row = [mean[0]; N];
        for i in 0..N {
            let sum = (0..N).fold(-0.0, |sum, j| sum + columns[j].0[i] * z[j]);
            row[i] = F::narrow(mean[i].into() + sum);
        }
        row
    }

    /// Applies some columns of `A` to whole rows. A part from column 0 starts at the mean, and a
    /// later one adds to what `rows` holds.
    #[inline]
    pub(super) fn apply<F: Float>(&self, mean: &[F], part: &Part, rows: &mut [F]) {
        dispatch(
            part.z,
            rows,
            #[inline(always)]
            |_, z, rows| {
                let tiled = rows.len() / mean.len() / TILE_ROWS * TILE_ROWS;
                let (rows, last_rows) = rows.split_at_mut(tiled * mean.len());
                self.apply_tiles::<TILE_ROWS, F>(mean, part, z, rows);
                if !last_rows.is_empty() {
                    self.apply_tiles::<1, F>(mean, part, &z[tiled * part.stride..], last_rows);
                }
            },
        );
    }

    /// A panel meets every row before the next is loaded, so `A` is read from memory once.
    #[inline(always)]
    fn apply_tiles<const R: usize, F: Float>(
        &self,
        mean: &[F],
        part: &Part,
        z: &[f64],
        rows: &mut [F],
    ) {
        let (n, Part { columns, stride, .. }) = (mean.len(), part);
        for (index, panel) in self.0.iter().enumerate() {
            let (top, (start, weights)) = (index * HEIGHT, panel.within(columns));
            let next = self.0.get(index + 1).filter(|_| R > 1 && n > LARGEST_CACHED);
            let mut ahead = next.map_or(&[][..], |next| next.within(columns).1).chunks(PREFETCHED);
            for (rows, z) in rows.chunks_mut(R * n).zip(z.chunks(R * stride)) {
                if next.is_some() {
                    ahead.next().unwrap_or_default().iter().for_each(prefetch);
                    (0..R).for_each(|row| prefetch(&rows[row * n + top]));
                }
                let z = from_fn(|row| &z[row * stride + start - columns.start..][..weights.len()]);
                for (row, sums) in tile::<R>(weights, z).iter().enumerate() {
                    let slots = &mut rows[row * n + top..(row + 1) * n];
                    let mean = (columns.start == 0).then_some(&mean[top..]);
                    // A length that the compiler knows saves a loop.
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
fn tile<const R: usize>(weights: &[Column], z: [&[f64]; R]) -> [[f64; HEIGHT]; R] {
    let mut sums = [[-0.0; HEIGHT]; R];
    // A length that every row is seen to have frees the loop of checks.
    let length = z.iter().fold(weights.len(), |length, row| length.min(row.len()));
    for j in 0..length {
        for row in 0..R {
            for (sum, weight) in sums[row].iter_mut().zip(&weights[j].0) {
                *sum += weight * z[row][j];
            }
        }
    }
    sums
}
