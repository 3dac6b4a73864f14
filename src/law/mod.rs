//! Densities, tails and quantiles of the scalar distributions.

mod exponential;
mod gaussian;
mod log_normal;
mod scaled;
mod shape;
mod truncated;

use crate::distribution::truncated::Interval;
use crate::distribution::{Exponential, Gaussian, LogNormal, TruncatedGaussian, TruncatedMethod};
use crate::error::Parameter;
use crate::float::Float;
use crate::method::{ExponentialMethod, GaussianMethod};
use exponential::ExponentialLaw;
use gaussian::GaussianLaw;
use log_normal::LogNormalLaw;
use shape::Tail;
use truncated::TruncatedLaw;

/// The density, tails and quantiles of a distribution, whatever its method. No other type can
/// implement it.
///
/// ```
/// use rand_gauss::{Gaussian, Law, TruncatedGaussian};
///
/// let standard = Gaussian::new(0.0_f64, 1.0);
/// assert!((standard.inverse_cdf(0.975) - 1.959963984540054).abs() < 1e-14);
/// assert!((standard.ln_cdf(-40.0) + 804.6084420137538).abs() < 1e-12);
///
/// let far_out = TruncatedGaussian::new(0.0_f64, 1.0, 1000.0, f64::INFINITY);
/// assert!((far_out.pdf(1000.0) - 1000.001).abs() < 1e-6);
/// ```
///
/// Any `x` is allowed. Outside the support a density is 0, and NaN gives NaN. A point mass, such as
/// a Gaussian with sigma 0, has an infinite density there, and its `cdf` is 1 there.
///
/// The standard Gaussian is within 10 ulp. The others are within 1e-13 of the value, beyond what
/// rounding the standardised argument can do, and `ln_pdf` may also be off by 1e-13. `f32` rounds
/// the `f64` result. Every target gives the same bits.
pub trait Law: Sealed {
    /// The type of a sample.
    type Value: Float;

    /// The density at `x`.
    fn pdf(&self, x: Self::Value) -> Self::Value;

    /// The logarithm of the density, which stays right where that underflows.
    fn ln_pdf(&self, x: Self::Value) -> Self::Value;

    /// The mass at or below `x`.
    fn cdf(&self, x: Self::Value) -> Self::Value;

    /// The logarithm of [`cdf`](Self::cdf), which stays right where that rounds to 0 or 1.
    fn ln_cdf(&self, x: Self::Value) -> Self::Value;

    /// The mass above `x`, with the digits that `1 - cdf(x)` would lose.
    fn sf(&self, x: Self::Value) -> Self::Value;

    /// The logarithm of [`sf`](Self::sf), which stays right where that rounds to 0 or 1.
    fn ln_sf(&self, x: Self::Value) -> Self::Value;

    /// The point with mass `p` below it. 0 and 1 give the ends of the support.
    ///
    /// # Panics
    ///
    /// If `p` is NaN, or outside 0 to 1.
    #[track_caller]
    fn inverse_cdf(&self, p: Self::Value) -> Self::Value;

    /// The point with mass `p` above it, with the digits that `inverse_cdf(1 - p)` would lose.
    ///
    /// # Panics
    ///
    /// If `p` is NaN, or outside 0 to 1.
    #[track_caller]
    fn inverse_sf(&self, p: Self::Value) -> Self::Value;
}

pub trait Sealed {}

/// Implements `Law` from the shape of a distribution `it`.
macro_rules! law {
    ($distribution:ident by $method:ident, |$it:ident| $shape:expr) => {
        impl<F: Float, M: $method> Sealed for $distribution<F, M> {}

        impl<F: Float, M: $method> Law for $distribution<F, M> {
            type Value = F;

            law!(@functions $it, x;
                pdf = $shape.density(x.into()),
                ln_pdf = $shape.ln_density(x.into()),
                cdf = $shape.mass(Tail::Lower, x.into()),
                ln_cdf = $shape.ln_mass(Tail::Lower, x.into()),
                sf = $shape.mass(Tail::Upper, x.into()),
                ln_sf = $shape.ln_mass(Tail::Upper, x.into())
            );
            law!(@functions $it, p;
                inverse_cdf = $shape.quantile(Tail::Lower, Parameter::new("p", p)),
                inverse_sf = $shape.quantile(Tail::Upper, Parameter::new("p", p))
            );
        }
    };
    (@functions $it:ident, $argument:ident; $($name:ident = $value:expr),+) => {$(
        #[inline]
        fn $name(&self, $argument: F) -> F {
            let $it = self;
            F::narrow($value)
        }
    )+};
}

law!(Gaussian by GaussianMethod, |it| GaussianLaw::shape(it.mean().into(), it.std_dev().into()));
law!(Exponential by ExponentialMethod, |it| ExponentialLaw::shape(it.rate().into()));
law!(LogNormal by GaussianMethod, |it| LogNormalLaw::shape(it.mu(), it.sigma()));
law!(TruncatedGaussian by TruncatedMethod, |it| {
    TruncatedLaw::shape(Interval::new(it.mu(), it.sigma(), it.lower(), it.upper()))
});
