//! The ziggurat on half words, for `f32`.

use super::block;
use super::rare;
use super::shape::{Bell, SLOTS, Shape};
use crate::cpu::{Level, ROW, halves_of, look_up_halves};
use crate::method::blocks::fill_by_rows;
use crate::method::chosen::as_bits;
use crate::method::{GaussianMethod, Pace};
use crate::source::{Internal, Mixer, Rows, Uniform, gives_words_singly};

/// A ziggurat for `f32` that makes two independent standard normal values from one word, so it
/// halves the cost of any generator.
///
/// The low half of the word makes the first value, and the high half the second. A half's low 11
/// bits pick one of [`Ziggurat`](crate::Ziggurat)'s slots, and its upper 21 bits a position. The
/// tail and the wedges are sampled as exactly as there, from a mixer seeded by the whole word.
///
/// ```
/// use rand_gauss::{Gaussian, Stream, Ziggurat32};
///
/// let (mut stream, mut noise) = (Stream::new(1), [0.0; 1000]);
/// Gaussian::new(0.0_f32, 0.1).with_method(Ziggurat32).fill(&mut stream, &mut noise);
/// assert_eq!(stream.position(), 500);
/// ```
///
/// - **Resolution.** A layer has 2^21 evenly spaced values, at most 4.1e-6 apart, where `Ziggurat`
///   reaches every `f32`. None is 0. In `f64` it gives the same standard values, no finer.
/// - **Reach.** Tails follow the exact law out to about 9.
/// - **Pairs.** `sample` drops the second value, as does a `fill` of odd length; `samples` keeps it.
/// - **Entropy.** All 64 bits must be random, so a quasi-random source causes a panic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ziggurat32;

/// Each layer's width over 2^21, then -0.0 in the slots that have no layer.
static STEPS: [f32; SLOTS] = {
    let (mut steps, mut slot) = ([0.0; SLOTS], 0);
    while slot < SLOTS {
        steps[slot] = (Bell::EDGES[slot] / (1 << 21) as f64) as f32;
        slot += 1;
    }
    steps
};

/// An odd number of steps, between -2^21 and 2^21.
#[inline(always)]
fn position(half: u32) -> f32 {
    (half.cast_signed() >> 10 | 1) as f32
}

/// The value of the word's low half, for `which = 0`, or of its high half, if that is in a layer.
#[inline(always)]
fn common_value(word: u64, which: usize) -> Option<f32> {
    let half = (word >> (32 * which)) as u32;
    let slot = half as usize % SLOTS;
    if slot < Bell::LAYERS { Some(position(half) * STEPS[slot]) } else { None }
}

#[inline(always)]
fn value(word: u64, which: usize) -> f32 {
    if let Some(value) = common_value(word, which) {
        return value;
    }
    // Each half takes its own word of a mixer as the seed. So its value, sign included, is unrelated
    // to the other half's, whether or not that is rare too.
    rare::value::<Bell>(Mixer(word).after(which as u64).next_word()) as f32
}

/// [`value`] with the rare path's loop behind a call, since the compiler peels only an innermost loop.
/// A loop of `sample` is faster without the call.
#[inline(always)]
fn value_without_loop(word: u64, which: usize) -> f32 {
    #[cold]
    #[inline]
    fn call(word: u64, which: usize) -> f32 {
        value(word, which)
    }
    if let Some(value) = common_value(word, which) { value } else { call(word, which) }
}

/// Both values of each word of a block.
#[inline(always)]
fn values<T>(level: Level, rows: Rows, out: &mut [T], finish: impl Fn(f32) -> T) {
    block::convert::<{ 2 * ROW }, T>(
        level,
        rows,
        out,
        #[inline(always)]
        |words, out| {
            let (halves, (steps, signs)) = (halves_of(words), look_up_halves(level, &STEPS, words));
            for lane in 0..2 * ROW {
                out[lane] = finish(position(halves[lane]) * steps[lane]);
            }
            signs
        },
        #[inline(always)]
        |words| as_bits(&halves_of(words), |&half| half as usize % SLOTS >= Bell::LAYERS),
        #[inline(always)]
        |words, index| finish(value(words[index / 2], index % 2)),
    );
}

impl Ziggurat32 {
    #[inline(always)]
    pub(crate) fn pair<S: Uniform + ?Sized>(source: &mut S) -> (f64, f64) {
        let word = source.next_random_word(Internal);
        (value(word, 0).into(), value(word, 1).into())
    }
}

impl GaussianMethod for Ziggurat32 {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        value(source.next_random_word(Internal), 0).into()
    }

    #[inline(always)]
    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        let (first, second) = Self::pair(source);
        (first, Some(second))
    }

    #[inline(always)]
    fn draw_and_hold<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        _: Internal,
    ) -> (f64, Option<u64>) {
        let word = source.next_random_word(Internal);
        (value_without_loop(word, 0).into(), Some(word))
    }

    #[inline(always)]
    fn value_of_held(&self, word: u64, _: Internal) -> f64 {
        value_without_loop(word, 1).into()
    }

    #[inline(always)]
    fn pace<S: Uniform + ?Sized>(source: &S, _: Internal) -> Pace {
        if gives_words_singly(source) { Pace::new(96, 128) } else { Pace::new(64, 96) }
            .in_pairs()
            .quick()
    }

    #[inline]
    fn draw_into<S: Uniform + ?Sized, T>(
        &self,
        source: &mut S,
        out: &mut [T],
        finish: impl Fn(f64) -> T,
    ) {
        let (pairs, odd) = out.as_chunks_mut::<2>();
        fill_by_rows(
            source,
            pairs,
            #[inline(always)]
            |level, rows, out| values(level, rows, out.as_flattened_mut(), |z| finish(z.into())),
        );
        if let [last] = odd {
            *last = finish(self.draw(source));
        }
    }
}

#[cfg(feature = "rayon")]
impl crate::method::FixedWords for Ziggurat32 {
    const WORDS_A_PAIR: u64 = 1;
}
