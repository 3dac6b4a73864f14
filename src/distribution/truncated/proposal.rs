//! Exact rejection sampling of a standard Gaussian on an interval.
//!
//! Each proposal is used where it accepts about half of its tries or more. None needs the CDF, so
//! nothing underflows in a far tail, and choosing one is cheap. An exponential value exceeds `d`
//! with probability `exp(-d)`, which saves each test an `exp`.

use crate::math::{sqrt, unit};
use crate::method::{EXPONENTIAL_RANGE, ExponentialCurve, GaussianCurve, LARGEST_Z, OneWord};

/// Around the mean, flat and Gaussian proposals break even at a width of `sqrt(2 pi)`.
const WIDEST_FLAT: f64 = 2.5;
/// Beside the mean, flat and exponential ones break even near this many exponential steps.
const MOST_FLAT_MEANS: f64 = 1.3;
/// A half-normal accepts more than an exponential while the interval starts about this close.
const FARTHEST_FOLD: f64 = 0.3;

/// A try draws a value by `Draw` and then, if `IS_TESTED`, a standard exponential one.
pub(super) trait Proposal: Copy {
    type Draw: OneWord;
    const IS_TESTED: bool;

    /// The offset that the values propose, and whether it is accepted.
    fn judge(self, drawn: f64, test: f64) -> (f64, bool);
}

/// Gives `z` itself, or `|z|` if `folded`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct GaussianProposal {
    near: f64,
    far: f64,
    folded: bool,
}

impl Proposal for GaussianProposal {
    type Draw = GaussianCurve;
    const IS_TESTED: bool = false;

    #[inline(always)]
    fn judge(self, z: f64, _: f64) -> (f64, bool) {
        let z = f64::from_bits(z.to_bits() & (u64::MAX >> u8::from(self.folded)));
        (z, (self.near <= z) & (z <= self.far))
    }
}

/// Gives the distance from the near bound, an exponential with mean `step`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ExponentialProposal {
    mean: f64,
    width: f64,
}

impl Proposal for ExponentialProposal {
    type Draw = ExponentialCurve;
    const IS_TESTED: bool = true;

    #[inline(always)]
    fn judge(self, standard: f64, test: f64) -> (f64, bool) {
        let distance = self.mean * standard;
        // The ratio of the densities is a Gaussian curve that peaks one step in.
        let drop = 0.5 * (distance - self.mean) * (distance - self.mean);
        (distance, (test > drop) & (distance <= self.width))
    }
}

/// Gives a fraction `u` of the width. The log of the density there is below its peak by
/// `drop[0] + drop[1] u + drop[2] u^2`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct FlatProposal {
    drop: [f64; 3],
}

impl OneWord for FlatProposal {
    #[inline(always)]
    fn value(word: u64) -> f64 {
        unit::cell(word)
    }

    fn values(words: &[u64], out: &mut [f64]) {
        out.iter_mut().zip(words).for_each(|(slot, &word)| *slot = Self::value(word));
    }
}

impl Proposal for FlatProposal {
    type Draw = Self;
    const IS_TESTED: bool = true;

    #[inline(always)]
    fn judge(self, u: f64, test: f64) -> (f64, bool) {
        let [constant, linear, quadratic] = self.drop;
        (u, test > constant + u * (linear + u * quadratic))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Choice {
    Gaussian(GaussianProposal),
    Exponential(ExponentialProposal),
    Flat(FlatProposal),
}

impl Choice {
    /// For the interval from `near` to `far > 0`. `width` is their difference before rounding.
    #[inline]
    pub(super) fn new(near: f64, far: f64, width: f64) -> Self {
        let curvature = 0.5 * width * width;
        if near < 0.0 {
            return if width < WIDEST_FLAT {
                Self::Flat(FlatProposal { drop: [0.5 * near * near, near * width, curvature] })
            } else {
                Self::Gaussian(GaussianProposal { near, far, folded: false })
            };
        }
        // The step that accepts most solves `near * step = 1 - step^2`.
        let mean = if near < 1e100 { 2.0 / (near + sqrt(near * near + 4.0)) } else { 1.0 / near };
        if width < MOST_FLAT_MEANS * mean {
            Self::Flat(FlatProposal { drop: [0.0, near * width, curvature] })
        } else if near < FARTHEST_FOLD {
            Self::Gaussian(GaussianProposal { near, far, folded: true })
        } else {
            Self::Exponential(ExponentialProposal { mean, width })
        }
    }

    /// A bound on the size of an offset.
    #[inline]
    pub(super) fn largest_offset(&self) -> f64 {
        match *self {
            Self::Gaussian(_) => LARGEST_Z,
            Self::Exponential(ExponentialProposal { mean, .. }) => mean * EXPONENTIAL_RANGE[1],
            Self::Flat(_) => 1.0,
        }
    }
}
