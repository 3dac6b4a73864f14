//! The one-word ziggurat, and its common case.

mod rare;
mod shape;

use super::blocks::{BLOCK, fill_in_blocks};
use super::{DrawExponential, ExponentialMethod, GaussianMethod};
use crate::cpu::{LOOKUP_WIDTH, Level, look_up};
use crate::source::{Internal, Uniform, assert_random};
use shape::{Bell, Decay, SLOTS, Shape};

/// The ziggurat: one word makes one value, nearly always by a table load and a multiply.
///
/// Rectangular layers of equal area are stacked under the density. The word's low 11 bits pick one
/// of 2,048 slots, and its upper 52 bits a position across that slot's layer. Three slots (four for
/// the exponential) have no layer, and stand for the tail and the wedges beside the layers. Those
/// are sampled by exact rejection, with further uniforms from a mixer seeded by the same word.
///
/// ```
/// use rand_gauss::{Exponential, Gaussian, Ziggurat};
///
/// assert_eq!(Gaussian::new(0.0, 1.0), Gaussian::new(0.0, 1.0).with_method(Ziggurat));
/// let wait = Exponential::new(4.0).with_method(Ziggurat).sample(&mut rand::rng());
/// assert!(wait > 0.0);
/// ```
///
/// - **Entropy.** A value has the 64 bits of its word, as with any inverse CDF. All 64 must be
///   random, so a quasi-random source causes a panic that points to
///   [`InverseCdf`](crate::InverseCdf).
/// - **Resolution.** A layer has 2^52 evenly spaced values, at most 1.9e-15 apart for the Gaussian
///   and 2.3e-15 for the exponential. None is 0.
/// - **Reach.** Tails follow the exact law until the 2^64 words run out, at 9.0 for the Gaussian
///   and 42.8 for the exponential.
///
/// The layout is from McFarland, "A modified ziggurat algorithm for generating exponentially and
/// normally distributed pseudorandom numbers", 2016.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ziggurat;

/// Below this length, setting up a block costs more than vectors save.
const SHORTEST_VECTOR_FILL: usize = 128;

#[inline(always)]
fn value<C: Shape>(word: u64) -> f64 {
    let slot = word as usize % SLOTS;
    if slot < C::LAYERS { C::position(word) * C::EDGES[slot] } else { rare::value::<C>(word) }
}

/// `value` for each word of a block. Rare words are redone later, so the loop never branches.
#[inline(always)]
fn values<C: Shape, T>(level: Level, words: &[u64], out: &mut [T], finish: impl Fn(f64) -> T) {
    let (word_runs, last_words) = words.as_chunks::<LOOKUP_WIDTH>();
    let (out_runs, last_slots) = out.as_chunks_mut::<LOOKUP_WIDTH>();
    let mut is_rare = [0_u8; BLOCK / LOOKUP_WIDTH];
    for ((out, words), is_rare) in out_runs.iter_mut().zip(word_runs).zip(&mut is_rare) {
        let edges;
        (edges, *is_rare) = look_up(level, C::EDGES, words);
        for lane in 0..LOOKUP_WIDTH {
            out[lane] = finish(C::position(words[lane]) * edges[lane]);
        }
    }
    for (group, &bytes) in is_rare.as_chunks().0.iter().enumerate() {
        let mut bits = u64::from_le_bytes(bytes);
        while bits != 0 {
            let index = 64 * group + bits.trailing_zeros() as usize;
            out_runs.as_flattened_mut()[index] = finish(rare::value::<C>(words[index]));
            bits &= bits - 1;
        }
    }
    for (slot, &word) in last_slots.iter_mut().zip(last_words) {
        *slot = finish(value::<C>(word));
    }
}

#[inline]
fn fill<C: Shape, S: Uniform + ?Sized, T>(
    source: &mut S,
    out: &mut [T],
    finish: impl Fn(f64) -> T,
) {
    if out.len() < SHORTEST_VECTOR_FILL {
        out.fill_with(|| finish(value::<C>(source.next_random_word(Internal))));
    } else {
        assert_random(source);
        fill_in_blocks(
            source,
            out,
            #[inline(always)]
            |level, words, out| values::<C, T>(level, words, out, &finish),
        );
    }
}

impl GaussianMethod for Ziggurat {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        value::<Bell>(source.next_random_word(Internal))
    }

    #[inline]
    fn draw_into<S: Uniform + ?Sized, T>(
        &self,
        source: &mut S,
        out: &mut [T],
        finish: impl Fn(f64) -> T,
    ) {
        fill::<Bell, S, T>(source, out, finish);
    }
}

impl DrawExponential for Ziggurat {
    #[inline]
    fn exponential<S: Uniform + ?Sized>(source: &mut S) -> f64 {
        value::<Decay>(source.next_random_word(Internal))
    }

    #[inline]
    fn exponentials_into<S: Uniform + ?Sized, T>(
        source: &mut S,
        out: &mut [T],
        finish: impl Fn(f64) -> T,
    ) {
        fill::<Decay, S, T>(source, out, finish);
    }
}

impl ExponentialMethod for Ziggurat {}

#[cfg(feature = "rayon")]
impl super::FixedWords for Ziggurat {}
