//! The two sample types.

use core::fmt::Debug;
use core::ops::{Add, Mul};

/// `f32` or `f64`. No other type can implement it.
///
/// Standard values are computed in `f64` for both, so `f32` takes the same words and has tails
/// as long.
pub trait Float:
    Sealed
    + Copy
    + Debug
    + PartialOrd
    + Into<f64>
    + Add<Output = Self>
    + Mul<Output = Self>
    + Send
    + Sync
    + 'static
{
}

pub trait Sealed {
    /// The gap between 1 and the next value.
    const GAP_AT_ONE: f64;

    /// Rounds to nearest.
    fn narrow(value: f64) -> Self;
}

macro_rules! impl_float {
    ($($float:ty),+) => {$(
        impl Float for $float {}

        impl Sealed for $float {
            const GAP_AT_ONE: f64 = <$float>::EPSILON as f64;

            #[inline(always)]
            fn narrow(value: f64) -> Self {
                value as $float
            }
        }
    )+};
}

impl_float!(f32, f64);

/// Whether `value` is still finite once rounded to `F`.
pub(crate) fn fits<F: Float>(value: f64) -> bool {
    F::narrow(value).into().is_finite()
}
