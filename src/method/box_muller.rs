//! The Box-Muller transform.

use super::kernel::Kernel;
use super::{Affine, GaussianMethod, Thresholds, fill_in_chunks};
use crate::cpu::{Aligned, barrier, stages};
use crate::math::{ln_of_reduced, ln_of_word, reduce_word, sqrt, turn};
use crate::source::{Internal, Uniform};

/// Two standard normal values, from the words that stand for the uniform values `u1` and `u2`.
#[inline(always)]
fn box_muller([u1, u2]: [u64; 2]) -> [f64; 2] {
    let [cos, sin] = turn::cos_and_sin(u1); // of the angle 2 pi u1
    let radius = sqrt(-2.0 * ln_of_word(u2));
    [radius * cos, radius * sin]
}

/// The Box-Muller transform: two words make two independent standard normal values.
///
/// The first word gives the angle `2 pi u1`, and the second the radius `sqrt(-2 ln u2)`. The
/// values are the radius times the cosine, then the radius times the sine.
///
/// ```
/// use rand_gauss::{BoxMuller, Gaussian};
///
/// let (x, y) = Gaussian::new(0.0_f64, 1.0).with_method(BoxMuller).sample_pair(&mut rand::rng());
/// assert!(f64::hypot(x, y) < 9.5);
/// ```
///
/// The error in each value is at most 4 ulp of the radius, and the largest radius is 9.49. `sample`
/// drops the second value, as does a `fill` of odd length. `samples` keeps it.
///
/// The method is due to Box and Muller (1958).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BoxMuller;

impl GaussianMethod for BoxMuller {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        self.draw_with_spare(source).0
    }

    // Forcing this inline makes a loop of `sample` a third faster.
    #[inline(always)]
    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        let [first, second] = box_muller([source.next_word(), source.next_word()]);
        (first, Some(second))
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        Some(Kernel::new(fill, Thresholds::new(5, 11)))
    }
}

#[cfg(feature = "rayon")]
impl super::FixedWords for BoxMuller {}

/// The number of pairs that go through each stage of the formula together.
const RUN: usize = 32;

#[inline]
fn fill(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    let (pairs, odd) = out.as_chunks_mut::<2>();
    fill_in_chunks(
        source,
        pairs.as_flattened_mut(),
        #[inline(always)]
        move |words, out| in_stages(words.as_chunks().0, affine, out.as_chunks_mut().0),
    );
    odd.fill_with(|| affine.apply(BoxMuller.draw(source)));
}

/// [`box_muller`] and the affine step on many pairs, in stages that the compiler vectorises. The
/// tests in `cpu/level/tests` hold it to the same bits.
#[inline(always)]
fn in_stages(words: &[[u64; 2]], affine: Affine<f64>, out: &mut [[f64; 2]]) {
    let [angle, quarters, ln_of_power, s, cos, sin, ln_u2] = &mut Aligned([[0.0; RUN]; 7]).0;
    let ((runs, last_words), (out_runs, last_slots)) =
        (words.as_chunks::<RUN>(), out.as_chunks_mut::<RUN>());
    for (words, out) in runs.iter().zip(out_runs) {
        stages! { i in 0..RUN =>
            ([angle[i], quarters[i]], [ln_of_power[i], s[i]]) =
                (turn::reduce(words[i][0]), reduce_word(words[i][1]));
            cos[i] = turn::cos(angle[i]);
            sin[i] = turn::sin(angle[i]);
            ln_u2[i] = ln_of_reduced([ln_of_power[i], s[i]]);
        }
        barrier(ln_u2);
        for i in 0..RUN {
            let (radius, [x, y]) =
                (sqrt(-2.0 * ln_u2[i]), turn::rotate(quarters[i], [cos[i], sin[i]]));
            out[i] = [affine.apply(radius * x), affine.apply(radius * y)];
        }
    }
    for (pair, &words) in last_slots.iter_mut().zip(last_words) {
        let [first, second] = box_muller(words);
        *pair = [affine.apply(first), affine.apply(second)];
    }
}
