//! The memory that a public type lends to the factoriser: arrays, or vectors on the heap.

use super::matrix::Matrix;
use crate::float::Floats;

/// Given `n`, the entries on and below the diagonal, and the least share of its variance that a
/// coordinate must keep, writes the lower Cholesky factor row by row. Or gives the coordinate at fault.
pub(super) type Cholesky =
    fn(usize, &dyn Fn(usize, usize) -> f64, f64, &mut [f64]) -> Result<(), usize>;

/// The most vectors that are in use at once.
pub(super) const VECTORS: usize = 3;

/// For `n` dimensions.
pub(super) struct Scratch<'a> {
    /// `n * n` values. It ends as the factor, row by row.
    pub(super) square: &'a mut [f64],
    /// `VECTORS * n` values.
    pub(super) vectors: &'a mut [f64],
    /// `n` coordinates.
    pub(super) order: &'a mut [usize],
    /// The lender picks it, since the quicker one for a large matrix allocates.
    pub(super) cholesky: Cholesky,
}

impl<'a> Scratch<'a> {
    /// The square, once it holds the factor.
    pub(super) fn into_factor(self) -> Matrix<'a> {
        Matrix::square("factor", Floats::F64(self.square), self.order.len())
    }

    /// Multiplies each row of the square by its scale.
    pub(super) fn scale_rows(&mut self, scales: Floats) {
        for (i, row) in self.square.chunks_mut(scales.len()).enumerate() {
            row.iter_mut().for_each(|weight| *weight *= scales.at(i));
        }
    }

    /// Takes one of the vectors for good.
    pub(super) fn take_vector(&mut self) -> &'a mut [f64] {
        self.vectors.split_off_mut(..self.order.len()).expect("each step has a vector")
    }
}
