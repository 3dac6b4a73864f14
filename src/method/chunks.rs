//! The loops behind a long call. They work on one *chunk* at a time: as many values as fit in a
//! small buffer, which stays in the cache.

use super::Affine;
use crate::cpu::{Buffer, dispatch};
use crate::float::{Float, FloatsMut};
use crate::source::Uniform;

/// The most words, or values, in a chunk.
pub(crate) const CHUNK: usize = Buffer::capacity::<u64>();

/// Fills `out`, taking one word for each element. It draws a chunk of words, and then runs
/// `convert` on them with the widest vectors that the CPU has.
pub(crate) fn fill_in_chunks(
    source: &mut dyn Uniform,
    out: &mut [f64],
    convert: impl Fn(&[u64], &mut [f64]) + Copy,
) {
    for_each_chunk(out, |words, out| {
        source.fill_words(words);
        dispatch(
            &*words,
            out,
            #[inline(always)]
            move |_, words, out| convert(words, out),
        );
    });
}

/// Calls `fill` on each chunk of `out`, with a buffer for as many words.
pub(super) fn for_each_chunk<T>(out: &mut [T], mut fill: impl FnMut(&mut [u64], &mut [T])) {
    let mut buffer = Buffer::new();
    // Larger chunks mean fewer calls, but more of the buffer to clear first. That pays only in a
    // long fill.
    let length = if out.len() <= 2 * CHUNK { CHUNK / 2 } else { CHUNK };
    let words = buffer.filled(out.len().min(length), 0);
    for chunk in out.chunks_mut(length) {
        fill(&mut words[..chunk.len()], chunk);
    }
}

/// Calls `action` on each item with a sample, where `fill` makes the samples a chunk at a time.
///
/// `blank` is any sample, with which the buffer is initialised. The function is kept out of its
/// caller, whose short calls would otherwise pay for the buffer's stack frame.
#[cold]
#[inline(never)]
pub(crate) fn zip_in_chunks<T: Copy, I: ExactSizeIterator>(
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

/// Fills `out` with the values of `fill`, rounded to `F`.
#[inline]
pub(crate) fn through_doubles<F: Float>(out: &mut [F], mut fill: impl FnMut(&mut [f64])) {
    match F::erase_mut(out) {
        FloatsMut::F32(out) => fill_singles(&mut fill, Affine::identity(), out),
        FloatsMut::F64(out) => fill(out),
    }
}

/// Makes `f64` values a chunk at a time with `fill`, then rounds each to `f32` and applies
/// `affine`.
pub(super) fn fill_singles(fill: &mut dyn FnMut(&mut [f64]), affine: Affine<f32>, out: &mut [f32]) {
    let mut buffer = Buffer::new();
    let doubles = buffer.filled(out.len(), 0.0);
    for out in out.chunks_mut(CHUNK) {
        fill(&mut doubles[..out.len()]);
        dispatch(
            &*doubles,
            out,
            #[inline(always)]
            move |_, doubles, out| {
                for (slot, &z) in out.iter_mut().zip(doubles) {
                    *slot = affine.apply(z);
                }
            },
        );
    }
}
