//! Gaussian and exponential samplers.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Lets unit tests share the table of samplers in `tests/common`.
#[cfg(test)]
extern crate self as rand_gauss;

// Each layer imports only from the ones listed before it.
#[allow(unsafe_code)]
mod cpu;

mod tables;

mod math;

mod error;
mod float;

mod source;

mod method;

mod distribution;

#[cfg(feature = "serde")]
mod stored;

#[cfg(feature = "alloc")]
pub use distribution::MultivariateGaussian;
pub use distribution::{Exponential, Gaussian, InverseTransform, LogNormal, TruncatedGaussian};
pub use error::{Error, Parameter};
pub use float::Float;
#[cfg(feature = "rayon")]
pub use method::FixedWords;
pub use method::{BoxMuller, ExponentialMethod, GaussianMethod, InverseCdf, Polar, Ziggurat};
pub use source::{Points, Stream, Uniform};
