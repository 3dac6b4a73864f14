//! Draws the standard values of as many rows at once as it has memory for, since those rows share
//! each load of `A`.

use alloc::vec;

use super::panels::{Panels, Part, TILE_ROWS};
use super::{PART, parts};
use crate::cpu::Buffer;
use crate::float::{Float, FloatsMut};

/// Above this dimension, the stack holds less than a tile of rows.
const LARGEST_ON_STACK: usize = PART / TILE_ROWS;
/// Rows drawn at a time off the stack: a part of each fits in the second-level cache.
const MOST_ROWS: usize = 64;

/// One run of rows.
pub(crate) struct Batches<'a, F> {
    pub(crate) mean: &'a [F],
    pub(crate) factor: &'a Panels,
    /// Writes the next standard values.
    pub(crate) draw: &'a mut dyn FnMut(&mut [f64]),
}

impl<F: Float> Batches<'_, F> {
    /// How many of a row's standard values are kept. A long row drops those that meet only zeros.
    fn kept(&self) -> usize {
        if self.mean.len() > PART { self.factor.width.max(1) } else { self.mean.len() }
    }

    /// The scratch for drawing the values that are dropped.
    fn dropped_at_once(&self) -> usize {
        (self.mean.len() - self.kept()).min(PART / 2)
    }

    /// Allocates nothing.
    pub(crate) fn fill(&mut self, mut out: &mut [F]) {
        let (n, kept) = (self.mean.len(), self.kept());
        // In `f64`, the last rows of `out` serve as scratch until their turn comes.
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

    /// The same values, with scratch on the heap where that pays.
    pub(crate) fn fill_with_scratch(&mut self, out: &mut [F]) {
        let (count, kept) = (out.len() / self.mean.len(), self.kept());
        if kept <= LARGEST_ON_STACK || count < TILE_ROWS {
            return self.fill(out);
        }
        self.make(&mut vec![0.0; count.min(MOST_ROWS) * kept + self.dropped_at_once()], out);
    }

    /// Adds the same values to `rows`.
    pub(crate) fn add_to(&mut self, rows: &mut [F]) {
        let (n, zero, mut buffer) = (self.mean.len(), F::narrow(0.0), Buffer::new());
        let noise = if n <= LARGEST_ON_STACK {
            buffer.filled(rows.len().min(PART / n * n), zero)
        } else {
            // No more rows than the factor has columns, so it takes no more memory than that.
            &mut vec![zero; (rows.len() / n).min(MOST_ROWS).min(self.kept()) * n][..]
        };
        for rows in rows.chunks_mut(noise.len().max(1)) {
            self.fill_with_scratch(&mut noise[..rows.len()]);
            rows.iter_mut().zip(&*noise).for_each(|(element, &value)| *element += value);
        }
    }

    /// `scratch` is enough for one row or more, unless `out` is empty.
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

/// As many of these rows as make whole tiles, if they make one.
fn in_tiles(rows: usize) -> usize {
    if rows < TILE_ROWS { rows } else { rows / TILE_ROWS * TILE_ROWS }
}
