//! The ziggurat on half words, for `f32`.

use super::curve::{Curve, GaussianCurve, SLOTS};
use super::{rare, vector_loop};
use crate::cpu::{LANES, as_bits, dispatch, halves_of, look_up_halves};
use crate::float::Float;
use crate::method::chunks::for_each_chunk;
use crate::method::kernel::Kernel;
use crate::method::{Affine, GaussianMethod, Thresholds};
use crate::source::{Internal, SplitMix64, Uniform, WordFeed, assert_random, random_word};

/// A ziggurat for `f32` that makes two independent standard normal values from one word, so it
/// halves the cost of any generator.
///
/// The low half of the word makes the first value, and the high half the second. A half's low 11
/// bits pick one of [`Ziggurat`](crate::Ziggurat)'s slots, and its upper 21 bits a position. The
/// tail and the wedges are sampled just as exactly as by `Ziggurat`, from a SplitMix64 generator
/// that the whole word seeds.
///
/// ```
/// use rand_gauss::{Gaussian, Stream, Ziggurat32};
///
/// let (mut stream, mut noise) = (Stream::new(1), [0.0; 1000]);
/// Gaussian::new(0.0_f32, 0.1).with_method(Ziggurat32).fill(&mut stream, &mut noise);
/// assert_eq!(stream.position(), 500);
/// ```
///
/// - **Resolution.** A layer has 2^21 evenly spaced values, at most 4.1e-6 apart, and none is 0.
///   `Ziggurat` is as fine as `f32` itself. In `f64`, this method gives the same coarse values.
/// - **Tails.** They follow the exact distribution out to about 9.
/// - **Pairs.** `sample` drops the second value, as does a `fill` of odd length. `samples` keeps
///   it.
/// - **Entropy.** All 64 bits must be random, so a quasi-random source causes a panic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ziggurat32;

/// Each layer's width divided by 2^21, and then -0.0 in the slots that have no layer.
static SCALES: [f32; SLOTS] = {
    let (mut scales, mut slot) = ([0.0; SLOTS], 0);
    while slot < SLOTS {
        scales[slot] = (GaussianCurve::EDGES[slot] / (1 << 21) as f64) as f32;
        slot += 1;
    }
    scales
};

/// The position across a layer, as an odd integer between -2^21 and 2^21.
#[inline(always)]
fn position(half: u32) -> f32 {
    (half.cast_signed() >> 10 | 1) as f32
}

/// The value of the word's low half, for `which = 0`, or of its high half.
#[inline(always)]
fn value(word: u64, which: usize) -> f32 {
    let half = (word >> (32 * which)) as u32;
    let slot = half as usize % SLOTS;
    if slot < GaussianCurve::LAYERS {
        return position(half) * SCALES[slot];
    }
    // The whole word seeds SplitMix64, and each half takes a different output of that as its seed.
    // So a rare value, including its sign, is independent of the other half's value.
    rare::value::<GaussianCurve>(SplitMix64(word).after(which as u64).next_word()) as f32
}

/// Both values of each word of a chunk.
fn convert<F: Float>(feed: WordFeed, affine: Affine<F>, out: &mut [F]) {
    let is_rare = |&half: &u32| half as usize % SLOTS >= GaussianCurve::LAYERS;
    dispatch(
        feed,
        out,
        #[inline(always)]
        move |level, feed, out| {
            vector_loop::convert::<{ 2 * LANES }, F>(
                level,
                feed,
                out,
                #[inline(always)]
                |words, out| {
                    let (halves, (scales, signs)) =
                        (halves_of(words), look_up_halves(level, &SCALES, words));
                    for lane in 0..2 * LANES {
                        out[lane] = affine.apply((position(halves[lane]) * scales[lane]).into());
                    }
                    signs
                },
                #[inline(always)]
                |words| as_bits(&halves_of(words), is_rare),
                #[inline(always)]
                |words, index| affine.apply(value(words[index / 2], index % 2).into()),
            );
        },
    );
}

fn fill<F: Float>(source: &mut dyn Uniform, affine: Affine<F>, out: &mut [F]) {
    let (pairs, odd) = out.as_chunks_mut::<2>();
    for_each_chunk(pairs, |words, pairs| {
        assert_random(source);
        convert(WordFeed::next(source, words), affine, pairs.as_flattened_mut());
    });
    odd.fill_with(|| affine.apply(Ziggurat32.draw(source)));
}

fn fill_doubles(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill(source, affine, out);
}

fn fill_singles(source: &mut dyn Uniform, affine: Affine<f32>, out: &mut [f32]) {
    fill(source, affine, out);
}

impl GaussianMethod for Ziggurat32 {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        value(random_word(source), 0).into()
    }

    /// Inlined, a short run of values is twice as fast.
    #[inline(always)]
    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        let word = random_word(source);
        (value(word, 0).into(), Some(value(word, 1).into()))
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        let doubles = Kernel::new(fill_doubles, Thresholds::new(63, 95));
        Some(Kernel {
            singles: Some(fill_singles),
            generator_thresholds: Thresholds::new(95, 127),
            ..doubles
        })
    }
}

#[cfg(feature = "rayon")]
impl crate::method::FixedWords for Ziggurat32 {
    const WORDS_A_PAIR: u64 = 1;
}
