//! The Gaussian restricted to an interval.

mod interval;
mod method;
mod pieces;
mod proposal;
mod quantile;
mod rejection;
mod sides;
mod tries;

use super::calls::{self, Sampler, par_fill, sampling_calls};
use super::gaussian::check_mu_sigma;
use super::rand_traits::rand_traits;
use crate::error::{Error, Parameter, or_panic};
use crate::float::Float;
use crate::method::{Thresholds, Ziggurat, through_doubles};
use crate::source::{Erased, Uniform};
pub(crate) use interval::Interval;
pub use method::TruncatedMethod;
use rejection::Rejection;
pub(crate) use sides::Sides;

/// A Gaussian conditioned to lie in `[lower, upper]`. Either bound may be infinite.
///
/// ```
/// use rand_gauss::TruncatedGaussian;
///
/// let far_tail = TruncatedGaussian::new(0.0, 1.0, 38.0, f64::INFINITY);
/// let x = far_tail.sample(&mut rand::rng());
/// assert!((38.0..40.0).contains(&x));
/// ```
///
/// Both methods are exact for any interval, take one word a sample, and clamp nothing. A sample is
/// finite and within the bounds, and equals a bound only where the exact value rounds to it.
///
/// The default method is rejection. The word seeds a SplitMix64 generator, from which a
/// [`Ziggurat`] draws the proposals. Construction is cheap enough to do for every draw. The
/// exponential proposal for tails is due to Robert (1995).
///
/// [`InverseCdf`](crate::InverseCdf) gives the quantile of the word's `u`. So it keeps the even
/// spacing of quasi-random [`Points`](crate::Points), which rejection loses. Its error is below
/// 1e-13 of the value. For a value near 0 inside the interval, it is below 1e-13 of the samples'
/// standard deviation.
///
/// ```
/// use rand_gauss::{InverseCdf, Points, TruncatedGaussian};
///
/// let tail = TruncatedGaussian::new(0.0_f64, 1.0, 10.0, 11.0).with_method(InverseCdf);
/// let median = tail.sample(&mut Points::new([0.5]));
/// assert!((median - 10.068409369547619).abs() < 1e-14);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TruncatedGaussian<F = f64, M: TruncatedMethod = Ziggurat> {
    mu: F,
    sigma: F,
    lower: F,
    upper: F,
    plan: M::Plan,
}

impl<F: Float> TruncatedGaussian<F> {
    /// The Gaussian with mean `mu` and standard deviation `sigma` *before* truncation.
    ///
    /// Equal bounds always give that value, and sigma 0 always gives `mu`.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    #[inline]
    pub fn new(mu: F, sigma: F, lower: F, upper: F) -> Self {
        or_panic(Self::try_new(mu, sigma, lower, upper))
    }

    /// [`new`](Self::new), for parameters that may be bad.
    ///
    /// # Errors
    ///
    /// If `mu` or `sigma` is not finite, `sigma` is negative, a bound is NaN, no real number lies
    /// between the bounds, `sigma` is 0 with `mu` outside them, or a sample could overflow.
    #[inline]
    pub fn try_new(mu: F, sigma: F, lower: F, upper: F) -> Result<Self, Error> {
        let (mean, spread) = check_mu_sigma(mu, sigma)?;
        let (low, high) = (Parameter::new("lower", lower), Parameter::new("upper", upper));
        if !(lower <= upper && low.value() < f64::INFINITY && high.value() > f64::NEG_INFINITY) {
            return Err(Error::EmptyInterval(low, high));
        }
        if spread.value() == 0.0 && (mu < lower || mu > upper) {
            return Err(Error::MeanOutsideBounds(mean, if mu < lower { low } else { high }));
        }

        let plan = Rejection::new(Interval::new(mu, sigma, lower, upper));
        if !plan.fits::<F>() {
            let origin = [mean, low].into_iter().find(|it| it.value() == plan.placement.origin);
            return Err(Error::Overflow(origin.unwrap_or(high), spread));
        }
        Ok(Self { mu, sigma, lower, upper, plan })
    }
}

impl<F: Float, M: TruncatedMethod> TruncatedGaussian<F, M> {
    /// The same distribution, sampled by another method.
    #[must_use]
    pub fn with_method<N: TruncatedMethod>(self, _method: N) -> TruncatedGaussian<F, N> {
        let Self { mu, sigma, lower, upper, .. } = self;
        let plan = N::plan(Interval::new(mu, sigma, lower, upper));
        TruncatedGaussian { mu, sigma, lower, upper, plan }
    }

    /// The mean before truncation.
    pub fn mu(&self) -> F {
        self.mu
    }

    /// The standard deviation before truncation.
    pub fn sigma(&self) -> F {
        self.sigma
    }

    /// The lower bound, which may be minus infinity.
    pub fn lower(&self) -> F {
        self.lower
    }

    /// The upper bound, which may be infinity.
    pub fn upper(&self) -> F {
        self.upper
    }

    /// One sample.
    // If inlining is left to the compiler, a loop over `samples` takes a third longer.
    #[inline(always)]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> F {
        F::narrow(M::truncated(&self.plan, source.next_word()))
    }

    sampling_calls!(F, use<F, M>);
}

impl<F: Float, M: TruncatedMethod> Sampler for TruncatedGaussian<F, M> {
    type Sample = F;
    type Spare = ();

    #[inline(always)]
    fn next_sample<S: Uniform + ?Sized>(&self, source: &mut S, _spare: &mut Option<()>) -> F {
        self.sample(source)
    }

    #[inline]
    fn thresholds<S: Uniform + ?Sized>(_: &S) -> Thresholds {
        M::TRUNCATED_THRESHOLDS
    }

    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        through_doubles(out, |out| M::fill_truncated(&self.plan, &mut Erased(source), out));
    }
}

par_fill!(impl[F: Float, M: TruncatedMethod] TruncatedGaussian<F, M> => F, 2);
rand_traits!(impl[F: Float, M: TruncatedMethod] TruncatedGaussian<F, M> => F, by Self::sample);
