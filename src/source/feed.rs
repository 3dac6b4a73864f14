//! Feeds words to a ziggurat's kernel, one vector of them at a time.

use super::{Internal, Stream, Uniform};
use crate::cpu::{LANES, Level};

pub(crate) enum WordFeed<'a> {
    /// Words that have been drawn already.
    Ready(&'a [u64]),
    /// A stream, and a buffer for its next words. They are generated while the kernel runs.
    /// Generating needs only vector arithmetic, and the kernel mostly loads from a table, so one
    /// loop that does both keeps more of the CPU busy.
    Pending(&'a mut Stream, &'a mut [u64]),
}

impl<'a> WordFeed<'a> {
    /// A feed of the source's next words, as many as `words` can hold.
    pub(crate) fn next(source: &'a mut dyn Uniform, words: &'a mut [u64]) -> Self {
        if source.stream_itself(Internal).is_none() {
            source.fill_words(words);
        }
        match source.stream_itself(Internal) {
            Some(stream) => Self::Pending(stream, words),
            None => Self::Ready(words),
        }
    }

    /// Calls `visit` on each whole vector of words in order, with the matching element of `out`. It
    /// returns all the words, including any left over after the last whole vector.
    #[inline(always)]
    pub(crate) fn zip<T>(
        self,
        level: Level,
        out: &mut [T],
        mut visit: impl FnMut(&[u64; LANES], &mut T),
    ) -> &'a [u64] {
        let (visited, words): (usize, &[u64]) = match self {
            Self::Ready(words) => (0, words),
            Self::Pending(stream, words) => {
                (stream.fill_words_and_visit(level, words, out, &mut visit), words)
            }
        };
        for (vector, slot) in words.as_chunks().0[visited..].iter().zip(&mut out[visited..]) {
            visit(vector, slot);
        }
        words
    }
}
