//! Generated covariances that are not quite valid: spoilt by a mistake, typed to a few digits, or
//! left with a subtraction's rounding.

use rand_gauss::Uniform;

use super::matrices::{Matrix, explained, kernel, low_rank, product, spaced, square};
use crate::common::families::{below, magnitude, signed};
use crate::common::samplers::Real;

/// Correlations of this rank, with standard deviations that span 5 to 11 decades.
fn over_decades(rng: &mut impl Uniform, n: usize, rank: usize) -> Matrix {
    let (sums, span, top) = (low_rank(rng, n, rank), 8.0 + 3.0 * signed(rng), 6.0 * signed(rng));
    let mut decades = Vec::from_iter((0..n).map(|_| rng.next_f64()));
    let first = below(rng, n);
    (decades[first], decades[(first + 1) % n]) = (0.0, 1.0);
    let unit = |i: usize| libm::exp10(top - span * decades[i]) / sums[[i, i]].sqrt();
    square(n, |i, j| sums[[i, j]] * (unit(i) * unit(j)))
}

/// A valid matrix, then the same with each of four mistakes, and then a singular one typed to 3 to 7
/// digits.
pub fn spoilt(rng: &mut impl Uniform, n: usize) -> [Matrix; 6] {
    let valid = over_decades(rng, n, n + 2);
    let i = below(rng, n);
    let j = (i + 1 + below(rng, n - 1)) % n;
    let with = |changes: &[([usize; 2], f64)]| {
        let mut matrix = valid.clone();
        changes.iter().for_each(|&(place, value)| matrix[place] = value);
        matrix
    };
    let too_large = 2.0 * (valid[[i, i]] * valid[[j, j]]).sqrt();
    let (rank, decimals) = (1 + below(rng, n - 1), 2 + below(rng, 5));
    [
        valid.clone(),
        with(&[([i, j], too_large), ([j, i], too_large)]),
        with(&[([i, j], 0.0)]),
        with(&[([i, i], -valid[[i, i]])]),
        with(&[([i, i], 0.0)]),
        over_decades(rng, n, rank).map(|it| format!("{it:.decimals$e}").parse().unwrap()),
    ]
}

/// `a - b`, with both rounded to `F` first.
fn difference<F: Real>(a: &Matrix, b: &Matrix) -> Matrix {
    square(a.nrows(), |i, j| (F::of(a[[i, j]]) - F::of(b[[i, j]])).into())
}

/// A Gaussian process with no noise, at `n` points that include training points.
fn posterior<F: Real>(rng: &mut impl Uniform, n: usize, scale: f64) -> Matrix {
    let training = 1 + below(rng, (n - 1).min(12));
    let asked = spaced(n, training as f64 * (1.5 + signed(rng)));
    let known = Vec::from_iter((0..training).map(|k| asked[k * n / training]));
    difference::<F>(&(kernel(&asked, &asked) * scale), &explained(&known, &asked, scale, 0.0))
}

/// A Brownian bridge, with both ends.
fn bridge<F: Real>(n: usize, end: f64) -> Matrix {
    let (times, end) = (Vec::from_iter(spaced(n, end).into_iter().map(F::of)), F::of(end));
    square(n, |i, j| (times[i.min(j)] - times[i] * times[j] / end).into())
}

/// `E[x y] - E[x] E[y]`, with a constant column.
fn sample_covariance<F: Real>(rng: &mut impl Uniform, n: usize, unit: f64) -> Matrix {
    // From 1e-3 up, the error in the constant's variance could be a round number that someone typed.
    let constant = magnitude(rng, if size_of::<F>() == 4 { 2 } else { 12 });
    let (count, column) = (2 + below(rng, 300), below(rng, n));
    let draw = |(_, j)| F::of(if j == column { constant } else { unit * (1.0 + signed(rng)) });
    let x = ndarray::Array2::from_shape_fn((count, n), draw);
    let mean = |term: &dyn Fn(usize) -> F| {
        (0..count).fold(F::of(0.0), |sum, k| sum + term(k)) / F::of(count as f64)
    };
    let means = Vec::from_iter((0..n).map(|j| mean(&|k| x[[k, j]])));
    square(n, |i, j| (mean(&|k| x[[k, i]] * x[[k, j]]) - means[i] * means[j]).into())
}

/// A filter's `P - K H P`, after it measures one coordinate exactly.
fn filtered<F: Real>(rng: &mut impl Uniform, n: usize, scale: f64) -> Matrix {
    let (sums, k) = (low_rank(rng, n, n + 2), below(rng, n));
    let units =
        Matrix::from_diag(&(0..n).map(|_| magnitude(rng, 4)).collect::<ndarray::Array1<_>>());
    let prior = product(&product(&units, &sums), &units).map(|it| F::of(it * scale));
    let gain = |i: usize| prior[[i, k]] * (F::of(1.0) / prior[[k, k]]);
    square(n, |i, j| (prior[[i, j]] - gain(i) * prior[[k, j]]).into())
}

/// Four matrices that are valid apart from the rounding of a subtraction in `F`.
pub fn differences<F: Real>(rng: &mut impl Uniform, n: usize) -> [Matrix; 4] {
    let scale = magnitude(rng, 12);
    [
        posterior::<F>(rng, n, scale),
        bridge::<F>(n, scale),
        sample_covariance::<F>(rng, n, scale),
        filtered::<F>(rng, n, scale),
    ]
}
