//! Inversion of the Gaussian and exponential distribution functions.

use super::blocks::fill_in_blocks;
use super::{DrawExponential, ExponentialMethod, GaussianMethod};
use crate::cpu::Aligned;
use crate::math::{ln_of_word, quantile};
use crate::source::Uniform;

/// Inverse transform: one word makes the value whose cumulative probability is the word's `u`.
///
/// For [`Gaussian`](crate::Gaussian) that is the normal quantile of `u`, within 8 ulp for every
/// word. It reaches 9.16, and the word `!w` gives exactly the negative of `w`'s value. For
/// [`Exponential`](crate::Exponential) it is `-ln(1 - u)`, within 4 ulp, from 2.7e-20 to 45.05.
///
/// ```
/// use rand_gauss::{Gaussian, InverseCdf, Points};
///
/// let gaussian = Gaussian::new(0.0, 1.0).with_method(InverseCdf);
/// let z: f64 = gaussian.sample(&mut Points::new([0.975]));
/// assert!((z - 1.959963984540054).abs() < 2e-15);
/// ```
///
/// Values rise with the word, up to rounding, so this is the method for quasi-random
/// [`Points`](crate::Points) and for antithetic or stratified sampling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct InverseCdf;

/// Words searched together for a tail word. Most runs have none, which a vector test shows.
const RUN: usize = 64;

impl GaussianMethod for InverseCdf {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        quantile::of_word(source.next_word())
    }

    fn draw_into<S: Uniform + ?Sized, T>(
        &self,
        source: &mut S,
        out: &mut [T],
        finish: impl Fn(f64) -> T,
    ) {
        fill_in_blocks(
            source,
            out,
            #[inline(always)]
            |_, words, out| quantiles(words, out, &finish),
        );
    }
}

/// Gives every word the centre's formula, then redoes the few in a tail.
#[inline(always)]
fn quantiles<T>(words: &[u64], out: &mut [T], finish: impl Fn(f64) -> T) {
    let [centred, t] = &mut Aligned([[0.0; RUN]; 2]).0;
    for (out, words) in out.chunks_mut(RUN).zip(words.chunks(RUN)) {
        // Two short loops overlap their iterations better than one long one.
        let mut any_tail = false;
        for ((centred, t), &word) in centred.iter_mut().zip(&mut *t).zip(words) {
            (*centred, *t) = quantile::reduce(word);
            any_tail |= quantile::is_tail(word);
        }
        for ((slot, &centred), &t) in out.iter_mut().zip(&*centred).zip(&*t) {
            *slot = finish(quantile::centre((centred, t)));
        }
        if any_tail {
            for (slot, &word) in out.iter_mut().zip(words) {
                if quantile::is_tail(word) {
                    *slot = finish(quantile::tail(word));
                }
            }
        }
    }
}

#[inline(always)]
fn wait(word: u64) -> f64 {
    // `!word` stands for exactly 1 - u.
    -ln_of_word(!word)
}

impl DrawExponential for InverseCdf {
    #[inline]
    fn exponential<S: Uniform + ?Sized>(source: &mut S) -> f64 {
        wait(source.next_word())
    }

    fn exponentials_into<S: Uniform + ?Sized, T>(
        source: &mut S,
        out: &mut [T],
        finish: impl Fn(f64) -> T,
    ) {
        fill_in_blocks(
            source,
            out,
            #[inline(always)]
            |_, words, out| {
                for (slot, &word) in out.iter_mut().zip(words) {
                    *slot = finish(wait(word));
                }
            },
        );
    }
}

impl ExponentialMethod for InverseCdf {}

#[cfg(feature = "rayon")]
impl super::FixedWords for InverseCdf {}
