//! Marsaglia's polar method.

use super::kernel::Kernel;
use super::{Affine, GaussianMethod, Thresholds};
use crate::cpu::{Aligned, dispatch};
use crate::math::{ln, sqrt, unit};
use crate::source::{Internal, Uniform};

/// Two standard normal values, from as many points as it takes to find one inside the unit disc.
#[inline(always)]
fn polar<S: Uniform + ?Sized>(source: &mut S) -> (f64, f64) {
    let mut misses = Misses(0);
    loop {
        let (v1, v2, s) = point([source.next_word(), source.next_word()]);
        if s < 1.0 {
            return stretch((v1, v2, s));
        }
        misses.record(false);
    }
}

/// A uniform point `(v1, v2)` of the square from -1 to 1, and its squared length `s`. No word gives
/// `v = 0`, so `s` is above 0.
#[inline(always)]
fn point([u1, u2]: [u64; 2]) -> (f64, f64, f64) {
    let (v1, v2) = (2.0 * unit::centred(u1), 2.0 * unit::centred(u2));
    (v1, v2, v1 * v1 + v2 * v2)
}

#[inline(always)]
fn stretch((v1, v2, s): (f64, f64, f64)) -> (f64, f64) {
    let factor = sqrt(-2.0 * ln(s) / s);
    (v1 * factor, v2 * factor)
}

/// Marsaglia's polar method: a point in the unit disc makes two independent standard normal values.
///
/// Two words give `v1 = 2 u1 - 1`, `v2 = 2 u2 - 1` and `s = v1^2 + v2^2`. Unless `s < 1` it tries
/// again, which happens 21% of the time. The values are `(v1, v2) * sqrt(-2 ln s / s)`. A word
/// stands for the middle of its cell, so no `u` is exactly 1/2, and `s` is never 0.
///
/// ```
/// use rand_gauss::{Gaussian, Polar};
///
/// let gaussian = Gaussian::new(0.0, 1.0).with_method(Polar);
/// let walk: f64 = gaussian.samples(&mut rand::rng()).take(100).sum();
/// assert!(walk.is_finite());
/// ```
///
/// The radius `r` of a pair is at most 13.3. Each value is within `2^-50 (r + 1 / r)` of the exact
/// one. The second term comes from rounding `s` near the edge of the disc, where `r` is small.
///
/// `sample` drops the second value, as does a `fill` of odd length. `samples` keeps it. The number
/// of words varies, so there is no `par_fill`.
///
/// The method is due to Marsaglia and Bray (1964).
///
/// # Panics
///
/// Sampling panics after 1,024 rejections in a row, as a stuck or quasi-random source can cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Polar;

impl GaussianMethod for Polar {
    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        self.draw_with_spare(source).0
    }

    #[inline]
    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        let (first, second) = polar(source);
        (first, Some(second))
    }

    #[inline]
    fn gaussian_kernel(_: Internal) -> Option<Kernel> {
        Some(Kernel::new(fill, Thresholds::new(23, 31)))
    }
}

/// A random source misses the disc this many times in a row with probability 1e-684.
const MISS_LIMIT: u32 = 1024;

/// Counts rejections in a row, so that a broken source causes a panic and not a hang.
struct Misses(u32);

impl Misses {
    #[inline(always)]
    fn record(&mut self, hit: bool) {
        self.0 = if hit { 0 } else { self.0 + 1 };
        assert!(
            self.0 < MISS_LIMIT,
            "the source is stuck or not uniform: Polar rejected {MISS_LIMIT} points in a row"
        );
    }
}

/// The number of points that `fill` draws at a time.
const TRIES: usize = 128;

/// [`polar`] and the affine step for a whole slice. It draws many points, keeps those inside the
/// disc, and stretches them in one vector loop. The tests in `cpu/level/tests` hold it to the same
/// bits.
#[inline]
fn fill(source: &mut dyn Uniform, affine: Affine<f64>, out: &mut [f64]) {
    let (mut buffer, mut misses) = (Aligned([[0; 2]; TRIES]), Misses(0));
    let (mut pairs, odd) = out.as_chunks_mut::<2>();
    while !pairs.is_empty() {
        // Each pair that is still missing needs at least one try. So drawing this many never takes
        // a word that a loop of `sample` would not have taken.
        let tries = &mut buffer.0[..pairs.len().min(TRIES)];
        source.fill_words(tries.as_flattened_mut());
        let kept = dispatch(
            (tries, &mut misses),
            &mut *pairs,
            #[inline(always)]
            move |_, (tries, misses), pairs| {
                let kept = keep_hits(tries, misses);
                for (pair, &words) in pairs.iter_mut().zip(&tries[..kept]) {
                    let (first, second) = stretch(point(words));
                    *pair = [affine.apply(first), affine.apply(second)];
                }
                kept
            },
        );
        pairs = &mut pairs[kept..];
    }
    odd.fill_with(|| affine.apply(Polar.draw(source)));
}

/// Moves the accepted tries to the front, in order, and counts them.
#[inline(always)]
fn keep_hits(tries: &mut [[u64; 2]], misses: &mut Misses) -> usize {
    let mut hits = [false; TRIES];
    for (hit, &words) in hits.iter_mut().zip(&*tries) {
        *hit = point(words).2 < 1.0;
    }
    // Every try is copied, and only a hit advances the count. A branch here would often be
    // mispredicted.
    let mut kept = 0;
    for (index, &hit) in hits[..tries.len()].iter().enumerate() {
        tries[kept] = tries[index];
        kept += usize::from(hit);
        misses.record(hit);
    }
    kept
}
