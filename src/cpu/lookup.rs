//! Table lookups for several words at once: the one step the compiler vectorises badly.

use super::Level;

pub(crate) const LOOKUP_WIDTH: usize = 8;

/// The entries that the words' low bits select, and a mask of those whose sign bit is set.
#[inline(always)]
pub(crate) fn look_up<const N: usize>(
    level: Level,
    table: &[f64; N],
    words: &[u64; LOOKUP_WIDTH],
) -> ([f64; LOOKUP_WIDTH], u8) {
    const { assert!(N.is_power_of_two()) };
    match level.0 {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            target_pointer_width = "64",
            not(miri)
        ))]
        // SAFETY: `level` proves that the CPU has the features.
        super::level::Name::Avx512 => unsafe { x86::on_avx512(table, words) },
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            target_pointer_width = "64",
            not(miri)
        ))]
        // SAFETY: as above.
        super::level::Name::Avx2 => unsafe { x86::on_avx2(table, words) },
        _ => {
            let (mut entries, mut negative) = ([0.0; LOOKUP_WIDTH], 0);
            for lane in 0..LOOKUP_WIDTH {
                entries[lane] = table[words[lane] as usize % N];
                negative |= u8::from(entries[lane].is_sign_negative()) << lane;
            }
            (entries, negative)
        }
    }
}

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    target_pointer_width = "64",
    not(miri)
))]
mod x86 {
    //! Left alone, the compiler emits gathers or moves each index out of a vector. On AMD Zen 4
    //! either is far slower than these plain loads.
    //!
    //! Masks and addresses fill 64-bit registers, so x32 must not come here. Miri has no `asm!`.

    use core::arch::asm;
    use core::arch::x86_64::*;
    use core::mem::transmute;

    #[target_feature(enable = "avx2,bmi1")]
    #[inline]
    fn four_entries<const N: usize>(table: &[f64; N], words: &[u64; 4]) -> __m256d {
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
    pub(super) fn on_avx2<const N: usize>(table: &[f64; N], words: &[u64; 8]) -> ([f64; 8], u8) {
        let halves = words.as_chunks().0;
        let (low, high) = (four_entries(table, &halves[0]), four_entries(table, &halves[1]));
        let negative = _mm256_movemask_pd(low) | (_mm256_movemask_pd(high) << 4);
        // SAFETY: both types are eight `f64`s.
        (unsafe { transmute::<[__m256d; 2], [f64; 8]>([low, high]) }, negative as u8)
    }

    #[target_feature(enable = "avx512f,avx512dq,bmi1")]
    #[inline]
    pub(super) fn on_avx512<const N: usize>(table: &[f64; N], words: &[u64; 8]) -> ([f64; 8], u8) {
        let halves = words.as_chunks().0;
        let (low, high) = (four_entries(table, &halves[0]), four_entries(table, &halves[1]));
        let mut entries = _mm512_insertf64x4::<1>(_mm512_castpd256_pd512(low), high);
        // SAFETY: only a comment. It stops the optimiser from splitting the vector again.
        unsafe { asm!("/* {} */", inout(zmm_reg) entries, options(pure, nomem, nostack)) };
        let negative = _mm512_movepi64_mask(_mm512_castpd_si512(entries));
        // SAFETY: both types are eight `f64`s.
        (unsafe { transmute::<__m512d, [f64; 8]>(entries) }, negative)
    }
}
