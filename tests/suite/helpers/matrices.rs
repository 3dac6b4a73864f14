//! Covariances computed the way users compute them, rounding errors and all, and their factors.

use ndarray::{Array1, Array2, array};
use rand_gauss::{Covariance, Error, Gaussian, MultivariateGaussian, Uniform};

use crate::common::samplers::{Real, narrow};

pub type Matrix = Array2<f64>;

pub fn square(n: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    Matrix::from_shape_fn((n, n), |(i, j)| entry(i, j))
}

/// Plain sums, so that every machine makes the same matrices.
pub fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |(i, j)| a.row(i).iter().zip(b.column(j)).map(|(a, b)| a * b).sum();
    Matrix::from_shape_fn((a.nrows(), b.ncols()), entry)
}

pub fn gram(a: &Matrix) -> Matrix {
    product(&a.t().to_owned(), a)
}

pub fn kernel(a: &[f64], b: &[f64]) -> Matrix {
    Matrix::from_shape_fn((a.len(), b.len()), |(i, j)| {
        libm::exp(-0.5 * (a[i] - b[j]) * (a[i] - b[j]))
    })
}

pub fn spaced(count: usize, end: f64) -> Vec<f64> {
    (0..count).map(|i| end * i as f64 / (count - 1) as f64).collect()
}

/// `K*^T (K + noise I)^-1 K*` through a Cholesky factor, for a kernel of this variance.
pub fn explained(known: &[f64], asked: &[f64], variance: f64, noise: f64) -> Matrix {
    let (mut lower, mut solved) =
        (kernel(known, known) * variance, kernel(known, asked) * variance);
    for i in 0..known.len() {
        lower[[i, i]] += noise;
        for j in 0..=i {
            let left = lower[[i, j]] - (0..j).map(|k| lower[[i, k]] * lower[[j, k]]).sum::<f64>();
            lower[[i, j]] = if i == j { left.sqrt() } else { left / lower[[j, j]] };
        }
        for j in 0..asked.len() {
            let known_part: f64 = (0..i).map(|k| lower[[i, k]] * solved[[k, j]]).sum();
            solved[[i, j]] = (solved[[i, j]] - known_part) / lower[[i, i]];
        }
    }
    gram(&solved)
}

/// A Gaussian process's posterior, for points on [0, 5].
pub fn posterior(training: usize, test: usize, noise: f64) -> Matrix {
    let (known, asked) = (spaced(training, 5.0), spaced(test, 5.0));
    kernel(&asked, &asked) - explained(&known, &asked, 1.0, noise)
}

/// Each step of a constant-acceleration Kalman filter that measures position, by `(I - K H) P`.
pub fn kalman(dt: f64, prior: f64, process: f64, sensor: f64) -> impl Iterator<Item = Matrix> {
    let motion = array![[1.0, dt, 0.5 * dt * dt], [0.0, 1.0, dt], [0.0, 0.0, 1.0]];
    let mut p = Matrix::eye(3) * prior;
    std::iter::repeat_with(move || {
        p = product(&product(&motion, &p), &motion.t().to_owned()) + Matrix::eye(3) * process;
        let gain = |i: usize| p[[i, 0]] / (p[[0, 0]] + sensor);
        p = product(&square(3, |i, j| f64::from(i == j) - gain(i) * f64::from(j == 0)), &p);
        p.clone()
    })
}

/// `(X^T X)^-1` by Gauss-Jordan elimination, for a polynomial fit on [0, 1].
pub fn fit_covariance(degree: usize, points: usize) -> Matrix {
    let (xs, n) = (spaced(points, 1.0), degree + 1);
    let power = |(i, k): (usize, usize)| (0..k).map(|_| xs[i]).product();
    let (mut a, mut inverse) = (gram(&Matrix::from_shape_fn((points, n), power)), Matrix::eye(n));
    for k in 0..n {
        let column = a.column(k).to_owned();
        for side in [&mut a, &mut inverse] {
            let row = &side.row(k) / column[k];
            (0..n).for_each(|i| side.row_mut(i).scaled_add(-column[i], &row));
            side.row_mut(k).assign(&row);
        }
    }
    inverse
}

pub fn low_rank(rng: &mut impl Uniform, n: usize, rank: usize) -> Matrix {
    gram(&Matrix::from_shape_simple_fn((rank, n), || Gaussian::default().sample(rng)))
}

/// The same correlations, with standard deviations scaled by up to `2^octaves` either way.
pub fn in_mixed_units(rng: &mut impl Uniform, matrix: &Matrix, octaves: f64) -> Matrix {
    let unit = |_| libm::exp2(octaves * (2.0 * rng.next_f64() - 1.0));
    let units = Array1::from_shape_fn(matrix.nrows(), unit);
    square(matrix.nrows(), |i, j| matrix[[i, j]] * (units[i] * units[j]))
}

pub fn rounded(matrix: &Matrix, step: f64) -> Matrix {
    matrix.map(|x| (x / step).round() * step)
}

/// The factor that a covariance gets, or its refusal.
pub fn factor<F: Real>(n: usize, covariance: Covariance<F>) -> Result<Matrix, Error> {
    let it = MultivariateGaussian::try_with_covariance(&vec![F::of(0.0); n], covariance)?;
    Ok(Matrix::from_shape_vec((n, n), it.factor()).unwrap())
}

/// `tolerance` is an error in a correlation.
#[track_caller]
pub fn assert_covariance(a: &Matrix, expected: &Matrix, tolerance: f64) {
    for ((i, j), made) in a.dot(&a.t()).indexed_iter() {
        let scale = (expected[[i, i]] * expected[[j, j]]).sqrt();
        assert!((made - expected[[i, j]]).abs() <= tolerance * scale, "[{i}][{j}]\n{expected}");
    }
}

pub fn variance_of_difference(a: &Matrix, i: usize, j: usize) -> f64 {
    (&a.row(i) - &a.row(j)).pow2().sum()
}

#[derive(Clone, Copy, Debug)]
pub enum Tolerance {
    Default,
    Absolute(f64),
    Relative(f64),
}

/// How far the manual says that a correlation may move by default.
pub fn default_tolerance<F: Real>() -> f64 {
    if F::NAME == "f32" { 0.01 } else { 0.001 }
}

/// The factor or the refusal, for the matrix rounded to `F`.
pub fn under<F: Real>(tolerance: Tolerance, matrix: &Matrix) -> Result<Matrix, Error> {
    let entries = narrow::<F>(matrix);
    let plain = Covariance::new(&entries);
    let covariance = match tolerance {
        Tolerance::Default => plain,
        Tolerance::Absolute(size) => plain.with_tolerance(F::of(size)),
        Tolerance::Relative(size) => plain.with_relative_tolerance(F::of(size)),
    };
    factor(matrix.nrows(), covariance)
}

/// Asserts what the manual promises of each entry of `A A^T`, for the matrix rounded to `F`.
#[track_caller]
pub fn assert_promise<F: Real>(tolerance: Tolerance, matrix: &Matrix, a: &Matrix) {
    let (given, made) = (matrix.mapv(|x| F::of(x).into()), a.dot(&a.t()));
    let n = given.nrows();
    let rounding = |epsilon: f64| 128.0 * ((n as f64).sqrt() * epsilon + n as f64 * f64::EPSILON);
    // Only a row this far below the largest variance can be rounding error.
    let limit =
        given.diag().fold(0.0, |a: f64, &b| a.max(b)) * if F::NAME == "f32" { 1e-5 } else { 1e-12 };
    let is_cleared = Vec::from_iter((0..n).map(|i| {
        given.row(i).iter().chain(given.column(i)).all(|entry| entry.abs() <= limit)
            && (0..n).all(|j| j == i || made[[i, j]] == 0.0)
    }));
    for ((i, j), &entry) in given.indexed_iter() {
        let scale = given[[i, i]].max(0.0).sqrt() * given[[j, j]].max(0.0).sqrt();
        let allowed = match tolerance {
            Tolerance::Absolute(size) => F::of(size).into() + rounding(f64::EPSILON) / 16.0 * scale,
            _ if (is_cleared[i] || is_cleared[j])
                && made[[i, j]] == 0.0
                && (i != j || entry < 0.0) =>
            {
                continue;
            }
            _ if i == j => rounding(F::EPSILON) * scale,
            Tolerance::Default => default_tolerance::<F>() * scale,
            Tolerance::Relative(size) => (size + 2.0 * rounding(F::EPSILON)) * scale,
        };
        let error = made[[i, j]] - entry;
        assert!(error.abs() <= allowed, "{tolerance:?}: [{i}][{j}] is off by {error:e}\n{given}");
    }
}
