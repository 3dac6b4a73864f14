//! Covariances of the kinds on which a decomposition goes wrong. They are built by sums and products
//! alone, so they owe nothing to the decompositions that they test.

use nalgebra::DMatrix;
use rand::RngExt;
use rand_gauss::{Gaussian, Stream, StreamRng};

type Matrix = DMatrix<f64>;

pub fn walk_covariance(n: usize) -> Matrix {
    Matrix::from_fn(n, n, |i, j| (i.min(j) + 1) as f64)
}

fn gaussians(rows: usize, columns: usize, rng: &mut StreamRng) -> Matrix {
    Matrix::from_vec(rows, columns, Gaussian::default().sample_vec(rng, rows * columns))
}

/// Factors of `n` rows, each with its family's name.
fn factors(n: usize, rng: &mut StreamRng) -> [(&'static str, Matrix); 9] {
    let (rank, groups) = (rng.random_range(1..=n.min(6)), rng.random_range(1..=n.min(5)));
    let low_rank = gaussians(n, rank, rng);
    let normal = gaussians(n, 1, rng).normalize();
    let reflection = Matrix::identity(n, n) - 2.0 * &normal * normal.transpose();
    let mut whole = |rows, columns, range: std::ops::RangeInclusive<i32>| {
        Matrix::from_fn(rows, columns, |_, _| rng.random_range(range.clone()).into())
    };
    let diagonal = |column: Matrix| Matrix::from_diagonal(&column.column(0));
    [
        ("zero rows", diagonal(whole(n, 1, 0..=1)) * &low_rank),
        ("mixed units", diagonal(whole(n, 1, -4..=4).map(|it| 10_f64.powi(it as i32))) * &low_rank),
        ("low rank", low_rank),
        ("whole numbers", whole(n, rank, -2..=2)),
        ("zeros and ones", whole(n, rank, 0..=1)),
        ("repeated eigenvalues", reflection * diagonal(whole(n, 1, 0..=2))),
        ("blocks", Matrix::from_fn(n, groups, |i, j| f64::from(i * groups / n == j))),
        ("groups", Matrix::from_fn(n, groups, |i, j| f64::from(i % groups == j))),
        ("equal correlations", Matrix::from_fn(n, n + 1, |i, j| f64::from(i == j || j == n))),
    ]
}

/// Several of each family in each size up to 20, and in a few larger sizes.
pub fn covariances() -> Vec<(String, Matrix)> {
    let (rng, mut all) = (&mut Stream::new(1).into_rng(), Vec::new());
    for n in (1..=20).cycle().take(100).chain([31, 32, 50, 64, 100]) {
        let constants = [("ones", 1.0), ("zeros", 0.0), ("tiny", 1e-100), ("huge", 1e100)];
        let constants = constants.map(|(name, it)| (name, Matrix::repeat(n, 1, it)));
        for (name, factor) in factors(n, rng).into_iter().chain(constants) {
            all.push((format!("{name}, n = {n}"), &factor * factor.transpose()));
        }
    }
    all
}
