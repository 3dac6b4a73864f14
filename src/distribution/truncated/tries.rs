//! Repeats a proposal's tries until one is accepted. One sample does that in a loop. Many samples
//! do it together, in rounds of vector code.
//!
//! Each sample has its own SplitMix64 generator, seeded by its word. So the result is the same
//! however the tries are interleaved.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::proposal::Proposal;
use crate::cpu::{Aligned, dispatch, for_each_chosen};
use crate::method::{ExponentialCurve, OneWord};
use crate::source::{GROUP, SplitMix64, Uniform};

/// The largest number of tries in one round.
const ROUND: usize = 192;
/// When fewer samples than this are left, it is quicker to finish them one by one.
const SHORTEST_ROUND: usize = 24;

/// A sample is `origin + scale * offset`, for the offset that the proposal gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Placement {
    pub(super) origin: f64,
    pub(super) scale: f64,
    pub(super) lower: f64,
    pub(super) upper: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Tries<P>(pub(super) P, pub(super) Placement);

impl<P: Proposal> Tries<P> {
    /// The number of SplitMix64 outputs that one try uses.
    const WORDS: u64 = 1 + P::IS_TESTED as u64;

    /// The value that a try proposes, and whether it is accepted.
    #[inline(always)]
    fn judge(self, drawn: f64, test: f64) -> (f64, bool) {
        let Self(proposal, Placement { origin, scale, lower, upper }) = self;
        let (offset, is_accepted) = proposal.judge(drawn, test);
        let x = origin + scale * offset;
        // Rounding can carry a value past a bound. That try is rejected, because clamping it would
        // pile up mass at the bound.
        (x, is_accepted & (lower <= x) & (x <= upper))
    }

    #[inline(always)]
    pub(super) fn sample(self, state: u64) -> f64 {
        let mut generator = SplitMix64(state);
        loop {
            let drawn = P::Draw::value(generator.next_word());
            let test =
                if P::IS_TESTED { ExponentialCurve::value(generator.next_word()) } else { 0.0 };
            if let (x, true) = self.judge(drawn, test) {
                return x;
            }
        }
    }

    /// Each round retries the samples that have been rejected so far, and starts as many new ones
    /// as there is room for.
    pub(super) fn fill(self, source: &mut dyn Uniform, out: &mut [f64]) {
        let round = &mut Round::new();
        let mut started = 0;
        while started < out.len() || round.missed >= SHORTEST_ROUND {
            // Whole groups of words are the quickest for a `Stream` to give.
            let fresh = ((ROUND - round.missed) / GROUP * GROUP).min(out.len() - started);
            let count = round.missed + fresh;
            source.fill_words(&mut round.states.0[round.missed..count]);
            let (states, words) = (&round.states.0[..count], &mut round.words.0[..count]);
            P::Draw::values(splitmix_words(states, 0, words), &mut round.values.0[..count]);
            if P::IS_TESTED {
                ExponentialCurve::values(
                    splitmix_words(states, 1, words),
                    &mut round.tests.0[..count],
                );
            }
            dispatch(
                &mut *round,
                &mut *out,
                #[inline(always)]
                move |_, round, out| {
                    for (value, &test) in round.values.0[..count].iter_mut().zip(&round.tests.0) {
                        let (x, is_sample) = self.judge(*value, test);
                        *value = if is_sample { x } else { f64::NAN };
                    }
                    round.deliver(out, started..started + fresh, Self::WORDS);
                },
            );
            started += fresh;
        }
        for i in 0..round.missed {
            out[round.places[i]] = self.sample(round.states.0[i]);
        }
    }
}

/// The output of each SplitMix64 state, after skipping this many outputs.
fn splitmix_words<'a>(states: &[u64], skipped: u64, words: &'a mut [u64]) -> &'a [u64] {
    dispatch(
        states,
        &mut *words,
        #[inline(always)]
        move |_, states, words| {
            for (word, &state) in words.iter_mut().zip(states) {
                *word = SplitMix64(state).after(skipped).next_word();
            }
        },
    );
    words
}

/// The samples in progress: first those that have been rejected before, and then the new ones.
struct Round {
    states: Aligned<[u64; ROUND]>,
    words: Aligned<[u64; ROUND]>,
    /// Each try's value, or NaN if it was rejected.
    values: Aligned<[f64; ROUND]>,
    tests: Aligned<[f64; ROUND]>,
    /// The index in the output of each sample that has been rejected.
    places: [usize; ROUND],
    missed: usize,
}

impl Round {
    fn new() -> Self {
        let (words, values) = (Aligned([0; ROUND]), Aligned([0.0; ROUND]));
        Self { states: words, words, values, tests: values, places: [0; ROUND], missed: 0 }
    }

    /// Writes this round's values to `out`. Then it moves the rejected samples to the front, and
    /// advances each one's generator past the try that failed.
    #[inline(always)]
    fn deliver(&mut self, out: &mut [f64], fresh: Range<usize>, words_a_try: u64) {
        let Self { states: Aligned(states), values: Aligned(values), places, missed, .. } = self;
        let (count, retried) = (*missed + fresh.len(), *missed);
        for (&place, &x) in places.iter().zip(&values[..retried]) {
            out[place] = x;
        }
        out[fresh.clone()].copy_from_slice(&values[retried..count]);
        let mut kept = 0;
        for_each_chosen(
            &values[..count],
            |x| x.is_nan(),
            #[inline(always)]
            |i| {
                places[kept] = select_unpredictable(
                    i < retried,
                    places[i],
                    (fresh.start + i).wrapping_sub(retried),
                );
                states[kept] = SplitMix64(states[i]).after(words_a_try).0;
                kept += 1;
            },
        );
        *missed = kept;
    }
}
