//! The order of a dot product, which every factorisation shares.

/// A dot product keeps this many partial sums. Once fewer terms are left, it totals the sums in
/// order and adds those terms.
pub(super) const SUMS: usize = 8;

/// `term(0) + ... + term(length - 1)`, in that order of sums.
#[inline]
pub(super) fn dot(length: usize, term: impl Fn(usize) -> f64) -> f64 {
    // With one term in each partial sum, their total is the same as the terms added one by one.
    if length < 2 * SUMS {
        return (0..length).fold(0.0, |sum, k| sum + term(k));
    }
    let (mut sums, done) = ([0.0; SUMS], length / SUMS * SUMS);
    for first in (0..done).step_by(SUMS) {
        // From the last, so that one bounds check covers them all.
        (0..SUMS).rev().for_each(|lane| sums[lane] += term(first + lane));
    }
    (done..length).fold(total(&sums), |sum, k| sum + term(k))
}

#[inline]
pub(super) fn total(sums: &[f64; SUMS]) -> f64 {
    sums.iter().fold(0.0, |total, sum| total + sum)
}
