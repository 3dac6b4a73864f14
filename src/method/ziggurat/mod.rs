//! The ziggurat, and its common case. `docs/how-it-works.md` has a diagram of the layers and the
//! wedges.

mod curve;
mod halves;
mod rare;
mod vector_loop;

use super::chunks::for_each_chunk;
use super::kernel::Kernel;
use super::traits::DrawExponential;
use super::{Affine, ExponentialMethod, GaussianMethod, OneWord, Thresholds};
use crate::cpu::{LANES, as_bits, dispatch, look_up};
use crate::float::Float;
use crate::source::{Internal, Uniform, WordFeed, assert_random, random_word};
use curve::{Curve, SLOTS};
pub(crate) use curve::{ExponentialCurve, GaussianCurve};
pub use halves::Ziggurat32;

/// The ziggurat: one word makes one value, nearly always by a table load and a multiply.
///
/// Rectangular layers of equal area are stacked under the density. The word's low 11 bits pick one
/// of 2,048 slots, and its upper 52 bits a position across that slot's layer. Three slots (four for
/// the exponential) have no layer. They stand for the tail, and for the thin wedges between the
/// layers and the curve. Those are sampled by exact rejection, with further uniform values from a
/// SplitMix64 generator that the same word seeds.
///
/// ```
/// use rand_gauss::{Exponential, Gaussian, Ziggurat};
///
/// assert_eq!(Gaussian::new(0.0, 1.0), Gaussian::new(0.0, 1.0).with_method(Ziggurat));
/// let wait: f64 = Exponential::new(4.0).with_method(Ziggurat).sample(&mut rand::rng());
/// assert!(wait > 0.0);
/// ```
///
/// - **Entropy.** A value has the 64 bits of its word, as with any inverse CDF. All 64 must be
///   random, so a quasi-random source causes a panic that points to
///   [`InverseCdf`](crate::InverseCdf).
/// - **Resolution.** A layer has 2^52 evenly spaced values, at most 1.9e-15 apart for the Gaussian
///   and 2.3e-15 for the exponential. None is 0.
/// - **Tails.** They follow the exact distribution until the 2^64 words run out, at 9.0 for the
///   Gaussian and 42.8 for the exponential.
///
/// The layout is from McFarland, "A modified ziggurat algorithm for generating exponentially and
/// normally distributed pseudorandom numbers", 2016.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ziggurat;

impl<C: Curve> OneWord for C {
    #[inline(always)]
    fn value(word: u64) -> f64 {
        let slot = word as usize % SLOTS;
        if slot < C::LAYERS { C::position(word) * C::EDGES[slot] } else { rare::value::<C>(word) }
    }

    fn values(words: &[u64], out: &mut [f64]) {
        convert::<C, f64>(WordFeed::Ready(words), Affine::identity(), out);
    }
}

/// The value of each word of a chunk.
#[inline(never)]
fn convert<C: Curve, F: Float>(feed: WordFeed, affine: Affine<F>, out: &mut [F]) {
    dispatch(
        feed,
        out,
        #[inline(always)]
        move |level, feed, out| {
            vector_loop::convert::<LANES, F>(
                level,
                feed,
                out,
                #[inline(always)]
                |words, out| {
                    // The words are copied, so that the compiler knows that the stores below cannot
                    // change them.
                    let (words, (edges, signs)) = (*words, look_up(level, C::EDGES, words));
                    for lane in 0..LANES {
                        out[lane] = affine.apply(C::position(words[lane]) * edges[lane]);
                    }
                    signs
                },
                #[inline(always)]
                |words| as_bits(words, |&word| word as usize % SLOTS >= C::LAYERS),
                #[inline(always)]
                |words, index| affine.apply(C::value(words[index])),
            );
        },
    );
}

fn fill<C: Curve, F: Float>(source: &mut dyn Uniform, affine: Affine<F>, out: &mut [F]) {
    for_each_chunk(out, |words, out| {
        assert_random(source);
        convert::<C, F>(WordFeed::next(source, words), affine, out);
    });
}

// These wrappers have no generic parameter, so they are compiled once in this crate, and not in
// each crate that calls them.

fn fill_doubles(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill::<GaussianCurve, f64>(source, affine, out);
}

fn fill_singles(source: &mut dyn Uniform, affine: Affine<f32>, out: &mut [f32]) {
    fill::<GaussianCurve, f32>(source, affine, out);
}

fn fill_exponentials(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill::<ExponentialCurve, f64>(source, affine, out);
}

const THRESHOLDS: Thresholds = Thresholds::new(63, 95);
/// On a plain generator, a release build never uses the kernel. A plain loop lets the CPU overlap
/// the generator with the table lookups, and a buffer of words prevents that. In a debug build the
/// kernel does pay, because this crate can be optimised while its caller is not.
const GENERATOR_THRESHOLDS: Thresholds = if cfg!(debug_assertions) {
    Thresholds::new(511, usize::MAX)
} else {
    Thresholds::ALWAYS_PLAIN
};

impl GaussianMethod for Ziggurat {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        GaussianCurve::value(random_word(source))
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        let doubles = Kernel::new(fill_doubles, THRESHOLDS);
        Some(Kernel {
            singles: Some(fill_singles),
            generator_thresholds: GENERATOR_THRESHOLDS,
            ..doubles
        })
    }
}

impl DrawExponential for Ziggurat {
    #[inline]
    fn exponential<S: Uniform + ?Sized>(source: &mut S) -> f64 {
        ExponentialCurve::value(random_word(source))
    }

    #[inline]
    fn exponential_kernel() -> Kernel {
        Kernel {
            generator_thresholds: Thresholds::ALWAYS_PLAIN,
            ..Kernel::new(fill_exponentials, THRESHOLDS)
        }
    }
}

impl ExponentialMethod for Ziggurat {}

#[cfg(feature = "rayon")]
impl super::FixedWords for Ziggurat {}
