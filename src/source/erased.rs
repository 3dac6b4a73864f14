//! Hides a source's type, so that a kernel is compiled once for all sources.

use super::{Internal, Stream, Uniform};

/// A wrapper that can become a `dyn Uniform`, which an unsized source cannot do by itself.
pub(crate) struct Erased<'a, S: ?Sized>(pub(crate) &'a mut S);

impl<S: Uniform + ?Sized> Uniform for Erased<'_, S> {
    fn next_word(&mut self) -> u64 {
        self.0.next_word()
    }

    fn fill_words(&mut self, words: &mut [u64]) {
        self.0.fill_words(words);
    }

    fn is_quasi_random(&self) -> bool {
        self.0.is_quasi_random()
    }

    fn stream_itself(&mut self, _: Internal) -> Option<&mut Stream> {
        self.0.stream_itself(Internal)
    }
}
