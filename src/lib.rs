//! Fast Gaussian and exponential samplers, right in the far tails, with the same bits everywhere.
//!
//! ```
//! use rand_gauss::Gaussian;
//!
//! let x = Gaussian::new(10.0, 2.0).sample(&mut rand::rng());
//! ```
//!
//! For speed and reproducibility, fill a slice from a [`Stream`]:
//!
//! ```
//! use rand_gauss::{Gaussian, Stream};
//!
//! let mut noise = vec![0.0_f32; 16_384];
//! Gaussian::new(0.0, 0.1).fill(&mut Stream::new(42), &mut noise);
//! ```
//!
//! # Where to look
//!
//! The [`manual`] has guides to [choosing a method](manual::methods),
//! [moving from `rand_distr`](manual::from_rand_distr), [correlated draws](manual::covariances),
//! [densities](manual::densities), [Brownian motion](manual::brownian_motion) and
//! [reproducibility](manual::reproducibility).
//!
//! | Layer | What it does | Types |
//! |---|---|---|
//! | Source | Gives *words*, which are uniform 64-bit integers | Any `rand` 0.10 generator, any other through [`from_fn`], [`Stream`], [`Points`], [`Scrambled`]. All are [`Uniform`]. |
//! | Method | Turns words into standard values | [`Ziggurat`], [`Ziggurat32`], [`BoxMuller`], [`Polar`], [`InverseCdf`], or [your own](GaussianMethod) |
//! | Distribution | Turns standard values into samples | [`Gaussian`], [`StandardGaussian`], [`Exponential`], [`TruncatedGaussian`], [`LogNormal`], [`InverseTransform`] |
//! | | Makes *rows* of correlated values | [`ArrayGaussian`] and `MultivariateGaussian`, from a [`Covariance`], and `BrownianMotion` |
//! | Density | Evaluates densities, tails, quantiles and moments | [`Law`], [`Density`], [`ArrayDensity`], `MultivariateDensity` |
//!
//! # Promises
//!
//! - `samples`, `sample_vec`, `sample_array`, `add_to` and `zip_with` give the values that `fill`
//!   gives, and no call draws a word before it needs it.
//! - The same words give the same bits on every CPU, build and release, except on x87-only x86. The
//!   manual lists the [few exceptions](manual::reproducibility#upgrading) between releases.
//! - Gaussian and exponential samples are finite for every word. No word makes a sampler hang, and
//!   `fill` allocates nothing.
//!
//! A sample has at most 64 bits of entropy. The crate is not for cryptography or differential
//! privacy.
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
pub use source::{FromFn, Points, Scrambled, Stream, StreamRng, Uniform, from_fn};

/// Runs the code in the README and the manual as doctests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/methods.md")]
#[doc = include_str!("../docs/densities.md")]
#[doc = include_str!("../docs/how-it-works.md")]
#[doc = include_str!("../docs/brownian-motion.md")]
struct Manual;
