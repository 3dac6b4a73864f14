//! The verbs that distributions share, written once.

/// Gives a type its verbs as inherent methods, so that users import no trait. A short call is a plain
/// loop of the type's `next_sample(&self, source, spare)`.
///
/// - `samples holds` turns `&self` into what the iterator keeps, and lists what its type captures.
/// - `long calls by` names the [module](super::long) for those, if the type has vector code.
/// - `adds by` adds a sample to an element, under the bounds that follow it.
/// - `parallel at` gives the words that two samples take, then the bounds that `par_fill` needs.
macro_rules! verbs {
    (
        impl[$($generics:tt)*] $type:ty => $item:ty,
        samples holds $hold:expr $(=> use<$($captured:ident),+>)?,
        $(long calls by $long:ident,)?
        adds by $add:expr $(, if $sum:ty: $add_bound:path)?;
        parallel at $words_a_pair:expr, if $($bounds:tt)*
    ) => {
        impl<$($generics)*> $type {
            /// Fills `out` with the values that [`samples`](Self::samples) gives, on vector
            /// instructions where they pay.
            #[inline]
            pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [$item]) {
                $(if out.len() > Self::pace(source).plain_fill {
                    return $long::fill(*self, source, out);
                })?
                let mut spare = None;
                for slot in out {
                    *slot = self.next_sample(source, &mut spare);
                }
            }

            /// Samples without end, using both values of a method that makes pairs.
            #[allow(clippy::needless_lifetimes, reason = "only `use` needs the name")]
            #[inline]
            pub fn samples<'a, S: Uniform + ?Sized>(
                &self,
                source: &'a mut S,
            ) -> impl Iterator<Item = $item> $(+ use<'a, $($captured),+, S>)? {
                let (held, mut spare) = ($hold(self), None);
                core::iter::repeat_with(move || held.next_sample(source, &mut spare))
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
                // Clearing the vector first takes twice the length to repay.
                $(if length / 2 > Self::pace(source).plain_fill {
                    let mut samples = alloc::vec![Self::blank(); length];
                    $long::fill(*self, source, &mut samples);
                    return samples;
                })?
                let mut spare = None;
                (0..length).map(move |_| self.next_sample(source, &mut spare)).collect()
            }

            /// An array of the values that [`fill`](Self::fill) gives, as in
            /// `let [x, y, z] = d.sample_array(&mut rng)`.
            #[inline]
            pub fn sample_array<const LENGTH: usize>(
                &self,
                source: &mut (impl Uniform + ?Sized),
            ) -> [$item; LENGTH] {
                $(if LENGTH > Self::pace(source).plain_fill {
                    let mut samples = [Self::blank(); LENGTH];
                    $long::fill(*self, source, &mut samples);
                    return samples;
                })?
                let mut spare = None;
                core::array::from_fn(|_| self.next_sample(source, &mut spare))
            }

            /// Adds to each element of `signal` the value that [`fill`](Self::fill) would put
            /// there.
            #[inline]
            pub fn add_to<S: Uniform + ?Sized>(&self, source: &mut S, signal: &mut [$item])
            $(where $sum: $add_bound)?
            {
                self.zip_with(source, signal, $add);
            }

            /// Calls `action` on each item in turn, with the value that [`fill`](Self::fill) would
            /// put in its place. It allocates nothing.
            ///
            /// The items can be anything whose iterator knows its length: zipped slices, a strided
            /// view, one channel of an image, elements of another type, or uninitialised memory.
            #[inline]
            pub fn zip_with<S: Uniform + ?Sized, I: IntoIterator<IntoIter: ExactSizeIterator>>(
                &self,
                source: &mut S,
                items: I,
                mut action: impl FnMut(I::Item, $item),
            ) {
                let (items, mut spare) = (items.into_iter(), None);
                $(if items.len() > Self::pace(source).plain_zip {
                    return $long::zip_with(*self, source, items, action);
                })?
                for item in items {
                    action(item, self.next_sample(source, &mut spare));
                }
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

pub(crate) use verbs;
