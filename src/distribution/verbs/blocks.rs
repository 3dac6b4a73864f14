//! The verbs of a distribution with vector code: a plain loop for a short call, and blocks for a
//! long one.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::singly::{self, Verbs};
use crate::cpu::{Buffer, array_of, dispatch, unrolled};
use crate::float::Float;
use crate::method::{Pace, Spare};
use crate::source::{Uniform, is_bulky};

/// A sample that can wait in a buffer: a float, or a row of them.
pub(crate) trait Floats: Copy {
    fn zero() -> Self;
}

impl<F: Float> Floats for F {
    #[inline(always)]
    fn zero() -> Self {
        F::narrow(0.0)
    }
}

impl<F: Float, const N: usize> Floats for [F; N] {
    #[inline(always)]
    fn zero() -> Self {
        [F::narrow(0.0); N]
    }
}

/// Has every [verb](Verbs), from two ways to draw.
pub(crate) trait Vectorised: Copy {
    type Value: Floats;

    fn pace<S: Uniform + ?Sized>(source: &S) -> Pace;

    /// The next sample of a run.
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Spare) -> Self::Value;

    /// A whole run, on vector instructions.
    fn draw_into<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [Self::Value]);
}

impl<D: Vectorised> Verbs for D {
    type Sample = D::Value;

    #[inline(always)]
    fn next<S: Uniform + ?Sized>(&self, source: &mut S, spare: &mut Spare) -> D::Value {
        self.draw(source, spare)
    }

    #[inline(always)]
    fn has_quick_pairs<S: Uniform + ?Sized>(source: &S) -> bool {
        let pace = D::pace(source);
        pace.makes_pairs && pace.is_quick
    }

    #[inline(always)]
    fn zip_with<I: ExactSizeIterator>(
        &self,
        source: &mut (impl Uniform + ?Sized),
        mut items: I,
        mut action: impl FnMut(I::Item, D::Value),
    ) {
        if !short_run(self, D::pace(source).shortest_buffered, source, &mut items, &mut action) {
            long_zip(*self, source, items, action);
        }
    }

    #[inline(always)]
    fn fill<S: Uniform + ?Sized>(&self, source: &mut S, out: &mut [D::Value]) {
        let limit = D::pace(source).shortest_fill;
        if !short_run(self, limit, source, &mut out.iter_mut(), &mut |slot, it| *slot = it) {
            long_fill(*self, source, out);
        }
    }

    #[inline(always)]
    fn add_to<S: Uniform + ?Sized>(
        &self,
        source: &mut S,
        signal: &mut [D::Value],
        mut add: impl Fn(&mut D::Value, D::Value),
    ) {
        let limit = D::pace(source).shortest_buffered;
        if !short_run(self, limit, source, &mut signal.iter_mut(), &mut add) {
            long_add(*self, source, signal, add);
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn sample_vec<S: Uniform + ?Sized>(&self, source: &mut S, length: usize) -> Vec<D::Value> {
        if length < D::pace(source).shortest_fill.saturating_mul(2) {
            singly::sample_vec(self, source, length)
        } else {
            long_vec(*self, source, length).into_vec()
        }
    }

    #[inline(always)]
    fn sample_array<const N: usize>(&self, source: &mut (impl Uniform + ?Sized)) -> [D::Value; N] {
        /// More would not stay in registers.
        const UNROLLED: usize = 8;
        let pace = D::pace(source);
        // `fill` takes pairs two at a time.
        if N >= pace.shortest_fill || (N > UNROLLED && pace.makes_pairs) {
            let mut samples = [D::Value::zero(); N];
            self.fill(source, &mut samples);
            return samples;
        }
        let spare = &mut Spare::default();
        array_of::<_, N, UNROLLED>(
            D::Value::zero(),
            #[inline(always)]
            |_| self.draw(source, spare),
        )
    }
}

/// Gives each item its sample by plain code if there are fewer than `limit`, and says whether it did.
#[inline(always)]
fn short_run<D: Vectorised, I: ExactSizeIterator>(
    distribution: &D,
    limit: usize,
    source: &mut (impl Uniform + ?Sized),
    items: &mut I,
    action: &mut impl FnMut(I::Item, D::Value),
) -> bool {
    let pace = D::pace(source);
    match items.len() {
        // Skipping the set-up of a loop repays the test of the length.
        1..=3 if pace.is_quick && !is_bulky(source) => {
            _ = next_few::<3, D, I>(distribution, source, items, action)
        }
        length if length >= limit => return false,
        // Taken two at a time, pairs need no test for a spare.
        _ if pace.makes_pairs => while next_few::<2, D, I>(distribution, source, items, action) {},
        _ => singly::zip_with(distribution, source, items, action),
    }
    true
}

/// Serves up to `N` items with no loop, and says whether there were as many.
#[inline(always)]
fn next_few<const N: usize, D: Vectorised, I: Iterator>(
    distribution: &D,
    source: &mut (impl Uniform + ?Sized),
    items: &mut I,
    action: &mut impl FnMut(I::Item, D::Value),
) -> bool {
    let (mut spare, mut has_more) = (Spare::default(), true);
    unrolled::<N>(
        #[inline(always)]
        |_| match if has_more { items.next() } else { None } {
            Some(item) => action(item, distribution.draw(source, &mut spare)),
            None => has_more = false,
        },
    );
    has_more
}

// The long paths are cold, out of line, and take the distribution by value. Otherwise every short call
// would pay for their stack frames, and keep its parameters and its generator in memory.

#[cold]
#[inline(never)]
fn long_fill<D: Vectorised>(
    distribution: D,
    source: &mut (impl Uniform + ?Sized),
    out: &mut [D::Value],
) {
    distribution.draw_into(source, out);
}

/// Zeros cost less than a copy from a buffer, and nothing where the system maps new pages.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
fn long_vec<D: Vectorised>(
    distribution: D,
    source: &mut (impl Uniform + ?Sized),
    length: usize,
) -> alloc::boxed::Box<[D::Value]> {
    let mut samples = alloc::vec![D::Value::zero(); length].into_boxed_slice();
    distribution.draw_into(source, &mut samples);
    samples
}

#[cold]
#[inline(never)]
fn long_zip<D: Vectorised, I: ExactSizeIterator>(
    distribution: D,
    source: &mut (impl Uniform + ?Sized),
    mut items: I,
    mut action: impl FnMut(I::Item, D::Value),
) {
    let (mut buffer, mut left) = (Buffer::new(), items.len());
    let room = buffer.filled(left, D::Value::zero());
    while left > 0 {
        let block = room.split_at_mut(left.min(room.len())).0;
        distribution.draw_into(source, block);
        for (&sample, item) in block.iter().zip(&mut items) {
            action(item, sample);
        }
        left -= block.len();
    }
}

#[cold]
#[inline(never)]
fn long_add<D: Vectorised>(
    distribution: D,
    source: &mut (impl Uniform + ?Sized),
    signal: &mut [D::Value],
    add: impl Fn(&mut D::Value, D::Value),
) {
    let mut buffer = Buffer::new();
    let room = buffer.filled(signal.len(), D::Value::zero());
    through_room(
        room,
        signal,
        |block| distribution.draw_into(source, block),
        #[inline(always)]
        |element, &value| add(element, value),
    );
}

/// Has `draw` write to `room`, as much at a time as that holds, and then gives `apply` each element of
/// `out` with its value. `apply` is part of a kernel.
#[inline(always)]
pub(crate) fn through_room<T: Copy, U>(
    room: &mut [T],
    out: &mut [U],
    mut draw: impl FnMut(&mut [T]),
    apply: impl Fn(&mut U, &T) + Copy,
) {
    for out in out.chunks_mut(room.len().max(1)) {
        let block = &mut room[..out.len()];
        draw(block);
        dispatch(
            &*block,
            out,
            // Behind a reference, `apply` would slow a row's product by up to a fifth.
            #[inline(always)]
            move |_, block, out| {
                for (element, value) in out.iter_mut().zip(block) {
                    apply(element, value);
                }
            },
        );
    }
}
