//! Step 4: pivoted Cholesky, for a matrix that is singular, and valid apart from rounding errors.
//! The factor has a lower rank, so an exact constraint on the coordinates holds in every sample.

use super::WorkingCopy;
use super::dot::dot;
use super::tolerance::{noise, rounding};
use crate::math::sqrt;
use crate::multivariate::Scratch;

/// Leaves a factor in the scratch square and returns `true`, if the variance that the factor omits
/// is no more than rounding error.
pub(super) fn factor(matrix: &WorkingCopy, scratch: &mut Scratch) -> bool {
    let (n, epsilon) = (matrix.n, matrix.epsilon);
    let mut elimination = Elimination::new(matrix, scratch);
    let rank_above_noise = elimination.take_down_to(noise(n, epsilon));
    // In `f32`, variance below the noise is real if it explains all the rest. But only rounding can
    // have made a pivot of one epsilon.
    let rank = elimination.take_down_to(noise(n, f64::EPSILON).max(epsilon));

    let finest = (rank > rank_above_noise).then_some((rank, f64::EPSILON));
    let mut ranks = finest.into_iter().chain([(rank_above_noise, epsilon)]);
    let found =
        ranks.find(|&(rank, epsilon)| elimination.leaves_at_most(rounding(n, epsilon), rank));
    found.map(|(rank, _)| elimination.finish(rank)).is_some()
}

/// A Cholesky factorisation that takes its pivots in any order, and can stop before the last.
struct Elimination<'a> {
    matrix: &'a WorkingCopy<'a>,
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
    fn new(matrix: &'a WorkingCopy, scratch: &'a mut Scratch) -> Self {
        let Scratch { square: weights, vector: left, order, .. } = scratch;
        (0..matrix.n).for_each(|i| (order[i], left[i]) = (i, matrix.at(i, i)));
        Self { matrix, weights, order, rank: 0, left }
    }

    /// Takes pivots while some coordinate has more than this fraction of its variance left, and
    /// returns the rank.
    fn take_down_to(&mut self, least_fraction: f64) -> usize {
        while let Some(pivot) = self.best() {
            let left = self.unexplained(self.rank, pivot, pivot);
            if left > least_fraction * self.matrix.at(pivot, pivot) {
                self.take(pivot, sqrt(left));
            } else {
                break;
            }
        }
        self.rank
    }

    /// The pending coordinate with the largest fraction of its variance left. A tie goes to the first.
    fn best(&self) -> Option<usize> {
        let pending = self.order[self.rank..].iter().filter(|&&i| self.left[i] > 0.0);
        let ranked = pending.map(|&i| (i, self.left[i] / self.matrix.at(i, i)));
        ranked.min_by(|a, b| b.1.total_cmp(&a.1)).map(|(i, _)| i)
    }

    /// The covariance of `i` and `j` that the first `rank` pivots do not account for.
    fn unexplained(&self, rank: usize, i: usize, j: usize) -> f64 {
        let row = |i: usize| &self.weights[i * self.matrix.n..][..rank];
        let (a, b) = (row(i), row(j));
        self.matrix.at(i, j) - dot(rank, |k| a[k] * b[k])
    }

    /// Adds a column to the factor. The pivot's own entry uses the same formula as the others, so
    /// that two identical coordinates get identical rows.
    fn take(&mut self, pivot: usize, root: f64) {
        let (n, rank) = (self.matrix.n, self.rank);
        for (place, &i) in self.order.iter().enumerate() {
            let weight = if place < rank { 0.0 } else { self.unexplained(rank, i, pivot) / root };
            self.weights[i * n + rank] = weight;
            self.left[i] -= weight * weight;
        }
        let pending = &mut self.order[rank..];
        pending.copy_within(..pending.partition_point(|&i| i < pivot), 1);
        pending[0] = pivot;
        self.rank += 1;
    }

    /// Whether all that the first `rank` pivots leave unexplained is within this error in a
    /// correlation, and within the tolerance.
    fn leaves_at_most(&self, correlation: f64, rank: usize) -> bool {
        let others = &self.order[rank..];
        others.iter().enumerate().all(|(count, &i)| {
            others[..=count].iter().all(|&j| {
                let error = self.unexplained(rank, i, j);
                self.matrix.is_within(correlation, error, i, j)
                    && self.matrix.tolerates(error, i, j)
            })
        })
    }

    /// Leaves the factor made of the first `rank` pivots in the scratch square. Each pivot's column
    /// is moved to that coordinate's own index, so that `z[i]` always belongs to coordinate `i`.
    fn finish(self, rank: usize) {
        for row in self.weights.chunks_mut(self.order.len()) {
            self.left.copy_from_slice(row);
            row.fill(0.0);
            (0..rank).for_each(|column| row[self.order[column]] = self.left[column]);
        }
    }
}
