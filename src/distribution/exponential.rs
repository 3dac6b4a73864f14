//! The exponential distribution.

use super::calls::{self, Sampler, par_fill, sampling_calls};
use super::rand_traits::rand_traits;
use crate::error::{Error, Parameter, or_panic};
use crate::float::{Float, fits};
use crate::method::{
    Affine, EXPONENTIAL_RANGE, ExponentialMethod, InverseCdf, Thresholds, through_doubles,
};
use crate::source::{Erased, Uniform};

/// The exponential distribution: the wait for an event that happens at a steady `rate`.
///
/// ```
/// use rand_gauss::{Exponential, Ziggurat};
///
/// let gap = Exponential::new(0.5);
/// assert!(gap.sample(&mut rand::rng()) > 0.0);
///
/// let mut gaps = [0.0; 1000];
/// gap.with_method(Ziggurat).fill(&mut rand::rng(), &mut gaps);
/// ```
///
/// The default method is inverse transform, `-ln(1 - u) / rate`, with the division done as a
/// multiplication by `1 / rate`. [`Ziggurat`](crate::Ziggurat) is faster. Either takes one word a
/// sample, and every sample is finite and above 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exponential<F = f64, M = InverseCdf> {
    rate: F,
    mean: f64,
    method: M,
}

impl<F: Float> Exponential<F> {
    /// The exponential with mean `1 / rate`. If you have the mean, use [`from_mean`](Self::from_mean).
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    #[inline]
    pub fn new(rate: F) -> Self {
        or_panic(Self::try_new(rate))
    }

    /// [`new`](Self::new), for a rate that may be bad.
    ///
    /// # Errors
    ///
    /// If `rate` is not finite and positive, or if a sample could overflow or round to 0. That
    /// leaves 3.2e-307 to 1e304 in `f64`, and 1.7e-37 to 3.8e25 in `f32`.
    #[inline]
    pub fn try_new(rate: F) -> Result<Self, Error> {
        let parameter = Parameter::new("rate", rate).positive()?;
        let mean = 1.0 / rate.into();
        let [least, most] = EXPONENTIAL_RANGE;
        if F::narrow(least * mean).into() == 0.0 || !fits::<F>(most * mean) {
            return Err(Error::RateOutOfRange(parameter));
        }
        Ok(Self { rate, mean, method: InverseCdf })
    }

    /// The exponential with this mean, which is `new(1 / mean)`.
    ///
    /// # Panics
    ///
    /// Where [`try_from_mean`](Self::try_from_mean) returns an error.
    #[track_caller]
    #[inline]
    pub fn from_mean(mean: F) -> Self {
        or_panic(Self::try_from_mean(mean))
    }

    /// [`from_mean`](Self::from_mean), for a mean that may be bad.
    ///
    /// # Errors
    ///
    /// If `mean` is not finite and positive, or if [`try_new`](Self::try_new) would refuse its rate.
    #[inline]
    pub fn try_from_mean(mean: F) -> Result<Self, Error> {
        let parameter = Parameter::new("mean", mean).positive()?;
        Self::try_new(F::narrow(1.0) / mean).map_err(|_| Error::RateOutOfRange(parameter))
    }
}

impl<F: Float, M: ExponentialMethod> Exponential<F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    pub fn with_method<N: ExponentialMethod>(self, method: N) -> Exponential<F, N> {
        Exponential { rate: self.rate, mean: self.mean, method }
    }

    /// The rate: events per unit of time.
    pub fn rate(&self) -> F {
        self.rate
    }

    /// One sample.
    #[inline]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> F {
        F::narrow(M::exponential(source) * self.mean)
    }

    sampling_calls!(F, use<F, M>);
}

impl<F: Float, M: ExponentialMethod> Sampler for Exponential<F, M> {
    type Sample = F;
    type Spare = ();

    #[inline(always)]
    fn next_sample<S: Uniform + ?Sized>(&self, source: &mut S, _spare: &mut Option<()>) -> F {
        self.sample(source)
    }

    #[inline]
    fn thresholds<S: Uniform + ?Sized>(source: &S) -> Thresholds {
        M::exponential_kernel().thresholds(source)
    }

    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        let scaling = Affine::scaling(self.mean);
        through_doubles(out, |out| M::exponential_kernel().fill(&mut Erased(source), scaling, out));
    }
}

par_fill!(impl[F: Float, M: ExponentialMethod] Exponential<F, M> => F, 2);
rand_traits!(impl[F: Float, M: ExponentialMethod] Exponential<F, M> => F, by Self::sample);
