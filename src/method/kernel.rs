//! Where generic code ends: a long call goes through a `Kernel` to code that is compiled once.

use super::Affine;
use super::chunks::fill_singles;
use crate::float::{Float, FloatsMut};
use crate::source::{Uniform, gives_words_singly};

/// Fills a slice with the affine map of a method's standard values.
pub(super) type Fill<F> = fn(&mut dyn Uniform, Affine<F>, &mut [F]);

/// A method's vector code. The Gaussian methods other than the ziggurats mark theirs `#[inline]`, so
/// that only the programs that use them compile it.
#[derive(Clone, Copy)]
pub struct Kernel {
    pub(super) doubles: Fill<f64>,
    /// Only for a method so quick that a second pass, to round to `f32`, would show.
    pub(super) singles: Option<Fill<f32>>,
    pub(super) thresholds: Thresholds,
    /// The thresholds for a source that makes its words one by one.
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

/// The longest calls that a plain loop serves faster than a kernel. The lengths come from the
/// benchmark `short`, and change no value.
#[derive(Clone, Copy)]
pub struct Thresholds {
    longest_plain_fill: usize,
    /// For a verb that must also clear a buffer and read it back.
    longest_plain_zip: usize,
}

impl Thresholds {
    /// For a formula that is slow one value at a time.
    pub(crate) const FORMULA: Self = Self::new(7, 23);
    pub(crate) const ALWAYS_PLAIN: Self = Self::new(usize::MAX, usize::MAX);

    pub(crate) const fn new(longest_plain_fill: usize, longest_plain_zip: usize) -> Self {
        Self { longest_plain_fill, longest_plain_zip }
    }

    /// The same thresholds, counted in rows of this many values.
    #[inline]
    pub(crate) fn in_rows(self, length: usize) -> Self {
        let rows = |values: usize| if values == usize::MAX { values } else { values / length };
        Self {
            longest_plain_fill: rows(self.longest_plain_fill),
            longest_plain_zip: rows(self.longest_plain_zip),
        }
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
