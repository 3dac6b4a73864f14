//! Inversion of the Gaussian and exponential distribution functions.

use super::chosen::for_each_chosen;
use super::kernel::Kernel;
use super::traits::DrawExponential;
use super::{Affine, ExponentialMethod, GaussianMethod, Pace, fill_in_chunks};
use crate::cpu::{Aligned, barrier, steps};
use crate::math::{ln_of_reduced, polynomial, quantile, reduce_word};
use crate::source::{Internal, Uniform};
use crate::tables::coefficients::{CENTRE_P, CENTRE_Q};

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

/// `-ln(1 - u)` for whole runs of `RUN` words. Gives how many words.
#[inline(always)]
fn exponentials<const RUN: usize>(words: &[u64], affine: Affine<f64>, out: &mut [f64]) -> usize {
    let [ln_of_power, s, ln] = &mut Aligned([[0.0; RUN]; 3]).0;
    for (words, out) in words.as_chunks::<RUN>().0.iter().zip(out.as_chunks_mut::<RUN>().0) {
        steps! { i in 0..RUN =>
            // `!word` stands for exactly 1 - u.
            [ln_of_power[i], s[i]] = reduce_word(!words[i]);
            ln[i] = ln_of_reduced([ln_of_power[i], s[i]]);
        }
        barrier(ln);
        for i in 0..RUN {
            out[i] = affine.apply(-ln[i]);
        }
    }
    words.len() / RUN * RUN
}

fn fill_exponentials(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill_in_chunks(
        source,
        out,
        #[inline(always)]
        move |words, out| {
            let done = exponentials::<64>(words, affine, out);
            exponentials::<1>(&words[done..], affine, &mut out[done..]);
        },
    );
}

impl DrawExponential for InverseCdf {
    #[inline]
    fn exponential<S: Uniform + ?Sized>(source: &mut S) -> f64 {
        let mut value = [0.0];
        exponentials::<1>(&[source.next_word()], Affine::identity(), &mut value);
        value[0]
    }

    #[inline]
    fn exponential_kernel() -> Kernel {
        Kernel::new(fill_exponentials, Pace::FORMULA)
    }
}

/// The normal quantile of `u` for whole runs of `RUN` words, except those in a tail. Gives how many words.
#[inline(always)]
fn quantiles<const RUN: usize>(words: &[u64], affine: Affine<f64>, out: &mut [f64]) -> usize {
    let [centred, t, numerator, denominator] = &mut Aligned([[0.0; RUN]; 4]).0;
    for (words, out) in words.as_chunks::<RUN>().0.iter().zip(out.as_chunks_mut::<RUN>().0) {
        steps! { i in 0..RUN =>
            [centred[i], t[i]] = quantile::reduce(words[i]);
            numerator[i] = polynomial(t[i], &CENTRE_P);
            denominator[i] = polynomial(t[i], &CENTRE_Q);
        }
        barrier(denominator);
        for i in 0..RUN {
            out[i] =
                affine.apply(quantile::centre([centred[i], t[i]], numerator[i], denominator[i]));
        }
    }
    words.len() / RUN * RUN
}

#[inline]
fn fill_quantiles(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill_in_chunks(
        source,
        out,
        #[inline(always)]
        move |words, out| {
            let done = quantiles::<64>(words, affine, out);
            quantiles::<1>(&words[done..], affine, &mut out[done..]);
            let redo = |i: usize| out[i] = affine.apply(quantile::tail(words[i]));
            for_each_chosen(words, |&word| quantile::is_tail(word), redo);
        },
    );
}

impl GaussianMethod for InverseCdf {
    /// Inlined, a loop of `sample` is half as fast again.
    #[inline(always)]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        let (word, mut value) = (source.next_word(), [0.0]);
        if quantile::is_tail(word) {
            return quantile::tail(word);
        }
        quantiles::<1>(&[word], Affine::identity(), &mut value);
        value[0]
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        Some(Kernel::new(fill_quantiles, Pace::FORMULA))
    }
}

impl ExponentialMethod for InverseCdf {}

#[cfg(feature = "rayon")]
impl super::FixedWords for InverseCdf {}
