//! The factor `A` as an array of columns, and its product with one row of standard values.

use core::array::from_fn;

use super::{HEIGHT, LARGEST_SMALL, PART, parts, summed_columns};
use crate::cpu::{cold_path, unrolled};
use crate::float::Float;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Square<const N: usize>(pub(crate) [[f64; N]; N]);

impl<const N: usize> Square<N> {
    /// The matrix row by row. Where a panel would store nothing, the entry is 0.0 and never -0.0,
    /// as in `MultivariateGaussian::factor`.
    pub(crate) fn rows(&self) -> [[f64; N]; N] {
        from_fn(|i| {
            let panel = i / HEIGHT * HEIGHT..N.min((i / HEIGHT + 1) * HEIGHT);
            let columns = summed_columns(N, N, |j| panel.clone().any(|i| self.0[j][i] != 0.0));
            from_fn(|j| if columns.contains(&j) { self.0[j][i] } else { 0.0 })
        })
    }

    /// One row of `mean + A z`. It skips the zeros of a factor that is lower triangular.
    #[inline(always)]
    pub(crate) fn row<F: Float>(&self, is_lower: bool, mean: &[F; N], z: &[f64; N]) -> [F; N] {
        if N > PART || N > LARGEST_SMALL && !is_lower {
            cold_path();
            // These are copied value by value so that the usual path can keep both arrays in
            // registers. That makes a `sample` in nine dimensions a fifth faster.
            let row = self.full_row(*mean, from_fn(|j| z[j]));
            return from_fn(|i| row[i]);
        }
        let mut sums = [-0.0; N];
        unrolled::<N>(
            #[inline(always)]
            |j| {
                // The sum starts at an even coordinate, so that each pair of sums stays in one
                // vector register.
                let first = if N > LARGEST_SMALL { j / 2 * 2 } else { 0 };
                (first..N).for_each(|i| sums[i] += self.0[j][i] * z[j]);
            },
        );
        from_fn(|i| F::narrow(mean[i].into() + sums[i]))
    }

    /// A row that uses every entry of the factor, in the parts that a long row is summed in.
    #[inline(never)]
    fn full_row<F: Float>(&self, mut row: [F; N], z: [f64; N]) -> [F; N] {
        for part in parts(N) {
            let mut sums = [-0.0; N];
            for j in part {
                (0..N).for_each(|i| sums[i] += self.0[j][i] * z[j]);
            }
            row = from_fn(|i| F::narrow(row[i].into() + sums[i]));
        }
        row
    }
}
