//! What a truncated Gaussian needs from a method.

use core::fmt::Debug;

use super::interval::Interval;
use crate::method::Thresholds;
use crate::source::Uniform;

/// A method for [`TruncatedGaussian`](crate::TruncatedGaussian). [`Ziggurat`](crate::Ziggurat)
/// selects rejection sampling, whose proposals it draws, and [`InverseCdf`](crate::InverseCdf)
/// selects inverse transform. No other type can implement it.
#[diagnostic::on_unimplemented(note = "use `InverseCdf` for inverse transform, or `Ziggurat`")]
pub trait TruncatedMethod: Truncate + Copy + Sync {}

/// The private part of [`TruncatedMethod`]. Each sample takes one word.
pub trait Truncate {
    /// The constants that the method works out once for an interval.
    type Plan: Copy + Debug + PartialEq + Send + Sync;

    const TRUNCATED_THRESHOLDS: Thresholds;

    fn plan(interval: Interval) -> Self::Plan;

    fn truncated(plan: &Self::Plan, word: u64) -> f64;

    /// An impl should mark this `#[inline]`, so that its kernels are compiled only in the programs
    /// that call it.
    fn fill_truncated(plan: &Self::Plan, source: &mut dyn Uniform, out: &mut [f64]);
}
