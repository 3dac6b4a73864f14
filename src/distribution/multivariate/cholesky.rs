//! From a covariance `C` to a factor `A` with `A A^T = C`.
//!
//! Every tolerance is relative to the standard deviations of the entry's own row and column, so
//! the units of one coordinate cannot hide another.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::{Error, Parameter};
use crate::float::Float;
use crate::math::sqrt;

/// Elimination magnifies the noise in a matrix, so a misfit counts only at this multiple of it.
const MISFIT_OVER_NOISE: f64 = 32.0;

/// The row-major factor of a finite `n` by `n` covariance.
pub(super) fn factorise<F: Float>(covariance: &[F], n: usize) -> Result<Vec<f64>, Error> {
    let entry =
        |i: usize, j: usize| Parameter::new("covariance", covariance[i * n + j]).at(i).at(j);
    if let Some(negative) = (0..n).map(|i| entry(i, i)).find(|variance| variance.value() < 0.0) {
        return Err(Error::Indefinite(negative));
    }
    let std_devs: Vec<f64> = (0..n).map(|i| sqrt(entry(i, i).value())).collect();
    // The caller's rounding to `F`, and ours in sums of up to `n` terms.
    let noise = 4.0 * (sqrt(n as f64) * F::GAP_AT_ONE + n as f64 * f64::EPSILON);
    let is_rounding = |error: f64, i: usize, j: usize| {
        error.abs() <= MISFIT_OVER_NOISE * noise * std_devs[i] * std_devs[j]
    };

    let mut lower_triangle = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
    let is_asymmetric =
        |&(i, j): &(usize, usize)| !is_rounding(entry(i, j).value() - entry(j, i).value(), i, j);
    if let Some((i, j)) = lower_triangle.find(is_asymmetric) {
        return Err(Error::Asymmetric(entry(j, i), entry(i, j)));
    }

    // The natural order gives the usual triangular factor, but is safe only far from singular.
    let natural = Elimination::run(covariance, n, sqrt(noise), |_, _| 0.0);
    if natural.pending.is_empty() {
        return Ok(natural.into_factor());
    }
    drop(natural);
    let by_share = |left: f64, variance: f64| if variance > 0.0 { left / variance } else { 0.0 };
    let pivoted = Elimination::run(covariance, n, noise, by_share);
    for (count, &i) in pivoted.pending.iter().enumerate() {
        for &j in &pivoted.pending[..=count] {
            if !is_rounding(pivoted.unexplained(i, j), i, j) {
                return Err(Error::Indefinite(entry(i, j)));
            }
        }
    }
    Ok(pivoted.into_factor())
}

/// A Cholesky elimination that may reorder the coordinates and stop early.
struct Elimination<'a, F> {
    covariance: &'a [F],
    n: usize,
    /// A row for each coordinate, and a column for each pivot in the order taken.
    weights: Vec<f64>,
    pivots: Vec<usize>,
    /// The coordinates not yet taken, in rising order.
    pending: Vec<usize>,
}

impl<'a, F: Float> Elimination<'a, F> {
    /// Takes the first coordinate of highest `priority(variance left, variance)`, until that one
    /// has no more than `least_share` of its variance left.
    fn run(covariance: &'a [F], n: usize, least_share: f64, priority: fn(f64, f64) -> f64) -> Self {
        let (weights, pending) = (vec![0.0; n * n], (0..n).collect());
        let mut this = Self { covariance, n, weights, pivots: Vec::new(), pending };
        let variance = |i: usize| covariance[i * n + i].into();
        let mut left: Vec<f64> = (0..n).map(variance).collect();
        loop {
            let rank = |i: usize| priority(left[i], variance(i));
            let best = this.pending.iter().copied().min_by(|&i, &j| rank(j).total_cmp(&rank(i)));
            let has_enough = |&i: &usize| this.unexplained(i, i) > least_share * variance(i);
            let Some(pivot) = best.filter(has_enough) else { return this };

            let root = sqrt(this.unexplained(pivot, pivot));
            for &i in &this.pending {
                // One formula for the diagonal too, so that equal coordinates get equal rows.
                let weight = this.unexplained(i, pivot) / root;
                this.weights[i * n + this.pivots.len()] = weight;
                left[i] -= weight * weight;
            }
            this.pending.retain(|&i| i != pivot);
            this.pivots.push(pivot);
        }
    }

    /// The covariance of `i` and `j` that the pivots so far do not account for.
    fn unexplained(&self, i: usize, j: usize) -> f64 {
        let row = |i: usize| &self.weights[i * self.n..][..self.pivots.len()];
        self.covariance[i.max(j) * self.n + i.min(j)].into() - dot(row(i), row(j))
    }

    /// Moves each pivot's column to that coordinate's place, so coordinates keep their own `z`.
    fn into_factor(mut self) -> Vec<f64> {
        let mut moved = vec![0.0; self.n];
        for row in self.weights.chunks_mut(self.n) {
            for (&pivot, &weight) in self.pivots.iter().zip(&*row) {
                moved[pivot] = weight;
            }
            row.copy_from_slice(&moved);
        }
        self.weights
    }
}

/// Eight partial sums in a fixed order: vector code can follow it and keep the bits.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_runs.iter().zip(b_runs) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| a * b);
    sums.into_iter().chain(rest).fold(0.0, |total, term| total + term)
}
