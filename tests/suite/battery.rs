//! The statistical battery, run on every sampler and shown to reject wrong ones.

use rand_gauss::{BoxMuller, Gaussian, Stream, Uniform};

use crate::common::leftover::{EXPONENTIAL, GAUSSIAN};
use crate::common::samplers::{CORRELATION, Law, Sampler, run, tables};
use crate::common::sources::seeded;
use crate::common::statistics::{ChiSquare, FALSE_ALARM, count_p, kolmogorov_smirnov_p, mean_p};
use crate::density::Density;

/// Enough that a tail of 3e-5, beyond 4 sigma, expects over 60.
pub const COUNT: usize = 1 << 21;
/// The `f32` lanes of the widest vector.
const LANES: usize = 16;

fn moment_p(density: &Density, values: impl ExactSizeIterator<Item = f64>, k: usize) -> f64 {
    let count = values.len();
    let sum: f64 = values.map(|x| ((x - density.mean) / density.std_dev).powi(k as i32)).sum();
    let (expected, of_square) = (density.moments[k], density.moments[2 * k]);
    mean_p(sum / count as f64, expected, of_square - expected * expected, count)
}

fn equal_bins_p(bins: usize, indices: impl Iterator<Item = usize>) -> f64 {
    let mut counts = vec![0; bins];
    indices.for_each(|index| counts[index] += 1);
    ChiSquare::of_equal_bins(&counts).p()
}

/// The names of the checks that these values fail.
pub fn failures(law: Law, values: &[f64]) -> Vec<String> {
    assert!(values.iter().all(|x| x.is_finite()));
    let density = Density::of(law);
    let uniforms: Vec<f64> = values.iter().map(|&x| density.cdf(x)).collect();
    let bin = |u: f64, bins: usize| ((u * bins as f64) as usize).min(bins - 1);
    let mut checks = Vec::new();

    for k in 1..=4 {
        checks.push((format!("moment {k}"), moment_p(&density, values.iter().copied(), k)));
    }
    checks.push(("Kolmogorov-Smirnov".into(), kolmogorov_smirnov_p(uniforms.clone())));
    checks.push(("chi-square".into(), equal_bins_p(4096, uniforms.iter().map(|&u| bin(u, 4096)))));
    for share in [1e-2, 1e-3, 1e-4, 3e-5, 1e-6] {
        for (side, end) in [("lower", 0.0), ("upper", 1.0)] {
            let count = uniforms.iter().filter(|&&u| (u - end).abs() < share).count();
            let p = count_p(count as f64, share * values.len() as f64);
            checks.push((format!("{side} tail of {share}"), p));
        }
    }
    // Lag 1 is within pairs. The others are across lanes, vectors and blocks.
    for lag in [1, 2, 4, 8, 16, 256, 4096] {
        let pairs = uniforms.chunks_exact(2 * lag).flat_map(|run| run.iter().zip(&run[lag..]));
        let cells = pairs.map(|(&a, &b)| 16 * bin(a, 16) + bin(b, 16));
        checks.push((format!("independence at lag {lag}"), equal_bins_p(256, cells)));
    }
    for lane in 0..LANES {
        let spread = moment_p(&density, values[lane..].iter().step_by(LANES).copied(), 2);
        let fit = kolmogorov_smirnov_p(uniforms[lane..].iter().step_by(LANES).copied().collect());
        checks.extend([
            (format!("spread of lane {lane}"), spread),
            (format!("fit of lane {lane}"), fit),
        ]);
    }
    let failed = checks.into_iter().filter(|(_, p)| p.is_nan() || *p < FALSE_ALARM);
    failed.map(|(name, p)| format!("{name}: p = {p:e}")).collect()
}

/// If rows have the chain's covariance, this leaves independent standard values.
fn whiten(row: &mut [f64]) {
    for i in (1..row.len()).rev() {
        let expected = i as f64 + CORRELATION * (row[i - 1] - (i - 1) as f64);
        row[i] = (row[i] - expected) / (1.0 - CORRELATION * CORRELATION).sqrt();
    }
}

fn assert_fits(sampler: &Sampler, source: &mut dyn Uniform) {
    let mut values = run(&sampler.fill, source, COUNT.next_multiple_of(sampler.row_length));
    values.chunks_mut(sampler.row_length).for_each(whiten);
    let failed = failures(sampler.law, &values);
    assert!(failed.is_empty(), "{}: {failed:?}", sampler.name);
}

#[test]
fn f64_samplers_fit_their_laws() {
    for sampler in &tables()[0] {
        assert_fits(sampler, &mut Stream::new(1));
    }
}

#[test]
fn f32_samplers_fit_their_laws() {
    for sampler in &tables()[1] {
        assert_fits(sampler, &mut seeded(1));
    }
}

#[test]
fn rare_paths_fit_their_own_densities() {
    for curve in [GAUSSIAN, EXPONENTIAL] {
        let p = curve.fit_rare_path(&mut seeded(1), 10_000_000).p();
        assert!(p > FALSE_ALARM, "{}: p = {p:e}", curve.name);
    }
}

#[test]
fn wrong_samplers_are_rejected() {
    type Fault = fn(&mut Vec<f64>);
    let faults: [(Fault, &[&str]); 6] = [
        (|z| z.iter_mut().for_each(|z| *z *= 1.01), &["moment 2", "moment 4", "Kolmogorov"]),
        (|z| z.iter_mut().for_each(|z| *z += 0.01), &["moment 1", "moment 3"]),
        (|z| z.retain(|z| z.abs() < 4.0), &["lower tail", "upper tail"]),
        (|z| z.chunks_mut(2).for_each(|pair| pair[1] = pair[0]), &["independence at lag 1:"]),
        (
            |z| z[5..].iter_mut().step_by(LANES).for_each(|z| *z *= 1.05),
            &["spread of lane 5", "fit of lane 5"],
        ),
        (|z| z.iter_mut().for_each(|z| *z = (*z * 2048.0).round() / 2048.0), &["chi-square"]),
    ];
    for (fault, catchers) in faults {
        let mut values = vec![0.0; COUNT];
        Gaussian::new(0.0, 1.0).with_method(BoxMuller).fill(&mut seeded(1), &mut values);
        fault(&mut values);
        let failed = failures(Law::Gaussian { mean: 0.0, std_dev: 1.0 }, &values);
        for catcher in catchers {
            assert!(failed.iter().any(|name| name.starts_with(catcher)), "{catcher}: {failed:?}");
        }
    }
}
