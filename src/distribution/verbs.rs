//! The verbs that distributions share, written once.

/// Gives a type its verbs as inherent methods, so that users import no trait. A short call is a plain
/// loop of the type's `next_sample(&self, source, spare)`.
///
/// - `samples holds` turns `&self` into what the iterator keeps, and lists what its type captures.
/// - `long calls by` is for a type with vector code, which has `pace(source)` and
///   `fill_long(&self, source, out)`. It names [their module](super::long), and any sample as a blank.
/// - `adds by` adds a sample to an element, under the bounds that follow it.
/// - `parallel at` gives the words that two samples take, then the bounds that `par_fill` needs.
macro_rules! verbs {
    (
        impl[$($generics:tt)*] $type:ty => $item:ty,
        samples holds $hold:expr $(=> use<$($captured:ident),+>)?,
        $(long calls by $long:ident from $blank:expr,)?
        adds by $add:expr $(, if $sum:ty: $add_bound:path)?;
        parallel at $words_a_pair:expr, if $($bounds:tt)*
    ) => {
        impl<$($generics)*> $type {
            /// Fills `out` with the values that [`samples`](Self::samples) gives, on vector
            /// instructions where they pay.
            // Left to the compiler, five values by `Ziggurat32` pay for a call, and take a fifth longer.
            #[inline(always)]
            pub fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [$item]) {
                $(if Self::pace(source).is_long_fill(out.len()) {
                    let copy = *self;
                    return $long::fill(move |out| copy.fill_long(source, out), out);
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
                $(if Self::pace(source).is_long_fill(length / 2) {
                    let mut samples = alloc::vec![$blank; length];
                    self.fill(source, &mut samples);
                    return samples;
                })?
                let mut spare = None;
                (0..length).map(move |_| self.next_sample(source, &mut spare)).collect()
            }

            /// An array of the values that [`fill`](Self::fill) gives, as in
            /// `let [x, y, z] = d.sample_array(&mut rng)`.
            // Inlined and unrolled, a short array stays in registers, and is made twice as fast.
            #[inline(always)]
            pub fn sample_array<const LENGTH: usize>(
                &self,
                source: &mut (impl Uniform + ?Sized),
            ) -> [$item; LENGTH] {
                let mut spare = None;
                $(if LENGTH <= 16 {
                    let mut samples = [$blank; LENGTH];
                    crate::cpu::unrolled::<LENGTH>(
                        #[inline(always)]
                        |i| samples[i] = self.next_sample(source, &mut spare),
                    );
                    return samples;
                } else if LENGTH <= 128 || Self::pace(source).is_long_zip(LENGTH) {
                    // Without LTO, `from_fn` makes a call for each value of a large method.
                    let mut samples = [$blank; LENGTH];
                    self.fill(source, &mut samples);
                    return samples;
                })?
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
                $(if Self::pace(source).is_long_zip(items.len()) {
                    let copy = *self;
                    return $long::zip_with(move |out| copy.fill_long(source, out), $blank, items, action);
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
