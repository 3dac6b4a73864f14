//! Inverse transform for the exponential distribution, which is its default method.

use super::kernel::Kernel;
use super::traits::DrawExponential;
use super::{Affine, ExponentialMethod, InverseCdf, Thresholds, fill_in_chunks};
use crate::cpu::{Aligned, barrier, stages};
use crate::math::{ln_of_reduced, ln_of_word, reduce_word};
use crate::source::Uniform;

/// The standard exponential value `-ln(1 - u)`, from the word that stands for `u`.
#[inline(always)]
fn exponential(u: u64) -> f64 {
    // The complement of a word stands for exactly 1 - u, so a tiny `u` keeps its digits.
    -ln_of_word(!u)
}

impl ExponentialMethod for InverseCdf {}

impl DrawExponential for InverseCdf {
    #[inline]
    fn exponential<S: Uniform + ?Sized>(source: &mut S) -> f64 {
        exponential(source.next_word())
    }

    #[inline]
    fn exponential_kernel() -> Kernel {
        Kernel::new(fill, Thresholds::FORMULA)
    }
}

/// The number of words that go through each stage of the formula together.
const RUN: usize = 64;

fn fill(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    fill_in_chunks(
        source,
        out,
        #[inline(always)]
        move |words, out| in_stages(words, affine, out),
    );
}

/// [`exponential`] and the affine step on many words, in stages that the compiler vectorises. The
/// tests in `cpu/level/tests` hold it to the same bits.
#[inline(always)]
fn in_stages(words: &[u64], affine: Affine<f64>, out: &mut [f64]) {
    let [ln_of_power, s, ln] = &mut Aligned([[0.0; RUN]; 3]).0;
    let ((runs, last_words), (out_runs, last_slots)) =
        (words.as_chunks::<RUN>(), out.as_chunks_mut::<RUN>());
    for (words, out) in runs.iter().zip(out_runs) {
        stages! { i in 0..RUN =>
            [ln_of_power[i], s[i]] = reduce_word(!words[i]);
            ln[i] = ln_of_reduced([ln_of_power[i], s[i]]);
        }
        barrier(ln);
        for i in 0..RUN {
            out[i] = affine.apply(-ln[i]);
        }
    }
    for (slot, &word) in last_slots.iter_mut().zip(last_words) {
        *slot = affine.apply(exponential(word));
    }
}
