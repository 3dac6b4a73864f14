//! The verbs that distributions share, written once.

mod blocks;
mod singly;

pub(super) use blocks::{Vectorised, through_room};
pub(super) use singly::Verbs;

/// Makes a type's [`Verbs`] inherent methods, so that users import no trait.
///
/// `samples holds` turns `&self` into what the iterator keeps, and lists what its type captures.
/// `adds by` adds a sample to an element, under the bounds that follow it.
/// `parallel at` gives the words that two samples take, then the bounds that `par_fill` needs.
macro_rules! verbs {
    (
        impl[$($generics:tt)*] $type:ty => $item:ty,
        samples holds $hold:expr $(=> use<$($captured:ident),+>)?,
        adds by $add:expr $(, if $sum:ty: $add_bound:path)?;
        parallel at $words_a_pair:expr, if $($bounds:tt)*
    ) => {
        impl<$($generics)*> $type {
            /// Fills `out` with the values that [`samples`](Self::samples) gives, on vector
            /// instructions where they pay.
            #[inline(always)]
            pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [$item]) {
                Verbs::fill(self, source, out);
            }

            /// Samples without end, using both values of a method that makes pairs.
            #[allow(clippy::needless_lifetimes, reason = "only `use` needs the name")]
            pub fn samples<'a, S: Uniform + ?Sized>(
                &self,
                source: &'a mut S,
            ) -> impl Iterator<Item = $item> $(+ use<'a, $($captured),+, S>)? {
                let (held, mut spare) = ($hold(self), Spare::default());
                let mut is_first = !crate::source::is_bulky(source);
                core::iter::repeat_with(move || {
                    // This changes no value. It has the compiler peel the first turn off the caller's loop,
                    // and that turn then needs no test for a spare.
                    if <Self as Verbs>::has_quick_pairs(source) && core::mem::take(&mut is_first) {
                        spare = Spare::default();
                    }
                    <Self as Verbs>::next(&held, source, &mut spare)
                })
            }

            /// A new vector of the values that [`fill`](Self::fill) gives. Needs the `alloc`
            /// feature.
            #[cfg(feature = "alloc")]
            #[inline]
            pub fn sample_vec<S: Uniform + ?Sized>(
                &self,
                source: &mut S,
                length: usize,
            ) -> alloc::vec::Vec<$item> {
                Verbs::sample_vec(self, source, length)
            }

            /// An array of the values that [`fill`](Self::fill) gives, as in
            /// `let [x, y, z] = d.sample_array(&mut rng)`.
            #[inline(always)]
            pub fn sample_array<const LENGTH: usize>(
                &self,
                source: &mut (impl Uniform + ?Sized),
            ) -> [$item; LENGTH] {
                Verbs::sample_array(self, source)
            }

            /// Adds to each element of `signal` the value that [`fill`](Self::fill) would put
            /// there.
            #[inline(always)]
            pub fn add_to<S: Uniform + ?Sized>(&self, source: &mut S, signal: &mut [$item])
            $(where $sum: $add_bound)?
            {
                Verbs::add_to(self, source, signal, $add);
            }

            /// Calls `action` on each item in turn, with the value that [`fill`](Self::fill) would
            /// put in its place. It allocates nothing.
            ///
            /// The items can be anything whose iterator knows its length: zipped slices, a strided
            /// view, one channel of an image, elements of another type, or uninitialised memory.
            #[inline(always)]
            pub fn zip_with<S: Uniform + ?Sized, I: IntoIterator<IntoIter: ExactSizeIterator>>(
                &self,
                source: &mut S,
                items: I,
                action: impl FnMut(I::Item, $item),
            ) {
                Verbs::zip_with(self, source, items.into_iter(), action);
            }
        }

        #[cfg(feature = "rayon")]
        impl<$($generics)*> $type where $($bounds)* {
            /// [`fill`](Self::fill) on rayon's threads: the same bits and the same final position,
            /// for any number of threads. Needs the `rayon` feature.
            ///
            /// While it waits for them, this thread may run other rayon tasks. Inside a parallel loop,
            /// do not hold a lock or a `RefCell` across the call: give each task its own
            /// [`Stream::with_id`](crate::Stream::with_id) and use `fill`.
            pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [$item]) {
                stream.fill_in_parallel(out, 1, $words_a_pair, |stream, piece| self.fill(stream, piece));
            }
        }

        crate::distribution::rand_traits::rand_traits!(
            impl[$($generics)*] $type => $item, by Self::sample
        );
    };
}

pub(super) use verbs;
