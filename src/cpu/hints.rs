//! Hints to the compiler and the CPU. None changes a result.

/// Says that the branch which calls it is rare.
#[cold]
#[inline]
pub(crate) fn cold_path() {}

/// `(0..N).for_each(step)`, with each index a constant if `N` is at most 16.
///
/// The compiler will not unroll a loop that holds another. An array that it indexes then lives in
/// memory, where a wide load must wait for the narrow stores before it.
#[inline(always)]
pub(crate) fn unrolled<const N: usize>(mut body: impl FnMut(usize)) {
    macro_rules! each {
        ($($index:literal)+) => {{$(if const { $index < N } { body($index); })+}};
    }
    // A debug build would only gain a large stack frame.
    if const { N <= 16 && !cfg!(debug_assertions) } {
        each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    } else {
        (0..N).for_each(body);
    }
}

/// Runs each statement of a formula for every index before the next statement starts.
///
/// A whole formula is a long chain of operations that wait for one another, and the CPU can overlap
/// few such chains. It overlaps many turns of a short loop.
macro_rules! stages {
    ($index:ident in $indices:expr => $($stage:expr;)+) => {$(for $index in $indices { $stage; })+};
}

pub(crate) use stages;

/// Goes between two [`steps`]. On AVX-512 the compiler would otherwise unroll their loops, and join
/// them into one chain again.
#[inline(always)]
pub(crate) fn barrier<const RUN: usize>(results: &mut [f64; RUN]) {
    core::hint::black_box(results);
}
