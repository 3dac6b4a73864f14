//! Finds room for the standard values of as many rows as it can, since those share each load of `A`.

use alloc::vec;

use super::panels::{Panels, Part, TILE_ROWS};
use super::{PART, parts};
use crate::cpu::Buffer;
use crate::distribution::verbs::through_room;
use crate::float::Float;
use crate::method::{GaussianMethod, Spare};
use crate::source::Uniform;

/// Above this dimension, the stack holds less than a tile of rows.
pub(crate) const LARGEST_ON_STACK: usize = PART / TILE_ROWS;
/// A lone row is made without vector code up to this dimension.
const LONGEST_LONE_ROW: usize = 16;
/// Rows drawn at a time off the stack: a part of each fits in the second-level cache.
const MOST_ROWS: usize = 64;

/// One run of rows.
pub(crate) struct Batches<'a, F, M, S: ?Sized> {
    mean: &'a [F],
    factor: &'a Panels,
    method: M,
    source: &'a mut S,
    spare: Spare,
}

impl<'a, F: Float, M: GaussianMethod, S: Uniform + ?Sized> Batches<'a, F, M, S> {
    pub(crate) fn new(mean: &'a [F], factor: &'a Panels, method: M, source: &'a mut S) -> Self {
        Self { mean, factor, method, source, spare: Spare::default() }
    }

    /// Allocates nothing.
    #[inline]
    pub(crate) fn fill(&mut self, out: &mut [F]) {
        if out.len() != self.mean.len() || out.len() > LONGEST_LONE_ROW {
            return self.fill_many(out);
        }
        let z = &mut [0.0; LONGEST_LONE_ROW][..out.len()];
        z.fill_with(|| self.spare.next(self.method, self.source));
        self.factor.row(self.mean, z, out);
    }

    /// In `f64`, the last rows of `out` are room until their turn comes.
    fn fill_many(&mut self, mut out: &mut [F]) {
        let n = self.mean.len();
        while n > LARGEST_ON_STACK && out.len() >= 2 * n && F::as_doubles(out).is_some() {
            let (rows, later) =
                out.split_at_mut(batch_length((out.len() / 2).min(MOST_ROWS * n), n));
            let room = later.len() - rows.len();
            self.make(F::as_doubles(&mut later[room..]).unwrap_or_default(), rows);
            out = later;
        }
        let mut buffer = Buffer::new();
        let room = buffer.filled(out.len(), 0.0);
        if n <= PART {
            return self.make(room, out);
        }
        for row in out.chunks_mut(n) {
            for columns in parts(n) {
                let z = &mut room[..columns.len()];
                self.spare.fill(self.method, self.source, z);
                self.factor.apply(self.mean, &Part { stride: z.len(), columns, z }, row);
            }
        }
    }

    /// The same values, with room on the heap where that pays.
    pub(crate) fn fill_with_scratch(&mut self, out: &mut [F]) {
        let n = self.mean.len();
        if n <= LARGEST_ON_STACK || out.len() < TILE_ROWS * n {
            return self.fill(out);
        }
        self.make(&mut vec![0.0; out.len().min(MOST_ROWS * n)], out);
    }

    /// Adds the same values to `rows`.
    pub(crate) fn add_to(&mut self, rows: &mut [F]) {
        let (n, zero) = (self.mean.len(), F::narrow(0.0));
        let (mut buffer, mut scratch) = (Buffer::new(), vec![]);
        let room = if n <= LARGEST_ON_STACK {
            buffer.filled(rows.len().min(PART / n * n), zero)
        } else {
            scratch.resize(rows.len().min(MOST_ROWS * n), zero);
            &mut scratch[..]
        };
        through_room(
            room,
            rows,
            |block| self.fill_with_scratch(block),
            #[inline(always)]
            |element, &value| *element += value,
        );
    }

    /// `room` holds at least a row of standard values, unless `out` is empty.
    #[inline(never)]
    fn make(&mut self, room: &mut [f64], out: &mut [F]) {
        let n = self.mean.len();
        let length =
            if room.len() >= out.len() { out.len().max(1) } else { batch_length(room.len(), n) };
        for rows in out.chunks_mut(length) {
            let z = &mut room[..rows.len()];
            self.spare.fill(self.method, self.source, z);
            for columns in parts(n) {
                let part = Part { z: &z[columns.start..], columns, stride: n };
                self.factor.apply(self.mean, &part, rows);
            }
        }
    }
}

/// The values in as many whole rows as fit in `room`, and in whole tiles if one fits.
fn batch_length(room: usize, n: usize) -> usize {
    let rows = room / n;
    n * if rows < TILE_ROWS { rows } else { rows / TILE_ROWS * TILE_ROWS }
}
