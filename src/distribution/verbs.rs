//! The verbs that every scalar distribution has besides `sample` and `fill`, written once.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::AddAssign;

use crate::cpu::{Aligned, dispatch};
use crate::float::{Float, Sealed as _};
use crate::source::Uniform;

/// Values drawn at a time. It is even, so no pair is split.
const BLOCK: usize = 512;
/// Below this length, clearing a buffer and starting vector code cost more than they save.
const SHORTEST_BLOCK: usize = 16;

/// A distribution in two steps: draw floats, then make a sample of each.
///
/// A sample of any type could not wait in a buffer, but its float can.
pub(super) trait Scalar: Sized {
    type Drawn: Float;
    type Sample;

    /// The next float, and the one after if the method makes two at a time.
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> (Self::Drawn, Option<Self::Drawn>);

    /// Successive floats, spares included.
    fn draw_into<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [Self::Drawn]);

    fn to_sample(&self, drawn: Self::Drawn) -> Self::Sample;

    #[cfg(feature = "alloc")]
    fn draw_vec<S: Uniform + ?Sized>(&self, source: &mut S, length: usize) -> Vec<Self::Sample> {
        let mut spare = None;
        (0..length).map(|_| next_sample(self, source, &mut spare)).collect()
    }
}

/// A [`Scalar`] whose floats are its samples.
pub(super) trait FloatValued {
    type Value: Float;

    fn value<S: Uniform + ?Sized>(&self, source: &mut S) -> (Self::Value, Option<Self::Value>);

    fn values<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [Self::Value]);
}

impl<D: FloatValued> Scalar for D {
    type Drawn = D::Value;
    type Sample = D::Value;

    #[inline]
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> (D::Value, Option<D::Value>) {
        self.value(source)
    }

    #[inline]
    fn draw_into<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [D::Value]) {
        self.values(source, out);
    }

    #[inline(always)]
    fn to_sample(&self, drawn: D::Value) -> D::Value {
        drawn
    }

    /// Zeros cost less than a copy from a buffer, and nothing where the system maps new pages.
    #[cfg(feature = "alloc")]
    fn draw_vec<S: Uniform + ?Sized>(&self, source: &mut S, length: usize) -> Vec<D::Value> {
        let mut samples = alloc::vec![D::Value::narrow(0.0); length];
        self.values(source, &mut samples);
        samples
    }
}

/// The next sample of a run, which keeps each pair's second value in `spare`.
#[inline(always)]
pub(super) fn next_sample<D: Scalar>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    spare: &mut Option<D::Drawn>,
) -> D::Sample {
    let drawn;
    (drawn, *spare) = match *spare {
        Some(second) => (second, None),
        None => distribution.draw(source),
    };
    distribution.to_sample(drawn)
}

/// Draws `length` floats, and hands them to `take` a block at a time.
#[inline(always)]
fn in_blocks<D: Scalar>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    length: usize,
    mut take: impl FnMut(&[D::Drawn]),
) {
    let mut buffer = Aligned([D::Drawn::narrow(0.0); BLOCK]);
    for start in (0..length).step_by(BLOCK) {
        let block = &mut buffer.0[..BLOCK.min(length - start)];
        distribution.draw_into(source, block);
        take(block);
    }
}

#[inline(always)]
pub(super) fn sample_array<const N: usize, D: Scalar>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
) -> [D::Sample; N] {
    if N < SHORTEST_BLOCK {
        let mut spare = None;
        return core::array::from_fn(|_| next_sample(distribution, source, &mut spare));
    }
    let mut drawn = [D::Drawn::narrow(0.0); N];
    distribution.draw_into(source, &mut drawn);
    core::array::from_fn(|index| distribution.to_sample(drawn[index]))
}

#[inline]
pub(super) fn add_to<D: Scalar<Sample: AddAssign>>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    mut signal: &mut [D::Sample],
) {
    if signal.len() < SHORTEST_BLOCK {
        return zip_with(distribution, source, signal.iter_mut(), |element, noise| {
            *element += noise
        });
    }
    in_blocks(distribution, source, signal.len(), |block| {
        dispatch(
            block,
            signal.split_off_mut(..block.len()).unwrap_or_default(),
            #[inline(always)]
            |_, block, signal| {
                for (element, &drawn) in signal.iter_mut().zip(block) {
                    *element += distribution.to_sample(drawn);
                }
            },
        );
    });
}

#[inline]
pub(super) fn zip_with<D: Scalar, I: ExactSizeIterator>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    mut items: I,
    mut action: impl FnMut(I::Item, D::Sample),
) {
    let length = items.len();
    if length < SHORTEST_BLOCK {
        let mut spare = None;
        return items.for_each(|item| action(item, next_sample(distribution, source, &mut spare)));
    }
    in_blocks(distribution, source, length, |block| {
        for (&drawn, item) in block.iter().zip(&mut items) {
            action(item, distribution.to_sample(drawn));
        }
    });
}

/// Gives a [`Scalar`] its verbs as inherent methods, so that users import no trait.
///
/// `samples holds` turns `&self` into what the iterator keeps, and lists what its type captures.
/// `parallel at` gives the words that two samples take, then the bounds that `par_fill` needs.
macro_rules! verbs {
    (
        impl[$($generics:tt)*] $type:ty => $item:ty,
        samples holds $hold:expr $(=> use<$($captured:ident),+>)?,
        parallel at $words_a_pair:expr, if $($bounds:tt)*
    ) => {
        impl<$($generics)*> $type {
            /// Samples without end, using both values of a method that makes pairs.
            #[allow(clippy::needless_lifetimes, reason = "only `use` needs the name")]
            pub fn samples<'a, S: Uniform + ?Sized>(
                &self,
                source: &'a mut S,
            ) -> impl Iterator<Item = $item> $(+ use<'a, $($captured),+, S>)? {
                let (held, mut spare) = ($hold(self), None);
                core::iter::repeat_with(move || {
                    crate::distribution::verbs::next_sample::<Self>(&held, source, &mut spare)
                })
            }

            /// A new vector of the values that [`fill`](Self::fill) gives. Needs the `alloc`
            /// feature.
            #[cfg(feature = "alloc")]
            pub fn sample_vec<S: Uniform + ?Sized>(
                &self,
                source: &mut S,
                length: usize,
            ) -> alloc::vec::Vec<$item> {
                crate::distribution::verbs::Scalar::draw_vec(self, source, length)
            }

            /// An array of the values that [`fill`](Self::fill) gives, as in
            /// `let [x, y, z] = d.sample_array(&mut rng)`.
            #[inline]
            pub fn sample_array<const N: usize>(
                &self,
                source: &mut (impl Uniform + ?Sized),
            ) -> [$item; N] {
                crate::distribution::verbs::sample_array(self, source)
            }

            /// Adds to each element of `signal` the value that [`fill`](Self::fill) would put
            /// there.
            #[inline]
            pub fn add_to<S: Uniform + ?Sized>(&self, source: &mut S, signal: &mut [$item])
            where
                $item: core::ops::AddAssign,
            {
                crate::distribution::verbs::add_to(self, source, signal);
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
                action: impl FnMut(I::Item, $item),
            ) {
                crate::distribution::verbs::zip_with(self, source, items.into_iter(), action);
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
