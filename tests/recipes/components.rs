//! The recipe for principal components.

use nalgebra::{DMatrix, DVector, dmatrix};
use rand_gauss::*;

use crate::checks::{assert_gaussian, assert_panics, cdf, factor_of};
use crate::generated::{covariances, walk_covariance};

recipes!(principal_components, sobol);

fn factor(covariance: &DMatrix<f64>, k: usize) -> DMatrix<f64> {
    factor_of(&principal_components(covariance.clone(), k))
}

/// Orthogonal columns with `A A^T = C` are eigenvectors of `C`, and their squared lengths are its
/// eigenvalues.
#[test]
fn the_components_are_orthogonal_and_sorted_and_add_up_to_the_covariance() {
    for (name, covariance) in covariances() {
        let (n, a) = (covariance.nrows(), factor(&covariance, covariance.nrows()));
        let is_small = |error: &f64| error.abs() <= 1e-12 * covariance.trace();
        assert!((&a * a.transpose() - &covariance).iter().all(is_small), "{name}");

        let products = a.tr_mul(&a);
        let variances = products.diagonal();
        assert!((products - DMatrix::from_diagonal(&variances)).iter().all(is_small), "{name}");
        let rises = variances.as_slice().windows(2).map(|pair| (pair[1] - pair[0]).max(0.0));
        assert!(Vec::from_iter(rises).iter().all(is_small), "{name}");

        for k in [1, n.div_ceil(2)] {
            let mut first = a.clone();
            first.columns_mut(k, n - k).fill(0.0);
            assert!(factor(&covariance, k) == first, "{name}, k = {k}");
        }
    }
}

#[test]
fn one_component_of_a_matrix_of_ones_gives_variances_of_1() {
    let it = principal_components(DMatrix::repeat(5, 5, 1.0), 1);
    let rows = it.sample_vec(&mut Stream::new(1), 100_000);
    for i in 0..5 {
        assert_gaussian(&Vec::from_iter(rows.chunks(5).map(|row| row[i])), 0.0, 1.0);
    }
}

#[test]
fn rounding_is_forgiven_and_a_mistake_is_not() {
    for n in [4, 10, 100] {
        let exact = DMatrix::from_fn(n, n, |i, j| (i as f64 - j as f64).cos());
        let a = factor(&exact.map(|it| (100.0 * it).round() / 100.0), 2);
        assert!((&a * a.transpose() - exact).amax() < 0.01);
    }
    let assert_refused =
        |matrix, k, cause| assert_panics(|| principal_components(matrix, k), cause);
    assert_refused(dmatrix![1.0, 0.0; 0.5, 1.0], 1, "finite and symmetric");
    assert_refused(dmatrix![1.0, 2.0; 2.0, 1.0], 1, "eigenvalue = -");
    assert_refused(dmatrix![-1.0], 1, "eigenvalue = -1");
    assert_refused(walk_covariance(3), 0, "k = 0 must be from 1");
    assert_refused(walk_covariance(3), 4, "k = 4 must be from 1");
    for n in 1..6 {
        for (index, bad) in (0..n * n).flat_map(|it| [(it, f64::NAN), (it, f64::INFINITY)]) {
            let mut matrix = walk_covariance(n);
            matrix[index] = bad;
            assert_refused(matrix, 1, "finite and symmetric");
        }
    }
}

/// Each row is made from its own point, so the first component is as evenly spread as Sobol points
/// are: in each block, it falls once into each cell of equal probability.
#[test]
fn the_first_principal_component_is_evenly_spread() {
    for (n, rows, block) in [(16, 2 << 16, 1 << 16), (300, 1024, 1024)] {
        let it = principal_components(walk_covariance(n), 3);
        let first = DVector::from_iterator(n, it.factor().into_iter().step_by(n));
        let cell = |row: &[f64]| {
            let z = first.dot(&DVector::from_column_slice(row)) / first.norm_squared();
            (block as f64 * cdf(z)) as usize
        };
        let mut cells = Vec::from_iter(it.sample_vec(&mut sobol(n, 1), rows).chunks(n).map(cell));
        for cells in cells.chunks_mut(block) {
            cells.sort();
            assert!(cells.iter().copied().eq(0..block));
        }
    }
}
