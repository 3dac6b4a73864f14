//! The Gaussian in several dimensions: rows `mean + A z`, in three steps.
//!
//! 1. [`form`] takes a covariance as its owner holds it, and checks it.
//! 2. [`factor`] finds an `A` for a symmetric matrix.
//! 3. [`rows`] multiplies standard values by `A`.
//!
//! [`density`] undoes the last, to weigh a point.
//!
//! The first two are compiled once. They see either float type as a [`matrix`], and work in
//! [`scratch`] memory that each public type lends them.

// A module imports only from those above it.
mod matrix;

mod scratch;

mod columns;

mod factor;

mod rows;

mod form;

mod density;

mod array;
#[cfg(feature = "alloc")]
mod heap;

use columns::GivenColumns;
use matrix::Matrix;
use scratch::Scratch;

pub use array::ArrayGaussian;
pub use density::ArrayDensity;
pub use form::Covariance;
#[cfg(feature = "alloc")]
pub use {density::MultivariateDensity, heap::MultivariateGaussian};
