//! Numbers written by `generate.py`, which is in this folder.

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(crate) mod coefficients;
#[rustfmt::skip]
pub(crate) mod exponential;
#[rustfmt::skip]
pub(crate) mod gaussian;
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(crate) mod extended;
