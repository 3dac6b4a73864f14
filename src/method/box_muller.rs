//! The Box-Muller transform.

use super::kernel::Kernel;
use super::{Affine, GaussianMethod, Pace, fill_in_chunks};
use crate::cpu::{Aligned, barrier, steps};
use crate::math::{ln_of_reduced, reduce_word, sqrt, turn};
use crate::source::{Internal, Uniform};

/// The Box-Muller transform: two words make two independent standard normal values.
///
/// The first word gives the angle `2 pi u1`, and the second the radius `sqrt(-2 ln u2)`. The
/// values are the radius times the cosine, then the radius times the sine.
///
/// ```
/// use rand_gauss::{BoxMuller, Gaussian};
///
/// let (x, y) = Gaussian::new(0.0, 1.0).with_method(BoxMuller).sample_pair(&mut rand::rng());
/// assert!(f64::hypot(x, y) < 9.5);
/// ```
///
/// Each value is within 4 ulp of the radius, which reaches 9.49. `sample` drops the second value,
/// as does a `fill` of odd length; `samples` keeps it.
///
/// The method is due to Box and Muller (1958).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BoxMuller;

/// `sqrt(-2 ln u2) * (cos(2 pi u1), sin(2 pi u1))` for whole runs of `RUN` pairs. Gives how many pairs.
#[inline(always)]
fn transform<const RUN: usize>(
    words: &[[u64; 2]],
    affine: Affine<f64>,
    out: &mut [[f64; 2]],
) -> usize {
    let [angle, quarters, ln_of_power, s, cos, sin, ln_u2] = &mut Aligned([[0.0; RUN]; 7]).0;
    for (words, out) in words.as_chunks::<RUN>().0.iter().zip(out.as_chunks_mut::<RUN>().0) {
        steps! { i in 0..RUN =>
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
    words.len() / RUN * RUN
}

#[inline]
fn fill(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    let (pairs, odd) = out.as_chunks_mut::<2>();
    fill_in_chunks(
        source,
        pairs.as_flattened_mut(),
        #[inline(always)]
        move |words, out| {
            let (words, out) = (words.as_chunks().0, out.as_chunks_mut().0);
            let done = transform::<32>(words, affine, out);
            transform::<1>(&words[done..], affine, &mut out[done..]);
        },
    );
    odd.fill_with(|| affine.apply(BoxMuller.draw(source)));
}

impl GaussianMethod for BoxMuller {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        self.draw_with_spare(source).0
    }

    /// Inlined, a loop of `sample` is a third faster.
    #[inline(always)]
    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        let mut pair = [[0.0; 2]];
        transform::<1>(&[[source.next_word(), source.next_word()]], Affine::identity(), &mut pair);
        (pair[0][0], Some(pair[0][1]))
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        Some(Kernel::new(fill, Pace::new(5, 11)))
    }
}

#[cfg(feature = "rayon")]
impl super::FixedWords for BoxMuller {}
