//! Shares one fill among rayon's threads.

use super::Stream;

/// A shorter piece would not repay a seek and a hand-over between threads.
const SHORTEST_PIECE: usize = 1 << 15;
/// Spare pieces let a fast thread take work from a slow one.
const PIECES_PER_THREAD: usize = 8;

impl Stream {
    /// Has the effect of `fill(self, out)`, if `fill` spends one word an element on any whole
    /// number of pairs of rows.
    pub(crate) fn fill_in_parallel<T: Send>(
        &mut self,
        out: &mut [T],
        row_length: usize,
        fill: &(impl Fn(&mut Stream, &mut [T]) + Sync),
    ) {
        // Even pieces keep Box-Muller's pairs whole.
        let unit = 2 * row_length;
        let share = out.len() / (PIECES_PER_THREAD * rayon::current_num_threads());
        self.halve(out, share.max(SHORTEST_PIECE).next_multiple_of(unit), fill);
    }

    /// The caller's stream always takes the later half, so it ends where `fill` would leave it.
    fn halve<T: Send>(
        &mut self,
        out: &mut [T],
        piece: usize,
        fill: &(impl Fn(&mut Stream, &mut [T]) + Sync),
    ) {
        let (earlier, later) = out.split_at_mut(out.len().div_ceil(piece) / 2 * piece);
        if earlier.is_empty() {
            return fill(self, later);
        }
        let mut copy = self.clone();
        let middle = self.position().wrapping_add(earlier.len() as u64);
        rayon::join(
            || copy.halve(earlier, piece, fill),
            || {
                self.seek(middle);
                self.halve(later, piece, fill);
            },
        );
    }
}
