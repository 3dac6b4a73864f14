//! The order of a dot product, which every factorisation shares.

/// A dot product keeps this many partial sums. Once fewer terms are left, it totals the sums in
/// order and adds those terms.
pub(super) const SUMS: usize = 8;

/// `term(0) + ... + term(length - 1)`, in that order of sums.
#[inline(always)]
pub(crate) fn dot(length: usize, term: impl Fn(usize) -> f64) -> f64 {
    let (mut sum, mut done) = (0.0, 0);
    // With one term in each partial sum, their total is the same as the terms added one by one.
    if length >= 2 * SUMS {
        let mut sums = [0.0; SUMS];
        while done + SUMS <= length {
            // From the last, so that one bounds check covers them all.
            for lane in (0..SUMS).rev() {
                sums[lane] += term(done + lane);
            }
            done += SUMS;
        }
        sum = total(&sums);
    }
    for k in done..length {
        sum += term(k);
    }
    sum
}

#[inline]
pub(super) fn total(sums: &[f64; SUMS]) -> f64 {
    sums.iter().fold(0.0, |total, sum| total + sum)
}
