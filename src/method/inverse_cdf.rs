//! Inverse transform for the Gaussian. The exponential's is in `inverse_exponential.rs`.

use super::kernel::Kernel;
use super::{Affine, GaussianMethod, Thresholds, fill_in_chunks};
use crate::cpu::{Aligned, barrier, for_each_chosen, stages};
use crate::math::{polynomial, quantile};
use crate::source::{Internal, Uniform};
use crate::tables::coefficients::{CENTRE_P, CENTRE_Q};

/// The standard normal value whose cumulative probability is `u`, from the word that stands for
/// `u`. There is no closed form, so one fitted formula covers the tails, and another all the rest.
#[inline(always)]
fn normal_quantile(u: u64) -> f64 {
    if quantile::is_tail(u) { quantile::tail(u) } else { quantile::centre(quantile::reduce(u)) }
}

/// Inverse transform: one word makes the value whose cumulative probability is the word's `u`.
///
/// For [`Gaussian`](crate::Gaussian) that is the normal quantile of `u`, within 8 ulp for every
/// word. The largest value is 9.16, and the word `!w` gives exactly the negative of `w`'s value.
/// For [`Exponential`](crate::Exponential) it is `-ln(1 - u)`, within 4 ulp, from 2.7e-20 to 45.05.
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

impl GaussianMethod for InverseCdf {
    // Forcing this inline makes a loop of `sample` 1.5 times as fast.
    #[inline(always)]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        normal_quantile(source.next_word())
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        Some(Kernel::new(fill, Thresholds::FORMULA))
    }
}

#[cfg(feature = "rayon")]
impl super::FixedWords for InverseCdf {}

/// The number of words that go through each stage of the formula together.
const RUN: usize = 64;

#[inline]
fn fill(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill_in_chunks(
        source,
        out,
        #[inline(always)]
        move |words, out| in_stages(words, affine, out),
    );
}

/// [`normal_quantile`] and the affine step on many words, in stages that the compiler vectorises.
/// Every word gets the central formula, and the few that are in a tail are then redone. The tests
/// in `cpu/level/tests` hold it to the same bits.
#[inline(always)]
fn in_stages(words: &[u64], affine: Affine<f64>, out: &mut [f64]) {
    let [centred, t, numerator, denominator] = &mut Aligned([[0.0; RUN]; 4]).0;
    let ((runs, last_words), (out_runs, last_slots)) =
        (words.as_chunks::<RUN>(), out.as_chunks_mut::<RUN>());
    for (words, out) in runs.iter().zip(out_runs) {
        stages! { i in 0..RUN =>
            [centred[i], t[i]] = quantile::reduce(words[i]);
            numerator[i] = polynomial(t[i], &CENTRE_P);
            denominator[i] = polynomial(t[i], &CENTRE_Q);
        }
        barrier(denominator);
        for i in 0..RUN {
            out[i] = affine.apply(quantile::centre_from(
                [centred[i], t[i]],
                numerator[i],
                denominator[i],
            ));
        }
    }
    for (slot, &word) in last_slots.iter_mut().zip(last_words) {
        *slot = affine.apply(quantile::centre(quantile::reduce(word)));
    }
    let redo = |i: usize| out[i] = affine.apply(quantile::tail(words[i]));
    for_each_chosen(words, |&word| quantile::is_tail(word), redo);
}
