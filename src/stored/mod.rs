//! The serde forms. Each holds a constructor's arguments, and is read back through that
//! constructor, so that it is validated.
//!
//! Names and field order are a stored format: they cannot change. A distribution refuses an unknown
//! field, since that may be a bound. No field could change the meaning of a stream, so it ignores them.

mod distributions;
mod multivariate;
mod spelling;
mod stream;
