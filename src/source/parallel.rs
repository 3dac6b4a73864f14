//! Divides one fill among rayon's threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::Stream;
use super::lanes::BLOCK;

/// Each piece starts with a seek, which would take too much of the time of a piece with fewer
/// values.
const SHORTEST_PIECE: usize = 1 << 13;
/// Each piece of a multivariate fill reads the whole factor, which would take too much of the time
/// of a piece with fewer rows.
const FEWEST_ROWS: usize = 32;
/// Each thread needs at least this many values. Fewer would be done before a sleeping thread woke
/// up.
const LEAST_FOR_A_THREAD: usize = 1 << 15;
/// How many times the calling thread yields, while it waits for the others, before it goes to
/// sleep.
const PATIENCE: usize = 100;

impl Stream {
    /// Has the same effect as `fill(self, out)`, but on several threads.
    ///
    /// `out` is cut into pieces, each an even number of rows, and each piece seeks to its own place
    /// in the stream. That place is known because `fill` takes `words_a_pair` words for every two
    /// values.
    pub(crate) fn fill_in_parallel<T: Send>(
        &mut self,
        out: &mut [T],
        row_length: usize,
        words_a_pair: u64,
        fill: impl Fn(&mut Stream, &mut [T]) + Sync,
    ) {
        // A method that takes many words for each value is slower, so fewer values are worth a
        // thread.
        let elements_for =
            |length: usize| length.div_ceil(words_a_pair.div_ceil(2).max(1) as usize);
        // A piece is a multiple of this length. An even length never splits a pair of values, and a
        // length near a block keeps the seeks short.
        let unit = 2 * row_length * (elements_for(BLOCK as usize) / (2 * row_length)).max(1);
        let most = (out.len() / elements_for(LEAST_FOR_A_THREAD)).min(out.len().div_ceil(unit));
        // Even asking rayon for its number of threads would start its global pool.
        let threads = if most < 2 { 1 } else { most.min(rayon::current_num_threads()) };
        if threads < 2 {
            return fill(self, out);
        }
        let (body, tail) = out.split_at_mut(out.len() / unit * unit);
        let start = self.clone();
        let stream_at = |index: usize| {
            let mut stream = start.clone();
            stream
                .seek(start.position().wrapping_add((index as u64 / 2).wrapping_mul(words_a_pair)));
            stream
        };
        *self = stream_at(body.len());

        // Threads take pieces from the end of what is left, and the pieces shrink as they go. So
        // the threads finish at about the same time, with few seeks.
        let shortest =
            elements_for(SHORTEST_PIECE).max((FEWEST_ROWS * row_length).min(body.len() / threads));
        let untaken = Mutex::new(body);
        let take_piece = || {
            let mut untaken = untaken.lock().unwrap_or_else(PoisonError::into_inner);
            let length = (untaken.len() / (2 * threads)).max(shortest).next_multiple_of(unit);
            let index = untaken.len().saturating_sub(length);
            let piece = untaken.split_off_mut(index..)?;
            (!piece.is_empty()).then_some((index, piece))
        };
        let busy = AtomicUsize::new(0);
        let work = || {
            busy.fetch_add(1, Relaxed);
            while let Some((index, piece)) = take_piece() {
                let mut stream = stream_at(index);
                let first_word = stream.position();
                fill(&mut stream, piece);
                assert_word_count(
                    stream.position().wrapping_sub(first_word),
                    piece.len(),
                    words_a_pair,
                );
            }
            busy.fetch_sub(1, Relaxed);
        };
        // Waking a thread takes as long as several pieces do. So the calling thread works too. It
        // then yields for a moment while the last pieces finish, to avoid being put to sleep and
        // woken again.
        rayon::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| work()));
            fill(self, tail);
            work();
            (0..PATIENCE).take_while(|_| busy.load(Relaxed) > 0).for_each(|_| thread::yield_now());
        });
    }
}

/// Each piece starts where the declared count says that the one before it ends. If the count is
/// wrong, pieces reuse or skip words, and the result is not that of `fill`.
fn assert_word_count(words: u64, values: usize, words_a_pair: u64) {
    let pairs = values as u64 / 2;
    assert!(
        words == pairs.wrapping_mul(words_a_pair),
        "the method declares WORDS_A_PAIR = {words_a_pair}, but took {} words for each two values. \
         Declare the true count in its `impl FixedWords`, or use `fill` if the count varies",
        words as f64 / pairs as f64
    );
}
