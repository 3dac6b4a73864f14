//! The first four moments of every sampler, and the variance of each vector lane.

use crate::common::statistics::mean_p;
use crate::helpers::draws::{LANES, assert_caught, test_each_method};
use crate::helpers::quadrature::Density;

pub fn checks(density: &Density, values: &[f64]) -> Vec<(String, f64)> {
    // For each lane, the sums of the standardised value's powers 0 to 4.
    let mut lanes = [[0.0; 5]; LANES];
    for (index, x) in values.iter().enumerate() {
        let z = (x - density.mean) / density.std_dev;
        let powers = [1.0, z, z * z, z * z * z, (z * z) * (z * z)];
        lanes[index % LANES].iter_mut().zip(powers).for_each(|(sum, power)| *sum += power);
    }
    let p = |lanes: &[[f64; 5]], k: usize| {
        let [count, sum] = [0, k].map(|k| lanes.iter().map(|sums| sums[k]).sum::<f64>());
        let (expected, of_square) = (density.moments[k], density.moments[2 * k]);
        mean_p(sum / count, expected, of_square - expected * expected, count as usize)
    };
    let spreads =
        (0..LANES).map(|lane| (format!("spread of lane {lane}"), p(&lanes[lane..=lane], 2)));
    (1..=4).map(|k| (format!("moment {k}"), p(&lanes, k))).chain(spreads).collect()
}

test_each_method!(checks);

#[test]
fn wrong_samplers_are_rejected() {
    assert_caught(checks, |z| z.iter_mut().for_each(|z| *z *= 1.01), &["moment 2", "moment 4"]);
    assert_caught(checks, |z| z.iter_mut().for_each(|z| *z += 0.01), &["moment 1", "moment 3"]);
    assert_caught(
        checks,
        |z| z[5..].iter_mut().step_by(LANES).for_each(|z| *z *= 1.05),
        &["spread of lane 5"],
    );
}
