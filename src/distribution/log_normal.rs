//! The log-normal distribution.

use core::marker::PhantomData;

use super::Gaussian;
use super::calls::{self, Sampler, par_fill, sampling_calls};
use super::rand_traits::rand_traits;
use crate::cpu::dispatch;
use crate::error::{Error, Parameter, or_panic};
use crate::float::Float;
use crate::math::{exp, exp_of_one, ln_of_any, ln_of_sum, sqrt};
use crate::method::{CHUNK, GaussianMethod, Thresholds, Ziggurat, through_doubles};
use crate::source::Uniform;

/// The log-normal distribution: `exp(mu + sigma * z)` for a standard normal `z`.
///
/// ```
/// use rand_gauss::LogNormal;
///
/// let income = LogNormal::from_mean_std_dev(50_000.0, 20_000.0);
/// assert!(income.sample(&mut rand::rng()) > 0.0);
/// ```
///
/// It takes the words that [`Gaussian`] takes. The exponent and its `exp` are computed in `f64`,
/// then rounded to `F`.
///
/// A sample is never NaN or negative. It is infinity where the exponent is above 709.78 (88.72 in
/// `f32`). It passes through the subnormals to 0 where the exponent is below -745.13 (-103.97).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LogNormal<F = f64, M = Ziggurat> {
    exponent: Gaussian<f64, M>,
    float: PhantomData<F>,
}

impl<F: Float> LogNormal<F> {
    /// The log-normal whose *logarithm* has mean `mu` and standard deviation `sigma`.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    pub fn new(mu: F, sigma: F) -> Self {
        or_panic(Self::try_new(mu, sigma))
    }

    /// [`new`](Self::new), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// Those of [`Gaussian::try_new`].
    pub fn try_new(mu: F, sigma: F) -> Result<Self, Error> {
        // Checked in `F` first, so that an error shows the value as it was given.
        Gaussian::try_new(mu, sigma)?;
        Ok(Self { exponent: Gaussian::try_new(mu.into(), sigma.into())?, float: PhantomData })
    }

    /// The log-normal whose *samples* have this mean and standard deviation.
    ///
    /// `mu` and `sigma` are rounded to `F`. In `f32` that moves the mean by up to `6e-8 |mu|` of
    /// itself: about 5e-7 for a mean of 50,000.
    ///
    /// # Panics
    ///
    /// Where [`try_from_mean_std_dev`](Self::try_from_mean_std_dev) returns an error.
    #[track_caller]
    pub fn from_mean_std_dev(mean: F, std_dev: F) -> Self {
        or_panic(Self::try_from_mean_std_dev(mean, std_dev))
    }

    /// [`from_mean_std_dev`](Self::from_mean_std_dev), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If either is NaN or infinite, if `mean` is not positive, or if `std_dev` is negative.
    pub fn try_from_mean_std_dev(mean: F, std_dev: F) -> Result<Self, Error> {
        let mean = Parameter::new("mean", mean).positive()?.value();
        let std_dev = Parameter::new("std_dev", std_dev).not_negative()?.value();
        // sigma^2 = ln(1 + ratio^2). The square of a tiny or huge ratio would underflow or
        // overflow, so those cases use the limits of that formula.
        let ratio = std_dev / mean;
        let sigma = match ratio {
            ..1e-100 => ratio,
            1e100.. => sqrt(2.0 * (ln_of_any(std_dev) - ln_of_any(mean))),
            _ => sqrt(ln_of_sum(1.0, ratio * ratio)),
        };
        Self::try_new(F::narrow(ln_of_any(mean) - 0.5 * sigma * sigma), F::narrow(sigma))
    }
}

impl<F: Float, M: GaussianMethod> LogNormal<F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    pub fn with_method<N: GaussianMethod>(self, method: N) -> LogNormal<F, N> {
        LogNormal { exponent: self.exponent.with_method(method), float: PhantomData }
    }

    /// The mean of the logarithm.
    pub fn mu(&self) -> F {
        F::narrow(self.exponent.mean())
    }

    /// The standard deviation of the logarithm.
    pub fn sigma(&self) -> F {
        F::narrow(self.exponent.std_dev())
    }

    /// `exp(mu + sigma * z)`, rounded as a sample is.
    #[inline]
    pub fn from_zscore(&self, z: F) -> F {
        F::narrow(exp_of_one(self.exponent.from_zscore(z.into())))
    }

    /// One sample. A method that makes pairs drops the second value.
    #[inline]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> F {
        F::narrow(exp_of_one(self.exponent.sample(source)))
    }

    sampling_calls!(F, use<F, M>);
}

fn exponentiate(values: &mut [f64]) {
    dispatch(
        (),
        values,
        #[inline(always)]
        |_, (), values| {
            for value in values {
                *value = exp(*value);
            }
        },
    );
}

impl<F: Float, M: GaussianMethod> Sampler for LogNormal<F, M> {
    type Sample = F;
    type Spare = f64;

    #[inline(always)]
    fn next_sample<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Option<f64>) -> F {
        F::narrow(exp_of_one(self.exponent.next_sample(source, spare)))
    }

    #[inline]
    fn thresholds<S: Uniform + ?Sized>(_: &S) -> Thresholds {
        Thresholds::FORMULA
    }

    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        through_doubles(out, |out| {
            for chunk in out.chunks_mut(CHUNK) {
                self.exponent.fill(source, chunk);
                exponentiate(chunk);
            }
        });
    }
}

par_fill!(impl[F: Float, M: crate::method::FixedWords] LogNormal<F, M> => F, M::WORDS_A_PAIR);
rand_traits!(impl[F: Float, M: GaussianMethod] LogNormal<F, M> => F, by Self::sample);
