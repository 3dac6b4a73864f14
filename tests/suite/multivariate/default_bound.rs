//! By default, a covariance in any units is refused, or sampled within 2% of each entry's own scale.

use ndarray::{array, s};
use rand_gauss::{ArrayGaussian, Covariance, Error};

use crate::common::samplers::{Real, bits, digest, narrow};
use crate::common::sources::seeded;
use crate::helpers::flawed::{differences, spoilt};
use crate::helpers::matrices::{Matrix, assert_covariance, factor};

/// The factor or the refusal, on which both types must agree.
fn by_default<const N: usize, F: Real>(matrix: &Matrix) -> Result<Matrix, Error> {
    let entries = narrow::<F>(matrix);
    let form = Covariance::new(&entries);
    let (heap, array) =
        (factor(N, form), ArrayGaussian::try_with_covariance([F::of(0.0); N], form));
    assert_eq!(heap, array.map(|it| ndarray::arr2(&it.factor())));
    heap
}

#[test]
fn a_large_variance_hides_no_mistake() {
    fn check<F: Real>() {
        for (small, entry, remedy) in [
            (array![[1.0, 2.0], [2.0, 1.0]], "[2][1] = 2.0", "Correct it"),
            (array![[1.0, 0.0], [0.9, 1.0]], "[2][1] = 0.9", "Fill in both triangles"),
            (array![[1.0, 0.5], [0.5, 0.0]], "[2][2] = 0.0", "Correct it"),
            (array![[100.0, 0.5], [0.5, 0.0]], "[2][2] = 0.0", "Correct it"),
            (array![[1.0, 0.0], [0.0, -1.0]], "[2][2] = -1.0", "with_tolerance"),
        ] {
            let mut matrix = Matrix::eye(3) * 1e9;
            matrix.slice_mut(s![1.., 1..]).assign(&small);
            let message = by_default::<3, F>(&matrix).unwrap_err().to_string();
            assert!(message.contains(entry) && message.contains(remedy), "{message}");
        }
        let message =
            by_default::<2, F>(&array![[1.0, 0.0], [0.0, -1e-9]]).unwrap_err().to_string();
        assert!(message.contains("covariance[1][1] = -1e-9 is a negative variance"), "{message}");
    }
    check::<f64>();
    check::<f32>();
}

/// Averaging moves each triangle by half their gap, and loading raises each variance by the excess.
#[test]
fn the_bound_is_two_percent() {
    for (size, is_accepted) in [(0.0199, true), (0.0201, false)] {
        for (lower, upper) in [(0.5 + size, 0.5 - size), (1.0 + size, 1.0 + size)] {
            let matrix = array![[1e9, 0.0, 0.0], [0.0, 1.0, upper], [0.0, lower, 1.0]];
            assert_eq!(by_default::<3, f64>(&matrix).is_ok(), is_accepted, "{matrix}");
        }
    }
}

#[test]
fn a_generated_flaw_is_refused_or_sampled_within_the_bound() {
    fn check<const N: usize, F: Real>() {
        let (mut rng, mut accepted) = (seeded(N as u64), [0; 6]);
        for (kind, matrix) in (0..600).flat_map(|_| spoilt(&mut rng, N).into_iter().enumerate()) {
            let matrix = matrix.map(|&it| F::of(it).into());
            match by_default::<N, F>(&matrix) {
                Ok(a) => {
                    assert_covariance(&a, &matrix, 0.02 + 1e-12);
                    accepted[kind] += 1;
                }
                Err(error) => {
                    let message = error.to_string();
                    assert!(message.contains("covariance["), "{message}");
                    // Only the typed matrices are offered a relative tolerance, and it works.
                    if kind == 5 {
                        assert!(message.contains("with_relative_tolerance"), "{message}");
                        let entries = narrow::<F>(&matrix);
                        let form = Covariance::new(&entries).with_relative_tolerance(F::of(0.05));
                        assert_covariance(&factor(N, form).unwrap(), &matrix, 0.05);
                    }
                }
            }
        }
        // An entry that is missing from one triangle does no harm if it was nearly 0.
        assert!(matches!(accepted, [600, 0, ..100, 0, 0, 450..=600]), "{accepted:?}");
    }
    check::<2, f64>();
    check::<3, f32>();
    check::<6, f64>();
    check::<9, f32>();
    check::<20, f64>();
}

/// The digests are of the verdicts and the factors of version 0.1.1, which had no relative bound.
#[test]
fn a_subtractions_rounding_is_accepted_with_the_same_bits() {
    fn check<const N: usize, F: Real>() -> u64 {
        let (mut rng, mut words, mut accepted) = (seeded(N as u64), Vec::new(), [0; 4]);
        for _ in 0..300 {
            for (kind, matrix) in differences::<F>(&mut rng, N).iter().enumerate() {
                let made = by_default::<N, F>(matrix).inspect(|_| accepted[kind] += 1);
                words.push(made.map_or(0, |a| digest(&bits(a.as_slice().unwrap()))));
            }
        }
        // The others are off by more than 1e-8 of their largest variance, which is common in `f32`.
        let least = if size_of::<F>() == 4 { 120 } else { 250 };
        assert!(accepted.iter().all(|&count| count > least), "{accepted:?}");
        digest(&words)
    }
    let digests = [
        check::<3, f64>(),
        check::<4, f32>(),
        check::<9, f32>(),
        check::<9, f64>(),
        check::<40, f64>(),
    ];
    let released = [
        0x2d94d9a962c491b3,
        0xce277c9d48faa770,
        0xb26794fe045a356f,
        0x04918fee8de12b4f,
        0x2bf86a0388ebb620,
    ];
    assert_eq!(digests, released);
}

/// Scaling fills the bits of a variance again, so it looks like a mistake.
#[test]
fn a_scaled_posterior_is_told_the_tolerance_that_works() {
    let entries = [0.7 * 0.3, 0.0, 0.0, -f64::EPSILON * 0.3];
    let message = factor(2, Covariance::new(&entries)).unwrap_err().to_string();
    assert!(message.contains("`with_tolerance` instead, with 1e-14 of"), "{message}");
    assert!(factor(2, Covariance::new(&entries).with_tolerance(1e-14 * 0.3)).is_ok());
}

#[test]
fn a_real_variance_with_few_bits_is_not_inflated() {
    let mut matrix = super::mixed_units::orbit();
    matrix[[3, 3]] = 15.0 / 16384.0;
    assert_covariance(&by_default::<4, f64>(&matrix).unwrap(), &matrix, 0.02);
}
