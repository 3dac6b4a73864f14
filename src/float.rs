//! The two sample types.

use core::fmt::Debug;
use core::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// `f32` or `f64`. No other type can implement it.
///
/// Standard values are computed in `f64` for both, so `f32` takes the same words and has tails
/// as long.
#[diagnostic::on_unimplemented(
    message = "rand_gauss samples `f32` or `f64`, not `{Self}`",
    label = "not `f32` or `f64`",
    note = "write a whole number with a decimal point, as in `Gaussian::new(0.0, 1.0)`, or convert \
            it with `as f64`",
    note = "for a nested array such as `[[f64; 3]; 3]`, pass `matrix.as_flattened()`",
    note = "for another type, such as `f16`, sample `f32` and convert each value in `zip_with`"
)]
pub trait Float:
    Sealed
    + Copy
    + Debug
    + PartialOrd
    + Into<f64>
    + Add<Output = Self>
    + AddAssign
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Send
    + Sync
    + 'static
{
}

pub trait Sealed: Sized {
    /// Rounds to nearest.
    fn narrow(value: f64) -> Self;

    fn erase(values: &[Self]) -> Floats<'_>;

    fn erase_mut(values: &mut [Self]) -> FloatsMut<'_>;
}

/// A slice of either type, for code that is compiled once.
#[derive(Clone, Copy, Debug)]
pub enum Floats<'a> {
    F32(&'a [f32]),
    F64(&'a [f64]),
}

pub enum FloatsMut<'a> {
    F32(&'a mut [f32]),
    F64(&'a mut [f64]),
}

macro_rules! impl_float {
    ($($float:ty => $variant:ident),+) => {$(
        impl Float for $float {}

        impl Sealed for $float {
            #[inline(always)]
            fn narrow(value: f64) -> Self {
                value as $float
            }

            #[inline]
            fn erase(values: &[Self]) -> Floats<'_> {
                Floats::$variant(values)
            }

            #[inline]
            fn erase_mut(values: &mut [Self]) -> FloatsMut<'_> {
                FloatsMut::$variant(values)
            }
        }
    )+};
}

impl_float!(f32 => F32, f64 => F64);

impl Floats<'_> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::F32(values) => values.len(),
            Self::F64(values) => values.len(),
        }
    }

    #[inline]
    pub(crate) fn at(self, index: usize) -> f64 {
        match self {
            Self::F32(values) => values[index].into(),
            Self::F64(values) => values[index],
        }
    }

    /// The gap between 1 and the next value of their type.
    #[inline]
    pub(crate) fn epsilon(self) -> f64 {
        if matches!(self, Self::F32(_)) { f32::EPSILON.into() } else { f64::EPSILON }
    }

    /// The nearest value of their type.
    pub(crate) fn round(self, value: f64) -> f64 {
        if matches!(self, Self::F32(_)) { (value as f32).into() } else { value }
    }
}

/// Whether `value` is still finite once rounded to `F`.
pub(crate) fn fits<F: Float>(value: f64) -> bool {
    F::narrow(value).into().is_finite()
}
