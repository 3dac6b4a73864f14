//! Methods: from words to standard Gaussian and exponential values.

mod affine;
mod box_muller;
mod chunks;
mod inverse_cdf;
mod inverse_exponential;
mod kernel;
mod polar;
mod traits;
mod ziggurat;

pub(crate) use affine::Affine;
pub use box_muller::BoxMuller;
pub(crate) use chunks::{CHUNK, fill_in_chunks, through_doubles, zip_in_chunks};
pub use inverse_cdf::InverseCdf;
pub(crate) use kernel::Thresholds;
pub use polar::Polar;
#[cfg(feature = "rayon")]
pub use traits::FixedWords;
pub(crate) use traits::{EXPONENTIAL_RANGE, LARGEST_Z, OneWord, next_value};
pub use traits::{ExponentialMethod, GaussianMethod};
pub(crate) use ziggurat::{ExponentialCurve, GaussianCurve};
pub use ziggurat::{Ziggurat, Ziggurat32};
