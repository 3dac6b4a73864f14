//! The table lookups as scalar loads into vector registers, for AVX2 and above.
//!
//! Left alone, the compiler emits gather instructions, or extracts each index from a vector. On AMD
//! Zen 4, either is far slower.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use crate::cpu::level::{Level, Name};

#[inline(always)]
pub(super) fn doubles<const N: usize>(
    level: Level,
    table: &[f64; N],
    words: &[u64; 8],
) -> Option<([f64; 8], u8)> {
    match level.0 {
        // SAFETY: `level` proves that the CPU has the features.
        Name::Avx2 => Some(unsafe { in_two_vectors(table, words) }),
        // SAFETY: as above.
        Name::Avx512 => Some(unsafe { in_one_vector(table, words) }),
        Name::Baseline => None,
    }
}

#[inline(always)]
pub(super) fn singles<const N: usize>(
    level: Level,
    table: &[f32; N],
    words: &[u64; 8],
) -> Option<([f32; 16], u8)> {
    match level.0 {
        // SAFETY: `level` proves that the CPU has the features.
        Name::Avx2 | Name::Avx512 => Some(unsafe { sixteen_singles(table, words) }),
        Name::Baseline => None,
    }
}

#[target_feature(enable = "avx2,bmi1")]
#[inline]
fn four_doubles<const FROM: usize, const N: usize>(table: &[f64; N], words: &[u64; 8]) -> __m256d {
    const { assert!(N.is_power_of_two() && FROM <= 4) };
    let entries;
    // SAFETY: it reads four words from `FROM` on, and `table` at indices masked to at most `N - 1`.
    unsafe {
        asm!(
            "andn {index}, {unused_bits}, [{words} + {from}]",
            "vmovsd {entries:x}, qword ptr [{table} + 8 * {index}]",
            "andn {index}, {unused_bits}, [{words} + {from} + 8]",
            "vmovhps {entries:x}, {entries:x}, qword ptr [{table} + 8 * {index}]",
            "andn {index}, {unused_bits}, [{words} + {from} + 16]",
            "vmovsd {upper}, qword ptr [{table} + 8 * {index}]",
            "andn {index}, {unused_bits}, [{words} + {from} + 24]",
            "vmovhps {upper}, {upper}, qword ptr [{table} + 8 * {index}]",
            "vinsertf128 {entries}, {entries}, {upper}, 1",
            words = in(reg) words,
            from = const 8 * FROM,
            table = in(reg) table,
            unused_bits = in(reg) !(N - 1),
            index = out(reg) _,
            upper = out(xmm_reg) _,
            entries = out(ymm_reg) entries,
            options(pure, readonly, nostack),
        );
    }
    entries
}

#[target_feature(enable = "avx2,bmi1")]
#[inline]
fn in_two_vectors<const N: usize>(table: &[f64; N], words: &[u64; 8]) -> ([f64; 8], u8) {
    let (low, high) = (four_doubles::<0, N>(table, words), four_doubles::<4, N>(table, words));
    let signs = _mm256_movemask_pd(_mm256_or_pd(low, high)) as u8;
    // SAFETY: both types are eight `f64`s.
    (unsafe { transmute::<[__m256d; 2], [f64; 8]>([low, high]) }, signs)
}

#[target_feature(enable = "avx512f,avx512dq,bmi1")]
#[inline]
fn in_one_vector<const N: usize>(table: &[f64; N], words: &[u64; 8]) -> ([f64; 8], u8) {
    let (low, high) = (four_doubles::<0, N>(table, words), four_doubles::<4, N>(table, words));
    let mut entries = _mm512_insertf64x4::<1>(_mm512_castpd256_pd512(low), high);
    // SAFETY: only a comment. It stops the optimiser from splitting the vector again.
    unsafe { asm!("/* {} */", inout(zmm_reg) entries, options(pure, nomem, nostack)) };
    let signs = _mm512_movepi64_mask(_mm512_castpd_si512(entries));
    // SAFETY: both types are eight `f64`s.
    (unsafe { transmute::<__m512d, [f64; 8]>(entries) }, signs)
}

#[target_feature(enable = "avx2,bmi1")]
#[inline]
fn eight_singles<const FROM: usize, const N: usize>(table: &[f32; N], words: &[u64; 8]) -> __m256 {
    const { assert!(N.is_power_of_two() && FROM <= 4) };
    let entries;
    // SAFETY: it reads four words from `FROM` on, and `table` at indices masked to at most `N - 1`.
    unsafe {
        asm!(
            "andn {index:e}, {unused_bits:e}, [{words} + {from}]",
            "vmovss {entries:x}, dword ptr [{table} + 4 * {index}]",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 4]",
            "vinsertps {entries:x}, {entries:x}, dword ptr [{table} + 4 * {index}], 0x10",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 8]",
            "vinsertps {entries:x}, {entries:x}, dword ptr [{table} + 4 * {index}], 0x20",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 12]",
            "vinsertps {entries:x}, {entries:x}, dword ptr [{table} + 4 * {index}], 0x30",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 16]",
            "vmovss {upper}, dword ptr [{table} + 4 * {index}]",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 20]",
            "vinsertps {upper}, {upper}, dword ptr [{table} + 4 * {index}], 0x10",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 24]",
            "vinsertps {upper}, {upper}, dword ptr [{table} + 4 * {index}], 0x20",
            "andn {index:e}, {unused_bits:e}, [{words} + {from} + 28]",
            "vinsertps {upper}, {upper}, dword ptr [{table} + 4 * {index}], 0x30",
            "vinsertf128 {entries}, {entries}, {upper}, 1",
            words = in(reg) words,
            from = const 8 * FROM,
            table = in(reg) table,
            unused_bits = in(reg) !(N - 1),
            index = out(reg) _,
            upper = out(xmm_reg) _,
            entries = out(ymm_reg) entries,
            options(pure, readonly, nostack),
        );
    }
    entries
}

#[target_feature(enable = "avx2,bmi1")]
#[inline]
fn sixteen_singles<const N: usize>(table: &[f32; N], words: &[u64; 8]) -> ([f32; 16], u8) {
    let (low, high) = (eight_singles::<0, N>(table, words), eight_singles::<4, N>(table, words));
    let signs = _mm256_movemask_ps(_mm256_or_ps(low, high)) as u8;
    // SAFETY: both types are sixteen `f32`s.
    (unsafe { transmute::<[__m256; 2], [f32; 16]>([low, high]) }, signs)
}
