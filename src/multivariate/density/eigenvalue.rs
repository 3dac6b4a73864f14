//! Applies the rule of `Covariance::definite` to a factor, by inverse iteration. That takes `O(n^2)`
//! time, where factorising `L L^T` again would take `O(n^3)`.

use crate::math::{sqrt, unit};
use crate::multivariate::factor::definite::{has_large_determinant, least_eigenvalue};
use crate::multivariate::factor::dot::dot;
use crate::source::{SplitMix64, Uniform};

/// Whether the correlations `R` of `L L^T` have no eigenvalue below the rule's `least`. `columns` holds
/// the lower triangular `L`, and is overwritten. `x` is scratch memory for `n` values.
///
/// Multiplying `x` by `least R^-1` can lengthen it only if there is such an eigenvalue. If there is,
/// the part of `x` along its eigenvector never shrinks, and a random `x` has such a part.
pub(super) fn is_definite(epsilon: f64, columns: &mut [f64], x: &mut [f64]) -> bool {
    let (n, least) = (x.len(), least_eigenvalue(x.len(), epsilon));
    (0..n).for_each(|i| x[i] = dot(i + 1, |j| columns[j * n + i] * columns[j * n + i]));
    if has_large_determinant(n, epsilon, |i| [x[i], columns[i * n + i].abs()]) {
        return true;
    }
    for (i, scale) in x.iter().map(|&variance| 1.0 / sqrt(variance)).enumerate() {
        (0..=i).for_each(|j| columns[j * n + i] *= scale);
    }
    let mut words = SplitMix64(0);
    x.fill_with(|| unit::signed_cell(words.next_word()));
    let mut previous = dot(n, |i| x[i] * x[i]);
    // It ends once `x` grows or all but vanishes. Only an eigenvalue very near `least` takes 300 steps.
    for _ in 0..300 {
        for (j, column) in columns.chunks(n).enumerate() {
            let z = x[j] / column[j];
            x[j..].iter_mut().zip(&column[j..]).for_each(|(x, weight)| *x -= weight * z);
            x[j] = z * least;
        }
        for (j, column) in columns.chunks(n).enumerate().rev() {
            let (later, weights) = (&x[j + 1..], &column[j + 1..]);
            x[j] = (x[j] - dot(later.len(), |k| later[k] * weights[k])) / column[j];
        }
        let square = dot(n, |i| x[i] * x[i]);
        if !(1e-16..previous).contains(&square) {
            return square < previous;
        }
        previous = square;
    }
    true
}
