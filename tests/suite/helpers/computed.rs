//! Generated covariances that are valid apart from the rounding errors of computing them in `F`.

use ndarray::{Array1, s};
use rand_gauss::Uniform;

use super::flawed::{over_decades, printed};
use super::matrices::{Matrix, explained, kernel, low_rank, product, spaced, square};
use crate::common::families::{below, magnitude, signed};
use crate::common::samplers::Real;

fn round<F: Real>(x: f64) -> f64 {
    F::of(x).into()
}

pub fn in_type<F: Real>(matrix: &Matrix) -> Matrix {
    matrix.mapv(round::<F>)
}

fn times<F: Real>(a: &Matrix, b: &Matrix) -> Matrix {
    let add = |sum: F, (&x, &y): (&f64, &f64)| sum + F::of(x) * F::of(y);
    let entry = |(i, j)| a.row(i).iter().zip(b.column(j)).fold(F::of(0.0), add).into();
    Matrix::from_shape_fn((a.nrows(), b.ncols()), entry)
}

fn minus<F: Real>(a: &Matrix, b: &Matrix) -> Matrix {
    in_type::<F>(&(in_type::<F>(a) - in_type::<F>(b)))
}

fn transposed(a: &Matrix) -> Matrix {
    a.t().to_owned()
}

/// `a^-1 b`, by Gauss-Jordan elimination.
fn solve<F: Real>(a: &Matrix, b: &Matrix) -> Matrix {
    let (n, mut both) = (a.nrows(), in_type::<F>(&ndarray::concatenate![ndarray::Axis(1), *a, *b]));
    for k in 0..n {
        let row = both.row(k).mapv(|x| round::<F>(x / both[[k, k]]));
        both = Matrix::from_shape_fn(both.dim(), |(i, j)| match i == k {
            true => row[j],
            false => round::<F>(both[[i, j]] - round::<F>(both[[i, k]] * row[j])),
        });
    }
    both.slice(s![.., n..]).to_owned()
}

fn well_conditioned<F: Real>(rng: &mut impl Uniform, n: usize) -> Matrix {
    in_type::<F>(&(low_rank(rng, n, 2 * n) / (2 * n) as f64 + Matrix::eye(n) * 0.3))
}

/// A Brownian bridge, with both ends.
fn bridge<F: Real>(times: &[f64]) -> Matrix {
    let times = Vec::from_iter(times.iter().map(|&it| F::of(it)));
    let end = times[times.len() - 1];
    square(times.len(), |i, j| (times[i.min(j)] - times[i] * times[j] / end).into())
}

/// `R^T (R C R^T) R`, where `R` turns each pair of neighbouring axes by its own angle.
pub fn rotated_and_back<F: Real>(matrix: &Matrix, mut angle: impl FnMut() -> f64) -> Matrix {
    let mut turn = Matrix::eye(matrix.nrows());
    for k in 1..matrix.nrows() {
        let ((sin, cos), mut plane) = (libm::sincos(angle()), Matrix::eye(matrix.nrows()));
        plane.slice_mut(s![k - 1..=k, k - 1..=k]).assign(&ndarray::array![[cos, -sin], [sin, cos]]);
        turn = times::<F>(&plane, &turn);
    }
    let back = transposed(&turn);
    times::<F>(&times::<F>(&back, &times::<F>(&times::<F>(&turn, matrix), &back)), &turn)
}

/// The covariance of all the coordinates, given some of them.
fn conditioned<F: Real>(prior: &Matrix, known: &[usize], by_inverse: bool) -> Matrix {
    let rows = prior.select(ndarray::Axis(0), known);
    let block = rows.select(ndarray::Axis(1), known);
    let explained = match by_inverse {
        true => {
            let inverse = solve::<F>(&block, &Matrix::eye(known.len()));
            times::<F>(&times::<F>(&transposed(&rows), &inverse), &rows)
        }
        false => times::<F>(&transposed(&rows), &solve::<F>(&block, &rows)),
    };
    minus::<F>(prior, &explained)
}

/// `E[x y] - E[x] E[y]`, with a constant column.
fn sample_covariance<F: Real>(
    rng: &mut impl Uniform,
    [count, n]: [usize; 2],
    [unit, constant]: [f64; 2],
) -> Matrix {
    let column = below(rng, n);
    let draw = |(_, j)| F::of(if j == column { constant } else { unit * (1.0 + signed(rng)) });
    let x = ndarray::Array2::from_shape_fn((count, n), draw);
    let mean = |term: &dyn Fn(usize) -> F| {
        (0..count).fold(F::of(0.0), |sum, k| sum + term(k)) / F::of(count as f64)
    };
    let means = Vec::from_iter((0..n).map(|j| mean(&|k| x[[k, j]])));
    square(n, |i, j| (mean(&|k| x[[k, i]] * x[[k, j]]) - means[i] * means[j]).into())
}

/// A sum of outer products, whose last coordinate is the total of the others.
pub fn with_totals<F: Real>(rng: &mut impl Uniform, count: usize, n: usize) -> Matrix {
    let mut sums = vec![F::of(0.0); n * n];
    for _ in 0..count {
        let mut x = Vec::from_iter((1..n).map(|_| F::of(signed(rng))));
        x.push(x.iter().fold(F::of(0.0), |total, &it| total + it));
        sums.iter_mut().enumerate().for_each(|(at, sum)| *sum += x[at / n] * x[at % n]);
    }
    square(n, |i, j| sums[i * n + j].into())
}

/// A filter's `P - K H P`, after it measures one coordinate with this noise.
fn measured<F: Real>(prior: &Matrix, k: usize, noise: f64) -> Matrix {
    let prior = prior.mapv(F::of);
    let gain = |i: usize| prior[[i, k]] * (F::of(1.0) / (prior[[k, k]] + F::of(noise)));
    square(prior.nrows(), |i, j| (prior[[i, j]] - gain(i) * prior[[k, j]]).into())
}

/// A few steps of a filter in which each coordinate is the rate of the one before.
fn filtered<F: Real>(rng: &mut impl Uniform, n: usize, prior: f64, noise: f64) -> Matrix {
    let (dt, process) = (0.1 * magnitude(rng, 2), 0.01 * magnitude(rng, 2));
    let motion = square(n, |i, j| if j == i + 1 { dt } else { f64::from(i == j) });
    (0..=below(rng, 5)).fold(well_conditioned::<F>(rng, n) * prior, |p, _| {
        let moved = times::<F>(&times::<F>(&motion, &p), &transposed(&motion));
        measured::<F>(&(moved + Matrix::eye(n) * process), 0, noise)
    })
}

/// The kinds that the default is meant for, each by name, before any scaling.
pub fn ordinary<F: Real>(rng: &mut impl Uniform) -> Vec<(&'static str, Matrix)> {
    let (n, is_f64) = (2 + below(rng, 11), F::NAME == "f64");
    let mut dates = Vec::from_iter((0..=n).map(|i| rng.next_f64() * f64::from(i > 0)));
    dates.sort_by(f64::total_cmp);
    let (mut flat, axis) = (well_conditioned::<F>(rng, n), below(rng, n));
    (0..n).for_each(|j| (flat[[axis, j]], flat[[j, axis]]) = (0.0, 0.0));
    let known =
        Vec::from_iter((0..n).filter(|&i| i == axis || i != (axis + 1) % n && below(rng, 3) == 0));
    let (training, between) = (2 + below(rng, 5), 2 + below(rng, 7));
    let grid =
        spaced((training - 1) * between + 1, (training - 1) as f64 * (1.5 + 0.5 * signed(rng)));
    let on_grid = Vec::from_iter((0..grid.len()).step_by(between));
    let (rows, rank) = (libm::exp2(2.0 + 13.28 * rng.next_f64()) as usize, 1 + below(rng, n - 1));
    let (prior, noise, constant) =
        (magnitude(rng, 6), 0.1 * magnitude(rng, 4), 1.0 + 0.5 * signed(rng));
    let decades = 10.0 * rng.next_f64();

    let mut kinds = vec![
        ("bridge", bridge::<F>(&dates)),
        ("even bridge", bridge::<F>(&spaced(n + 1, magnitude(rng, 6)))),
        ("rotated", rotated_and_back::<F>(&flat, || 3.2 * signed(rng))),
        ("conditioned", conditioned::<F>(&well_conditioned::<F>(rng, n), &known, false)),
        (
            "constant column",
            sample_covariance::<F>(rng, [if is_f64 { 1000 } else { 20 }, n], [1.0, constant]),
        ),
        ("totals", with_totals::<F>(rng, rows, n)),
        ("noisy filter", filtered::<F>(rng, n, prior, noise)),
        ("process", conditioned::<F>(&kernel(&grid, &grid), &on_grid, false)),
        ("printed", in_type::<F>(&printed(&over_decades(rng, n, rank, decades), 6))),
    ];
    if is_f64 {
        kinds.push((
            "by an inverse",
            conditioned::<F>(&well_conditioned::<F>(rng, n), &known, true),
        ));
        kinds.push(("exact filter", filtered::<F>(rng, n, 1.0, 0.0)));
    }
    kinds
}

/// Differences of any size, each with the largest variance of the matrices that it came from. Their
/// errors can outgrow the default.
pub fn differences<F: Real>(rng: &mut impl Uniform, n: usize) -> [(Matrix, f64); 4] {
    let (scale, constant) = (magnitude(rng, 12), magnitude(rng, 12));
    let (training, count) = (1 + below(rng, (n - 1).min(12)), 2 + below(rng, 300));
    let asked = spaced(n, training as f64 * (1.5 + signed(rng)));
    let known = Vec::from_iter((0..training).map(|k| asked[k * n / training]));
    let process =
        minus::<F>(&(kernel(&asked, &asked) * scale), &explained(&known, &asked, scale, 0.0));
    let units = Matrix::from_diag(&Array1::from_shape_simple_fn(n, || magnitude(rng, 4)));
    let prior = product(&product(&units, &low_rank(rng, n, n + 2)), &units) * scale;
    [
        (process, scale),
        (bridge::<F>(&spaced(n, scale)), scale),
        (sample_covariance::<F>(rng, [count, n], [scale, constant]), constant.max(scale).powi(2)),
        (measured::<F>(&prior, below(rng, n), 0.0), prior.diag().fold(0.0, |a, &b| b.max(a))),
    ]
}
