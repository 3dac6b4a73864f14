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
    /// Allocates nothing.
    pub(crate) fn fill(&mut self, mut out: &mut [F]) {
        let n = self.mean.len();
        // In `f64`, the last rows of `out` serve as scratch until their turn comes.
        while n > LARGEST_ON_STACK && out.len() >= 2 * n && size_of::<F>() == size_of::<f64>() {
            let (rows, later) =
                out.split_at_mut(batch_length((out.len() / 2).min(MOST_ROWS * n), n));
            if let FloatsMut::F64(later) = F::erase_mut(later) {
                self.make(later.split_at_mut(later.len() - rows.len()).1, rows);
            }
            out = later;
        }
        let mut buffer = Buffer::new();
        let scratch = buffer.filled(out.len(), 0.0);
        if n <= PART {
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
        let n = self.mean.len();
        if n <= LARGEST_ON_STACK || out.len() < TILE_ROWS * n {
            return self.fill(out);
        }
        self.make(&mut vec![0.0; out.len().min(MOST_ROWS * n)], out);
    }

    /// Adds the same values to `rows`.
    pub(crate) fn add_to(&mut self, rows: &mut [F]) {
        let (n, zero, mut buffer) = (self.mean.len(), F::narrow(0.0), Buffer::new());
        let noise = if n <= LARGEST_ON_STACK {
            buffer.filled(rows.len().min(PART / n * n), zero)
        } else {
            &mut vec![zero; rows.len().min(MOST_ROWS * n)][..]
        };
        for rows in rows.chunks_mut(noise.len().max(1)) {
            self.fill_with_scratch(&mut noise[..rows.len()]);
            rows.iter_mut().zip(&*noise).for_each(|(element, &value)| *element += value);
        }
    }

    /// `scratch` holds at least a row of standard values, unless `out` is empty.
    fn make(&mut self, scratch: &mut [f64], out: &mut [F]) {
        let n = self.mean.len();
        let length = if scratch.len() >= out.len() {
            out.len().max(1)
        } else {
            batch_length(scratch.len(), n)
        };
        for rows in out.chunks_mut(length) {
            let z = &mut scratch[..rows.len()];
            (self.draw)(z);
            for columns in parts(n) {
                let part = Part { z: &z[columns.start..], columns, stride: n };
                self.factor.apply(self.mean, &part, rows);
            }
        }
    }
}

/// The values in as many whole rows as fit in `length`, and in whole tiles if one fits.
fn batch_length(length: usize, n: usize) -> usize {
    let rows = length / n;
    n * if rows < TILE_ROWS { rows } else { rows / TILE_ROWS * TILE_ROWS }
}
