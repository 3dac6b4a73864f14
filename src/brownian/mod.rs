//! Paths of Brownian motion.

mod bridge;

use alloc::vec::Vec;
use core::fmt;

use crate::cpu::Buffer;
use crate::distribution::Gaussian;
use crate::distribution::flat::{assert_whole_rows, zeros};
use crate::distribution::rand_traits::rand_traits;
use crate::error::{Error, Parameter, or_panic};
use crate::float::Float;
use crate::method::{GaussianMethod, Ziggurat};
use crate::source::Uniform;
use bridge::{Step, take_steps};

/// The levels `W(t)`, not the increments, of standard Brownian motion at given times. The motion
/// starts from `W(0) = 0`. Needs the `alloc` feature.
///
/// ```
/// use rand_gauss::BrownianMotion;
///
/// let motion = BrownianMotion::new(&[0.25, 0.5, 0.75, 1.0]);
/// let path = motion.sample(&mut rand::rng());
///
/// let mut paths = vec![0.0; 1000 * 4];
/// motion.fill(&mut rand::rng(), &mut paths);
/// ```
///
/// A path takes one standard value for each time, and is built as a Brownian bridge. The first
/// value sets the last time. Each later one sets the time that has the most variance left, given
/// the levels set so far. So quasi-random [`Points`](crate::Points), with the method
/// [`InverseCdf`](crate::InverseCdf), spend their best coordinates on the broad shape of the path.
///
/// **A seed gives related paths only on the same times.** Moving one time by a hair, or adding one,
/// can change that order and so the whole path. For a sensitivity, a finer grid, or a volatility
/// that changes with time, keep one grid, as the [recipes](crate::manual::brownian_motion#recipes)
/// do. Multiplying a level by the volatility is right only if that is constant.
///
/// A time of 0 gives 0, and a repeated time gives the same level again. Those take the last
/// standard values of a path, and do not use them.
///
/// For `n` times, construction takes `O(n log n)` time and `O(n)` memory, and a path takes `O(n)`
/// time.
#[derive(Clone, PartialEq)]
pub struct BrownianMotion<F = f64, M = Ziggurat> {
    times: Vec<F>,
    steps: Vec<Step<F>>,
    method: M,
}

impl<F: Float> BrownianMotion<F> {
    /// The motion observed at these times. They need not be evenly spaced.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    pub fn new(times: &[F]) -> Self {
        or_panic(Self::try_new(times))
    }

    /// [`new`](Self::new), for times that may be bad.
    ///
    /// # Errors
    ///
    /// If there are no times, or if one is NaN, infinite, negative, or less than the one before it.
    pub fn try_new(times: &[F]) -> Result<Self, Error> {
        if times.is_empty() {
            return Err(Error::EmptyTimes);
        }
        let entry = |index: usize| Parameter::new("times", times[index]).at(index);
        for index in 0..times.len() {
            entry(index).not_negative()?;
            if index > 0 && times[index] < times[index - 1] {
                return Err(Error::Decreasing(entry(index - 1), entry(index)));
            }
        }
        Ok(Self { times: times.to_vec(), steps: bridge::steps(times), method: Ziggurat })
    }
}

impl<F: Float, M: GaussianMethod> BrownianMotion<F, M> {
    /// The same motion, sampled by another method.
    #[must_use]
    pub fn with_method<N: GaussianMethod>(self, method: N) -> BrownianMotion<F, N> {
        BrownianMotion { times: self.times, steps: self.steps, method }
    }

    /// The times. A path has one level for each.
    pub fn times(&self) -> &[F] {
        &self.times
    }

    /// Writes the path that these standard values make. `z[0]` sets the last time.
    ///
    /// # Panics
    ///
    /// If either slice is not as long as the times, or if a value in `z` is NaN or infinite.
    #[track_caller]
    pub fn from_zscores(&self, z: &[F], path: &mut [F]) {
        let n = self.times.len();
        for (name, length) in [("z", z.len()), ("path", path.len())] {
            assert!(length == n, "{name} has length {length}, but times has length {n}");
        }
        if let Some(index) = z.iter().position(|&z| !z.into().is_finite()) {
            panic!(
                "{} must be finite. The quantile of 0 or 1 is infinite, so draw quasi-random values \
                 through `Points`, which keeps them finite",
                Parameter::new("z", z[index]).at(index)
            );
        }
        path[0] = F::narrow(0.0);
        take_steps(&self.steps, z, path);
    }

    /// One path.
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> Vec<F> {
        self.sample_vec(source, 1)
    }

    /// This many paths, one after another, with the values that [`fill`](Self::fill) gives.
    ///
    /// # Panics
    ///
    /// If the paths hold more values than a `Vec`, or memory, can.
    #[track_caller]
    pub fn sample_vec<S: Uniform + ?Sized>(&self, source: &mut S, paths: usize) -> Vec<F> {
        let n = self.times.len();
        let Some(mut out) = zeros(paths, n) else {
            panic!("paths = {paths} of length {n} are more values than a Vec can hold");
        };
        self.fill(source, &mut out);
        out
    }

    /// Fills `out` with paths, one after another. It allocates nothing. Their standard values are
    /// those that [`Gaussian::fill`] would draw for a slice as long.
    ///
    /// # Panics
    ///
    /// If the length of `out` is not a multiple of the number of times.
    #[track_caller]
    pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        self.assert_whole_paths(out);
        let (standard, mut buffer) = (Gaussian::default().with_method(self.method), Buffer::new());
        let (buffer, mut undrawn) = (buffer.filled(out.len(), F::narrow(0.0)), out.len());
        // The standard values that have been drawn and not yet used. They carry over between paths.
        let mut z: &[F] = &[];
        for path in out.chunks_exact_mut(self.times.len()) {
            path[0] = F::narrow(0.0);
            let mut steps = &self.steps[..];
            while !steps.is_empty() {
                if z.is_empty() {
                    let count = undrawn.min(buffer.len());
                    standard.fill(source, &mut buffer[..count]);
                    (z, undrawn) = (&buffer[..count], undrawn - count);
                }
                let count = steps.len().min(z.len());
                take_steps(steps, z, path);
                (steps, z) = (&steps[count..], &z[count..]);
            }
        }
    }

    /// [`fill`](Self::fill) on rayon's threads, with the same bits and the same final position for
    /// any number of threads. Each thread makes whole paths. Needs the `rayon` feature, and works
    /// as [`Gaussian::par_fill`] does.
    ///
    /// # Panics
    ///
    /// If the length of `out` is not a multiple of the number of times.
    #[cfg(feature = "rayon")]
    #[track_caller]
    pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [F])
    where
        M: crate::method::FixedWords,
    {
        self.assert_whole_paths(out);
        stream.fill_in_parallel(out, self.times.len(), M::WORDS_A_PAIR, |stream, paths| {
            self.fill(stream, paths)
        });
    }

    #[track_caller]
    fn assert_whole_paths(&self, out: &[F]) {
        assert_whole_rows("out", out.len(), "paths of length", self.times.len());
    }
}

/// It leaves out the steps, which follow from the times.
impl<F: fmt::Debug, M: fmt::Debug> fmt::Debug for BrownianMotion<F, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BrownianMotion")
            .field("times", &self.times)
            .field("method", &self.method)
            .finish_non_exhaustive()
    }
}

rand_traits!(impl[F: Float, M: GaussianMethod] BrownianMotion<F, M> => Vec<F>, by Self::sample);
