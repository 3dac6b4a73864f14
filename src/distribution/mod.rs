//! Distributions: parameters on top of a method.

pub(crate) mod calls;
mod exponential;
#[cfg(feature = "alloc")]
pub(crate) mod flat;
mod gaussian;
mod inverse_transform;
mod log_normal;
pub(crate) mod rand_traits;
mod standard;
pub(crate) mod truncated;

pub use exponential::Exponential;
pub use gaussian::Gaussian;
pub use inverse_transform::InverseTransform;
pub use log_normal::LogNormal;
pub use standard::StandardGaussian;
pub use truncated::{TruncatedGaussian, TruncatedMethod};
