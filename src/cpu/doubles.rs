//! One operation on eight doubles, written with intrinsics so that its lanes stay in order.
//!
//! In a loop that keeps several such arrays, the compiler sometimes vectorises across the arrays
//! instead, depending on the code around the loop. It then shuffles lanes in every iteration, and
//! takes two or three times as long.

use super::{LANES, Level};

/// `values - weight * others` in each lane, with the product rounded before it is subtracted.
#[inline(always)]
pub(crate) fn minus_multiple(
    level: Level,
    values: [f64; LANES],
    weight: f64,
    others: [f64; LANES],
) -> [f64; LANES] {
    match level.0 {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        // SAFETY: `level` proves that the CPU has the features, and each type is eight doubles.
        super::level::Name::Avx512 => unsafe {
            use core::{arch::x86_64::*, mem::transmute};
            let [a, b] = transmute::<[[f64; LANES]; 2], [__m512d; 2]>([values, others]);
            transmute::<__m512d, [f64; LANES]>(_mm512_sub_pd(
                a,
                _mm512_mul_pd(_mm512_set1_pd(weight), b),
            ))
        },
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        // SAFETY: as above.
        super::level::Name::Avx2 => unsafe {
            use core::{arch::x86_64::*, mem::transmute};
            let [a, b] = transmute::<[[f64; LANES]; 2], [[__m256d; 2]; 2]>([values, others]);
            let low = _mm256_sub_pd(a[0], _mm256_mul_pd(_mm256_set1_pd(weight), b[0]));
            let high = _mm256_sub_pd(a[1], _mm256_mul_pd(_mm256_set1_pd(weight), b[1]));
            transmute::<[__m256d; 2], [f64; LANES]>([low, high])
        },
        _ => {
            let mut results = values;
            for lane in 0..LANES {
                results[lane] -= weight * others[lane];
            }
            results
        }
    }
}
