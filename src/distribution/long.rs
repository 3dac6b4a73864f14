//! Calls that are long enough for vector code.
//!
//! These functions are cold, out of line, and take the distribution by value. Otherwise every short
//! call would pay for their stack frames, and keep its parameters and its generator in memory.

use crate::cpu::Buffer;
use crate::method::Pace;
use crate::source::Uniform;

/// A distribution with vector code.
pub(crate) trait Vectorised: Copy {
    type Sample: Copy;

    /// Any sample, with which to clear a buffer.
    fn blank() -> Self::Sample;

    fn pace<S: Uniform + ?Sized>(source: &S) -> Pace;

    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [Self::Sample]);
}

#[cold]
#[inline(never)]
pub(crate) fn fill<D: Vectorised>(
    distribution: D,
    source: &mut (impl Uniform + ?Sized),
    out: &mut [D::Sample],
) {
    distribution.fill_long(source, out);
}

#[cold]
#[inline(never)]
pub(crate) fn zip_with<D: Vectorised, I: ExactSizeIterator>(
    distribution: D,
    source: &mut (impl Uniform + ?Sized),
    mut items: I,
    mut action: impl FnMut(I::Item, D::Sample),
) {
    let (mut buffer, mut left) = (Buffer::new(), items.len());
    let samples = buffer.filled(left, D::blank());
    while left > 0 {
        let chunk = samples.split_at_mut(left.min(samples.len())).0;
        distribution.fill_long(source, chunk);
        for (&sample, item) in chunk.iter().zip(&mut items) {
            action(item, sample);
        }
        left -= chunk.len();
    }
}
