//! The default method for a truncated Gaussian: rejection sampling. This file chooses the proposal
//! for an interval.

use super::interval::Interval;
use super::method::{Truncate, TruncatedMethod};
use super::proposal::{Choice, FlatProposal};
use super::tries::{Placement, Tries};
use crate::float::{Float, fits};
use crate::math::offset_in;
use crate::method::{Thresholds, Ziggurat};
use crate::source::Uniform;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rejection {
    proposal: Choice,
    pub(super) placement: Placement,
}

impl Rejection {
    /// Whether every sample is finite in `F`. If so, the samples of `InverseCdf` are finite too,
    /// because its largest ones are smaller.
    #[inline]
    pub(super) fn fits<F: Float>(&self) -> bool {
        let Placement { origin, scale, lower, upper } = self.placement;
        let farthest = scale.abs() * self.proposal.largest_offset();
        let least = (origin - farthest).max(lower);
        let most = (origin + farthest).min(upper);
        farthest.is_finite() && fits::<F>(least) && fits::<F>(most)
    }

    #[inline]
    pub(super) fn new(Interval { mu, sigma, lower, upper }: Interval) -> Self {
        // An interval below the mean is mirrored, so that the proposals need to handle only
        // intervals that extend above it.
        let (near, far, unit) =
            if mu < upper { (lower, upper, sigma) } else { (upper, lower, -sigma) };
        let (proposal, origin, scale) = if sigma == 0.0 {
            (Choice::Flat(FlatProposal::default()), mu, 0.0)
        } else {
            let span = |from: f64, to: f64| offset_in(unit, from, to);
            let proposal = Choice::new(span(mu, near), span(mu, far), span(near, far));
            // Measuring from the bound keeps every digit of a small offset far from the mean.
            match proposal {
                Choice::Gaussian(_) => (proposal, mu, unit),
                Choice::Exponential(_) => (proposal, near, unit),
                Choice::Flat(_) => (proposal, near, far - near),
            }
        };
        Self { proposal, placement: Placement { origin, scale, lower, upper } }
    }
}

impl TruncatedMethod for Ziggurat {}

impl Truncate for Ziggurat {
    type Plan = Rejection;

    const TRUNCATED_THRESHOLDS: Thresholds = Thresholds::new(95, 127);

    #[inline]
    fn plan(interval: Interval) -> Rejection {
        Rejection::new(interval)
    }

    /// When this is inlined, the compiler moves the `match` out of a caller's loop of `sample`.
    #[inline(always)]
    fn truncated(plan: &Rejection, word: u64) -> f64 {
        match plan.proposal {
            Choice::Gaussian(it) => Tries(it, plan.placement).sample(word),
            Choice::Exponential(it) => Tries(it, plan.placement).sample(word),
            Choice::Flat(it) => Tries(it, plan.placement).sample(word),
        }
    }

    #[inline]
    fn fill_truncated(plan: &Rejection, source: &mut dyn Uniform, out: &mut [f64]) {
        match plan.proposal {
            Choice::Gaussian(it) => Tries(it, plan.placement).fill(source, out),
            Choice::Exponential(it) => Tries(it, plan.placement).fill(source, out),
            Choice::Flat(it) => Tries(it, plan.placement).fill(source, out),
        }
    }
}
