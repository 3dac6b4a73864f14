//! Makes rows in batches. The rows of a batch share each load of `A`, so a batch is as large as
//! there is memory for its standard values.

use alloc::vec;

use super::panels::{Panels, Part, TILE_ROWS};
use super::{PART, parts};
use crate::cpu::Buffer;
use crate::float::{Float, FloatsMut};

/// Above this dimension, the stack buffer is too small for the standard values of one tile of rows.
const LARGEST_ON_STACK: usize = PART / TILE_ROWS;
/// The most rows in a batch whose memory is not on the stack. One part of each of this many rows
/// fits in the second-level cache.
const MOST_ROWS: usize = 64;

/// What one sampling call needs in order to make its rows.
pub(crate) struct Batches<'a, F> {
    pub(crate) mean: &'a [F],
    pub(crate) factor: &'a Panels,
    /// Writes the next standard values.
    pub(crate) draw: &'a mut dyn FnMut(&mut [f64]),
}

impl<F: Float> Batches<'_, F> {
    /// How many of a row's `n` standard values are stored. A long row with a narrow factor must
    /// still draw all `n`, but it discards those that would be multiplied only by zeros.
    fn kept(&self) -> usize {
        if self.mean.len() > PART { self.factor.width.max(1) } else { self.mean.len() }
    }

    /// The length of the scratch memory into which the discarded values are drawn.
    fn dropped_at_once(&self) -> usize {
        (self.mean.len() - self.kept()).min(PART / 2)
    }

    /// Fills `out` with rows, and allocates nothing.
    pub(crate) fn fill(&mut self, mut out: &mut [F]) {
        let (n, kept) = (self.mean.len(), self.kept());
        // In `f64`, the end of `out` has not been written yet, so it can hold the standard values
        // for the rows before it.
        while kept > LARGEST_ON_STACK && out.len() >= 2 * n && size_of::<F>() == size_of::<f64>() {
            let (rows, later) = out.split_at_mut(n * in_tiles(out.len() / (2 * n)).min(MOST_ROWS));
            if let FloatsMut::F64(later) = F::erase_mut(later) {
                self.make(later.split_at_mut(later.len() - rows.len()).1, rows);
            }
            out = later;
        }
        let mut buffer = Buffer::new();
        let scratch = buffer.filled(out.len(), 0.0);
        if kept + self.dropped_at_once() <= PART {
            return self.make(scratch, out);
        }
        for row in out.chunks_mut(n) {
            for columns in parts(n) {
                let z = &mut scratch[..columns.len()];
                (self.draw)(z);
                self.factor.apply(self.mean, &Part { stride: z.len(), columns, z }, row);
            }
        }
    }

    /// Gives the values that `fill` gives, but allocates scratch memory where larger batches are
    /// faster.
    pub(crate) fn fill_with_scratch(&mut self, out: &mut [F]) {
        let (count, kept) = (out.len() / self.mean.len(), self.kept());
        if kept <= LARGEST_ON_STACK || count < TILE_ROWS {
            return self.fill(out);
        }
        self.make(&mut vec![0.0; count.min(MOST_ROWS) * kept + self.dropped_at_once()], out);
    }

    /// Adds to `rows` the values that `fill` would give.
    pub(crate) fn add_to(&mut self, rows: &mut [F]) {
        let (n, zero, mut buffer) = (self.mean.len(), F::narrow(0.0), Buffer::new());
        let noise = if n <= LARGEST_ON_STACK {
            buffer.filled(rows.len().min(PART / n * n), zero)
        } else {
            // The buffer has no more rows than the factor has columns, so it takes no more memory
            // than the factor.
            &mut vec![zero; (rows.len() / n).min(MOST_ROWS).min(self.kept()) * n][..]
        };
        for rows in rows.chunks_mut(noise.len().max(1)) {
            self.fill_with_scratch(&mut noise[..rows.len()]);
            rows.iter_mut().zip(&*noise).for_each(|(element, &value)| *element += value);
        }
    }

    /// Fills `out` in batches as large as `scratch` allows. That must hold at least one row's
    /// values, unless `out` is empty.
    fn make(&mut self, scratch: &mut [f64], mut out: &mut [F]) {
        let (n, kept) = (self.mean.len(), self.kept());
        let (dropped, scratch) = scratch.split_at_mut(self.dropped_at_once().min(out.len()));
        while !out.is_empty() {
            let (left, fitting) = (out.len() / n, scratch.len() / kept);
            let count = if left <= fitting { left } else { in_tiles(fitting) };
            let ((rows, later), z) = (out.split_at_mut(count * n), &mut scratch[..count * kept]);
            if kept == n {
                (self.draw)(z);
            } else {
                for z in z.chunks_mut(kept) {
                    (self.draw)(z);
                    for start in (kept..n).step_by(PART / 2) {
                        (self.draw)(&mut dropped[..(n - start).min(PART / 2)]);
                    }
                }
            }
            for columns in parts(kept) {
                let part = Part { z: &z[columns.start..], columns, stride: kept };
                self.factor.apply(self.mean, &part, rows);
            }
            out = later;
        }
    }
}

/// Rounds a number of rows down to whole tiles, unless it is less than one tile.
fn in_tiles(rows: usize) -> usize {
    if rows < TILE_ROWS { rows } else { rows / TILE_ROWS * TILE_ROWS }
}
