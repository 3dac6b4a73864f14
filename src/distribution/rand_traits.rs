//! The `Distribution` trait of each version of rand.

/// Implements `Distribution<$item>` for `$type`, for each version of rand that is enabled. The
/// generic parameters go in square brackets. Each impl forwards to the function
/// `$sample(self, source)`.
macro_rules! rand_traits {
    (impl[$($generics:tt)*] $type:ty => $item:ty, by $sample:expr) => {
        impl<$($generics)*> rand::distr::Distribution<$item> for $type {
            #[inline]
            fn sample<R: rand::Rng + ?Sized>(&self, rng: &mut R) -> $item {
                $sample(self, rng)
            }
        }

        #[cfg(feature = "rand_0_9")]
        impl<$($generics)*> rand_0_9::distr::Distribution<$item> for $type {
            #[inline]
            fn sample<R: rand_0_9::Rng + ?Sized>(&self, rng: &mut R) -> $item {
                $sample(self, &mut crate::source::FromFn::unscrambled(|| rng.next_u64()))
            }
        }

        #[cfg(feature = "rand_0_8")]
        impl<$($generics)*> rand_0_8::distributions::Distribution<$item> for $type {
            #[inline]
            fn sample<R: rand_0_8::Rng + ?Sized>(&self, rng: &mut R) -> $item {
                $sample(self, &mut crate::source::FromFn::unscrambled(|| rng.next_u64()))
            }
        }
    };
}

pub(crate) use rand_traits;
