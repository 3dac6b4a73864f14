//! The two sample types.

use core::fmt::Debug;
use core::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// `f32` or `f64`. No other type can implement it.
///
/// `f32` takes the same words as `f64`, and its tails are just as long. Standard values are computed
/// in `f64` for both types, except by `Ziggurat32`. Code that is generic over a float trait of its
/// own should add this bound.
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

/// What the crate needs from a float type. Other crates cannot name it, so they cannot implement
/// `Float`.
pub trait Sealed: Sized {
    /// Rounds an `f64` to the nearest value of this type.
    fn narrow(value: f64) -> Self;

    /// Moves the type out of the generics and into an enum, so that one function can take either.
    fn erase(values: &[Self]) -> Floats<'_>;

    fn erase_mut(values: &mut [Self]) -> FloatsMut<'_>;
}

/// A slice of either float type. A function that takes one is not generic, so it is compiled only
/// once.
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

    /// The `EPSILON` of the slice's float type.
    #[inline]
    pub(crate) fn epsilon(self) -> f64 {
        if matches!(self, Self::F32(_)) { f32::EPSILON.into() } else { f64::EPSILON }
    }

    /// Rounds a value to the slice's float type.
    pub(crate) fn round(self, value: f64) -> f64 {
        if matches!(self, Self::F32(_)) { (value as f32).into() } else { value }
    }
}

/// Whether `value` is still finite once rounded to `F`.
pub(crate) fn fits<F: Float>(value: f64) -> bool {
    F::narrow(value).into().is_finite()
}
