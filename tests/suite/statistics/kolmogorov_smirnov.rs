//! The Kolmogorov-Smirnov fit of every sampler to its law, as a whole and in each vector lane.

use rand_gauss::Uniform as _;

use crate::common::sources::seeded;
use crate::common::statistics::kolmogorov_smirnov_p;
use crate::helpers::assertions::assert_close;
use crate::helpers::battery::kolmogorov_smirnov;
use crate::helpers::draws::{LANES, assert_caught, test_each_method};

test_each_method!(kolmogorov_smirnov);

#[test]
fn wrong_samplers_are_rejected() {
    assert_caught(kolmogorov_smirnov, |z| z.iter_mut().for_each(|z| *z *= 1.01), &["Kolmogorov"]);
    assert_caught(
        kolmogorov_smirnov,
        |z| z[5..].iter_mut().step_by(LANES).for_each(|z| *z *= 1.05),
        &["fit of lane 5"],
    );
}

#[test]
fn the_distance_is_the_one_that_sorting_gives() {
    let mut rng = seeded(1);
    // Long samples are left uniform, or their p-value would underflow and hide the distance.
    let short = (1..300).map(|n| (n, 1 + n % 2));
    for (n, power) in short.chain((1..100).map(|k| (301 * k, 1))) {
        let mut uniforms: Vec<f64> = (0..n).map(|_| rng.next_f64().powi(power)).collect();
        let p = kolmogorov_smirnov_p(uniforms.iter().copied());
        uniforms.sort_by(f64::total_cmp);
        let n = f64::from(n);
        let gap = |(rank, u): (usize, &f64)| (u - (rank as f64 + 0.5) / n).abs() + 0.5 / n;
        let distance = uniforms.iter().enumerate().map(gap).fold(0.0, f64::max);
        assert_close(p, 2.0 * (-2.0 * n * distance * distance).exp(), 1e-10);
    }
}
