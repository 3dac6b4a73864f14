//! The default method: tries from a mixer that one word seeds, until one is accepted.

use super::interval::{Interval, span_in};
use super::method::{Plan, Truncate, TruncatedMethod};
use super::proposal::Proposal;
use crate::float::{Float, fits};
use crate::method::Ziggurat;
use crate::source::{Mixer, Uniform};

impl TruncatedMethod for Ziggurat {}

impl Truncate for Ziggurat {
    type Plan = Rejection;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rejection {
    proposal: Proposal,
    /// A sample is `origin + scale * offset`, for the offset that the proposal gives.
    pub(super) origin: f64,
    scale: f64,
    lower: f64,
    upper: f64,
}

impl Rejection {
    /// Whether every sample is finite in `F`. The quantiles then are too: they reach less far.
    #[inline]
    pub(super) fn fits<F: Float>(&self) -> bool {
        let reach = self.scale.abs() * self.proposal.reach();
        let least = (self.origin - reach).max(self.lower);
        let most = (self.origin + reach).min(self.upper);
        reach.is_finite() && fits::<F>(least) && fits::<F>(most)
    }
}

impl Plan for Rejection {
    #[inline]
    fn new(Interval { mu, sigma, lower, upper }: Interval) -> Self {
        // An interval below the mean is mirrored, so that proposals only ever look upwards.
        let (near, far, unit) =
            if mu < upper { (lower, upper, sigma) } else { (upper, lower, -sigma) };
        let (proposal, origin, scale) = if sigma == 0.0 {
            (Proposal::Flat { drop: [0.0; 3] }, mu, 0.0)
        } else {
            let span = |from: f64, to: f64| span_in(unit, from, to);
            let proposal = Proposal::new(span(mu, near), span(mu, far), span(near, far));
            // Measuring from the bound keeps every digit of a small offset far from the mean.
            match proposal {
                Proposal::Gaussian { .. } => (proposal, mu, unit),
                Proposal::Exponential { .. } => (proposal, near, unit),
                Proposal::Flat { .. } => (proposal, near, far - near),
            }
        };
        Self { proposal, origin, scale, lower, upper }
    }

    #[inline]
    fn value(&self, word: u64) -> f64 {
        let mut mixer = Mixer(word);
        loop {
            if let Some(offset) = self.proposal.attempt(&mut mixer) {
                // Rounding can carry a value past a bound. Clamping would pile mass there.
                let x = self.origin + self.scale * offset;
                if self.lower <= x && x <= self.upper {
                    return x;
                }
            }
        }
    }

    fn fill<F: Float, S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [F]) {
        out.fill_with(|| F::narrow(self.value(source.next_word())));
    }
}
