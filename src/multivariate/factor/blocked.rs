//! The [Cholesky](super::cholesky) factor of a large matrix, in square blocks that vector code
//! can multiply.

use alloc::vec::Vec;
use core::array::from_fn;

use super::cholesky::{pivot_of, unblocked};
use super::dot::{SUMS, total};
use crate::cpu::{Aligned, dispatch};

/// Above this dimension, the blocks save more time than their allocations cost.
pub(crate) const LARGEST_UNBLOCKED: usize = 16;
/// The number of blocks that are multiplied in one pass. It is small enough that both operands stay
/// in the first-level cache.
const DEPTH: usize = 16;
/// A *band* is eight rows of the factor. This many bands are extended together, so that they reuse
/// an earlier band while it is still in the second-level cache.
const BANDS_TOGETHER: usize = 4;

/// Eight consecutive entries of a row: one for each partial sum of a dot product.
type Terms = [f64; SUMS];
/// Eight columns of a band.
type Block = Aligned<[Terms; SUMS]>;

pub(crate) struct Lower {
    /// The blocks of each band, up to the diagonal.
    bands: Vec<Vec<Block>>,
    /// The pivot of each column, by which its entries are divided.
    roots: Vec<f64>,
}

impl Lower {
    pub(crate) fn new(
        n: usize,
        entry: impl Fn(usize, usize) -> f64,
        least_fraction: f64,
    ) -> Result<Self, usize> {
        let band_count = n.div_ceil(SUMS);
        let mut lower =
            Self { bands: Vec::with_capacity(band_count), roots: Vec::with_capacity(n) };
        for first in (0..band_count).step_by(BANDS_TOGETHER) {
            let end = band_count.min(first + BANDS_TOGETHER);
            lower.bands.extend((first + 1..=end).map(Vec::with_capacity));
            for column in 0..end {
                for band in first.max(column)..end {
                    lower.extend_band(band, n, &entry, least_fraction)?;
                }
            }
        }
        Ok(lower)
    }

    /// Adds the next block to a band. The band that holds the pivots of that block's columns must
    /// be complete, unless it is this same band.
    fn extend_band(
        &mut self,
        band: usize,
        n: usize,
        entry: impl Fn(usize, usize) -> f64,
        least_fraction: f64,
    ) -> Result<(), usize> {
        let Self { bands, roots } = self;
        let column = bands[band].len();
        let (top, left) = (band * SUMS, column * SUMS);
        let dots = dots_of_whole_runs(&bands[band], &bands[column]);
        let mut block = [[0.0; SUMS]; SUMS];
        for j in 0..SUMS.min(n - left) {
            // In a block on the diagonal, the pivot's row is in the block that is being written.
            let pivot_row = bands[column].get(column).map_or(block[j], |pivots| pivots.0[j]);
            let unexplained = |i: usize, row: &Terms| {
                let dot = (0..j).fold(dots[i][j], |dot, k| dot + row[k] * pivot_row[k]);
                entry(top + i, left + j) - dot
            };
            let mut first_row = 0;
            if left == top {
                let root =
                    pivot_of(unexplained(j, &pivot_row), entry(top + j, top + j), least_fraction);
                roots.push(root.ok_or(top + j)?);
                first_row = j;
            }
            for (i, row) in block[..SUMS.min(n - top)].iter_mut().enumerate().skip(first_row) {
                row[j] = unexplained(i, row) / roots[left + j];
            }
        }
        bands[band].push(Aligned(block));
        Ok(())
    }

    pub(crate) fn weight(&self, i: usize, j: usize) -> f64 {
        self.bands[i / SUMS].get(j / SUMS).map_or(0.0, |block| block.0[i % SUMS][j % SUMS])
    }
}

/// A [`Cholesky`](super::super::scratch::Cholesky) that uses blocks on the heap for a large matrix.
pub(crate) fn blocked(
    n: usize,
    entry: &dyn Fn(usize, usize) -> f64,
    least_fraction: f64,
    square: &mut [f64],
) -> Result<(), usize> {
    if n <= LARGEST_UNBLOCKED {
        return unblocked(n, entry, least_fraction, square);
    }
    let lower = Lower::new(n, entry, least_fraction)?;
    for (i, row) in square.chunks_mut(n).enumerate() {
        let (runs, zeros) = row.split_at_mut(i + 1);
        for (run, block) in runs.chunks_mut(SUMS).zip(&lower.bands[i / SUMS]) {
            run.copy_from_slice(&block.0[i % SUMS][..run.len()]);
        }
        zeros.fill(0.0);
    }
    Ok(())
}

/// The dot product of each row of band `a` with each row of band `b`, over as many blocks as `a`
/// has.
fn dots_of_whole_runs(a: &[Block], b: &[Block]) -> [Terms; SUMS] {
    if a.is_empty() {
        return [[0.0; SUMS]; SUMS];
    }
    dispatch(
        a,
        b,
        #[inline(always)]
        |_, a, b| {
            let sums = &mut Aligned([[[0.0; SUMS]; SUMS]; SUMS]).0;
            for (a, b) in a.chunks(DEPTH).zip(b.chunks(DEPTH)) {
                for i in (0..SUMS).step_by(2) {
                    for j in (0..SUMS).step_by(2) {
                        // Two rows of each band make eight vectors of partial sums, which fit in
                        // AVX2's registers.
                        let mut tile =
                            [[sums[i][j], sums[i][j + 1]], [sums[i + 1][j], sums[i + 1][j + 1]]];
                        for (a, b) in a.iter().zip(b) {
                            for (down, across) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                                add_products(
                                    &mut tile[down][across],
                                    &a.0[i + down],
                                    &b.0[j + across],
                                );
                            }
                        }
                        [[sums[i][j], sums[i][j + 1]], [sums[i + 1][j], sums[i + 1][j + 1]]] = tile;
                    }
                }
            }
            from_fn(|i| from_fn(|j| total(&sums[i][j])))
        },
    )
}

#[inline(always)]
fn add_products(sums: &mut Terms, a: &Terms, b: &Terms) {
    for lane in 0..SUMS {
        sums[lane] += a[lane] * b[lane];
    }
}
