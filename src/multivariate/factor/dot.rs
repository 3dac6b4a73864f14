//! The dot product. Every factorisation adds its terms in this one order, so that they all give the
//! same bits.

/// A dot product keeps this many partial sums. When fewer than this many terms are left, it totals
/// the sums in order, and then adds the remaining terms.
pub(super) const SUMS: usize = 8;

/// `term(0) + ... + term(length - 1)`, added as [`SUMS`] describes.
#[inline(always)]
pub(crate) fn dot(length: usize, term: impl Fn(usize) -> f64) -> f64 {
    let (mut sum, mut done) = (0.0, 0);
    // With fewer terms, each partial sum would hold just one, and the plain loop below gives the
    // same bits.
    if length >= 2 * SUMS {
        let mut sums = [0.0; SUMS];
        while done + SUMS <= length {
            // The last term comes first, so that its bounds check covers the others too.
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
