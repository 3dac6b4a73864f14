//! What a truncated Gaussian needs from a method.

use core::fmt::Debug;

use super::interval::Interval;
use crate::method::Thresholds;
use crate::source::Uniform;

/// A method for [`TruncatedGaussian`](crate::TruncatedGaussian): rejection, which goes by the name
/// of the [`Ziggurat`](crate::Ziggurat) that makes its tries, or
/// [`InverseCdf`](crate::InverseCdf). No other type can implement it.
pub trait TruncatedMethod: Truncate + Copy + Sync {}

/// A sample takes one word.
pub trait Truncate {
    /// All that the method works out ahead for one interval.
    type Plan: Copy + Debug + PartialEq + Send + Sync;

    const TRUNCATED_THRESHOLDS: Thresholds;

    fn plan(interval: Interval) -> Self::Plan;

    fn truncated(plan: &Self::Plan, word: u64) -> f64;

    /// Mark it `#[inline]`, so that only the programs that call it compile its kernels.
    fn fill_truncated(plan: &Self::Plan, source: &mut dyn Uniform, out: &mut [f64]);
}
