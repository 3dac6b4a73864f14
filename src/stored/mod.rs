//! The serde forms. Each holds a constructor's arguments, and is read back through that
//! constructor, so that it is validated.
//!
//! Names and field order are a stored format: they cannot change.

#[cfg(feature = "alloc")]
mod brownian;
mod distributions;
mod multivariate;
mod spelling;
mod stream;
