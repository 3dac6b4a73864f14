//! A parameter as an error names it, and the checks on a single number.

use core::fmt;

use super::{Context, Error};
use crate::float::{Float, Floats};

/// A constructor's argument, or one entry of it, as an [`Error`] reports it.
#[derive(Clone, Copy, PartialEq)]
pub struct Parameter {
    /// The argument's name, followed by any other name that users know it by: "mu (mean)".
    label: &'static str,
    /// The index of a vector's entry is the second of these. A matrix's entry has both.
    pub(super) indices: [Option<u32>; 2],
    pub(super) value: f64,
    /// Printed as an `f64`, `0.1_f32` would show digits that the caller never wrote.
    pub(super) is_f32: bool,
    /// Only the errors about a matrix have one. It is kept here because the variants of `Error` are
    /// public, and cannot gain a field.
    pub(super) context: Option<Context>,
}

impl Parameter {
    /// The argument's name in the constructor's signature.
    pub fn name(&self) -> &'static str {
        self.label.split_once(' ').map_or(self.label, |(name, _)| name)
    }

    /// The value that was passed.
    pub fn value(&self) -> f64 {
        self.value
    }

    pub(crate) fn new<F: Float>(label: &'static str, value: F) -> Self {
        let is_f32 = size_of::<F>() == size_of::<f32>();
        Self { label, indices: [None; 2], value: value.into(), is_f32, context: None }
    }

    /// A value that will be printed in the float type of `like`.
    pub(crate) fn in_type_of(like: Floats, label: &'static str, value: f64) -> Self {
        Self { is_f32: matches!(like, Floats::F32(_)), ..Self::new(label, value) }
    }

    /// One entry of a vector.
    pub(crate) fn entry(label: &'static str, vector: Floats, index: usize) -> Self {
        Self::in_type_of(vector, label, vector.at(index)).at(index)
    }

    /// Adds an index: once for a vector's entry, twice for a matrix's.
    pub(crate) fn at(self, index: usize) -> Self {
        Self { indices: [self.indices[1], u32::try_from(index).ok()], ..self }
    }

    pub(crate) fn within(self, context: Context) -> Self {
        Self { context: Some(context), ..self }
    }

    #[inline]
    pub(crate) fn finite(self) -> Result<Self, Error> {
        if self.value.is_finite() { Ok(self) } else { Err(Error::NotFinite(self)) }
    }

    #[inline]
    pub(crate) fn not_negative(self) -> Result<Self, Error> {
        if self.finite()?.value >= 0.0 { Ok(self) } else { Err(Error::Negative(self)) }
    }

    #[inline]
    pub(crate) fn positive(self) -> Result<Self, Error> {
        if self.finite()?.value > 0.0 { Ok(self) } else { Err(Error::NotPositive(self)) }
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.label)?;
        for index in self.indices.iter().flatten() {
            write!(f, "[{index}]")?;
        }
        if self.is_f32 {
            write!(f, " = {:?}", self.value as f32)
        } else {
            write!(f, " = {:?}", self.value)
        }
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
