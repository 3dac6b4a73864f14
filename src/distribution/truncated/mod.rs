//! The Gaussian restricted to an interval.

mod proposal;

use super::gaussian::check_mu_sigma;
use super::verbs::{Scalar, verbs};
use crate::error::{Error, Parameter, or_panic};
use crate::float::{Float, fits};
use crate::source::{Mixer, Uniform};
use proposal::Proposal;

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
/// Sampling is exact rejection for any interval, and nothing is clamped. A sample is finite and
/// within the bounds, and equals a bound only where the exact value rounds to it. Construction is
/// cheap enough to do for every draw.
///
/// A sample takes one word, which seeds a mixer for all of its tries.
///
/// The exponential proposal for tails is due to Robert (1995).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TruncatedGaussian<F = f64> {
    mu: F,
    sigma: F,
    lower: F,
    upper: F,
    proposal: Proposal,
    /// A sample is `origin + scale * offset`, for the offset that the proposal gives.
    origin: f64,
    scale: f64,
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

        // An interval below the mean is mirrored, so that proposals only ever look upwards.
        let (near, far, sign) = if mu < upper { (low, high, 1.0) } else { (high, low, -1.0) };
        let (proposal, origin, scale) = if spread.value() == 0.0 {
            (Proposal::Flat { drop: [0.0; 3] }, mean, 0.0)
        } else {
            let unit = sign * spread.value();
            let span = |from: Parameter, to: Parameter| span_in(unit, from.value(), to.value());
            let proposal = Proposal::new(span(mean, near), span(mean, far), span(near, far));
            // Measuring from the bound keeps every digit of a small offset far from the mean.
            match proposal {
                Proposal::Gaussian { .. } => (proposal, mean, unit),
                Proposal::Exponential { .. } => (proposal, near, unit),
                Proposal::Flat { .. } => (proposal, near, far.value() - near.value()),
            }
        };

        let reach = scale.abs() * proposal.reach();
        let least = (origin.value() - reach).max(low.value());
        let most = (origin.value() + reach).min(high.value());
        if !(reach.is_finite() && fits::<F>(least) && fits::<F>(most)) {
            return Err(Error::Overflow(origin, spread));
        }
        Ok(Self { mu, sigma, lower, upper, proposal, origin: origin.value(), scale })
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
    #[inline]
    pub fn sample<S: Uniform + ?Sized>(&self, source: &mut S) -> F {
        let mut mixer = Mixer(source.next_word());
        loop {
            if let Some(offset) = self.proposal.attempt(&mut mixer) {
                // Rounding can carry a value past a bound. Clamping would pile mass there.
                let x = self.origin + self.scale * offset;
                if self.lower.into() <= x && x <= self.upper.into() {
                    return F::narrow(x);
                }
            }
        }
    }

    /// Fills `out` as a loop of [`sample`](Self::sample) would.
    pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        out.fill_with(|| self.sample(source));
    }
}

/// `(to - from) / unit`, even where the difference alone overflows.
#[inline]
fn span_in(unit: f64, from: f64, to: f64) -> f64 {
    let span = to - from;
    if span.is_finite() { span / unit } else { 2.0 * ((0.5 * to - 0.5 * from) / unit) }
}

impl<F: Float> Scalar for TruncatedGaussian<F> {
    type Drawn = F;
    type Sample = F;

    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> (F, Option<F>) {
        (self.sample(source), None)
    }

    #[inline]
    fn draw_into<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        self.fill(source, out);
    }

    #[inline(always)]
    fn to_sample(&self, drawn: F) -> F {
        drawn
    }
}

verbs!(
    impl[F: Float] TruncatedGaussian<F> => F,
    samples holds Self::clone => use<F>,
    parallel if
);
