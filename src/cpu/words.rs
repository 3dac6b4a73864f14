//! Lets the same integer formula run on one word, or on eight words held in AVX2 or AVX-512
//! registers.
//!
//! The compiler can vectorise a generator by itself only over a few unrolled iterations. In a loop
//! that also does other work, it does not keep the state in vector registers. This type makes it do
//! so.

use core::ops::BitXor;

pub(crate) use vector::{Vector, load_vectors, words_of};

/// The number of words that are handled side by side. A `Stream` has this many generators, and a
/// table lookup takes this many words.
pub(crate) const LANES: usize = 8;

pub(crate) trait Words: Copy + BitXor<Output = Self> {
    /// Wrapping addition.
    fn plus(self, other: Self) -> Self;

    fn shift_left(self, bits: u32) -> Self;

    fn rotate_left(self, bits: u32) -> Self;
}

impl Words for u64 {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn shift_left(self, bits: u32) -> Self {
        self << bits
    }

    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        self.rotate_left(bits)
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use core::arch::x86_64::*;
    use core::mem::transmute;

    use super::{BitXor, LANES, Words};
    use crate::cpu::level::{Level, Name};

    /// Eight words. AVX2 uses only `halves` and AVX-512 only `whole`, and the optimiser removes the
    /// other field. Sharing one field would cost AVX2 extra moves between registers.
    #[derive(Clone, Copy)]
    pub(crate) struct Vector {
        /// Never the baseline.
        level: Name,
        halves: [__m256i; 2],
        whole: __m512i,
    }

    impl Vector {
        #[inline(always)]
        fn new(level: Name, words: [u64; LANES]) -> Self {
            // SAFETY: the sizes are equal, and any bits are valid integers.
            unsafe {
                Self {
                    level,
                    halves: transmute::<[u64; LANES], [__m256i; 2]>(words),
                    whole: transmute::<[u64; LANES], __m512i>(words),
                }
            }
        }

        #[inline(always)]
        fn splat(self, bits: u32) -> Self {
            Self::new(self.level, [bits.into(); LANES])
        }
    }

    /// Loads a generator's state into registers, or gives `None` at the baseline level.
    #[inline(always)]
    pub(crate) fn load_vectors(
        Level(at): Level,
        [a, b, c, d]: [[u64; LANES]; 4],
    ) -> Option<[Vector; 4]> {
        let all = [Vector::new(at, a), Vector::new(at, b), Vector::new(at, c), Vector::new(at, d)];
        (at != Name::Baseline).then_some(all)
    }

    #[inline(always)]
    pub(crate) fn words_of(vector: Vector) -> [u64; LANES] {
        // SAFETY: as in `new`.
        unsafe {
            match vector.level {
                Name::Avx512 => transmute::<__m512i, [u64; LANES]>(vector.whole),
                _ => transmute::<[__m256i; 2], [u64; LANES]>(vector.halves),
            }
        }
    }

    /// Applies the 512-bit instruction `$whole` on AVX-512, and otherwise the 256-bit instruction
    /// `$half` to each half.
    macro_rules! apply {
        ($whole:ident, $half:ident, $a:expr, $b:expr) => {{
            let (mut a, b) = ($a, $b);
            // SAFETY: a `Vector` proves that the CPU has its level.
            unsafe {
                if a.level == Name::Avx512 {
                    a.whole = $whole(a.whole, b.whole);
                } else {
                    a.halves = [$half(a.halves[0], b.halves[0]), $half(a.halves[1], b.halves[1])];
                }
            }
            a
        }};
    }

    impl BitXor for Vector {
        type Output = Self;

        #[inline(always)]
        fn bitxor(self, other: Self) -> Self {
            apply!(_mm512_xor_si512, _mm256_xor_si256, self, other)
        }
    }

    impl Words for Vector {
        #[inline(always)]
        fn plus(self, other: Self) -> Self {
            apply!(_mm512_add_epi64, _mm256_add_epi64, self, other)
        }

        #[inline(always)]
        fn shift_left(self, bits: u32) -> Self {
            apply!(_mm512_sllv_epi64, _mm256_sllv_epi64, self, self.splat(bits))
        }

        #[inline(always)]
        fn rotate_left(self, bits: u32) -> Self {
            let wrapped = apply!(_mm512_srlv_epi64, _mm256_srlv_epi64, self, self.splat(64 - bits));
            apply!(_mm512_or_si512, _mm256_or_si256, self.shift_left(bits), wrapped)
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod vector {
    use crate::cpu::{LANES, Level};

    /// A placeholder for other CPUs. `load_vectors` never gives one, so the optimiser removes the
    /// code that would use it.
    pub(crate) type Vector = u64;

    pub(crate) fn load_vectors(_: Level, _: [[u64; LANES]; 4]) -> Option<[Vector; 4]> {
        None
    }

    pub(crate) fn words_of(vector: Vector) -> [u64; LANES] {
        [vector; LANES]
    }
}
