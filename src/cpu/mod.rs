//! Runs a kernel on the widest vectors the CPU has. All of the crate's `unsafe` is in this module.
//!
//! A *kernel* is a loop in plain Rust that the compiler vectorises. [`dispatch`] compiles it once
//! for each vector level. So the kernel, and every function that it calls, must be
//! `#[inline(always)]`: any function that is not inlined gets only the baseline instructions.

mod buffer;
mod chosen;
mod doubles;
mod hints;
mod level;
mod lookup;
mod words;

pub(crate) use buffer::Buffer;
pub(crate) use chosen::{as_bits, for_each_bit, for_each_chosen};
pub(crate) use doubles::minus_multiple;
pub(crate) use hints::{barrier, cold_path, stages, unrolled};
pub(crate) use level::Level;
pub(crate) use lookup::{halves_of, look_up, look_up_halves};
pub(crate) use words::{LANES, Vector, Words, load_vectors, words_of};

/// Starts a buffer on a cache line, so that no vector load or store straddles two lines.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub(crate) T);

/// Calls `kernel(level, input, output)`, compiled for the best level.
///
/// The buffers are passed as arguments, and not captured, so that the compiler knows that they do
/// not overlap. The bound is `Fn` because an `FnOnce` would be called through a shim that is not
/// inlined.
#[inline(always)]
pub(crate) fn dispatch<I, O, R>(input: I, output: O, kernel: impl Fn(Level, I, O) -> R) -> R {
    match Level::best() {
        // SAFETY: `best` names a level only if the CPU has all of its features.
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Level(level::Name::Avx512) => unsafe { on_avx512(input, output, kernel) },
        // SAFETY: as above.
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        Level(level::Name::Avx2) => unsafe { on_avx2(input, output, kernel) },
        _ => on_baseline(input, output, kernel),
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw,bmi1")]
fn on_avx512<I, O, R>(input: I, output: O, kernel: impl Fn(Level, I, O) -> R) -> R {
    kernel(Level(level::Name::Avx512), input, output)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx2,bmi1")]
fn on_avx2<I, O, R>(input: I, output: O, kernel: impl Fn(Level, I, O) -> R) -> R {
    kernel(Level(level::Name::Avx2), input, output)
}

/// SSE2, NEON, simd128 or scalar code: whatever the target always has.
#[inline(never)]
fn on_baseline<I, O, R>(input: I, output: O, kernel: impl Fn(Level, I, O) -> R) -> R {
    kernel(Level(level::Name::Baseline), input, output)
}
