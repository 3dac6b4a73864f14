//! Calls that are long enough for vector code.
//!
//! These functions are cold and out of line, and their closures own a copy of the distribution.
//! Otherwise every short call would pay for their stack frames, and keep its parameters in memory.

use crate::cpu::Buffer;

#[cold]
#[inline(never)]
pub(crate) fn fill<T>(fill: impl FnOnce(&mut [T]), out: &mut [T]) {
    fill(out);
}

#[cold]
#[inline(never)]
pub(crate) fn zip_with<T: Copy, I: ExactSizeIterator>(
    mut fill: impl FnMut(&mut [T]),
    blank: T,
    mut items: I,
    mut action: impl FnMut(I::Item, T),
) {
    let (mut buffer, mut left) = (Buffer::new(), items.len());
    let samples = buffer.filled(left, blank);
    while left > 0 {
        let chunk = samples.split_at_mut(left.min(samples.len())).0;
        fill(chunk);
        for (&sample, item) in chunk.iter().zip(&mut items) {
            action(item, sample);
        }
        left -= chunk.len();
    }
}
