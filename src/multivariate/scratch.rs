//! The working memory for finding a factor. `ArrayGaussian` lends arrays on the stack, and
//! `MultivariateGaussian` lends vectors on the heap.

use super::matrix::Matrix;
use crate::float::Floats;

/// A function `cholesky(n, entry, least_fraction, out)` that writes the lower Cholesky factor to
/// `out`, row by row.
///
/// `entry` is asked only for entries on and below the diagonal. The factorisation fails at the
/// first coordinate that has no more than `least_fraction` of its variance left unexplained by the
/// earlier ones. The error is that coordinate.
pub(super) type Cholesky =
    fn(usize, &dyn Fn(usize, usize) -> f64, f64, &mut [f64]) -> Result<(), usize>;

/// The largest number of vectors of length `n` that are in use at once.
pub(super) const VECTORS: usize = 3;

/// Working memory for a matrix of `n` dimensions.
pub(super) struct Scratch<'a> {
    /// `n * n` values. At the end they are the factor, row by row.
    pub(super) square: &'a mut [f64],
    /// `VECTORS * n` values.
    pub(super) vectors: &'a mut [f64],
    /// `n` coordinates.
    pub(super) order: &'a mut [usize],
    /// Set if the factor is that of a repair, and not of the matrix itself.
    pub(super) is_repaired: &'a mut bool,
    /// The owner of the memory chooses the algorithm, because the one that is quicker for a large
    /// matrix allocates.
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

    /// Takes one of the vectors, which is not given back.
    pub(super) fn take_vector(&mut self) -> &'a mut [f64] {
        self.vectors
            .split_off_mut(..self.order.len())
            .expect("no more than VECTORS are in use at once")
    }
}
