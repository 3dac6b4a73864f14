//! The crate's own source, which is fast because it runs on vector instructions, and which can
//! seek.

use core::{fmt, slice};

use super::lanes::{BLOCK, GROUP, Lanes};
use super::{Internal, Uniform};
use crate::cpu::{Aligned, LANES, Level, cold_path};

/// A fast, seekable source of words. **It is not cryptographic**: its output gives away what
/// follows.
///
/// A word depends only on the seed, the id and its position, so threads or machines can each take
/// a stretch of one stream and together draw what one thread would.
///
/// ```
/// use rand_gauss::{Gaussian, Stream};
///
/// let gaussian = Gaussian::new(0.0, 1.0);
/// let mut stream = Stream::new(42);
/// let mut samples = [0.0; 1000];
/// gaussian.fill(&mut stream, &mut samples);
///
/// stream.seek(700);
/// assert_eq!(gaussian.sample(&mut stream), samples[700]);
/// ```
///
/// Positions wrap: word 0 follows word `u64::MAX`.
///
/// # Definition
///
/// Words come in blocks of 4,096. Within a block, eight xoshiro256++ generators (Blackman and
/// Vigna) take turns to give one word each. In block `b`, generator `g` starts from the output of
/// Threefry-4x64-20 (Salmon, Moraes, Dror and Shaw) for the key `(seed, id, 0, 0)` and the counter
/// `(b, g, 0, 0)`. Neighbouring seeds, ids and blocks are therefore unrelated.
#[derive(Clone)]
pub struct Stream {
    /// The generators, ready to make the first group of words that starts at or after `position`.
    lanes: Lanes,
    /// The group of words that contains `position`. It is out of date if `position` is the start of
    /// a group.
    group: Aligned<[u64; GROUP]>,
    position: u64,
}

impl Stream {
    /// The stream with this seed and id 0, at position 0.
    pub const fn new(seed: u64) -> Self {
        Self::with_id(seed, 0)
    }

    /// One of a seed's 2^64 independent streams, at position 0.
    pub const fn with_id(seed: u64, id: u64) -> Self {
        Self { lanes: Lanes::new([seed, id]), group: Aligned([0; GROUP]), position: 0 }
    }

    /// The seed. Together with [`id`](Self::id) and [`position`](Self::position), it is all that a
    /// checkpoint needs.
    pub fn seed(&self) -> u64 {
        self.lanes.key[0]
    }

    /// Which of the seed's streams this is.
    pub fn id(&self) -> u64 {
        self.lanes.key[1]
    }

    /// The index of the next word.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Makes `word` the index of the next word. At any distance this replays at most one block,
    /// which takes a few microseconds.
    pub fn seek(&mut self, word: u64) {
        for start in (word - word % BLOCK..word).step_by(GROUP) {
            self.load_group(start);
        }
        self.position = word;
    }

    /// Does what `fill_words` does, and calls `visit` on some of the first vectors while it
    /// generates the later ones. It returns how many vectors it visited.
    #[inline(always)]
    pub(super) fn fill_words_and_visit<T>(
        &mut self,
        level: Level,
        words: &mut [u64],
        out: &mut [T],
        visit: &mut impl FnMut(&[u64; LANES], &mut T),
    ) -> usize {
        let head = self.finish_group(words);
        let made = self.lanes.generate_and_visit(level, self.position, (words, head), out, visit);
        self.position = self.position.wrapping_add(made as u64);
        if head + made < words.len() {
            self.fill_words(&mut words[head + made..]);
        }
        made.saturating_sub(GROUP) / LANES
    }

    /// If the current group is partly read, copies out as much of the rest as fits. It returns the
    /// number of words copied.
    fn finish_group(&mut self, words: &mut [u64]) -> usize {
        let count = words.len().min(self.position.wrapping_neg() as usize % GROUP);
        self.read_group(&mut words[..count]);
        count
    }

    fn load_group(&mut self, start: u64) {
        self.lanes.generate(start, slice::from_mut(&mut self.group.0));
    }

    /// Copies out the next words, which must not run past the end of a group.
    fn read_group(&mut self, words: &mut [u64]) {
        if words.is_empty() {
            return;
        }
        let offset = self.position as usize % GROUP;
        if offset == 0 {
            self.load_group(self.position);
        }
        words.copy_from_slice(&self.group.0[offset..offset + words.len()]);
        self.position = self.position.wrapping_add(words.len() as u64);
    }
}

impl Uniform for Stream {
    #[inline]
    fn next_word(&mut self) -> u64 {
        let offset = self.position as usize % GROUP;
        if offset == 0 {
            cold_path();
            self.load_group(self.position);
        }
        self.position = self.position.wrapping_add(1);
        self.group.0[offset]
    }

    fn fill_words(&mut self, words: &mut [u64]) {
        let head = self.finish_group(words);
        let (groups, tail) = words[head..].as_chunks_mut::<GROUP>();
        self.lanes.generate(self.position, groups);
        self.position = self.position.wrapping_add((groups.len() * GROUP) as u64);
        self.read_group(tail);
    }

    #[inline]
    fn stream_itself(&mut self, _: Internal) -> Option<&mut Stream> {
        Some(self)
    }
}

/// Streams are equal if they will give the same words: the same seed, id and position.
impl PartialEq for Stream {
    fn eq(&self, other: &Self) -> bool {
        (self.lanes.key, self.position) == (other.lanes.key, other.position)
    }
}

impl Eq for Stream {}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("seed", &self.seed())
            .field("id", &self.id())
            .field("position", &self.position)
            .finish()
    }
}
