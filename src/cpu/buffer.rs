//! Scratch memory on the stack. Only the part that a call uses is initialised, so a short call does
//! not pay for clearing all of it.

use core::mem::MaybeUninit;

const BYTES: usize = 4096;

/// It starts on a cache line, and is small enough to stay in the first-level cache.
#[repr(align(64))]
pub(crate) struct Buffer([MaybeUninit<u8>; BYTES]);

impl Buffer {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self([MaybeUninit::uninit(); BYTES])
    }

    /// How many elements fit. The count is even, so that a full buffer never ends in the middle of
    /// a pair of values.
    pub(crate) const fn capacity<T>() -> usize {
        BYTES / size_of::<T>() / 2 * 2
    }

    /// A slice of `length` copies of `blank`, or of as many as fit.
    #[inline]
    pub(crate) fn filled<T: Copy>(&mut self, length: usize, blank: T) -> &mut [T] {
        const { assert!(align_of::<T>() <= align_of::<Self>()) };
        let (start, length) = (self.0.as_mut_ptr().cast::<T>(), length.min(Self::capacity::<T>()));
        // SAFETY: the elements are aligned and within the buffer, and are written before they are
        // lent.
        unsafe {
            (0..length).for_each(|index| start.add(index).write(blank));
            core::slice::from_raw_parts_mut(start, length)
        }
    }
}
