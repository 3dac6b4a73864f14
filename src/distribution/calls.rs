//! The sampling calls that distributions share: `fill`, `samples`, `sample_vec` and the rest.
//!
//! A distribution implements [`Sampler`], and each call here is an ordinary function on that trait.
//! A short call is a plain loop of [`next_sample`](Sampler::next_sample). A long one goes to
//! [`fill_long`](Sampler::fill_long), which runs on vector instructions.

use crate::cpu::unrolled;
use crate::float::Float;
use crate::method::{Thresholds, zip_in_chunks};
use crate::source::Uniform;

/// What a distribution supplies to the sampling calls.
pub(crate) trait Sampler: Copy {
    type Sample: Sample;
    /// The second value of a pair, which waits for the next sample. It is `()` if no method of the
    /// distribution makes pairs.
    type Spare;

    /// Mark it `#[inline(always)]`. If it is not inlined, a short call can take twice as long.
    fn next_sample<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        spare: &mut Option<Self::Spare>,
    ) -> Self::Sample;

    /// The lengths above which `fill_long` is faster than a plain loop, for this source.
    fn thresholds<S: Uniform + ?Sized>(source: &S) -> Thresholds;

    /// Gives the values that a loop of `next_sample` would, from the same words.
    fn fill_long<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [Self::Sample]);
}

/// A number, or a row of numbers.
pub(crate) trait Sample: Copy {
    /// What a buffer holds before it is filled.
    fn zero() -> Self;

    fn accumulate(&mut self, other: Self);
}

impl<F: Float> Sample for F {
    #[inline(always)]
    fn zero() -> Self {
        F::narrow(0.0)
    }

    #[inline(always)]
    fn accumulate(&mut self, other: Self) {
        *self += other;
    }
}

impl<F: Float, const N: usize> Sample for [F; N] {
    #[inline(always)]
    fn zero() -> Self {
        [F::zero(); N]
    }

    #[inline]
    fn accumulate(&mut self, other: Self) {
        for (element, other) in self.iter_mut().zip(other) {
            *element += other;
        }
    }
}

// If inlining is left to the compiler, a fill of five values by `Ziggurat32` takes a fifth longer.
#[inline(always)]
pub(crate) fn fill<D: Sampler, S: Uniform + ?Sized>(it: &D, source: &mut S, out: &mut [D::Sample]) {
    if D::thresholds(source).is_long_fill(out.len()) {
        let copy = *it;
        return out_of_line(move |out| copy.fill_long(source, out), out);
    }
    let mut spare = None;
    for slot in out {
        *slot = it.next_sample(source, &mut spare);
    }
}

/// Keeps a long call out of its caller, whose short calls would otherwise pay for the large stack
/// frame. The closure owns a copy of the distribution, so the caller's can stay in registers.
#[cold]
#[inline(never)]
fn out_of_line<T>(fill: impl FnOnce(&mut [T]), out: &mut [T]) {
    fill(out);
}

#[inline]
pub(crate) fn samples<D: Sampler, S: Uniform + ?Sized>(
    it: D,
    source: &mut S,
) -> impl Iterator<Item = D::Sample> {
    let mut spare = None;
    core::iter::repeat_with(move || it.next_sample(source, &mut spare))
}

#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn sample_vec<D: Sampler, S: Uniform + ?Sized>(
    it: &D,
    source: &mut S,
    length: usize,
) -> alloc::vec::Vec<D::Sample> {
    // The vector must be zeroed before `fill_long` can write to it, so that pays only at twice the
    // length.
    if D::thresholds(source).is_long_fill(length / 2) {
        let mut samples = alloc::vec![D::Sample::zero(); length];
        fill(it, source, &mut samples);
        return samples;
    }
    let mut spare = None;
    (0..length).map(move |_| it.next_sample(source, &mut spare)).collect()
}

// When this is inlined and unrolled, a short array stays in registers and is made twice as fast.
#[inline(always)]
pub(crate) fn sample_array<const LENGTH: usize, D: Sampler, S: Uniform + ?Sized>(
    it: &D,
    source: &mut S,
) -> [D::Sample; LENGTH] {
    let mut spare = None;
    if LENGTH <= 16 {
        let mut samples = [D::Sample::zero(); LENGTH];
        unrolled::<LENGTH>(
            #[inline(always)]
            |i| samples[i] = it.next_sample(source, &mut spare),
        );
        samples
    } else if LENGTH <= 128 || D::thresholds(source).is_long_zip(LENGTH) {
        // Zeroing so few values costs less than `from_fn`, which without LTO may make a function
        // call for each one.
        let mut samples = [D::Sample::zero(); LENGTH];
        fill(it, source, &mut samples);
        samples
    } else {
        core::array::from_fn(|_| it.next_sample(source, &mut spare))
    }
}

#[inline]
pub(crate) fn zip_with<D: Sampler, S: Uniform + ?Sized, I: ExactSizeIterator>(
    it: &D,
    source: &mut S,
    items: I,
    mut action: impl FnMut(I::Item, D::Sample),
) {
    if D::thresholds(source).is_long_zip(items.len()) {
        let copy = *it;
        return zip_in_chunks(
            move |out| copy.fill_long(source, out),
            D::Sample::zero(),
            items,
            action,
        );
    }
    let mut spare = None;
    for item in items {
        action(item, it.next_sample(source, &mut spare));
    }
}

/// Forwards to the functions above as inherent methods, so that users need not import a trait.
///
/// Call it inside a distribution's `impl` block. The first argument is the type of a sample. The
/// second lists the generic parameters of that block, because `samples` has to name them all in
/// order to tell the compiler that its iterator does not borrow `self`.
macro_rules! sampling_calls {
    ($sample:ty, use<$($parameter:ident),+>) => {
        /// Fills `out` with the values that [`samples`](Self::samples) gives. It uses vector
        /// instructions where they are faster, and allocates nothing.
        #[inline(always)]
        pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [$sample]) {
            calls::fill(self, source, out);
        }

        /// An endless iterator of samples. If the method makes pairs, it gives both values of each.
        #[inline(always)]
        pub fn samples<'a, S: Uniform + ?Sized>(
            &self,
            source: &'a mut S,
        ) -> impl Iterator<Item = $sample> + use<'a, $($parameter),+, S> {
            calls::samples(*self, source)
        }

        /// A new vector of the values that [`fill`](Self::fill) gives. Needs the `alloc` feature.
        #[cfg(feature = "alloc")]
        #[inline(always)]
        pub fn sample_vec<S: Uniform + ?Sized>(
            &self,
            source: &mut S,
            length: usize,
        ) -> alloc::vec::Vec<$sample> {
            calls::sample_vec(self, source, length)
        }

        /// An array of the values that [`fill`](Self::fill) gives, as in
        /// `let [x, y, z] = d.sample_array(&mut rng)`.
        #[inline(always)]
        pub fn sample_array<const LENGTH: usize>(
            &self,
            source: &mut (impl Uniform + ?Sized),
        ) -> [$sample; LENGTH] {
            calls::sample_array(self, source)
        }

        /// Adds to each element of `signal` the value that [`fill`](Self::fill) would put there.
        #[inline(always)]
        pub fn add_to<S: Uniform + ?Sized>(&self, source: &mut S, signal: &mut [$sample]) {
            calls::zip_with(self, source, signal.iter_mut(), calls::Sample::accumulate);
        }

        /// Calls `action` on each item in turn, with the value that [`fill`](Self::fill) would
        /// put in its place. It allocates nothing.
        ///
        /// The items can be anything whose iterator knows its length: zipped slices, a strided
        /// view, one channel of an image, elements of another type, or uninitialised memory. A long
        /// call trusts the iterator's `len()`, and draws exactly that many samples.
        #[inline(always)]
        pub fn zip_with<S: Uniform + ?Sized, I: IntoIterator<IntoIter: ExactSizeIterator>>(
            &self,
            source: &mut S,
            items: I,
            action: impl FnMut(I::Item, $sample),
        ) {
            calls::zip_with(self, source, items.into_iter(), action);
        }
    };
}

/// Gives a type `par_fill`, if every two of its samples take this many words. The generic parameters go
/// in square brackets.
macro_rules! par_fill {
    (impl[$($generics:tt)*] $type:ty => $sample:ty, $words_a_pair:expr) => {
        #[cfg(feature = "rayon")]
        impl<$($generics)*> $type {
            /// [`fill`](Self::fill) on rayon's threads, with the same bits and the same final position
            /// for any number of threads. Needs the `rayon` feature, and works as
            /// [`Gaussian::par_fill`](crate::Gaussian::par_fill) does.
            pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [$sample]) {
                stream.fill_in_parallel(out, 1, $words_a_pair, |from, piece| self.fill(from, piece));
            }
        }
    };
}

pub(crate) use {par_fill, sampling_calls};
