//! The rest of the statistical battery: fine bins, the tails, and independence.

use crate::common::leftover::{EXPONENTIAL, GAUSSIAN};
use crate::common::samplers::Law;
use crate::common::sources::seeded;
use crate::common::statistics::{ChiSquare, FALSE_ALARM, count_p};
use crate::helpers::draws::{assert_caught, failed, test_each_method};
use crate::helpers::quadrature::Density;
use crate::statistics::{kolmogorov_smirnov, moments};

fn equal_bins_p(bins: usize, indices: impl Iterator<Item = usize>) -> f64 {
    let mut counts = vec![0; bins];
    indices.for_each(|index| counts[index] += 1);
    ChiSquare::of_equal_bins(&counts).p()
}

fn checks(density: &Density, values: &[f64]) -> Vec<(String, f64)> {
    let (mut bins, mut tails) = (Vec::with_capacity(values.len()), Vec::new());
    for u in values.iter().map(|&x| density.cdf(x)) {
        bins.push(((u * 4096.0) as u16).min(4095));
        if (u - 0.5).abs() > 0.48 {
            tails.push(u);
        }
    }
    let mut checks =
        vec![("chi-square".into(), equal_bins_p(4096, bins.iter().map(|&bin| bin.into())))];
    for share in [1e-2, 1e-3, 1e-4, 3e-5, 1e-6] {
        for (side, end) in [("lower", 0.0), ("upper", 1.0)] {
            let count = tails.iter().filter(|&&u| (u - end).abs() < share).count();
            let p = count_p(count as f64, share * values.len() as f64);
            checks.push((format!("{side} tail of {share}"), p));
        }
    }
    // Lag 1 is within pairs. The others are across lanes, vectors and blocks.
    for lag in [1, 2, 4, 8, 16, 256, 4096] {
        let pairs = bins.chunks_exact(2 * lag).flat_map(|run| run.iter().zip(&run[lag..]));
        let cells = pairs.map(|(a, b)| usize::from(16 * (a / 256) + b / 256));
        checks.push((format!("independence at lag {lag}"), equal_bins_p(256, cells)));
    }
    checks
}

/// The names of the checks in the whole battery that these values fail.
pub fn failures(law: Law, values: &[f64]) -> Vec<String> {
    let density = Density::of(law);
    [moments::checks, kolmogorov_smirnov::checks, checks]
        .map(|it| failed(it, &density, values))
        .concat()
}

test_each_method!(checks);

#[test]
fn rare_paths_fit_their_own_densities() {
    for curve in [GAUSSIAN, EXPONENTIAL] {
        let p = curve.fit_rare_path(&mut seeded(1), 10_000_000).p();
        assert!(p > FALSE_ALARM, "{}: p = {p:e}", curve.name);
    }
}

#[test]
fn wrong_samplers_are_rejected() {
    assert_caught(checks, |z| z.retain(|z| z.abs() < 4.0), &["lower tail", "upper tail"]);
    assert_caught(
        checks,
        |z| z.chunks_mut(2).for_each(|pair| pair[1] = pair[0]),
        &["independence at lag 1:"],
    );
    assert_caught(
        checks,
        |z| z.iter_mut().for_each(|z| *z = (*z * 2048.0).round() / 2048.0),
        &["chi-square"],
    );
}
