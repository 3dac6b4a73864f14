//! A Cholesky elimination that takes coordinates in any order, and can stop early.

use alloc::vec;
use alloc::vec::Vec;

use super::super::panels::Panels;
use super::covariance::Covariance;
use super::triangular::{RUN, add_products, total};
use crate::float::Float;

pub(super) struct Elimination<'a, F> {
    covariance: &'a Covariance<'a, F>,
    /// A row for each coordinate, and a column for each pivot in the order taken.
    weights: Vec<f64>,
    pivots: Vec<usize>,
    /// The coordinates not yet taken, in rising order.
    pending: Vec<usize>,
    /// Each coordinate's unexplained variance, as a running difference.
    left: Vec<f64>,
}

impl<'a, F: Float> Elimination<'a, F> {
    pub(super) fn new(covariance: &'a Covariance<'a, F>) -> Self {
        let n = covariance.n;
        let (pending, left) = (0..n).map(|i| (i, covariance.at(i, i))).unzip();
        Self { covariance, weights: vec![0.0; n * n], pivots: Vec::new(), pending, left }
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The first pending coordinate of highest `priority(variance left, variance)`, if above 0.
    pub(super) fn best(&self, priority: impl Fn(f64, f64) -> f64) -> Option<usize> {
        let ranked = |&i: &usize| (i, priority(self.left[i], self.covariance.at(i, i)));
        let candidates = self.pending.iter().map(ranked).filter(|&(_, priority)| priority > 0.0);
        candidates.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(i, _)| i)
    }

    /// The covariance of `i` and `j` that the pivots so far do not account for.
    pub(super) fn unexplained(&self, i: usize, j: usize) -> f64 {
        let row =
            |i: usize| self.weights[i * self.covariance.n..][..self.rank()].as_chunks::<RUN>();
        let ((a_runs, a_rest), (b_runs, b_rest)) = (row(i), row(j));
        let mut sums = [0.0; RUN];
        a_runs.iter().zip(b_runs).for_each(|(a, b)| add_products(&mut sums, a, b));
        let dot = a_rest.iter().zip(b_rest).fold(total(&sums), |dot, (a, b)| dot + a * b);
        self.covariance.at(i, j) - dot
    }

    /// Adds a column, in which each pending coordinate `i` has `weight(i, unexplained(i, pivot))`.
    pub(super) fn take(&mut self, pivot: usize, mut weight: impl FnMut(usize, f64) -> f64) {
        for &i in &self.pending {
            let weight = weight(i, self.unexplained(i, pivot));
            self.weights[i * self.covariance.n + self.pivots.len()] = weight;
            self.left[i] -= weight * weight;
        }
        self.pending.retain(|&i| i != pivot);
        self.pivots.push(pivot);
    }

    /// Gives back the pivots after the first `rank`. No more can be taken then.
    pub(super) fn truncate(&mut self, rank: usize) {
        self.pending.extend(self.pivots.drain(rank..));
    }

    /// Each entry between two pending coordinates: what is unexplained, its row and its column.
    pub(super) fn remainder(&self) -> impl Iterator<Item = (f64, usize, usize)> {
        self.pending.iter().enumerate().flat_map(move |(count, &i)| {
            self.pending[..=count].iter().map(move |&j| (self.unexplained(i, j), i, j))
        })
    }

    /// Moves each pivot's column to that coordinate's place, so coordinates keep their own `z`.
    pub(super) fn into_panels(self) -> Panels {
        let n = self.covariance.n;
        let mut column_of = vec![None; n];
        for (column, &pivot) in self.pivots.iter().enumerate() {
            column_of[pivot] = Some(column);
        }
        Panels::new(n, |i, j| column_of[j].map_or(0.0, |column| self.weights[i * n + column]))
    }
}
