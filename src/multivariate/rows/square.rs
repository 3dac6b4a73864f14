//! The factor `A` as an array of columns, and its product with one row of standard values.
//!
//! Much of this file is about the sign of zero. `ArrayGaussian` was released as giving exactly the
//! bits of `MultivariateGaussian`, whose panels skip some columns of zeros. Skipping a term can
//! turn a sum of 0.0 into -0.0, and that shows in the result if the mean is -0.0 too. So in that
//! rare case, this file works out which columns a panel would have skipped.

use core::array::from_fn;
use core::ops::Range;

use super::{HEIGHT, LARGEST_SMALL, PART, parts, summed_columns};
use crate::cpu::{cold_path, unrolled};
use crate::float::Float;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Square<const N: usize>(pub(crate) [[f64; N]; N]);

#[inline]
fn has_negative_zero(values: &[impl Float]) -> bool {
    values.iter().fold(false, |any, &it| any | (it.into().to_bits() == (-0.0_f64).to_bits()))
}

/// The columns that the panel which holds coordinate `i` would sum.
fn columns_of_panel(columns: &[f64], n: usize, i: usize) -> Range<usize> {
    let panel = i / HEIGHT * HEIGHT..n.min((i / HEIGHT + 1) * HEIGHT);
    summed_columns(n, n, |j| columns[j * n..][panel.clone()].iter().any(|&weight| weight != 0.0))
}

/// Recomputes each sum that is zero without the columns that a panel would skip, so that it gets
/// the sign that `MultivariateGaussian` gives it.
#[cold]
fn take_signs_of_panels(columns: &[f64], part: Range<usize>, z: &[f64], sums: &mut [f64]) {
    for (i, sum) in sums.iter_mut().enumerate().filter(|(_, sum)| **sum == 0.0) {
        let summed = columns_of_panel(columns, z.len(), i).filter(|j| part.contains(j));
        *sum = summed.fold(-0.0, |sum, j| sum + columns[j * z.len() + i] * z[j]);
    }
}

impl<const N: usize> Square<N> {
    /// The matrix row by row. Where a panel would store nothing, the entry is 0.0 and never -0.0,
    /// as in `MultivariateGaussian::factor`.
    pub(crate) fn rows(&self) -> [[f64; N]; N] {
        from_fn(|i| {
            let columns = columns_of_panel(self.0.as_flattened(), N, i);
            from_fn(|j| if columns.contains(&j) { self.0[j][i] } else { 0.0 })
        })
    }

    /// Whether a row may skip the zeros above the diagonal of a lower triangular factor. Skipping
    /// them can change only the sign of a sum that is zero, and that matters only if the mean is
    /// -0.0.
    #[inline]
    pub(crate) fn may_skip_zeros(mean: &[impl Float; N]) -> bool {
        LARGEST_SMALL < N && N <= PART && !has_negative_zero(mean)
    }

    /// One row of `mean + A z`.
    #[inline(always)]
    pub(crate) fn row<F: Float>(&self, skips_zeros: bool, mean: &[F; N], z: &[f64; N]) -> [F; N] {
        if N > LARGEST_SMALL && !skips_zeros {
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
            for j in part.clone() {
                (0..N).for_each(|i| sums[i] += self.0[j][i] * z[j]);
            }
            if has_negative_zero(&row) {
                take_signs_of_panels(self.0.as_flattened(), part, &z, &mut sums);
            }
            row = from_fn(|i| F::narrow(row[i].into() + sums[i]));
        }
        row
    }
}
