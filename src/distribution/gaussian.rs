//! The Gaussian with any mean and standard deviation: `mu + sigma * z`, for a method's standard
//! value `z`.

use super::calls::{self, Sampler, sampling_calls};
use super::rand_traits::rand_traits;
use crate::cpu::cold_path;
use crate::error::{Error, Parameter, or_panic};
use crate::float::{Float, fits};
use crate::math::offset_in;
use crate::method::{
    Affine, BoxMuller, GaussianMethod, LARGEST_Z, Polar, Thresholds, Ziggurat, Ziggurat32,
    next_value,
};
use crate::source::{Erased, Internal, Uniform};

/// The Gaussian, or normal, distribution: `mu + sigma * z` for a standard normal `z`.
///
/// ```
/// use rand_gauss::Gaussian;
///
/// let mut rng = rand::rng();
/// let height = Gaussian::new(170.0, 8.0);
/// let one: f64 = height.sample(&mut rng);
///
/// let mut many = vec![0.0; 1000];
/// height.fill(&mut rng, &mut many);
/// ```
///
/// `F` is `f64` or `f32`, as the arguments are. `M` is the method that makes `z`: [`Ziggurat`]
/// unless [`with_method`](Self::with_method) picks another. Every sample is finite.
///
/// Only [`BoxMuller`], [`Polar`] and [`Ziggurat32`] make pairs, so only they have `sample_pair`.
/// With any method, `let [x, y] = height.sample_array(&mut rng)` gives two samples.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gaussian<F = f64, M = Ziggurat> {
    mean: F,
    std_dev: F,
    method: M,
}

/// Checks the parameters that every distribution built on a Gaussian shares.
#[inline]
pub(super) fn check_mu_sigma<F: Float>(mu: F, sigma: F) -> Result<(Parameter, Parameter), Error> {
    let mu = Parameter::new("mu (mean)", mu).finite()?;
    Ok((mu, Parameter::new("sigma (std_dev)", sigma).not_negative()?))
}

/// The error for parameters that are known to be bad.
#[cold]
fn refusal<F: Float>(mu: F, sigma: F) -> Error {
    check_mu_sigma(mu, sigma).map_or_else(|error| error, |(mu, sigma)| Error::Overflow(mu, sigma))
}

impl<F: Float> Gaussian<F> {
    /// The Gaussian with mean `mu` and standard deviation `sigma`. Sigma 0 always gives `mu`.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    #[inline]
    pub fn new(mu: F, sigma: F) -> Self {
        or_panic(Self::try_new(mu, sigma))
    }

    /// [`new`](Self::new), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If either is NaN or infinite, if `sigma` is negative, or if `|mu| + 14 sigma` overflows, so
    /// that a sample might.
    #[inline]
    pub fn try_new(mu: F, sigma: F) -> Result<Self, Error> {
        // One comparison accepts nearly all valid parameters. `probe` is sigma if mu is finite, and
        // otherwise NaN. Compared as bits, a NaN or a negative number counts as large. And a sigma
        // below 1e29 cannot cause an overflow, because adding 14 sigma does not change even
        // `f32::MAX`.
        let probe: f64 = (mu * F::narrow(0.0) + sigma).into();
        if probe.to_bits() >= 1e29_f64.to_bits() {
            cold_path();
            let (mean, spread) = (mu.into(), sigma.into());
            if !(spread >= 0.0 && fits::<F>(mean.abs() + LARGEST_Z * spread)) {
                return Err(refusal(mu, sigma));
            }
        }
        Ok(Self { mean: mu, std_dev: sigma, method: Ziggurat })
    }
}

/// Mean 0 and standard deviation 1. This serves generic code, which cannot write those as literals.
impl<F: Float> Default for Gaussian<F> {
    #[inline]
    fn default() -> Self {
        Self { mean: F::narrow(0.0), std_dev: F::narrow(1.0), method: Ziggurat }
    }
}

impl<F: Float, M: GaussianMethod> Gaussian<F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    pub fn with_method<N: GaussianMethod>(self, method: N) -> Gaussian<F, N> {
        Gaussian { mean: self.mean, std_dev: self.std_dev, method }
    }

    /// The mean, `mu`.
    pub fn mean(&self) -> F {
        self.mean
    }

    /// The standard deviation, `sigma`.
    pub fn std_dev(&self) -> F {
        self.std_dev
    }

    /// `mu + sigma * z`, rounded as a sample is.
    #[inline]
    pub fn from_zscore(&self, z: F) -> F {
        self.mean + self.std_dev * z
    }

    /// `(x - mu) / sigma`, the inverse of [`from_zscore`](Self::from_zscore). If sigma is 0, it is 0
    /// at the mean, and infinite elsewhere.
    #[inline]
    pub fn zscore(&self, x: F) -> F {
        let z = (x - self.mean) / self.std_dev;
        if z.into().is_finite() {
            return z;
        }
        cold_path();
        let z = offset_in(self.std_dev.into().abs(), self.mean.into(), x.into());
        F::narrow(if x == self.mean { 0.0 } else { z })
    }

    /// One sample. A method that makes pairs drops the second value.
    #[inline]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> F {
        self.finish(self.method.draw(source))
    }

    sampling_calls!(F, use<F, M>);

    #[inline]
    fn finish(&self, z: f64) -> F {
        self.from_zscore(F::narrow(z))
    }
}

impl<M: GaussianMethod> Gaussian<f64, M> {
    /// The Gaussian whose samples are exactly the method's values. Its mean is -0.0, because adding
    /// that leaves even a value of -0.0 unchanged.
    #[inline]
    pub(crate) fn standard(method: M) -> Self {
        Self { mean: -0.0, std_dev: 1.0, method }
    }
}

macro_rules! sample_pair {
    ($($method:ident),+) => {$(
        impl<F: Float> Gaussian<F, $method> {
            /// Two independent samples, for the price of one.
            #[inline]
            pub fn sample_pair<S: Uniform + ?Sized>(&self, source: &mut S) -> (F, F) {
                self.sample_array::<2>(source).into()
            }
        }
    )+};
}

sample_pair!(BoxMuller, Polar, Ziggurat32);

#[cfg(feature = "rayon")]
impl<F: Float, M: crate::method::FixedWords> Gaussian<F, M> {
    /// [`fill`](Self::fill) on rayon's threads, with the same bits and the same final position for
    /// any number of threads. Needs the `rayon` feature.
    ///
    /// A slice that is too short to share starts no thread. Otherwise it waits for rayon's workers,
    /// as any rayon call does: for as long as they are busy, and for ever if they need a lock that
    /// the caller holds. Inside a parallel loop it may run other tasks while it waits. So there,
    /// give each task its own [`Stream::with_id`](crate::Stream::with_id), and use `fill`.
    ///
    /// # Panics
    ///
    /// If the threads find that a method of your own takes another number of words than its
    /// [`WORDS_A_PAIR`](crate::FixedWords::WORDS_A_PAIR) says.
    pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [F]) {
        stream.fill_in_parallel(out, 1, M::WORDS_A_PAIR, |stream, piece| self.fill(stream, piece));
    }
}

impl<F: Float, M: GaussianMethod> Sampler for Gaussian<F, M> {
    type Sample = F;
    type Spare = F;

    #[inline(always)]
    fn next_sample<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Option<F>) -> F {
        next_value(self.method, source, spare, |z| self.finish(z))
    }

    #[inline]
    fn thresholds<S: Uniform + ?Sized>(source: &S) -> Thresholds {
        M::gaussian_kernel(Internal).map_or(Thresholds::FORMULA, |kernel| kernel.thresholds(source))
    }

    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        let affine = Affine { offset: self.mean, scale: self.std_dev };
        match M::gaussian_kernel(Internal) {
            Some(kernel) => kernel.fill(&mut Erased(source), affine, out),
            None => self.method.draw_into(source, out, move |z| affine.apply(z)),
        }
    }
}

rand_traits!(impl[F: Float, M: GaussianMethod] Gaussian<F, M> => F, by Self::sample);
