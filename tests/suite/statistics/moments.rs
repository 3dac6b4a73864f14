//! The first four moments of every sampler, and the variance of each vector lane.

use crate::helpers::battery::moments;
use crate::helpers::draws::{LANES, assert_caught, test_each_method};

test_each_method!(moments);

#[test]
fn wrong_samplers_are_rejected() {
    assert_caught(moments, |z| z.iter_mut().for_each(|z| *z *= 1.01), &["moment 2", "moment 4"]);
    assert_caught(moments, |z| z.iter_mut().for_each(|z| *z += 0.01), &["moment 1", "moment 3"]);
    assert_caught(
        moments,
        |z| z[5..].iter_mut().step_by(LANES).for_each(|z| *z *= 1.05),
        &["spread of lane 5"],
    );
}
