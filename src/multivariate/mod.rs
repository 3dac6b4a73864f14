//! The Gaussian in several dimensions. A sample is a *row* `mean + A z`, where `z` holds standard
//! values and the *factor* `A` satisfies `A A^T = covariance`.
//!
//! - [`form`] takes a covariance in whichever form the user has it, and checks it.
//! - [`factor`] finds an `A` for a symmetric matrix.
//! - [`rows`] multiplies standard values by `A`.
//! - [`density`] goes the other way, from a point back to `z`, to evaluate the density.
//!
//! The first two are not generic, so they are compiled once. They read either float type through a
//! [`matrix`], and they work in [`scratch`] memory that each public type lends them.

// A module imports only from those above it.
mod matrix;

mod scratch;

mod origin;

mod factor;

mod rows;

mod form;

mod density;

mod array;
#[cfg(feature = "alloc")]
mod heap;

use matrix::Matrix;
use origin::Origin;
use scratch::Scratch;

pub use array::ArrayGaussian;
pub use density::ArrayDensity;
pub use form::Covariance;
#[cfg(feature = "alloc")]
pub use {density::MultivariateDensity, heap::MultivariateGaussian};
