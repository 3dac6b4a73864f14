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

/// Working memory for a matrix of `n` dimensions. Only the part that lives for `'a` holds the result,
/// so the owner can reuse the rest while it reads the factor.
pub(super) struct Scratch<'a, 'b> {
    /// `n * n` values. At the end they are the factor, row by row.
    pub(super) square: &'a mut [f64],
    /// `n` values, which each step may overwrite.
    pub(super) vector: &'b mut [f64],
    /// `n` coordinates.
    pub(super) order: &'b mut [usize],
    /// `n * n` values. The working copy of the matrix takes this and the next two.
    pub(super) copy: &'b mut [f64],
    /// `n` values.
    pub(super) std_devs: &'b mut [f64],
    /// `n` times `false`.
    pub(super) is_impossible: &'b mut [bool],
    /// Set if the factor is that of a repair, and not of the matrix itself.
    pub(super) is_repaired: &'b mut bool,
    /// The owner of the memory chooses the algorithm, because the one that is quicker for a large
    /// matrix allocates.
    pub(super) cholesky: Cholesky,
}

impl<'a> Scratch<'a, '_> {
    /// The square, once it holds the factor.
    pub(super) fn into_factor(self) -> Matrix<'a> {
        Matrix::square("factor", Floats::F64(self.square), self.order.len())
    }

    /// Multiplies each row of the square by its scale.
    pub(super) fn scale_rows(&mut self, scale: &dyn Fn(usize) -> f64) {
        for (row, scale) in self.square.chunks_mut(self.order.len()).zip((0..).map(scale)) {
            row.iter_mut().for_each(|weight| *weight *= scale);
        }
    }
}
