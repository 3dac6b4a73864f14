//! A narrow factor costs `O(n k)`, and no size wraps, aborts or overflows a row.

use rand_gauss::{BoxMuller, Covariance, Error, Gaussian, MultivariateGaussian, Stream};

use crate::allocator::bytes_allocated_by;
use crate::common::factors::with_rows;
use crate::common::panic_of;
use crate::common::samplers::Real;

/// Coordinate `i` is `1 + i % 3` times standard value `i % k`.
fn loadings<F: Real>(n: usize, k: usize) -> MultivariateGaussian<F> {
    let weight = |at: usize| F::of(f64::from(at / k % k == at % k) * (1 + at / k % 3) as f64);
    let entries: Vec<F> = (0..n * k).map(weight).collect();
    MultivariateGaussian::with_covariance(
        &vec![F::of(0.0); n],
        Covariance::from_row_major_factor(&entries, k),
    )
}

#[test]
fn scratch_is_for_the_values_that_a_row_uses() {
    fn check<F: Real>(n: usize, k: usize) {
        let (it, count) = (loadings::<F>(n, k).with_method(BoxMuller), 70);
        let (mut rows, mut sums) = (vec![], vec![F::of(0.0); count * n]);
        let bytes = bytes_allocated_by(|| rows = it.sample_vec(&mut Stream::new(1), count));
        // A large vector is asked for twice, the first time as a trial.
        let of_rows = size_of_val(&rows[..]) * if rows.len() > 1 << 20 { 2 } else { 1 };
        assert!(bytes <= of_rows + 8 * (64 * k + 256), "{bytes}");
        let bytes = bytes_allocated_by(|| it.add_to(&mut Stream::new(1), &mut sums));
        assert!(bytes <= 8 * ((n + 2 * 64) * k + 2 * 256), "{bytes}");

        let z = Gaussian::<f64>::default()
            .with_method(BoxMuller)
            .sample_vec(&mut Stream::new(1), count * n);
        let expected = |at: usize| F::of((1 + at % n % 3) as f64 * z[at / n * n + at % n % k]);
        assert!(sums == rows && rows.into_iter().eq((0..count * n).map(expected)));
    }
    for (n, k) in [(20_001, 5), (1001, 129), (700, 300), (514, 511), (601, 513)] {
        check::<f64>(n, k);
        check::<f32>(n, k);
    }
}

/// No address space holds either.
#[test]
fn a_matrix_too_large_for_memory_is_a_panic_that_gives_its_size() {
    let n = 6_000_000;
    let column = vec![0.0_f32; n];
    let it = MultivariateGaussian::with_covariance(
        &column,
        Covariance::from_row_major_factor(&column, 1),
    );
    let message = "the factor has 6000000 x 6000000 entries, which are more than memory can hold";
    assert_eq!(panic_of(|| it.factor()), message);
    let message = panic_of(|| it.sample_vec(&mut Stream::new(1), 1 << 30));
    assert!(message.starts_with("rows = 1073741824 of dimension 6000000"), "{message}");
}

#[test]
fn weights_that_overflow_only_together_are_refused() {
    fn made<F: Real>(n: usize, mean: F, weight: f64) -> Result<MultivariateGaussian<F>, Error> {
        with_rows(&vec![mean; n], &vec![F::of(weight); n * n])
    }
    assert!(matches!(made(400, f64::MAX, 7e290), Err(Error::Overflow(..))));
    assert!(made(400, f64::MAX, 1e288).is_ok());

    // Each part of a row adds 0.6 ulp, and is rounded up to a whole one. The third overflows.
    let (mean, ulp) = (f32::MAX.next_down().next_down(), 2_f64.powi(104));
    let mut factor = vec![0.0; 1025 * 1025];
    for j in [0, 512, 1024] {
        assert!(with_rows(&[mean; 1025], &factor).is_ok());
        factor[j] = (0.6 * ulp / 14.0) as f32;
    }
    assert!(matches!(with_rows(&[mean; 1025], &factor), Err(Error::Overflow(..))));
}
