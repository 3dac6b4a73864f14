//! Exact rejection sampling of a standard Gaussian on an interval.
//!
//! Each proposal is used where it accepts about half of its tries or more. None needs the CDF, so
//! nothing underflows in a far tail, and choosing one is cheap.

use crate::math::{sqrt, unit};
use crate::method::{DrawExponential, EXPONENTIAL_RANGE, GAUSSIAN_REACH, GaussianMethod, Ziggurat};
use crate::source::Uniform;

/// Around the mean, flat and Gaussian proposals break even at a width of `sqrt(2 pi)`.
const WIDEST_FLAT: f64 = 2.5;
/// Beside the mean, flat and exponential ones break even near this many exponential steps.
const MOST_FLAT_STEPS: f64 = 1.3;
/// A half-normal accepts more than an exponential while the interval starts about this close.
const FARTHEST_FOLD: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Proposal {
    /// Gives `z` itself, or `|z|` if `folded`.
    Gaussian { near: f64, far: f64, folded: bool },
    /// Gives the distance from the near bound, an exponential with mean `step`.
    Exponential { step: f64, width: f64 },
    /// Gives a fraction `u` of the width. The log of the density there is below its peak by
    /// `drop[0] + drop[1] u + drop[2] u^2`.
    Flat { drop: [f64; 3] },
}

impl Proposal {
    /// For the interval from `near` to `far > 0`. `width` is their difference before rounding.
    #[inline]
    pub(super) fn new(near: f64, far: f64, width: f64) -> Self {
        let curvature = 0.5 * width * width;
        if near < 0.0 {
            return if width < WIDEST_FLAT {
                Self::Flat { drop: [0.5 * near * near, near * width, curvature] }
            } else {
                Self::Gaussian { near, far, folded: false }
            };
        }
        // The step that accepts most solves `near * step = 1 - step^2`.
        let step = if near < 1e100 { 2.0 / (near + sqrt(near * near + 4.0)) } else { 1.0 / near };
        if width < MOST_FLAT_STEPS * step {
            Self::Flat { drop: [0.0, near * width, curvature] }
        } else if near < FARTHEST_FOLD {
            Self::Gaussian { near, far, folded: true }
        } else {
            Self::Exponential { step, width }
        }
    }

    /// A bound on the size of what [`attempt`](Self::attempt) gives.
    #[inline]
    pub(super) fn reach(&self) -> f64 {
        match *self {
            Self::Gaussian { .. } => GAUSSIAN_REACH,
            Self::Exponential { step, .. } => step * EXPONENTIAL_RANGE[1],
            Self::Flat { .. } => 1.0,
        }
    }

    /// One try. An exponential value exceeds `d` with probability `exp(-d)`, which saves an `exp`.
    #[inline]
    pub(super) fn attempt(&self, source: &mut impl Uniform) -> Option<f64> {
        match *self {
            Self::Gaussian { near, far, folded } => {
                let z = Ziggurat.draw(source);
                let z = if folded { z.abs() } else { z };
                (near <= z && z <= far).then_some(z)
            }
            Self::Exponential { step, width } => {
                let distance = step * Ziggurat::exponential(source);
                // The ratio of the densities is a Gaussian bell that peaks one step in.
                let drop = 0.5 * (distance - step) * (distance - step);
                (Ziggurat::exponential(source) > drop && distance <= width).then_some(distance)
            }
            Self::Flat { drop: [constant, linear, quadratic] } => {
                let u = unit::cell(source.next_word());
                let drop = constant + u * (linear + u * quadratic);
                (Ziggurat::exponential(source) > drop).then_some(u)
            }
        }
    }
}
