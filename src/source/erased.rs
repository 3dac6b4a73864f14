//! A source as a long call sees it.

use super::{Internal, Stream, Uniform};

/// Any source behind `dyn`, so that a kernel is compiled once for all of them. It has few methods,
/// since each is compiled for every generator and closure that a program has.
pub trait Erased {
    fn write_words(&mut self, words: &mut [u64]);

    fn has_quasi_random_words(&self) -> bool;

    fn as_stream(&mut self) -> Option<&mut Stream>;
}

impl<S: Uniform + ?Sized> Erased for &mut S {
    fn write_words(&mut self, words: &mut [u64]) {
        S::fill_words(self, words);
    }

    fn has_quasi_random_words(&self) -> bool {
        S::is_quasi_random(self)
    }

    fn as_stream(&mut self) -> Option<&mut Stream> {
        S::stream_itself(self, Internal)
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl Uniform for dyn Erased + '_ {
    fn next_word(&mut self) -> u64 {
        let mut word = [0];
        self.write_words(&mut word);
        word[0]
    }

    fn fill_words(&mut self, words: &mut [u64]) {
        self.write_words(words);
    }

    fn is_quasi_random(&self) -> bool {
        self.has_quasi_random_words()
    }
}
