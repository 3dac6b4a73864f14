//! Densities, tails and quantiles of the scalar distributions.

mod density;
mod exponential;
mod formulas;
mod gaussian;
mod impls;
mod log_normal;
mod probability;
mod scaled;
mod slices;
mod truncated;

use crate::float::Float;
pub use density::Density;
use slices::Branchless;

/// The density, tails, quantiles and moments of a distribution, whatever its method. Types outside
/// this crate cannot implement it.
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
/// To evaluate one distribution many times, or on a slice, make its [`Density`] first.
///
/// Any `x` is allowed. Outside the support a density is 0, and NaN gives NaN. A point mass, such as
/// a Gaussian with sigma 0, has an infinite density there, and its `cdf` is 1 there.
///
/// Results have a relative error of at most 1e-13, or 1e-12 for a variance, beyond the effect of
/// rounding the standardised argument, which for a log-normal grows as `1 / sigma`. `ln_pdf` may
/// also be off by 1e-13 where it is near 0. The standard Gaussian's densities, tails and quantiles
/// are within 10 ulp. An `f32` result is the `f64` one rounded. Targets give the same bits, apart
/// from a NaN's sign.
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

    /// The quantile: the point with mass `p` below it. 0 and 1 give the ends of the support.
    ///
    /// # Panics
    ///
    /// If `p` is NaN, or outside 0 to 1.
    #[doc(alias("ppf", "quantile"))]
    #[track_caller]
    fn inverse_cdf(&self, p: Self::Value) -> Self::Value;

    /// The point with mass `p` above it, with the digits that `inverse_cdf(1 - p)` would lose.
    ///
    /// # Panics
    ///
    /// If `p` is NaN, or outside 0 to 1.
    #[track_caller]
    fn inverse_sf(&self, p: Self::Value) -> Self::Value;

    /// The mass above `lower` and at or below `upper`, with the digits that
    /// `cdf(upper) - cdf(lower)` would lose. It is never negative.
    ///
    /// ```
    /// use rand_gauss::{Law, StandardGaussian};
    ///
    /// assert_eq!(StandardGaussian.cdf(11.0) - StandardGaussian.cdf(10.0), 0.0);
    /// assert!((StandardGaussian.probability(10.0, 11.0) / 7.619661958203076e-24 - 1.0).abs() < 1e-13);
    /// ```
    ///
    /// # Panics
    ///
    /// If `lower` is above `upper`.
    #[track_caller]
    fn probability(&self, lower: Self::Value, upper: Self::Value) -> Self::Value;

    /// The logarithm of [`probability`](Self::probability), which stays right where that rounds to
    /// 0 or 1.
    ///
    /// # Panics
    ///
    /// If `lower` is above `upper`.
    #[track_caller]
    fn ln_probability(&self, lower: Self::Value, upper: Self::Value) -> Self::Value;

    /// The mean of the samples. For a truncated Gaussian or a log-normal, that is not `mu`.
    fn mean(&self) -> Self::Value;

    /// The variance of the samples. It is infinite if it is too large for the float type.
    fn variance(&self) -> Self::Value;
}

/// Other crates cannot name this trait, so they cannot implement `Law`.
pub trait Sealed {
    /// The formulas that a `Density` of this distribution holds. The bound keeps `dyn Law` legal.
    type DensityFormulas: Branchless
    where
        Self: Sized;
}
