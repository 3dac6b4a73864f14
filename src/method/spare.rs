//! The one place that keeps a pair's second value.

use super::GaussianMethod;
use crate::source::{Internal, Uniform};

/// What the second value of the last pair is made from, until it is used. One lives only as long as
/// a call or an iterator, so it cannot outlast the borrow of the source.
#[derive(Default)]
pub(crate) struct Spare {
    held: u64,
    /// Odd while `held` is unused. Unlike a flag, it can share a register with a loop's index.
    count: usize,
}

impl Spare {
    /// The method's next value.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        method: impl GaussianMethod,
        source: &mut (impl Uniform + ?Sized),
    ) -> f64 {
        let is_held = self.is_held();
        self.count = self.count.wrapping_add(1);
        // Tested this way round, a new pair is the path with no jump.
        if !is_held {
            let (value, second) = method.draw_and_hold(source, Internal);
            match second {
                Some(held) => self.held = held,
                None => self.count = 0,
            }
            return value;
        }
        method.value_of_held(self.held, Internal)
    }

    #[inline(always)]
    fn is_held(&self) -> bool {
        self.count % 2 == 1
    }

    /// Its next values, on vector instructions where they pay.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn fill<M: GaussianMethod>(
        &mut self,
        method: M,
        source: &mut (impl Uniform + ?Sized),
        z: &mut [f64],
    ) {
        if z.len() < M::pace(source, Internal).shortest_fill {
            return z.fill_with(|| self.next(method, source));
        }
        let (held, z) = z.split_at_mut(self.is_held().into());
        let (pairs, odd) = z.as_chunks_mut::<2>();
        held.fill_with(|| self.next(method, source));
        method.draw_into(source, pairs.as_flattened_mut(), |z| z);
        odd.fill_with(|| self.next(method, source));
    }
}
