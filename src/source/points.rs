//! A source made of given points.

use super::Uniform;

/// Feeds points in [0, 1], such as a Sobol or Halton sequence, to a sampler.
///
/// A point `p` becomes the word `floor(p * 2^64)`, which moves it by at most 2^-65. The point 0,
/// which starts most sequences, therefore gives a finite sample: 9.16 sigma below a Gaussian's
/// mean. Skip it if that would bias a short run. The point 1, which rounding to `f32` can produce,
/// becomes the largest word.
///
/// ```
/// use rand_gauss::{Gaussian, InverseCdf, Points};
///
/// let mut quartiles = [0.0_f64; 3];
/// Gaussian::new(100.0, 15.0)
///     .with_method(InverseCdf)
///     .fill(&mut Points::new([0.25, 0.5, 0.75]), &mut quartiles);
/// assert_eq!(quartiles.map(f64::round), [90.0, 100.0, 110.0]);
/// ```
///
/// Use it with [`InverseCdf`](crate::InverseCdf) or [`InverseTransform`](crate::InverseTransform).
///
/// A multivariate row or a Brownian path of length `n` takes the next `n` numbers, so give it
/// points with exactly `n` coordinates. That holds even for a factor with fewer than `n` columns:
/// pad each point with a constant. With any other length, rows straddle points, and estimates are
/// biased.
///
/// # Panics
///
/// Drawing panics if the points run out, if one is outside [0, 1], or if the method is a
/// [`Ziggurat`](crate::Ziggurat), which needs 64 random bits a word.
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
