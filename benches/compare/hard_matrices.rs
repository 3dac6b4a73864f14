//! Covariances that the plain Cholesky factorisation does not take.

use nalgebra::{DMatrix, DVector};

fn kernel(a: &DVector<f64>, b: &DVector<f64>) -> DMatrix<f64> {
    DMatrix::from_fn(a.len(), b.len(), |i, j| (-0.5 * (a[i] - b[j]).powi(2)).exp())
}

fn spaced(count: usize, end: f64) -> DVector<f64> {
    DVector::from_fn(count, |i, _| end * i as f64 / (count - 1) as f64)
}

pub fn named(name: &str, n: usize, plain: fn(usize, usize) -> f64) -> Option<DMatrix<f64>> {
    let (asked, known) = (spaced(n, 10.0), spaced(20, 5.0));
    Some(match name {
        "well_conditioned" => DMatrix::from_fn(n, n, plain),
        "jitter" => kernel(&asked, &asked) + DMatrix::identity(n, n) * 1e-8,
        "posterior" => {
            let lower = (kernel(&known, &known) + DMatrix::identity(20, 20) * 1e-6).cholesky()?.l();
            let solved = lower.solve_lower_triangular(&kernel(&known, &asked))?;
            kernel(&asked, &asked) - solved.tr_mul(&solved)
        }
        "rounded" => kernel(&asked, &asked).map(|entry| (entry * 1e6).round() / 1e6),
        "mistake" => {
            DMatrix::from_fn(n, n, |i, j| if i + j == 2 * n - 3 { 2.0 } else { plain(i, j) })
        }
        _ => return None,
    })
}
