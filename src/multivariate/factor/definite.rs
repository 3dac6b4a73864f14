//! The rule for a matrix that must be positive definite.
//!
//! Once the matrix is scaled to a unit diagonal, every eigenvalue must be above
//! [`least_eigenvalue`]. That is so exactly if the matrix still has a Cholesky factor after each
//! variance loses that fraction of itself. Large pivots alone do not show it: a smooth kernel can
//! be singular to rounding although none of its pivots is small.

use core::f64::consts::E;

use super::WorkingCopy;
use super::cholesky::least_fraction;
use crate::error::Error;
use crate::multivariate::scratch::Cholesky;
use crate::multivariate::{Matrix, Scratch};

/// Rounding a singular matrix can give it eigenvalues up to this, at a unit diagonal.
#[inline]
pub(crate) fn least_eigenvalue(n: usize, epsilon: f64) -> f64 {
    4.0 * (epsilon + n as f64 * f64::EPSILON)
}

/// A quick test that most small matrices meet the rule. `false` means only that it cannot tell.
///
/// `diagonals(j)` gives entry `[j][j]` of the matrix and of its Cholesky factor, and from those
/// comes the determinant of the correlations. Their eigenvalues sum to `n`, so the product of any
/// `n - 1` of them is below `e`. The least eigenvalue is therefore at least the determinant over
/// `e`.
#[inline(always)]
pub(crate) fn has_large_determinant(
    n: usize,
    epsilon: f64,
    diagonals: impl Fn(usize) -> [f64; 2],
) -> bool {
    // The determinant is `roots^2 / variances`. If a product underflows on the way, it proves
    // nothing.
    let (mut roots, mut variances, mut least) = (1.0, 1.0, 1.0);
    for [variance, root] in (0..n).map(diagonals) {
        (roots, variances) = (roots * root, variances * variance);
        least = if least < roots { least } else { roots };
    }
    least > 1e-140 && roots * roots > least_determinant(n, epsilon) * variances
}

/// Correlations with a determinant above this meet the rule.
#[inline(always)]
fn least_determinant(n: usize, epsilon: f64) -> f64 {
    // The margin covers the rounding in the factorisation that gave the determinant, and in the one
    // that the rule would make.
    let margin = 2.0 * (n as f64 + 1.0) * (n as f64 + 1.0) * f64::EPSILON;
    E * (least_eigenvalue(n, epsilon) + margin)
}

/// A matrix meets the rule if the Cholesky factorisation leaves each coordinate more than this
/// fraction of its variance, since the determinant of the correlations is the product of those
/// fractions. The first of them is always 1.
///
/// The factorisation tests each fraction anyway, so this proof is free, and up to a quarter faster
/// than [`has_large_determinant`]. It is `None` where it would be above 1/256, which matrices that
/// are well conditioned could fail to reach.
#[inline(always)]
pub(crate) fn sufficient_fraction(n: usize, epsilon: f64) -> Option<f64> {
    // The least determinant is below `2^-bits`.
    let bits = 1022 - (least_determinant(n, epsilon).to_bits() >> 52);
    let bits_each = bits / (n.max(2) as u64 - 1);
    (bits_each >= 8).then(|| f64::from_bits((1023 - bits_each) << 52))
}

/// Factorises a matrix after each variance loses this fraction of itself. The error is the first
/// coordinate that has no variance left. `square` is scratch memory for `n * n` values.
pub(crate) fn stays_definite(
    n: usize,
    entry: impl Fn(usize, usize) -> f64,
    loss: f64,
    cholesky: Cholesky,
    square: &mut [f64],
) -> Result<(), usize> {
    cholesky(n, &|i, j| entry(i, j) * if i == j { 1.0 - loss } else { 1.0 }, 0.0, square)
}

/// Applies the rule to the lower triangle of a matrix.
#[cold]
pub(crate) fn has_large_eigenvalues(
    matrix: Matrix,
    cholesky: Cholesky,
    square: &mut [f64],
) -> bool {
    let least = least_eigenvalue(matrix.rows, matrix.entries.epsilon());
    stays_definite(matrix.rows, |i, j| matrix.at(i, j), least, cholesky, square).is_ok()
}

/// Leaves the Cholesky factor in the scratch square, if the matrix meets the rule.
pub(super) fn factor(matrix: &WorkingCopy, scratch: &mut Scratch) -> Result<(), Error> {
    let (n, epsilon, entry) = (matrix.n, matrix.epsilon, |i, j| matrix.at(i, j));
    let Scratch { cholesky, square, .. } = scratch;
    if cholesky(n, &entry, least_fraction(n, epsilon), square).is_ok()
        && has_large_determinant(n, epsilon, |j| [entry(j, j), square[j * n + j]])
    {
        return Ok(());
    }
    stays_definite(n, entry, least_eigenvalue(n, epsilon), *cholesky, square)
        .and_then(|()| cholesky(n, &entry, 0.0, square))
        .map_err(|i| Error::NotDefinite(matrix.blame(i, i, false)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sufficient_fractions_multiply_to_a_large_determinant() {
        for (epsilon, most) in [(f64::EPSILON, 6), (f32::EPSILON.into(), 3)] {
            for n in 1..=most {
                let fraction = sufficient_fraction(n, epsilon).unwrap();
                assert!(fraction <= 1.0 / 256.0);
                assert!(libm::pow(fraction, n as f64 - 1.0) > E * least_eigenvalue(n, epsilon));
            }
            assert_eq!(sufficient_fraction(most + 1, epsilon), None);
        }
    }
}
