//! The boundary between generic code and code that is compiled once. A long call reaches a method's
//! vector code through the function pointers in a `Kernel`.

use super::Affine;
use super::chunks::fill_singles;
use crate::float::{Float, FloatsMut};
use crate::source::{Uniform, gives_words_singly};

/// A function that fills a slice with a method's standard values, after the affine step.
pub(super) type Fill<F> = fn(&mut dyn Uniform, Affine<F>, &mut [F]);

/// A method's vector code, and the lengths from which it pays.
///
/// The functions for Box-Muller, the polar method and the normal quantile are marked `#[inline]`.
/// Rust then compiles them only in the programs that use them, and not in this crate.
#[derive(Clone, Copy)]
pub struct Kernel {
    pub(super) doubles: Fill<f64>,
    /// A separate function for `f32`. Only the ziggurats have one, because they are so fast that a
    /// second pass to round the values would be noticeable.
    pub(super) singles: Option<Fill<f32>>,
    pub(super) thresholds: Thresholds,
    /// The thresholds for a plain generator, which gives many words no faster than one at a time.
    pub(super) generator_thresholds: Thresholds,
}

impl Kernel {
    #[inline]
    pub(super) fn new(doubles: Fill<f64>, thresholds: Thresholds) -> Self {
        Self { doubles, singles: None, thresholds, generator_thresholds: thresholds }
    }

    #[inline]
    pub(crate) fn thresholds<S: Uniform + ?Sized>(self, source: &S) -> Thresholds {
        if gives_words_singly(source) { self.generator_thresholds } else { self.thresholds }
    }

    #[inline]
    pub(crate) fn fill<F: Float>(self, source: &mut dyn Uniform, affine: Affine<F>, out: &mut [F]) {
        let Self { doubles, singles, .. } = self;
        match (F::erase_mut(out), singles) {
            (FloatsMut::F64(out), _) => doubles(source, affine.cast(), out),
            (FloatsMut::F32(out), Some(singles)) => singles(source, affine.cast(), out),
            (FloatsMut::F32(out), None) => {
                fill_singles(&mut |z| doubles(source, Affine::identity(), z), affine.cast(), out);
            }
        }
    }
}

/// The lengths up to which a plain loop is faster than a kernel. They come from the benchmark
/// `short`, and they change no value.
#[derive(Clone, Copy)]
pub struct Thresholds {
    longest_plain_fill: usize,
    /// For a call such as `zip_with`, where the kernel needs a buffer that must be cleared and read
    /// back.
    longest_plain_zip: usize,
}

impl Thresholds {
    /// For a method that is slow one value at a time, so that its kernel pays early.
    pub(crate) const FORMULA: Self = Self::new(7, 23);
    pub(crate) const ALWAYS_PLAIN: Self = Self::new(usize::MAX, usize::MAX);

    pub(crate) const fn new(longest_plain_fill: usize, longest_plain_zip: usize) -> Self {
        Self { longest_plain_fill, longest_plain_zip }
    }

    /// The same thresholds, counted in rows of this many values.
    #[inline]
    pub(crate) fn in_rows(self, length: usize) -> Self {
        let rows = |values: usize| if values == usize::MAX { values } else { values / length };
        Self::new(rows(self.longest_plain_fill), rows(self.longest_plain_zip))
    }

    #[inline]
    pub(crate) fn is_long_fill(self, length: usize) -> bool {
        length > self.longest_plain_fill
    }

    #[inline]
    pub(crate) fn is_long_zip(self, length: usize) -> bool {
        length > self.longest_plain_zip
    }
}
