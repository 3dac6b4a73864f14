//! What every scalar distribution gets from its `sample` and `fill`.

/// Adds rand's `Distribution`, and `par_fill` under the bounds that follow `parallel if`.
macro_rules! adapters {
    (impl[$($generics:tt)*] $type:ty => $item:ty, parallel if $($bounds:tt)*) => {
        impl<$($generics)*> rand::distr::Distribution<$item> for $type {
            #[inline]
            fn sample<R: rand_core::Rng + ?Sized>(&self, rng: &mut R) -> $item {
                Self::sample(self, rng)
            }
        }

        #[cfg(feature = "rayon")]
        impl<$($generics)*> $type where $($bounds)* {
            /// [`fill`](Self::fill) on rayon's threads: the same bits and the same final position,
            /// for any number of threads. Needs the `rayon` feature.
            pub fn par_fill(&self, stream: &mut crate::source::Stream, out: &mut [$item]) {
                stream.fill_in_parallel(out, 1, |stream, piece| self.fill(stream, piece));
            }
        }
    };
}

pub(super) use adapters;
