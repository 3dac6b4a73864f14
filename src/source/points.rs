//! A source made of given points.

use super::Uniform;

/// Feeds points in [0, 1], such as a Sobol or Halton sequence, to a sampler. For a random generator,
/// use [`Scrambled::from_fn`](crate::Scrambled::from_fn) instead, unless you must
/// [match another program](crate::manual::everyday#the-same-sequence-as-java-numpy-c-or-python).
///
/// ```
/// use rand_gauss::{Gaussian, InverseCdf, Points};
///
/// let (points, mut quartiles) = (&[0.25, 0.5, 0.75][..], [0.0_f64; 3]);
/// Gaussian::new(100.0, 15.0)
///     .with_method(InverseCdf)
///     .fill(&mut Points::new(points.iter().copied()), &mut quartiles);
/// assert_eq!(quartiles.map(f64::round), [90.0, 100.0, 110.0]);
/// ```
///
/// Use it with [`InverseCdf`](crate::InverseCdf) or [`InverseTransform`](crate::InverseTransform).
/// `Polar` and `BoxMuller` are right on random points. On quasi-random ones, **`Polar` samples the
/// wrong distribution, and so does `BoxMuller` if a point has an odd number of coordinates**,
/// because a row then mixes different points.
///
/// A multivariate row or a Brownian path of length `n` takes the next `n` numbers, so give it
/// points with exactly `n` coordinates, even if its factor has fewer than `n` columns. With any
/// other length, rows straddle points, and estimates are biased.
///
/// A point `p` becomes the word `floor(p * 2^64)`, and 1 becomes the largest word. So 0 gives a
/// finite sample, but one 9.16 sigma below a Gaussian's mean, which biases a run. A sequence with
/// few bits often holds 0, and may soon repeat. The manual's
/// [Sobol recipe](crate::manual::brownian_motion#with-sobol-points) avoids both.
///
/// # Panics
///
/// Drawing panics if the points run out, or if one is outside [0, 1]. So does a ziggurat, except in
/// a [`TruncatedGaussian`](crate::TruncatedGaussian), which scrambles each point.
#[derive(Clone, Debug)]
pub struct Points<I>(I);

impl<I: Iterator<Item: Into<f64>>> Points<I> {
    /// Takes `f64` or `f32` points, one for each word.
    pub fn new(points: impl IntoIterator<IntoIter = I>) -> Self {
        Self(points.into_iter())
    }
}

impl<I: Iterator<Item: Into<f64>>> Uniform for Points<I> {
    fn next_word(&mut self) -> u64 {
        let point: f64 = self.0.next().expect("the points ran out").into();
        assert!((0.0..=1.0).contains(&point), "point = {point:?} must be in [0, 1]");
        // The cast saturates, which takes 1 to the largest word.
        (point * (1_u128 << 64) as f64) as u64
    }

    fn is_quasi_random(&self) -> bool {
        true
    }
}
