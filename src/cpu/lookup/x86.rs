//! The lookups as plain loads, for AVX2 and above.
//!
//! Left alone, the compiler emits gathers or moves each index out of a vector. On AMD Zen 4 either
//! is far slower.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use crate::cpu::level::{Level, Name};

#[inline(always)]
pub(super) fn doubles<const WIDTH: usize, const N: usize>(
    level: Level,
    table: &[f64; N],
    words: &[u64; WIDTH],
) -> Option<([f64; WIDTH], u8)> {
    match (level.0, WIDTH) {
        (Name::Avx2, 4) => {
            // SAFETY: `level` proves that the CPU has the features.
            let (entries, negative) = unsafe { four_doubles(table, words.first_chunk()?) };
            Some((*entries.first_chunk()?, negative))
        }
        (Name::Avx512, 8) => {
            // SAFETY: as above.
            let (entries, negative) = unsafe { eight_doubles(table, words.first_chunk()?) };
            Some((*entries.first_chunk()?, negative))
        }
        _ => None,
    }
}

#[inline(always)]
pub(super) fn singles<const N: usize>(
    level: Level,
    table: &[f32; N],
    words: &[u64; 4],
) -> Option<([f32; 8], u8)> {
    match level.0 {
        // SAFETY: `level` proves that the CPU has the features.
        Name::Avx2 | Name::Avx512 => Some(unsafe { eight_singles(table, words) }),
        Name::Baseline => None,
    }
}

#[target_feature(enable = "avx2,bmi1")]
#[inline]
fn four_entries<const N: usize>(table: &[f64; N], words: &[u64; 4]) -> __m256d {
    const { assert!(N.is_power_of_two()) };
    let entries;
    // SAFETY: it reads the four words, and `table` at indices masked to at most `N - 1`.
    unsafe {
        asm!(
            "andn {index}, {unused_bits}, [{words}]",
            "vmovsd {entries:x}, qword ptr [{table} + 8 * {index}]",
            "andn {index}, {unused_bits}, [{words} + 8]",
            "vmovhps {entries:x}, {entries:x}, qword ptr [{table} + 8 * {index}]",
            "andn {index}, {unused_bits}, [{words} + 16]",
            "vmovsd {upper}, qword ptr [{table} + 8 * {index}]",
            "andn {index}, {unused_bits}, [{words} + 24]",
            "vmovhps {upper}, {upper}, qword ptr [{table} + 8 * {index}]",
            "vinsertf128 {entries}, {entries}, {upper}, 1",
            words = in(reg) words,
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
fn four_doubles<const N: usize>(table: &[f64; N], words: &[u64; 4]) -> ([f64; 4], u8) {
    let entries = four_entries(table, words);
    // SAFETY: both types are four `f64`s.
    (unsafe { transmute::<__m256d, [f64; 4]>(entries) }, _mm256_movemask_pd(entries) as u8)
}

#[target_feature(enable = "avx512f,avx512dq,bmi1")]
#[inline]
fn eight_doubles<const N: usize>(table: &[f64; N], words: &[u64; 8]) -> ([f64; 8], u8) {
    let halves = words.as_chunks().0;
    let (low, high) = (four_entries(table, &halves[0]), four_entries(table, &halves[1]));
    let mut entries = _mm512_insertf64x4::<1>(_mm512_castpd256_pd512(low), high);
    // SAFETY: only a comment. It stops the optimiser from splitting the vector again.
    unsafe { asm!("/* {} */", inout(zmm_reg) entries, options(pure, nomem, nostack)) };
    let negative = _mm512_movepi64_mask(_mm512_castpd_si512(entries));
    // SAFETY: both types are eight `f64`s.
    (unsafe { transmute::<__m512d, [f64; 8]>(entries) }, negative)
}

#[target_feature(enable = "avx2,bmi1")]
#[inline]
fn eight_singles<const N: usize>(table: &[f32; N], words: &[u64; 4]) -> ([f32; 8], u8) {
    const { assert!(N.is_power_of_two()) };
    let entries;
    // SAFETY: it reads the eight halves, and `table` at indices masked to at most `N - 1`.
    unsafe {
        asm!(
            "andn {index:e}, {unused_bits:e}, [{words}]",
            "vmovss {entries:x}, dword ptr [{table} + 4 * {index}]",
            "andn {index:e}, {unused_bits:e}, [{words} + 4]",
            "vinsertps {entries:x}, {entries:x}, dword ptr [{table} + 4 * {index}], 0x10",
            "andn {index:e}, {unused_bits:e}, [{words} + 8]",
            "vinsertps {entries:x}, {entries:x}, dword ptr [{table} + 4 * {index}], 0x20",
            "andn {index:e}, {unused_bits:e}, [{words} + 12]",
            "vinsertps {entries:x}, {entries:x}, dword ptr [{table} + 4 * {index}], 0x30",
            "andn {index:e}, {unused_bits:e}, [{words} + 16]",
            "vmovss {upper}, dword ptr [{table} + 4 * {index}]",
            "andn {index:e}, {unused_bits:e}, [{words} + 20]",
            "vinsertps {upper}, {upper}, dword ptr [{table} + 4 * {index}], 0x10",
            "andn {index:e}, {unused_bits:e}, [{words} + 24]",
            "vinsertps {upper}, {upper}, dword ptr [{table} + 4 * {index}], 0x20",
            "andn {index:e}, {unused_bits:e}, [{words} + 28]",
            "vinsertps {upper}, {upper}, dword ptr [{table} + 4 * {index}], 0x30",
            "vinsertf128 {entries}, {entries}, {upper}, 1",
            words = in(reg) words,
            table = in(reg) table,
            unused_bits = in(reg) !(N - 1),
            index = out(reg) _,
            upper = out(xmm_reg) _,
            entries = out(ymm_reg) entries,
            options(pure, readonly, nostack),
        );
    }
    // SAFETY: both types are eight `f32`s.
    (unsafe { transmute::<__m256, [f32; 8]>(entries) }, _mm256_movemask_ps(entries) as u8)
}
