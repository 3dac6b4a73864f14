//! Step 1: clears each row that is impossible, if all of it is only rounding error.
//!
//! A subtraction that should give a constant coordinate leaves a row of tiny numbers, whose
//! correlations mean nothing. A mistake in small units looks much the same. To tell them apart, a
//! row is measured against its *neighbours*, the coordinates with which it has a covariance. A typed
//! block has zeros beside it, so it is judged by itself, however large the rest is.

use super::WorkingCopy;
use super::tolerance::default_tolerance;
use crate::math::sqrt;
use crate::multivariate::Scratch;
use crate::multivariate::matrix::for_each_mirror;

pub(super) fn clear_rounding_errors(matrix: &mut WorkingCopy, scratch: &mut Scratch) {
    mark_impossible(matrix);
    if !matrix.is_impossible.contains(&true) {
        return;
    }
    // Clearing one row must not change the verdict on another, so this reads the given matrix.
    let (n, given) = (matrix.n, matrix.given);
    let size = |i: usize, j: usize| given.at(i, j).abs().max(given.at(j, i).abs());
    let (largest_entries, scales) = (&mut scratch.square[..n], &mut *scratch.vector);
    (0..n).for_each(|i| (largest_entries[i], scales[i]) = (size(i, i), 0.0));
    for_each_mirror(n, |i, j| {
        for (i, j) in [(i, j), (j, i)].into_iter().filter(|_| size(i, j) > 0.0) {
            largest_entries[i] = largest_entries[i].max(size(i, j));
            scales[i] = scales[i].max(given.at(j, j));
        }
    });

    let largest_variance = (0..n).map(|i| given.at(i, i)).fold(0.0, f64::max);
    let (of_scale, of_largest) =
        if matrix.epsilon > f64::EPSILON { (1e-5, 5e-7) } else { (1e-12, 1e-14) };
    let is_rounding_error = |i: usize, scale: f64| {
        let (entry, std_dev) = (largest_entries[i], sqrt(given.at(i, i).abs()));
        if scale == 0.0 {
            return entry <= of_largest * largest_variance;
        }
        // A real coordinate in small units usually has a larger correlation than this.
        entry <= of_scale * scale && (std_dev == 0.0 || entry <= 0.01 * std_dev * sqrt(scale))
    };
    // A row's neighbours may be rounding errors themselves. Those pass on their own scale.
    for (i, scale) in scales.iter_mut().enumerate() {
        *scale = given.at(i, i).max(if is_rounding_error(i, *scale) { *scale } else { 0.0 });
    }

    let most = if matrix.context.is_absolute { matrix.allowed } else { f64::INFINITY };
    for (i, &largest_entry) in largest_entries.iter().enumerate() {
        let neighbours = (0..n).filter(|&j| j != i && size(i, j) > 0.0);
        if matrix.is_impossible[i]
            && largest_entry <= most
            && is_rounding_error(i, neighbours.map(|j| scales[j]).fold(0.0, f64::max))
        {
            (0..n).for_each(|j| matrix.set_pair(i, j, [0.0; 2]));
            matrix.set_pair(i, i, [matrix.given_variance(i); 2]);
            (matrix.is_impossible[i], *scratch.is_repaired) = (false, true);
        }
    }
}

/// A row is impossible if its variance is negative. It is also impossible if its entry with a
/// coordinate of no smaller variance is asymmetric, or beyond a correlation of 1, by more than the
/// default tolerance.
fn mark_impossible(matrix: &mut WorkingCopy) {
    let allowed = default_tolerance(matrix.epsilon);
    (0..matrix.n).for_each(|i| matrix.is_impossible[i] = matrix.at(i, i) < 0.0);
    for_each_mirror(matrix.n, |i, j| {
        let [lower, upper] = matrix.pair(i, j);
        let is_possible = matrix.is_within(allowed, lower - upper, i, j)
            && matrix.is_within(1.0 + allowed, lower, i, j);
        if !is_possible {
            matrix.is_impossible[i] |= matrix.std_devs[i] <= matrix.std_devs[j];
            matrix.is_impossible[j] |= matrix.std_devs[j] <= matrix.std_devs[i];
        }
    });
}
