//! The verbs as plain loops, for any type of sample.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::method::Spare;
use crate::source::Uniform;

/// Every verb, written on one required method.
pub(crate) trait Verbs {
    type Sample;

    /// The next sample of a run.
    fn next<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Spare) -> Self::Sample;

    /// Whether samples come in pairs, and cost so little that the test for a spare shows.
    #[inline(always)]
    fn has_quick_pairs<S: Uniform + ?Sized>(_: &S) -> bool {
        false
    }

    #[inline(always)]
    fn zip_with<I: ExactSizeIterator>(
        &self,
        source: &mut (impl Uniform + ?Sized),
        items: I,
        action: impl FnMut(I::Item, Self::Sample),
    ) {
        zip_with(self, source, items, action);
    }

    #[inline(always)]
    fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [Self::Sample]) {
        self.zip_with(source, out.iter_mut(), |slot, sample| *slot = sample);
    }

    #[inline(always)]
    fn add_to<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        signal: &mut [Self::Sample],
        add: impl Fn(&mut Self::Sample, Self::Sample),
    ) {
        self.zip_with(source, signal.iter_mut(), add);
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn sample_vec<S: Uniform + ?Sized>(&self, source: &mut S, length: usize) -> Vec<Self::Sample> {
        sample_vec(self, source, length)
    }

    #[inline(always)]
    fn sample_array<const N: usize>(
        &self,
        source: &mut (impl Uniform + ?Sized),
    ) -> [Self::Sample; N] {
        let spare = &mut Spare::default();
        core::array::from_fn(|_| self.next(source, spare))
    }
}

/// Forced inline, it would be merged too early for the optimiser to learn that `source` has no alias.
#[inline]
pub(super) fn zip_with<D: Verbs + ?Sized, I: Iterator>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    items: I,
    mut action: impl FnMut(I::Item, D::Sample),
) {
    let spare = &mut Spare::default();
    for item in items {
        action(item, distribution.next(source, spare));
    }
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn sample_vec<D: Verbs + ?Sized>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    length: usize,
) -> Vec<D::Sample> {
    // `collect` is seldom inlined, which a short call notices.
    let (mut samples, mut spare) = (Vec::with_capacity(length), Spare::default());
    samples.extend((0..length).map(move |_| distribution.next(source, &mut spare)));
    samples
}
