//! The rest of the statistical battery: fine bins, the tails, and independence.

use crate::common::leftover::{EXPONENTIAL, GAUSSIAN};
use crate::common::sources::seeded;
use crate::common::statistics::FALSE_ALARM;
use crate::helpers::battery::bins_tails_and_lags;
use crate::helpers::draws::{assert_caught, test_each_method};

test_each_method!(bins_tails_and_lags);

#[test]
fn rare_paths_fit_their_own_densities() {
    for curve in [GAUSSIAN, EXPONENTIAL] {
        let p = curve.fit_rare_path(&mut seeded(1), 10_000_000).p();
        assert!(p > FALSE_ALARM, "{}: p = {p:e}", curve.name);
    }
}

#[test]
fn wrong_samplers_are_rejected() {
    assert_caught(
        bins_tails_and_lags,
        |z| z.retain(|z| z.abs() < 4.0),
        &["lower tail", "upper tail"],
    );
    assert_caught(
        bins_tails_and_lags,
        |z| z.chunks_mut(2).for_each(|pair| pair[1] = pair[0]),
        &["independence at lag 1:"],
    );
    assert_caught(
        bins_tails_and_lags,
        |z| z.iter_mut().for_each(|z| *z = (*z * 2048.0).round() / 2048.0),
        &["chi-square"],
    );
}
