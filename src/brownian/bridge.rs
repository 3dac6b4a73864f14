//! The Brownian bridge construction, as a list of steps.
//!
//! Suppose that a path's levels at the times `l` and `r` are known, and none between them. Then its
//! level at a time `t` in between is Gaussian, with
//!
//! - mean `((r - t) W(l) + (t - l) W(r)) / (r - l)`, and
//! - variance `(t - l) (r - t) / (r - l)`.
//!
//! The first step sets the last time. Each later step sets the time with the most variance left, so
//! the first standard values decide the most. The order fixes the bits of every path, so it cannot
//! change.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use crate::float::Float;
use crate::math::sqrt;

/// `path[index] = weights[0] path[neighbours[0]] + weights[1] path[neighbours[1]] + std_dev z`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Step<F> {
    index: usize,
    neighbours: [usize; 2],
    weights: [F; 2],
    std_dev: F,
}

impl<F: Float> Step<F> {
    fn new(index: usize, neighbours: [usize; 2], weights: [f64; 2], variance: f64) -> Self {
        Self {
            index,
            neighbours,
            weights: weights.map(F::narrow),
            std_dev: F::narrow(sqrt(variance)),
        }
    }
}

/// Takes one step for each standard value.
///
/// Set `path[0]` to 0 before a path's first step. The start of the motion has no place in the path,
/// so a step that depends on it reads `path[0]` with a weight of 0, and that must not be a NaN.
#[inline]
pub(super) fn take_steps<F: Float>(steps: &[Step<F>], z: &[F], path: &mut [F]) {
    for (&Step { index, neighbours: [left, right], weights, std_dev }, &z) in steps.iter().zip(z) {
        path[index] = (weights[0] * path[left] + std_dev * z) + weights[1] * path[right];
    }
}

/// The steps for times that are finite, not negative, and never fall. It takes `O(n log n)` time.
pub(super) fn steps<F: Float>(times: &[F]) -> Vec<Step<F>> {
    // The start, and the first entry at each later time.
    let mut dates = Vec::from([Date { time: 0.0, index: 0 }]);
    // A time of 0 or a repeated time has no variance left, so those come last. Each copies a level.
    let mut copies = Vec::new();
    for (index, time) in times.iter().map(|&time| time.into()).enumerate() {
        match dates[dates.len() - 1] {
            last if time > last.time => dates.push(Date { time, index }),
            last => copies.push(Step::new(index, [last.index; 2], [1.0, 0.0], 0.0)),
        }
    }

    let (mut steps, last) = (Vec::with_capacity(times.len()), dates.len() - 1);
    if last > 0 {
        steps.push(Step::new(dates[last].index, [0; 2], [0.0; 2], dates[last].time));
    }
    let dates = Dates { dates, epsilon: F::erase(times).epsilon() };
    let (mut gaps, mut ties) = (BinaryHeap::from_iter(dates.gap(0, last)), Vec::new());
    while let Some(largest) = gaps.peek() {
        // Every gap whose variance could equal the largest, but for rounding, goes in order of
        // time.
        let least = dates.variance_bounds(largest.ends, largest.best)[0];
        while gaps.peek().is_some_and(|gap| f64::from_bits(gap.priority) >= least) {
            ties.extend(gaps.pop());
        }
        ties.sort_unstable_by_key(|gap| gap.best);
        for Gap { ends: [left, right], best, .. } in ties.drain(..) {
            let (weights, variance) = dates.conditional([left, right], best);
            let [index, neighbours @ ..] = [best, left, right].map(|at| dates.dates[at].index);
            steps.push(Step::new(index, neighbours, weights, variance));
            gaps.extend(dates.gap(left, best).into_iter().chain(dates.gap(best, right)));
        }
    }
    steps.append(&mut copies);
    steps
}

#[derive(Clone, Copy)]
struct Date {
    time: f64,
    /// Its place in a path.
    index: usize,
}

/// Rising times, from the start at 0.
struct Dates {
    dates: Vec<Date>,
    /// That of the float type that the times were given in.
    epsilon: f64,
}

/// Some dates that are not yet set, between two that are. Gaps are ordered by their first field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    /// The bits of an upper bound on the variance at `best`. They sort as the numbers do.
    priority: u64,
    /// The date in the gap that has the most variance.
    best: usize,
    ends: [usize; 2],
}

impl Dates {
    /// How far a length of time, measured near `time`, may move when the times change their unit.
    ///
    /// The second term covers rounding each time once or twice. The first covers the drift of
    /// times that were made by adding a step again and again.
    fn slack(&self, length: f64, time: f64) -> f64 {
        1e-9 * length + 4.0 * self.epsilon * time
    }

    /// The weights of the two ends in the mean at a date between them, and the variance there.
    fn conditional(&self, [left, right]: [usize; 2], date: usize) -> ([f64; 2], f64) {
        let [l, t, r] = [left, date, right].map(|at| self.dates[at].time);
        let weights = [(r - t) / (r - l), (t - l) / (r - l)];
        // The start has a level of 0, so it needs no weight.
        ([if left == 0 { 0.0 } else { weights[0] }, weights[1]], (t - l) * weights[0])
    }

    fn variance_bounds(&self, ends: [usize; 2], date: usize) -> [f64; 2] {
        let variance = self.conditional(ends, date).1;
        let slack = self.slack(variance, self.dates[date].time);
        [variance - slack, variance + slack]
    }

    /// The gap between two dates that are set, unless they are neighbours.
    fn gap(&self, left: usize, right: usize) -> Option<Gap> {
        let inside = self.dates.get(left + 1..right).filter(|it| !it.is_empty())?;
        let (l, r) = (self.dates[left].time, self.dates[right].time);
        // The variance rises with the distance to the nearer end, so it is largest at one of the
        // two dates beside the middle.
        let distance = |date: &Date| (date.time - l).min(r - date.time);
        let middle = inside.partition_point(|date| date.time - l < r - date.time);
        let (before, after) =
            (&inside[middle.saturating_sub(1)], &inside[middle.min(inside.len() - 1)]);
        let farthest = if distance(after) > distance(before) { after } else { before };
        // Among dates that tie with that one, take the earliest.
        let least = distance(farthest) - self.slack(distance(farthest), farthest.time);
        let best = left + 1 + inside.partition_point(|date| date.time - l < least);
        let ends = [left, right];
        Some(Gap { priority: self.variance_bounds(ends, best)[1].to_bits(), best, ends })
    }
}
