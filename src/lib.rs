//! Samples the normal (Gaussian) distribution. It is fast, right in the far tails, and gives the
//! same bits everywhere.
//!
//! ```
//! use rand_gauss::Gaussian;
//!
//! // A normal value with mean 10 and standard deviation 2, which is not the variance.
//! let x: f64 = Gaussian::new(10.0, 2.0).sample(&mut rand::rng());
//! ```
//!
//! `new` panics on a bad parameter, and [`try_new`](Gaussian::try_new) returns an error instead.
//! For a generator of your own, use [`Scrambled::from_fn`]. For many reproducible values,
//! [`fill`](Gaussian::fill) a slice from a [`Stream`].
//!
//! Our types implement rand 0.10's `Distribution`, so they go wherever `rand_distr::Normal` does. On
//! rand 0.8 or 0.9, enable its [feature](#features), and write `rng.sample(d)` for
//! `d.sample(&mut rng)`. Keep `rand_distr` for gamma, Poisson and the rest, on the same generator.
//!
//! # Where to look
//!
//! The [`manual`] has recipes for [everyday jobs](manual::everyday), and guides to
//! [choosing a method](manual::methods), [moving from `rand_distr`](manual::from_rand_distr),
//! [correlated draws](manual::covariances), [densities](manual::densities),
//! [Brownian motion](manual::brownian_motion) and [reproducibility](manual::reproducibility).
//!
//! | Layer | What it does | Types |
//! |---|---|---|
//! | Source | Gives *words*, which are uniform 64-bit integers | Any `rand` 0.10 generator, any other through [`Scrambled::from_fn`], [`Stream`], [`Points`]. All are [`Uniform`]. |
//! | Method | Turns words into standard values | [`Ziggurat`], [`Ziggurat32`], [`BoxMuller`], [`Polar`], [`InverseCdf`], or [your own](GaussianMethod) |
//! | Distribution | Turns standard values into samples | [`Gaussian`], [`StandardGaussian`], [`Exponential`], [`TruncatedGaussian`], [`LogNormal`], [`InverseTransform`] |
//! | | Makes *rows* of correlated values | [`ArrayGaussian`] and `MultivariateGaussian`, from a [`Covariance`], and `BrownianMotion` |
//! | Density | Evaluates densities, tails, quantiles and moments | [`Law`], [`Density`], [`ArrayDensity`], `MultivariateDensity` |
//!
//! # Promises
//!
//! - The default Gaussian has the right distribution out to 9 sigma, in `f32` too.
//! - The same words give the same bits on every CPU, build and release, with a
//!   [few exceptions](manual::reproducibility).
//! - Gaussian and exponential samples are finite, no sampler hangs, and `fill` allocates nothing.
//! - The calls for many samples give the values that `fill` gives, and draw no word ahead of need.
//!
//! The crate is not for cryptography or differential privacy.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | AVX2 and AVX-512 chosen at run time, a vector `sqrt`, and `alloc` |
//! | `alloc` | `MultivariateGaussian`, `BrownianMotion`, `sample_vec`, and boxed sources |
//! | `rayon` | `par_fill`, and `std` |
//! | `rand_0_8`, `rand_0_9` | that version's `Distribution` for every distribution, and its generator traits for [`StreamRng`] |
//! | `serde` | `Serialize` and `Deserialize` for [`Stream`], [`StreamRng`] and all distributions but [`InverseTransform`] |
#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Lets unit tests share the table of samplers in `tests/common`.
#[cfg(test)]
extern crate self as rand_gauss;

// A module imports only from those above it.
#[allow(unsafe_code)]
mod cpu;

mod tables;

mod math;

mod float;

mod error;

mod source;

mod method;

mod distribution;

mod law;

mod multivariate;

#[cfg(feature = "alloc")]
mod brownian;

#[cfg(feature = "serde")]
mod stored;

// Only rustdoc sees the manual, so it adds nothing to a build. Its code needs other crates, and is
// run by `Manual` below and by the packages in `tests/`.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

// The aliases let a search of the API pages find our names by those of other libraries. They are
// here because rustdoc ignores an alias on a type that is re-exported from a private module.
#[doc(alias("Exp", "Exp1"))]
pub use distribution::Exponential;
#[doc(alias("Normal"))]
pub use distribution::Gaussian;
#[doc(alias("StandardNormal"))]
pub use distribution::StandardGaussian;
#[doc(alias("TruncatedNormal"))]
pub use distribution::TruncatedGaussian;
#[doc(alias("MultivariateNormal"))]
pub use multivariate::ArrayGaussian;
#[cfg(feature = "alloc")]
#[doc(alias("MultivariateNormal"))]
pub use multivariate::MultivariateGaussian;

#[cfg(feature = "alloc")]
pub use brownian::BrownianMotion;
pub use distribution::{InverseTransform, LogNormal, TruncatedMethod};
pub use error::{Error, Parameter};
pub use float::Float;
pub use law::{Density, Law};
#[cfg(feature = "rayon")]
pub use method::FixedWords;
pub use method::{
    BoxMuller, ExponentialMethod, GaussianMethod, InverseCdf, Polar, Ziggurat, Ziggurat32,
};
#[cfg(feature = "alloc")]
pub use multivariate::MultivariateDensity;
pub use multivariate::{ArrayDensity, Covariance};
pub use source::{AsRng, FromFn, Points, Scrambled, Stream, StreamRng, Uniform};

/// Runs the code in the README and the manual as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/methods.md")]
#[doc = include_str!("../docs/densities.md")]
#[doc = include_str!("../docs/how-it-works.md")]
#[doc = include_str!("../docs/brownian-motion.md")]
struct Manual;
