//! Hints to the compiler and the CPU. None changes a result.

/// Tells the compiler that the branch which calls it is rarely taken.
#[cold]
#[inline]
pub(crate) fn cold_path() {}

/// `(0..N).for_each(body)`, fully unrolled if `N` is at most 16.
///
/// The compiler does not unroll a loop that contains another loop. An array indexed by such a loop
/// has to live in memory, not in registers, and loading a vector from it then stalls until the
/// scalar stores before it have finished.
#[inline(always)]
pub(crate) fn unrolled<const N: usize>(mut body: impl FnMut(usize)) {
    macro_rules! each {
        ($($index:literal)+) => {{$(if const { $index < N } { body($index); })+}};
    }
    // In a debug build, unrolling would only enlarge the stack frame.
    if const { N <= 16 && !cfg!(debug_assertions) } {
        each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    } else {
        (0..N).for_each(body);
    }
}

/// Turns each statement into a loop of its own. `stages! { i in 0..n => a; b; }` means
/// `for i in 0..n { a; } for i in 0..n { b; }`.
///
/// A whole formula is a long chain of operations that each wait for the one before. The CPU cannot
/// look far enough ahead to overlap several such chains, but it can overlap many iterations of a
/// short loop.
macro_rules! stages {
    ($index:ident in $indices:expr => $($stage:expr;)+) => {$(for $index in $indices { $stage; })+};
}

pub(crate) use stages;

/// Keeps two [`stages`] apart. On AVX-512 the compiler would otherwise unroll their loops, and join
/// them into one long chain again.
#[inline(always)]
pub(crate) fn barrier<const RUN: usize>(results: &mut [f64; RUN]) {
    core::hint::black_box(results);
}
