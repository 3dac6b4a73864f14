//! Shares one fill among rayon's threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::Stream;
use super::lanes::BLOCK;

/// A shorter piece would not repay its seek.
const SHORTEST_PIECE: usize = 1 << 13;
/// Fewer long rows would not repay reading their factor.
const FEWEST_ROWS: usize = 32;
/// A shorter share would be done before a sleeping thread woke to take it.
const LEAST_FOR_A_THREAD: usize = 1 << 15;
/// How often the caller yields while others finish.
const PATIENCE: usize = 100;

impl Stream {
    /// Has the effect of `fill(self, out)`, if `fill` spends `words_a_pair` on every two elements
    /// of any whole number of pairs of rows.
    pub(crate) fn fill_in_parallel<T: Send>(
        &mut self,
        out: &mut [T],
        row_length: usize,
        words_a_pair: u64,
        fill: impl Fn(&mut Stream, &mut [T]) + Sync,
    ) {
        // A method that takes many words for each value needs fewer values to repay a thread.
        let elements_for =
            |length: usize| length.div_ceil(words_a_pair.div_ceil(2).max(1) as usize);
        let threads =
            rayon::current_num_threads().min(out.len() / elements_for(LEAST_FOR_A_THREAD));
        if threads < 2 {
            return fill(self, out);
        }
        // Even pieces keep pairs whole, and whole blocks make seeks short.
        let unit = 2 * row_length * (elements_for(BLOCK as usize) / (2 * row_length)).max(1);
        let (body, tail) = out.split_at_mut(out.len() / unit * unit);
        let start = self.clone();
        let stream_at = |index: usize| {
            let mut stream = start.clone();
            stream
                .seek(start.position().wrapping_add((index as u64 / 2).wrapping_mul(words_a_pair)));
            stream
        };
        *self = stream_at(body.len());

        // Pieces come off the end and shrink, so the threads finish together with few seeks.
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
        // Waking a thread takes as long as several pieces. So the caller works too, and gives the
        // last pieces a moment to finish before the scope puts it to sleep.
        rayon::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| work()));
            fill(self, tail);
            work();
            (0..PATIENCE).take_while(|_| busy.load(Relaxed) > 0).for_each(|_| thread::yield_now());
        });
    }
}

/// Each piece starts where the declared count says that the one before it ends. If the count is wrong,
/// pieces reuse or skip words, and the result is not that of `fill`.
fn assert_word_count(words: u64, values: usize, words_a_pair: u64) {
    let pairs = values as u64 / 2;
    assert!(
        words == pairs.wrapping_mul(words_a_pair),
        "the method declares WORDS_A_PAIR = {words_a_pair}, but took {} words for each two values. \
         Declare the true count in its `impl FixedWords`, or use `fill` if the count varies",
        words as f64 / pairs as f64
    );
}
