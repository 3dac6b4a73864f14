//! Exact rejection sampling of a standard Gaussian on an interval.
//!
//! There are three proposal distributions, and each is used where it accepts about half of its
//! tries or more. None needs the CDF, so nothing underflows in a far tail, and choosing one is
//! cheap.
//!
//! A try must be accepted with some probability `exp(-drop)`. A standard exponential value exceeds
//! `drop` with just that probability, so comparing the two saves computing an `exp`.

use crate::math::{sqrt, unit};
use crate::method::{EXPONENTIAL_RANGE, ExponentialCurve, GaussianCurve, LARGEST_Z, OneWord};

/// For an interval around the mean, the flat and the Gaussian proposal accept equally often at a
/// width of about `sqrt(2 pi)`.
const WIDEST_FLAT: f64 = 2.5;
/// For an interval on one side of the mean, the flat and the exponential proposal accept equally
/// often at a width of about this many times the exponential's mean.
const MOST_FLAT_MEANS: f64 = 1.3;
/// If the interval starts within about this many sigma of the mean, `|z|` is accepted more often
/// than an exponential proposal.
const FARTHEST_FOLD: f64 = 0.3;

/// A proposal distribution. Each try draws a value with `Draw`. If `IS_TESTED` is true, it also
/// draws a standard exponential value, to decide whether to accept.
pub(super) trait Proposal: Copy {
    type Draw: OneWord;
    const IS_TESTED: bool;

    /// The offset that the values propose, and whether it is accepted.
    fn judge(self, drawn: f64, test: f64) -> (f64, bool);
}

/// Proposes a standard normal `z`, or `|z|` if `folded`, and accepts it if it is between `near` and
/// `far`.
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

/// Proposes a distance from the near bound, which is exponential with this `mean`.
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
        // The target density divided by the proposal's is a Gaussian curve, whose peak is at the
        // distance `mean`.
        let drop = 0.5 * (distance - self.mean) * (distance - self.mean);
        (distance, (test > drop) & (distance <= self.width))
    }
}

/// Proposes a uniform fraction `u` of the width. There the logarithm of the density is below its
/// peak by `drop[0] + drop[1] u + drop[2] u^2`.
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
    /// The best proposal for the interval from `near` to `far`, in sigma from the mean, where `far`
    /// is above 0. `width` is given separately because `far - near` could round it away.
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
        // The exponential proposal that is accepted most often has the mean that solves
        // `near * mean = 1 - mean^2`.
        let mean = if near < 1e100 { 2.0 / (near + sqrt(near * near + 4.0)) } else { 1.0 / near };
        if width < MOST_FLAT_MEANS * mean {
            Self::Flat(FlatProposal { drop: [0.0, near * width, curvature] })
        } else if near < FARTHEST_FOLD {
            Self::Gaussian(GaussianProposal { near, far, folded: true })
        } else {
            Self::Exponential(ExponentialProposal { mean, width })
        }
    }

    /// No offset that this proposal gives is larger in size.
    #[inline]
    pub(super) fn largest_offset(&self) -> f64 {
        match *self {
            Self::Gaussian(_) => LARGEST_Z,
            Self::Exponential(ExponentialProposal { mean, .. }) => mean * EXPONENTIAL_RANGE[1],
            Self::Flat(_) => 1.0,
        }
    }
}
