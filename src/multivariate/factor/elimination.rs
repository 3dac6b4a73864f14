//! A Cholesky factorisation that can take its pivots in any order, and can stop before the last.

use super::dot::dot;
use super::symmetric::Symmetric;
use crate::multivariate::Scratch;

pub(super) struct Elimination<'a> {
    covariance: &'a Symmetric<'a>,
    /// The factor so far. It has a row for each coordinate, and a column for each pivot in the
    /// order taken.
    weights: &'a mut [f64],
    /// The coordinates: first the pivots in the order taken, and then those that are still pending,
    /// in rising order.
    order: &'a mut [usize],
    rank: usize,
    /// Each coordinate's variance that the pivots so far do not explain. It is updated by
    /// subtraction, so it is only good enough for choosing a pivot.
    left: &'a mut [f64],
}

impl<'a> Elimination<'a> {
    pub(super) fn new(covariance: &'a Symmetric, scratch: &'a mut Scratch) -> Self {
        let Scratch { square: weights, vectors, order, .. } = scratch;
        weights.fill(0.0);
        (0..covariance.n()).for_each(|i| (order[i], vectors[i]) = (i, covariance.at(i, i)));
        Self { covariance, weights, order, rank: 0, left: &mut vectors[..covariance.n()] }
    }

    pub(super) fn rank(&self) -> usize {
        self.rank
    }

    /// The pending coordinate with the highest `priority(variance left, variance)`, if that is
    /// above 0. A tie goes to the first.
    pub(super) fn best(&self, priority: impl Fn(f64, f64) -> f64) -> Option<usize> {
        let ranked = |&i: &usize| (i, priority(self.left[i], self.covariance.at(i, i)));
        let pending = self.order[self.rank..].iter();
        let candidates = pending.map(ranked).filter(|&(_, priority)| priority > 0.0);
        candidates.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(i, _)| i)
    }

    /// The covariance of `i` and `j` that the first `rank` pivots do not account for.
    pub(super) fn unexplained(&self, rank: usize, i: usize, j: usize) -> f64 {
        let row = |i: usize| &self.weights[i * self.covariance.n()..][..rank];
        let (a, b) = (row(i), row(j));
        self.covariance.at(i, j) - dot(rank, |k| a[k] * b[k])
    }

    /// Takes a coordinate as the next pivot, which adds a column to the factor. Its entry for each
    /// pending coordinate `i` is `weight(i, c)`, where `c` is the covariance of `i` and the pivot
    /// that is still unexplained.
    pub(super) fn take(&mut self, pivot: usize, mut weight: impl FnMut(usize, f64) -> f64) {
        let (n, rank) = (self.covariance.n(), self.rank);
        for place in rank..n {
            let i = self.order[place];
            let weight = weight(i, self.unexplained(rank, i, pivot));
            self.weights[i * n + rank] = weight;
            self.left[i] -= weight * weight;
        }
        let pending = &mut self.order[rank..];
        pending.copy_within(..pending.partition_point(|&i| i < pivot), 1);
        pending[0] = pivot;
        self.rank += 1;
    }

    /// What the first `rank` pivots leave unexplained, as `(error, i, j)` for each pair of the
    /// other coordinates.
    pub(super) fn remainder(&self, rank: usize) -> impl Iterator<Item = (f64, usize, usize)> {
        let (pivots, pending) = self.order.split_at(self.rank);
        let others = pending.iter().chain(&pivots[rank..]);
        others.clone().enumerate().flat_map(move |(count, &i)| {
            others.clone().take(count + 1).map(move |&j| (self.unexplained(rank, i, j), i, j))
        })
    }

    /// Leaves the factor made of the first `rank` pivots in the scratch square. Each pivot's column
    /// is moved to that coordinate's own index, so that `z[i]` always belongs to coordinate `i`.
    pub(super) fn finish(self, rank: usize) {
        for row in self.weights.chunks_mut(self.order.len()) {
            self.left.copy_from_slice(row);
            row.fill(0.0);
            (0..rank).for_each(|column| row[self.order[column]] = self.left[column]);
        }
    }
}
